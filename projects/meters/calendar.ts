import { MS_PER_DAY } from '../../core/measurements/recording.ts';

/** 1970-01-01 in the day count of spreadsheets, which PQDIF shares. */
const EPOCH_SERIAL_DAY = 25_569;

/** Midnight of a date, or NaN when there is no such date. Two-digit years fall in 1970 to 2069. */
export function midnight(year: number, month: number, day: number): number {
  const full = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
  if (!(full >= 1899 && full <= 2200 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(full, month - 1, day);
  return time < Date.UTC(full, month, 1) ? time : NaN;
}

export const timeOfSerialDay = (day: number): number => (day - EPOCH_SERIAL_DAY) * MS_PER_DAY;

/** Between 1899 and 2200. Anything else in a file is damage, not a time. */
export const isPlausibleTime = (time: number): boolean =>
  time > Date.UTC(1899, 0) && time < Date.UTC(2201, 0);
