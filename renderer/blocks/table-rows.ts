import { locales, say, type Language } from '../../core/language/text.ts';
import { cellText, cellValue, type Cell, type Column, type Table } from '../../core/presentation/blocks.ts';
import { withUnit } from '../../core/presentation/terms.ts';

export interface Sorting {
  column: number;
  descending: boolean;
}

/** A cell as a spreadsheet holds it. */
export function plainCell(cell: Cell, language: Language): string | number | null {
  const value = cellValue(cell) ?? null;
  return value === null || typeof value === 'number' ? value : say(value, language);
}

export function headerText({ label, unit }: Column, language: Language): string {
  return say(unit ? withUnit(label, unit) : label, language);
}

/** Lower case and without accents, so that "tensao" finds "Tensão". */
export function searchable(words: string): string {
  return words.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The rows whose words hold every word of the query. Numbers are searched only in the first column. */
export function matchingRows({ rows, columns }: Table, query: string, language: Language): Cell[][] {
  const wanted = searchable(query).split(/\s+/).filter(Boolean);
  if (wanted.length === 0) return rows;
  return rows.filter((row) => {
    const names = row.map((cell, index) =>
      index > 0 && typeof cellValue(cell) === 'number' ? '' : cellText(cell, columns[index], language),
    );
    const words = searchable(names.join(' '));
    return wanted.every((word) => words.includes(word));
  });
}

/** Numbers sort by value, and names as people count (bus 2 before bus 10). Empty cells always come last. */
export function sortedRows(rows: Cell[][], sorting: Sorting | undefined, language: Language): Cell[][] {
  if (!sorting) return rows;
  const { compare } = new Intl.Collator(locales[language], { numeric: true });
  const sign = sorting.descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: plainCell(row[sorting.column], language) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
      if (typeof a === 'string' && typeof b === 'string') return sign * compare(a, b);
      return typeof a === 'number' ? -1 : 1;
    })
    .map(({ row }) => row);
}
