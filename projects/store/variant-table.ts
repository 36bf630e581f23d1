import type { Database } from 'better-sqlite3';
import { applyPatches, type Draft, type Patch } from '../../core/api/patch.ts';
import { fileFault } from '../files/file-faults.ts';
import { pack, unpack, type Packed } from './packed.ts';

export interface VariantHeading {
  id: string;
  name: string;
  annotation: string;
  /** A deleted variant stays until the project is closed, so that undo can bring it back. */
  deleted: boolean;
  /** Edits kept as patches since the draft was last written whole. The count shows if one goes missing. */
  loggedEdits: number;
}

export interface Variant extends VariantHeading {
  draft: Draft;
}

interface LoggedEdit {
  count: number;
  patches: Patch[];
}

export function packedHeadings(database: Database): Packed[] {
  return database.prepare<[], Packed>('SELECT heading FROM variants ORDER BY position').pluck().all();
}

export function readHeadings(database: Database): VariantHeading[] {
  return packedHeadings(database).map((heading) => unpack<VariantHeading>(heading));
}

export function writeHeading(database: Database, { draft, ...heading }: Variant): void {
  database
    .prepare(
      'INSERT INTO variants (id, heading) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET heading = excluded.heading',
    )
    .run(heading.id, pack(heading));
}

export function readVariant(database: Database, heading: VariantHeading): Variant {
  const column = (sql: string): Packed[] => database.prepare<[string], Packed>(sql).pluck().all(heading.id);
  const [draft] = column('SELECT draft FROM cases WHERE variant = ?');
  const edits = column('SELECT edit FROM edits WHERE variant = ? ORDER BY position').map((edit) =>
    unpack<LoggedEdit>(edit),
  );
  const isWhole =
    edits.length === heading.loggedEdits && edits.every(({ count }, index) => count === index + 1);
  if (!isWhole) throw fileFault('project-damaged');
  return {
    ...heading,
    draft: applyPatches(
      unpack<Draft>(draft),
      edits.flatMap(({ patches }) => patches),
    ).draft,
  };
}

/** Writes the draft whole, in place of its log. */
export function writeVariant(database: Database, variant: Variant): void {
  writeHeading(database, { ...variant, loggedEdits: 0 });
  database.prepare('REPLACE INTO cases VALUES (?, ?)').run(variant.id, pack(variant.draft));
  database.prepare('DELETE FROM edits WHERE variant = ?').run(variant.id);
}

/** `variant` is as it stands after the patches. */
export function logEdit(database: Database, variant: Variant, patches: Patch[]): void {
  const edit: LoggedEdit = { count: variant.loggedEdits, patches };
  writeHeading(database, variant);
  database.prepare('INSERT INTO edits (variant, edit) VALUES (?, ?)').run(variant.id, pack(edit));
}

export function hasDeletedVariants(database: Database): boolean {
  return readHeadings(database).some(({ deleted }) => deleted);
}

export function purgeDeletedVariants(database: Database): void {
  const purge = database.prepare('DELETE FROM variants WHERE id = ?');
  for (const { id, deleted } of readHeadings(database)) if (deleted) purge.run(id);
}
