import type { Patch } from '../api/patch.ts';
import type { Path } from '../case/schema-walk.ts';
import { en, listOf, pt, text, type Language, type Text, type Words } from '../language/text.ts';
import { holdsNumbers, splitUnit, typedValue } from './cell-text.ts';
import type { Column } from './columns.ts';
import { holdsGroups } from './fields.ts';
import { HeaderReader, type HeaderMatch } from './headers.ts';
import {
  decimalMarks,
  detectDecimalMark,
  isAmbiguousNumber,
  parseEitherNumber,
  parseNumber,
} from './number-text.ts';

export interface PasteTarget {
  /** Of the list, from the root of the case. */
  path: Path;
  /** The columns shown, from the one where the paste starts. */
  columns: readonly Column[];
  /** Every column of the list: a pasted row of headers can name any. */
  allColumns: readonly Column[];
  itemName?: Words;
  /** Where in the list each pasted row goes. Rows past its end are added. */
  indexOf(pastedRow: number): number;
  itemCount: number;
  language: Language;
}

export interface Pasted {
  patches: Patch[];
  rows: number;
  /** What was assumed or left out. */
  remarks: Text[];
}

/** A row of words, most of which name columns. */
function headerMatches(cells: string[], target: PasteTarget): (HeaderMatch | undefined)[] | undefined {
  const filled = cells.filter((cell) => cell.trim() !== '');
  if (filled.some((cell) => parseEitherNumber(cell, '.') !== undefined)) return undefined;
  const reader = new HeaderReader(target.allColumns, target.itemName);
  const matches = cells.map((cell) => reader.match(cell));
  const found = new Set(matches.flatMap((match) => match?.column ?? [])).size;
  return found >= 2 && found >= filled.length / 2 ? matches : undefined;
}

function leftOutRemark(headers: string[] | undefined, columns: number[]): Text[] {
  if (columns.length === 0) return [];
  if (!headers) {
    const count = columns.length;
    return [
      text(
        en`Pasted columns that had no place here were left out: ${count}.`,
        pt`Colunas coladas sem lugar aqui foram ignoradas: ${count}.`,
      ),
    ];
  }
  const names = listOf(columns.map((column) => `"${(headers[column] ?? '').slice(0, 40)}"`));
  return [
    text(
      en`Left out, as not known here or repeated: ${names}.`,
      pt`Ignoradas, por serem desconhecidas aqui ou repetidas: ${names}.`,
    ),
  ];
}

/**
 * The edit that a pasted range makes. With a row of headers on top, its columns are matched by name. A cell that
 * cannot be read is kept as text, so that it is marked rather than lost.
 */
export function pasteRange(range: string[][], target: PasteTarget): Pasted {
  const headed = range.length > 1 ? headerMatches(range[0], target) : undefined;
  const taken = new Set<Column>();
  const matches = (headed ?? target.columns.map((column): HeaderMatch => ({ column }))).map((match) =>
    match &&
    !match.wrongUnit &&
    !holdsGroups(match.column.field) &&
    !taken.has(match.column) &&
    taken.add(match.column)
      ? match
      : undefined,
  );
  const body = headed ? range.slice(1) : range;
  const numbers = body.flatMap((cells) =>
    cells
      .filter((_, at) => matches[at] && holdsNumbers(matches[at].column.field))
      .map((cell) => splitUnit(cell.trim()).digits),
  );
  const shown = detectDecimalMark(numbers);
  const mark = shown ?? decimalMarks[target.language];

  const patches: Patch[] = [];
  const leftOut = new Set<number>();
  let rows = 0;
  for (const cells of body) {
    const index = target.indexOf(rows);
    const values = cells.map((cell, at) => {
      const match = matches[at];
      if (!match && cell.trim() !== '') leftOut.add(at);
      return (
        match && {
          path: match.column.path,
          value: typedValue(match.column.field, cell, { mark, unit: match.unit }),
        }
      );
    });
    if (index >= target.itemCount && values.every((one) => one?.value === undefined)) continue;
    for (const one of values)
      if (one) patches.push({ op: 'set', path: [...target.path, index, ...one.path], value: one.value });
    rows++;
  }

  const remarks = leftOutRemark(headed && range[0], [...leftOut]);
  const doubtful = shown ? undefined : numbers.find(isAmbiguousNumber);
  if (doubtful !== undefined) {
    const read = parseNumber(doubtful, mark) ?? 0;
    const how = doubtful.includes(mark)
      ? text('with three decimals', 'com três casas decimais')
      : text(`as ${read}`, `como ${read}`);
    remarks.push(
      text(en`"${doubtful}" was read ${how}. Check it.`, pt`"${doubtful}" foi lido ${how}. Confira.`),
    );
  }
  return { patches, rows, remarks };
}
