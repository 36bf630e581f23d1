import type { Language } from '../../core/language/text.ts';
import type { OutputTable } from '../../projects/formats/tables/sheet.ts';
import { writeTable } from '../../projects/formats/tables/table-writer.ts';

export function makeTable(order: {
  format: 'xlsx' | 'csv';
  table: OutputTable;
  language: Language;
}): Promise<Uint8Array> {
  return writeTable(order.format, order.table, order.language);
}
