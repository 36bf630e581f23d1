import type { Draft } from '../../core/api/patch.ts';
import type { ResultSummary } from '../../core/api/study.ts';
import { isRecord } from '../../core/case/schema-walk.ts';
import type { Case } from '../../core/case/schema.ts';
import { diagramField } from '../../core/diagram/settings.ts';
import { inputHash, listedStudy, plainStudyId } from './input-hash.ts';
import type { ResultRecord } from './result-table.ts';

/** Another version of the program may model things differently, so its results count as stale too. */
export function summariseResult(record: ResultRecord, draft: Draft, version: string): ResultSummary {
  return {
    ...record,
    stale: record.version !== version || record.inputHash !== inputHash(draft, record.studyId),
  };
}

/** The result of a study that was taken off the case is hidden, and comes back if that is undone. */
export function summariseResults(records: ResultRecord[], draft: Draft, version: string): ResultSummary[] {
  return records
    .filter(({ studyId }) => studyId === plainStudyId(draft) || listedStudy(draft, studyId))
    .map((record) => summariseResult(record, draft, version));
}

/** The record of a study or, without `studyId`, of the plain harmonic study. */
export function recordOf(
  records: ResultRecord[],
  draft: Draft,
  studyId = plainStudyId(draft),
): ResultRecord | undefined {
  return records.find((record) => record.studyId === studyId);
}

/** A stored case with the name and the diagram that its variant has now, since neither bears on a result. */
export function withLayoutOf(source: Case, draft: Draft): Case {
  const listed: unknown[] = Array.isArray(draft.buses) ? draft.buses : [];
  const drawn = new Map(listed.filter(isRecord).map((bus) => [bus.id, bus]));
  const coordinate = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);
  const buses = source.buses.map((bus) => {
    const now = drawn.get(bus.id);
    return now ? { ...bus, x: coordinate(now.x), y: coordinate(now.y) } : bus;
  });
  const name = typeof draft.name === 'string' && draft.name ? draft.name : source.name;
  const drawing = { diagram: diagramField.safeParse(draft.diagram).data };
  return { ...source, name, buses, ...drawing };
}
