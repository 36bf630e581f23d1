import { parse as parsePath } from 'node:path';
import { CsvError, parse } from 'csv-parse/sync';
import { decimalMarks, isAmbiguousNumber, writeNumber } from '../../../core/editing/number-text.ts';
import { asInertText, fromInertText, quotedCell } from '../../../core/editing/clipboard.ts';
import { InputError, type Note } from '../../../core/language/faults.ts';
import { text, type Language } from '../../../core/language/text.ts';
import { decodeText } from '../../text/encoding.ts';
import { declaredSeparator, detectSeparator, type Separator } from '../../text/separator.ts';
import {
  filledRows,
  tableLimits,
  tooManyCells,
  type OutputTable,
  type Sheet,
  type SheetRow,
} from './sheet.ts';

const SAMPLE_CHARACTERS = 200_000;

function occurrences(content: string, character: string): number {
  let count = 0;
  for (let at = content.indexOf(character); at >= 0; at = content.indexOf(character, at + 1)) count++;
  return count;
}

function splitRows(content: string, separator: Separator, file: string): SheetRow[] {
  if (occurrences(content, separator) + occurrences(content, '\n') > tableLimits.cells)
    throw tooManyCells(file);
  const rows: SheetRow[] = [];
  let widest = 0;
  try {
    parse(content, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: separator !== '\t',
      on_record: (cells: string[], { lines }) => {
        widest = Math.max(widest, cells.length);
        if (widest > tableLimits.columns || widest * rows.length > tableLimits.cells)
          throw tooManyCells(file);
        const line = cells.reduce((last, cell) => last - occurrences(cell, '\n'), lines);
        rows.push({ line, lastLine: lines, cells: cells.map(fromInertText) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = text(
      'a quotation mark is opened and not closed. The file may have been cut short.',
      'há aspas abertas que não se fecham. O arquivo pode ter sido cortado.',
    );
    throw new InputError({ code: 'unclosed-quote', file, line: (rows.at(-1)?.lastLine ?? 0) + 1, message });
  }
  return rows;
}

export function readCsv(bytes: Uint8Array, file: string): { sheets: Sheet[]; notes: Note[] } {
  const { text: content, notes } = decodeText(bytes, file);
  const head = content.slice(0, SAMPLE_CHARACTERS).split('\n');
  const separator = detectSeparator(head);
  const body = declaredSeparator(head[0]) ? content.slice(head[0].length) : content;
  const rows = filledRows(splitRows(body, separator, file));
  return { sheets: [{ name: parsePath(file).name, file, rows, separator }], notes };
}

/** A fourth decimal keeps 1,234 from being taken for a thousand and more. */
function numberCell(value: number, language: Language): string {
  const written = writeNumber(value, decimalMarks[language]);
  return isAmbiguousNumber(written) ? `${written}0` : written;
}

/**
 * As Excel expects it in that language: with a byte-order mark, and semicolons beside decimal commas.
 * Several tables are stacked, each under its name.
 */
export function csvBytes(tables: OutputTable[], language: Language): Uint8Array {
  const separator = language === 'pt' ? ';' : ',';
  const cell = (value: string | number | null): string =>
    typeof value === 'number' ? numberCell(value, language) : quotedCell(asInertText(value ?? ''), /[;,|\t]/);
  const line = (cells: (string | number | null)[]): string => cells.map(cell).join(separator);
  const blocks = tables.map(({ name, header, rows }) =>
    [...(tables.length > 1 ? [[`[${name}]`]] : []), header, ...rows].map(line).join('\r\n'),
  );
  return new TextEncoder().encode(`\ufeff${blocks.join('\r\n\r\n')}\r\n`);
}
