import type { Case } from '../case/schema.ts';
import type { Section } from '../presentation/blocks.ts';
import { activeStudies } from './active/studies.ts';
import { controlStudies } from './control/studies.ts';
import { estimationStudies } from './estimation/studies.ts';
import { harmonicsStudy } from './harmonics/study.ts';
import { passiveStudies } from './passive/studies.ts';
import { scanStudy } from './scan/study.ts';
import type { StudySettings } from './settings.ts';
import { singleThread, type Study, type StudyContext, type StudyResult, type Task } from './study.ts';

export { findSettings } from './find-settings.ts';

export type AnyStudy = Study<StudySettings, StudyResult>;

/** Each study is only ever given settings and results of its own `kind`. */
export const studies = [
  harmonicsStudy,
  scanStudy,
  ...passiveStudies,
  ...activeStudies,
  ...estimationStudies,
  ...controlStudies,
] as readonly AnyStudy[];

export function studyOf(kind: string): AnyStudy {
  const study = studies.find((candidate) => candidate.kind === kind);
  if (!study) throw new RangeError(`No study of kind "${kind}"`);
  return study;
}

export function findTask(name: string): Task<never, unknown> {
  const task = studies.flatMap((study) => study.tasks ?? []).find((candidate) => candidate.name === name);
  if (!task) throw new RangeError(`No task named "${name}"`);
  return task;
}

/** The result's notes end with what was assumed when the case was imported. */
export async function runStudy(
  source: Case,
  settings: StudySettings,
  context: StudyContext = singleThread,
): Promise<StudyResult> {
  const result = await studyOf(settings.kind).run(source, settings, context);
  return { ...result, notes: [...result.notes, ...(source.importNotes ?? [])] };
}

/** The result's notes are not among the sections: each medium places them itself. */
export function presentStudy(result: StudyResult, source: Case, settings: StudySettings): Section[] {
  return studyOf(result.kind).present(result, source, settings);
}
