import type { DateOrder } from '../../../core/measurements/read-options.ts';
import { midnight } from '../calendar.ts';
import { folded } from '../names/words.ts';

/** A date as written. Which number is the day may be known only once the whole file has been seen. */
export interface WrittenDate {
  parts: [number, number, number];
  /** Set when the spelling leaves no doubt, as with a month's name or a leading four-digit year. */
  order?: DateOrder;
}

export interface Stamp {
  date?: WrittenDate;
  sinceMidnight?: number;
  /** The offset from UTC in milliseconds, where one is written. */
  zone?: number;
}

/** English, Portuguese, Spanish, French, German and Italian. */
const months = [
  /^(jan|ene|gen)/,
  /^(feb|fev)/,
  /^(mar|mrz|maer)/,
  /^(apr|abr|avr)/,
  /^(may|mai|mag)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ago|aou)/,
  /^(sep|set)/,
  /^(oct|out|okt|ott)/,
  /^nov/,
  /^(dec|dez|dic)/,
];

const CLOCK =
  /(?:^|[\st_,]+|(?<=\d{4})[-:])(\d{1,2})[:h](\d{2})(?:[:m](\d{2})(?:[.,:](\d{1,9})| (\d{3})(?: ?ms)?)?)?s?\s*(?:([ap])\.? ?m\.?)?\s*(?:(z|utc|gmt)?\s?(?:([-+])(\d{1,2}):?(\d{2})?)?|[a-z]{3,4})$/;
const NUMERIC_DATE = /^(\d{1,4})[-/. ] ?(\d{1,2})[-/. ] ?(\d{2}|\d{4})\.?$/;
const YEAR_FIRST = /^(\d{4})[-/. 年] ?(\d{1,2})[-/. 月] ?(\d{1,2})[.日]?$/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[t_ -]?(\d\d)(\d\d)(\d\d)?z?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom)[a-z-]*\.?,?\s+/;

function namedDate(written: string): WrittenDate | undefined {
  const pieces = written.replace(/(\d)(st|nd|rd|th)\b|\bde\b/g, '$1').match(/\d+|[a-z]+/g) ?? [];
  const month = 1 + months.findIndex((pattern) => pieces.some((piece) => pattern.test(piece)));
  const numbers = pieces.filter((piece) => /\d/.test(piece));
  if (month === 0 || pieces.length !== 3 || numbers.length !== 2) return undefined;
  const [day, year] = (numbers[0].length === 4 ? numbers.reverse() : numbers).map(Number);
  return { parts: [year, month, day], order: 'ymd' };
}

function parseDate(written: string): WrittenDate | undefined {
  const leading = YEAR_FIRST.exec(written) ?? COMPACT.exec(written);
  const match = leading ?? NUMERIC_DATE.exec(written);
  if (!match) return namedDate(written);
  return {
    parts: [Number(match[1]), Number(match[2]), Number(match[3])],
    order: leading ? 'ymd' : undefined,
  };
}

function parseClock(match: RegExpExecArray): Stamp | undefined {
  const [, hour, minute, second = '0', fraction, millisecond, half, utc, sign, zoneHours, zoneMinutes = '0'] =
    match;
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || Number(second) > 60) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const seconds = 3600 * hours + 60 * Number(minute) + Number(`${second}.${fraction ?? millisecond ?? 0}`);
  const zone = sign
    ? Number(`${sign}60000`) * (60 * Number(zoneHours) + Number(zoneMinutes))
    : utc
      ? 0
      : undefined;
  return { sinceMidnight: 1000 * seconds, zone };
}

let lastDate: { written: string; date: WrittenDate | undefined } = { written: '', date: undefined };

/** A date, a time of day, or both. */
export function parseStamp(cell: string): Stamp | undefined {
  if (cell.length > 60 || cell.length < 4) return undefined;
  const written = (
    /^[\d\s:./-]*$/.test(cell) ? cell : folded(cell).replace(/^'/, '').replace(WEEKDAY, '')
  ).trim();
  const compact = COMPACT.exec(written);
  const clock = CLOCK.exec(compact?.[4] ? `${compact[4]}:${compact[5]}:${compact[6] ?? '00'}` : written);
  const time = clock && parseClock(clock);
  if (clock && !time) return undefined;
  const rest = compact || !clock ? written : written.slice(0, clock.index).replace(/\s+(-|as|at)$/, '');
  if (rest === '') return time ?? undefined;
  if (rest !== lastDate.written) lastDate = { written: rest, date: parseDate(rest) };
  return lastDate.date && { ...time, date: lastDate.date };
}

/** Midnight of a date read in one order; NaN when it cannot be read so. */
export function dayOf(
  { parts: [first, second, third], order: certain }: WrittenDate,
  order: DateOrder,
): number {
  const used = certain ?? order;
  if (used === 'ymd') return midnight(first, second, third);
  return used === 'dmy' ? midnight(third, second, first) : midnight(third, first, second);
}
