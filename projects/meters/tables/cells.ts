import { parseEitherNumber, parseNumber, type DecimalMark } from '../../../core/editing/number-text.ts';
import { recogniseColumn } from '../names/recognise.ts';
import { folded } from '../names/words.ts';
import { isForeignUnit, parseUnit } from '../units.ts';
import { parseStamp } from './timestamps.ts';

const NO_READING =
  /^(|[-–—*_?.#]+|[-+]?(nan|inf|infinity)|n[/.]?[ad]\.?|null|none|ol|ovl|over|over ?range|invalid|no ?data|err(or)?|#[a-z/0!?]+[!?]?)$/i;
const WITH_SUFFIX = /^([-+−]?[\d.,]*\d[.,]?(?:e[-+]?\d+)?)\s*(%|°|[a-zµ]{1,5})?\s*([*!])?$/i;

/** What meters and spreadsheets write where there is no reading. */
export const isNoReading = (cell: string): boolean => NO_READING.test(cell);

/** Parts `2.14%` or `13,8 kV` into digits and unit. A closing * or ! is the meter's flag. */
export function splitReading(cell: string): { digits: string; unit?: string; flagged: boolean } {
  const [, digits, unit, flag] = (cell.length < 40 && WITH_SUFFIX.exec(cell)) || [];
  const known = unit === undefined || parseUnit(unit) !== undefined || isForeignUnit(unit);
  return digits !== undefined && known
    ? { digits, unit, flagged: flag !== undefined }
    : { digits: cell, flagged: false };
}

export function readingOf(cell: string | undefined, mark: DecimalMark): number {
  return parseNumber(splitReading(cell ?? '').digits, mark) ?? NaN;
}

/** `5`, `H05`, `5th` or `Fundamental`, in a column of orders. */
export function orderOf(cell: string): number {
  if (/^fund/i.test(cell)) return 1;
  if (/^(dc|cc)$/i.test(cell)) return 0;
  return Number(/^(?:h|harm\w*\.?)?\s*(\d{1,3})(?:[.,]0*|st|nd|rd|th|ª|º|a)?$/i.exec(cell)?.[1] ?? NaN);
}

/** `A`, `L2` or `3`, in a column of phases. */
export function phaseOf(cell: string): number {
  const { meaning, doubts } = recogniseColumn(`voltage ${cell}`);
  return (cell !== '' && doubts === 0 && meaning.order === undefined ? meaning.phase : undefined) ?? NaN;
}

export type CellKind = 'empty' | 'number' | 'stamp' | 'text';

export function kindOf(cell: string): CellKind {
  if (isNoReading(cell)) return 'empty';
  if (parseEitherNumber(splitReading(cell).digits, '.') !== undefined) return 'number';
  return parseStamp(cell) ? 'stamp' : 'text';
}

/** False for the ways of writing "no" or "nothing to report". */
export function isRaised(cell: string): boolean {
  return (
    cell !== '' &&
    !/^(0[x.,]?0*h?|-+|\.|n|no|nao|nein|non|nie|false|falso|falsch|faux|off|none|ok|good|normal|valid[oa]?|un-?flagged|not flagged)$/.test(
      folded(cell),
    )
  );
}

export function isDenied(cell: string): boolean {
  return /^(0|n|no|nao|nein|non|false|falso|invalid[oa]?|bad)$/.test(folded(cell));
}
