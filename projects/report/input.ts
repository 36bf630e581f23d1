import type { Case } from '../../core/case/schema.ts';
import type { Section } from '../../core/presentation/blocks.ts';
import type { ReportOptions } from '../../core/presentation/report-options.ts';
import type { StudySettings } from '../../core/studies/settings.ts';
import type { StudyResult } from '../../core/studies/study.ts';

export interface ReportRun {
  settings: StudySettings;
  result: StudyResult;
  inputHash: string;
}

export interface ReportVariant {
  name: string;
  /** The user's annotation. */
  notes?: string;
  source: Case;
  runs: ReportRun[];
}

export interface ReportInput {
  details: {
    name: string;
    client?: string;
    site?: string;
    author?: string;
    revision?: string;
    remarks?: string;
  };
  /** A PNG or JPEG as a `data:` address. */
  logo?: string | null;
  options: ReportOptions;
  version: string;
  date: Date | string;
  /** The first is the base that the others are compared with. */
  variants: ReportVariant[];
  measurements?: Section[];
}
