import type { Language } from '../../../core/language/text.ts';
import { csvBytes } from './csv-file.ts';
import type { OutputTable } from './sheet.ts';
import { workbookBytes } from './workbook-file.ts';

/** Any one table as a file. Numbers stay numbers, and text never becomes a formula. */
export async function writeTable({
  format,
  table,
  language,
}: {
  format: 'xlsx' | 'csv';
  table: OutputTable;
  language: Language;
}): Promise<Uint8Array> {
  return format === 'csv' ? csvBytes([table], language) : workbookBytes([table]);
}
