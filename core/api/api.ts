import type { z } from 'zod';
import { appCalls, type Preferences } from './app.ts';
import { controlCalls } from './control.ts';
import { fileCalls, type ChosenFile } from './files.ts';
import { measurementCalls } from './measurement.ts';
import type { MenuCommand } from './menu.ts';
import type { Patch } from './patch.ts';
import { openingCalls, projectCalls, type ProjectSummary } from './project.ts';
import { reportCalls, studyCalls } from './study.ts';
import { variantCalls } from './variant.ts';

/** Every call, a line for each subject. */
export const calls = {
  ...appCalls,
  ...fileCalls,
  ...openingCalls,
  ...projectCalls,
  ...variantCalls,
  ...studyCalls,
  ...reportCalls,
  ...measurementCalls,
  ...controlCalls,
};

/** The events that a call causes arrive before its reply. */
export interface Events {
  'project/changed': ProjectSummary | null;
  /** From an edit, an undo or a redo, just before `project/changed`. `applyPatches` brings a draft up to date. */
  'variant/edited': { variantId: string; patches: Patch[]; revision: number };
  'preferences/changed': Preferences;
  'menu/command': { command: MenuCommand };
  /** The system or the command line asks for these files: pass them to `project/open`. */
  'file/offered': { files: ChosenFile[] };
  /** The browser has lost or regained its host. */
  'connection/changed': { connected: boolean };
}

type Calls = typeof calls;
export type CallName = keyof Calls;
export type InputOf<Name extends CallName> = z.input<Calls[Name]['input']>;
export type OutputOf<Name extends CallName> = NonNullable<Calls[Name]['types']>['output'];
export type ProgressOf<Name extends CallName> = NonNullable<Calls[Name]['types']>['progress'];
