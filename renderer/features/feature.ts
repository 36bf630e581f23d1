import type { Component } from 'vue';
import type { ChosenFile } from '../../core/api/files.ts';
import type { Text } from '../../core/language/text.ts';

/** `() => import('./Thing.vue')`, so that nothing is loaded until it is shown. */
export type LazyView = () => Promise<{ default: Component }>;

export interface Screen {
  id: string;
  /** One short word: it sits under the icon. */
  title: Text;
  icon: Component;
  /** Its place in the navigation. Results is 30, Studies 50, Variants 70 and Report 90. */
  order: number;
  view: LazyView;
  /** The page of docs/ that F1 opens from here, such as `workbench#results`. */
  manualPage?: string;
  /** Left out of the navigation, and reached by `navigation.go` alone. */
  hidden?: boolean;
  /** Can be shown with no project open. */
  standalone?: boolean;
  /** This screen shows `navigation.revealed`: the cell or element that a fault points at. */
  reveals?: boolean;
}

/**
 * Replaces or extends what the Studies screen shows for a kind of study. The settings views get the props
 * `studyId` and `index` (in the draft's `studies`). The result views get `run` (a `StudyRun`) and `live`
 * (true for a partial result).
 */
export interface StudyViews {
  settings?: LazyView;
  belowSettings?: LazyView;
  result?: LazyView;
  belowResult?: LazyView;
}

/** A button on the verdict of a network that breaks its limits. */
export interface VerdictAction {
  label: Text;
  icon: Component;
  primary?: boolean;
  run(): unknown;
}

/** Something to do with files that are dropped on an open project. The user picks among these. */
export interface DropAction {
  label: Text;
  icon: Component;
  run(files: ChosenFile[]): unknown;
}

/** The default export of a `feature.ts` in any folder of the renderer or of `features/`. */
export interface Feature {
  screens?: Screen[];
  /** By study kind. */
  studyViews?: Record<string, StudyViews>;
  verdictActions?: VerdictAction[];
  dropActions?: DropAction[];
}
