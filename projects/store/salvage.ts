import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import type { Note } from '../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../core/language/text.ts';
import { unpack } from './packed.ts';
import { blankDetails, readProperty, type Properties } from './property-table.ts';
import { packedHeadings, readVariant, type Variant, type VariantHeading } from './variant-table.ts';

export interface Salvage {
  properties: Properties;
  variants: Variant[];
  note: Note;
}

function ifReadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** SQLite refuses a file that is shorter than its header says, so the missing pages are put back empty. */
function paddedCopy(path: string): Database {
  const bytes = readFileSync(path);
  const statedBytes = bytes.readUInt16BE(16) * bytes.readUInt32BE(28);
  const mostPadding = 1e9;
  return new Sqlite(Buffer.concat([bytes], Math.max(bytes.length, Math.min(statedBytes, mostPadding))));
}

function describeSalvage(file: string, lost: string[]): Note {
  const variants =
    lost.length === 0
      ? text('Every variant that it lists was rescued', 'Todas as variantes listadas nele foram recuperadas')
      : text(
          en`All variants but ${listOf(lost)} were rescued`,
          pt`Todas as variantes, exceto ${listOf(lost)}, foram recuperadas`,
        );
  const message = text(
    en`The project is damaged. ${variants} into a new project, without results or measurements. Save it under a new name. The damaged file was left as it is.`,
    pt`O projeto está danificado. ${variants} em um novo projeto, sem resultados nem medições. Salve-o com outro nome. O arquivo danificado não foi alterado.`,
  );
  return { level: 'warning', code: 'project-salvaged', file, message };
}

/** Reads from a damaged project every variant whose checksums hold, if there is one. The file is not changed. */
export function salvageProject(path: string): Salvage | undefined {
  const database = ifReadable(() => paddedCopy(path));
  if (!database) return undefined;
  const variants: Variant[] = [];
  const lost: string[] = [];
  for (const [index, packed] of (ifReadable(() => packedHeadings(database)) ?? []).entries()) {
    const heading = ifReadable(() => unpack<VariantHeading>(packed));
    if (heading?.deleted) continue;
    const variant = heading && ifReadable(() => readVariant(database, heading));
    if (variant) variants.push(variant);
    else lost.push(heading?.name ?? `#${index + 1}`);
  }
  const details = ifReadable(() => readProperty(database, 'details')) ?? blankDetails(parse(path).name);
  const logo = ifReadable(() => readProperty(database, 'logo')) ?? null;
  database.close();
  if (variants.length === 0) return undefined;
  return { properties: { details, logo }, variants, note: describeSalvage(path, lost) };
}
