import { z } from 'zod';
import type { Case } from '../case/schema.ts';
import type { Progress, StudyResult } from '../studies/study.ts';
import { takes, variantId } from './call.ts';
import type { ChosenFile } from './files.ts';
import { draftSchema, type Draft } from './patch.ts';

export interface ResultSummary {
  studyId: string;
  kind: string;
  /** Of all that bears on the study: not the diagram, the case's name, nor another study's settings. */
  inputHash: string;
  version: string;
  ranAt: string;
  seconds: number;
  /** The inputs, or the program's version, have changed since. */
  stale: boolean;
  compliant?: boolean;
}

/** The case and settings that a result came from, which `presentStudy` needs even after they have changed. */
export interface StudyInputs {
  source: Case;
  settings: NonNullable<Case['studies']>[number];
}

export interface StudyRun extends StudyInputs {
  result: StudyResult;
}

export interface StoredResult extends StudyRun, ResultSummary {}

export interface StudyProgress extends Progress {
  /** Sent once, with the first partial result. */
  inputs?: StudyInputs;
}

export const studyCalls = {
  /**
   * Runs a study from the case's `studies` (the plain harmonic study without `studyId`) and stores the result.
   * An earlier run of the same study is cancelled.
   */
  'study/run': takes({ variantId, studyId: z.string().optional() }).gives<ResultSummary, StudyProgress>(),
  /** Runs settings that are not in the case, on a variant or on a draft, and stores nothing. */
  'study/preview': takes({
    on: z.union([variantId, draftSchema]),
    settings: z.looseObject({ kind: z.string() }),
  }).gives<StudyRun, StudyProgress>(),
  /** Settings that suit the variant, without an id, for a study that the user adds. A study of one bus is of `bus`, if given. */
  'study/suggest': takes({ variantId, kind: z.string(), bus: z.string().optional() }).gives<Draft>(),
  'result/get': takes({ variantId, studyId: z.string().optional() }).gives<StoredResult | null>(),
};

export const reportCalls = {
  /**
   * Asks where to save, runs the studies that are stale or missing, and writes the PDF with the project's
   * details. Several variants are also compared. Without `studyIds`, a variant gives its harmonic study and
   * every other that has been run.
   */
  'report/write': takes({
    variants: z.array(z.strictObject({ variantId, studyIds: z.array(z.string()).optional() })).min(1),
  }).gives<ChosenFile | null>(),
};
