import type { Language } from '../language/text.ts';

export type DecimalMark = '.' | ',';

export const decimalMarks: Record<Language, DecimalMark> = { en: '.', pt: ',' };

const LONGEST_NUMBER = 64;

/** Thousands are grouped in threes by the other mark, a space or an apostrophe, and never start with 0. */
const patterns: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[1-9]\d{0,2}([,\s'’])\d{3}(?:\1\d{3})*(?:\.\d*)?)$/i,
  ',': /^[-+]?(?:(?:\d+,?\d*|,\d+)(?:e[-+]?\d+)?|[1-9]\d{0,2}([.\s'’])\d{3}(?:\1\d{3})*(?:,\d*)?)$/i,
};

/** The finite number that a cell holds when written with this decimal mark; undefined for anything else. */
export function parseNumber(cell: string, mark: DecimalMark): number | undefined {
  const written = cell.trim().replace(/[−–]/g, '-');
  if (written.length > LONGEST_NUMBER) return undefined;
  const match = patterns[mark].exec(written);
  if (!match) return undefined;
  const digits = match[1] === undefined ? written : written.replaceAll(match[1], '');
  const value = Number(digits.replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

/** True of `1.234` and `1,234`, which are a thousand times larger with one mark than with the other. */
export function isAmbiguousNumber(cell: string): boolean {
  const [withPoint, withComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
  return withPoint !== undefined && withComma !== undefined && withPoint !== withComma;
}

/** How many cells can be read with one mark only. */
export function countDecimalMarks(cells: Iterable<string>): Record<DecimalMark, number> {
  const counts = { '.': 0, ',': 0 };
  for (const cell of cells) {
    const [withPoint, withComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
    if (withPoint !== undefined && withComma === undefined) counts['.']++;
    if (withComma !== undefined && withPoint === undefined) counts[',']++;
  }
  return counts;
}

/** The mark that most cells call for. Undefined when none tells, or as many call for each. */
export function detectDecimalMark(cells: Iterable<string>): DecimalMark | undefined {
  const counts = countDecimalMarks(cells);
  if (counts['.'] === counts[',']) return undefined;
  return counts['.'] > counts[','] ? '.' : ',';
}

/** Takes either mark where only one can be meant, and `preferred` where both can. */
export function parseEitherNumber(cell: string, preferred: DecimalMark): number | undefined {
  return parseNumber(cell, preferred) ?? parseNumber(cell, preferred === '.' ? ',' : '.');
}

/** Every digit and no grouping, so that `parseNumber` gives the same number back. */
export function writeNumber(value: number, mark: DecimalMark): string {
  return String(value).replace('.', mark);
}
