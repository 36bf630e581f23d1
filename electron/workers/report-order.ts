import type { Draft } from '../../core/api/patch.ts';
import type { Language } from '../../core/language/text.ts';
import type { Measurement } from '../../core/measurements/assessment.ts';
import { recordOf, summariseResult, summariseResults } from '../../projects/store/freshness.ts';
import { plainStudyId } from '../../projects/store/input-hash.ts';
import type { Project } from '../../projects/store/project.ts';
import type { Properties } from '../../projects/store/property-table.ts';
import type { PackedResult } from '../../projects/store/result-table.ts';
import { version } from '../installation.ts';

export interface OrderedVariant {
  id: string;
  name: string;
  annotation: string;
  draft: Draft;
}

/** All that a report is made from, as it stood when it was asked for. Later edits do not reach it. */
export interface ReportOrder extends Properties {
  /** Unless the report's own options name one. */
  language: Language;
  measurements: Measurement[];
  /** A study with no `fresh` result is run first. */
  variants: (OrderedVariant & { studies: { studyId: string; fresh?: PackedResult }[] })[];
}

/** Without `studyIds`: the plain harmonic study, and every other that has been run. */
export function orderVariant(
  { id, name, annotation, draft }: OrderedVariant,
  studyIds: string[] | undefined,
  project: Project | undefined,
): ReportOrder['variants'][number] {
  const records = project?.records(id) ?? [];
  const run = summariseResults(records, draft, version).map(({ studyId }) => studyId);
  const studies = [...new Set(studyIds?.length ? studyIds : [plainStudyId(draft), ...run])].map((studyId) => {
    const record = recordOf(records, draft, studyId);
    const isFresh = record && !summariseResult(record, draft, version).stale;
    return { studyId, fresh: isFresh ? project?.result(id, record.studyId) : undefined };
  });
  return { id, name, annotation, draft, studies };
}
