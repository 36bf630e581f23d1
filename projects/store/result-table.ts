import type { Database } from 'better-sqlite3';
import type { ResultSummary } from '../../core/api/study.ts';
import { isIntact, pack, unpack, type Packed } from './packed.ts';

export type ResultRecord = Omit<ResultSummary, 'stale'>;

export interface PackedResult {
  record: ResultRecord;
  /** `StudyInputs` */
  inputs: Packed;
  /** `StudyResult` */
  result: Packed;
}

/** A damaged result is treated as absent, here and below, since the study can be run again. */
export function readRecords(database: Database, variantId: string): ResultRecord[] {
  return database
    .prepare('SELECT record FROM results WHERE variant = ? ORDER BY rowid')
    .pluck()
    .all(variantId)
    .filter(isIntact)
    .map((record) => unpack<ResultRecord>(record));
}

export function readResult(database: Database, variantId: string, studyId: string): PackedResult | undefined {
  const row = database
    .prepare<[string, string], Record<keyof PackedResult, Packed>>(
      'SELECT record, inputs, result FROM results WHERE variant = ? AND study = ?',
    )
    .get(variantId, studyId);
  if (!row || !Object.values(row).every(isIntact)) return undefined;
  return { ...row, record: unpack<ResultRecord>(row.record) };
}

export function writeResult(database: Database, variantId: string, stored: PackedResult): void {
  database
    .prepare('REPLACE INTO results VALUES (?, ?, ?, ?, ?)')
    .run(variantId, stored.record.studyId, pack(stored.record), stored.inputs, stored.result);
}

export function copyResults(database: Database, fromVariant: string, toVariant: string): void {
  database
    .prepare('INSERT INTO results SELECT ?, study, record, inputs, result FROM results WHERE variant = ?')
    .run(toVariant, fromVariant);
}
