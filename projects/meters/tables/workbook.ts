import readWorkbook from 'read-excel-file/node';
import { detectDecimalMark, writeNumber, type DecimalMark } from '../../../core/editing/number-text.ts';
import { listOf, text, en, pt } from '../../../core/language/text.ts';
import { meterLimits } from '../limits.ts';
import type { OpenFile } from '../open-file.ts';
import { quoted, refusal, tooLarge } from '../refusals.ts';
import type { TableSource } from './layout.ts';

export const isWorkbook = (file: OpenFile): boolean => file.read(0, 4).toString('latin1') === 'PK\x03\x04';

function cellText(cell: unknown, mark: DecimalMark): string {
  if (typeof cell === 'number') return writeNumber(cell, mark);
  // A day's fraction in binary falls a hair short of its second.
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime())
      ? ''
      : new Date(Math.round(cell.getTime() / 10) * 10).toISOString().slice(0, -1);
  return cell === null || cell === undefined
    ? ''
    : `"${String(cell).replace(/\s+/g, ' ').replaceAll('"', '""')}"`;
}

/** One sheet of a workbook as lines of text: the one asked for, or else the one with the most cells. */
export async function workbookSource(file: OpenFile, wanted: string | undefined): Promise<TableSource> {
  if (file.size > meterLimits.workbookBytes) throw tooLarge(file.name, file.size, meterLimits.workbookBytes);
  const sheets = await readWorkbook(file.read(0, file.size));
  const names = sheets.map(({ sheet }) => sheet);
  const size = ({ data }: (typeof sheets)[number]): number => data.length * (data[0]?.length ?? 0);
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
  const { sheet, data } = chosen;
  const written = data.slice(0, 200).flatMap((row) => row.filter((cell) => typeof cell === 'string'));
  const decimalMark = detectDecimalMark(written) ?? '.';
  return {
    name: file.name,
    encoding: 'xlsx',
    sheet,
    sheets: names,
    fixed: { separator: '\t', decimalMark },
    countLines: () => data.length,
    *lines(progress) {
      for (const [index, row] of data.entries()) {
        if (index % 1000 === 0) progress?.(index / data.length);
        yield row.map((cell) => cellText(cell, decimalMark)).join('\t');
      }
    },
  };
}
