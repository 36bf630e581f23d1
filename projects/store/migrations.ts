import type { Database } from 'better-sqlite3';
import { variantsMigration } from './migrations/001-variants.ts';
import { measurementsMigration } from './migrations/002-measurements.ts';

/** A file's format number is how many of these it has had. Add to the end; never change a released one. */
export const migrations: string[] = [variantsMigration, measurementsMigration];

/** "SINT", in the header of every project. */
export const applicationId = 0x53494e54;

export function formatOf(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

/** Brings a database up to date in one transaction: if any step fails, none has happened. */
export function migrate(database: Database, steps = migrations): void {
  database.transaction(() => {
    for (const step of steps.slice(formatOf(database))) database.exec(step);
    database.pragma(`application_id = ${applicationId}`);
    database.pragma(`user_version = ${steps.length}`);
  })();
}
