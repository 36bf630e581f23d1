import type { Database } from 'better-sqlite3';
import { applyPatches, type Draft, type Patch } from '../../core/api/patch.ts';
import { pack, unpack, type Packed } from './packed.ts';

export interface VariantHeading {
  id: string;
  name: string;
  annotation: string;
  deleted: boolean;
}

export interface StoredCase {
  draft: Draft;
  /** Edits kept as patches since the draft was last written whole. */
  loggedEdits: number;
}

export type Variant = VariantHeading & StoredCase;

export function readHeadings(database: Database): VariantHeading[] {
  return database
    .prepare<[], Omit<VariantHeading, 'deleted'>>(
      'SELECT id, name, annotation FROM variants WHERE NOT deleted ORDER BY position',
    )
    .all()
    .map((row) => ({ ...row, deleted: false }));
}

export function writeHeading(database: Database, { id, name, annotation, deleted }: VariantHeading): void {
  database
    .prepare(
      `INSERT INTO variants (id, name, annotation, deleted) VALUES (@id, @name, @annotation, @deleted)
       ON CONFLICT (id) DO UPDATE SET name = @name, annotation = @annotation, deleted = @deleted`,
    )
    .run({ id, name, annotation, deleted: Number(deleted) });
}

export function readCase(database: Database, id: string): StoredCase {
  const column = (sql: string): Packed[] => database.prepare<[string], Packed>(sql).pluck().all(id);
  const [draft] = column('SELECT draft FROM cases WHERE variant = ?');
  const edits = column('SELECT patches FROM edits WHERE variant = ? ORDER BY position');
  const patches = edits.flatMap((edit) => unpack<Patch[]>(edit));
  return {
    draft: applyPatches(unpack<Draft>(draft), patches).draft,
    loggedEdits: edits.length,
  };
}

export function writeCase(database: Database, { id, draft }: Variant): void {
  database.prepare('REPLACE INTO cases VALUES (?, ?)').run(id, pack(draft));
  database.prepare('DELETE FROM edits WHERE variant = ?').run(id);
}

export function logEdit(database: Database, id: string, patches: Patch[]): void {
  database.prepare('INSERT INTO edits (variant, patches) VALUES (?, ?)').run(id, pack(patches));
}

export function hasDeletedVariants(database: Database): boolean {
  return database.prepare('SELECT 1 FROM variants WHERE deleted').get() !== undefined;
}

export function purgeDeletedVariants(database: Database): void {
  database.exec('DELETE FROM variants WHERE deleted');
}
