import { detectDecimalMark, writeNumber, type DecimalMark } from '../../../core/editing/number-text.ts';
import { listOf, text, en, pt } from '../../../core/language/text.ts';
import { tooLarge } from '../../files/file-limits.ts';
import { readWorkbook } from '../../formats/tables/workbook-file.ts';
import { meterLimits } from '../limits.ts';
import type { OpenFile } from '../open-file.ts';
import { quoted, refusal } from '../refusals.ts';
import { splitReading } from './cells.ts';
import type { TableSource } from './layout.ts';

function cellText(cell: unknown, mark: DecimalMark): string {
  if (typeof cell === 'number') return writeNumber(cell, mark);
  // A day's fraction in binary falls a hair short of its second.
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime())
      ? ''
      : new Date(Math.round(cell.getTime() / 10) * 10).toISOString().slice(0, -1);
  return cell === '' ? '' : `"${String(cell).replace(/\s+/g, ' ').replaceAll('"', '""')}"`;
}

/** One sheet of a workbook as lines of text: the one asked for, or else the one with the most cells. */
export async function workbookSource(file: OpenFile, wanted: string | undefined): Promise<TableSource> {
  if (file.size > meterLimits.workbookBytes) throw tooLarge(file.name, meterLimits.workbookBytes);
  const sheets = await readWorkbook(file.read(0, file.size), file.name);
  const names = sheets.map(({ name }) => name);
  const size = ({ rows }: (typeof sheets)[number]): number => rows.length * (rows[0]?.cells.length ?? 0);
  const chosen =
    wanted === undefined ? sheets.toSorted((a, b) => size(b) - size(a))[0] : sheets[names.indexOf(wanted)];
  if (!chosen) {
    const [asked, known] = [quoted(wanted ?? ''), listOf(names)];
    throw refusal(
      file.name,
      'no-such-sheet',
      text(en`There is no sheet ${asked}; there are ${known}.`, pt`Não há a planilha ${asked}; há ${known}.`),
    );
  }
  const { name: sheet, rows } = chosen;
  const written = rows
    .slice(0, 200)
    .flatMap(({ cells }) => cells.filter((cell) => typeof cell === 'string'))
    .map((cell) => splitReading(cell).digits);
  const decimalMark = detectDecimalMark(written) ?? '.';
  return {
    name: file.name,
    encoding: 'xlsx',
    sheet,
    sheets: names,
    fixed: { separator: '\t', decimalMark },
    countLines: () => rows.length,
    *lines(progress) {
      for (const [index, { line, cells }] of rows.entries()) {
        if (index % 1000 === 0) progress?.(index / rows.length);
        // Empty rows are kept, so that a fault names the row that the spreadsheet shows.
        for (let blank = (rows[index - 1]?.line ?? 0) + 1; blank < line; blank++) yield '';
        yield cells.map((cell) => cellText(cell, decimalMark)).join('\t');
      }
    },
  };
}
