import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readTableFiles } from '../../../projects/formats/tables/read-tables.ts';

/** Reads files given as `{ name: text or bytes }`. */
export const read = (files) =>
  readTableFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      bytes: typeof content === 'string' ? strToU8(content) : content,
    })),
  );

/** A workbook with some of its XML parts rewritten, as `{ part: (xml) => xml }`. */
export function rewritten(workbook, changes) {
  const parts = unzipSync(workbook);
  for (const [name, change] of Object.entries(changes)) parts[name] = strToU8(change(strFromU8(parts[name])));
  return zipSync(parts);
}
