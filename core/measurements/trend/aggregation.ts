import { validValues } from '../percentile.ts';
import { MS_PER_DAY } from '../recording.ts';

export const TEN_MINUTES = 600;
export const READINGS_PER_WEEK = 1008;

export interface Readings {
  times: Float64Array;
  /** NaN where there is no valid reading. */
  values: Float32Array;
  intervalSeconds: number;
}

/**
 * The rms of the readings in each interval of the clock, after IEC 61000-4-30. An interval that holds an invalid
 * reading, or under half of those that it should, is invalid. Readings as slow already are left as they are.
 */
export function aggregated(readings: Readings, seconds: number): Readings {
  const { times, values, intervalSeconds } = readings;
  if (!(intervalSeconds < 0.9 * seconds)) return readings;
  // Clocks jitter, so a reading due on the boundary may come just before it.
  const slot = (row: number): number => Math.floor((times[row] + 250 * intervalSeconds) / (1000 * seconds));
  const [starts, means]: number[][] = [[], []];
  for (let row = 0; row < times.length;) {
    const [first, current] = [row, slot(row)];
    let squares = 0;
    for (; row < times.length && slot(row) === current; row++) squares += values[row] * values[row];
    starts.push(current * 1000 * seconds);
    means.push(row - first >= seconds / intervalSeconds / 2 ? Math.sqrt(squares / (row - first)) : NaN);
  }
  return { times: Float64Array.from(starts), values: Float32Array.from(means), intervalSeconds: seconds };
}

export function rootMeanSquare(values: Float32Array | Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sum += values[row] * values[row];
    count++;
  }
  return Math.sqrt(sum / count);
}

/** From the start of the first interval to the end of the last. */
export function spanDays({ times, intervalSeconds }: Pick<Readings, 'times' | 'intervalSeconds'>): number {
  return (times[times.length - 1] - times[0] + 1000 * (intervalSeconds || 0)) / MS_PER_DAY;
}

/** The valid values of each stretch of so many days. The last ends with the record, overlapping the one before. */
export function periodsOfDays(readings: Readings, days: number): Float32Array[] {
  const { times, values, intervalSeconds } = readings;
  // Readings further apart than a period make a period each.
  const length = Math.max(1, days * MS_PER_DAY - 500 * (intervalSeconds || 0));
  const rowAt = (time: number): number => times.findLastIndex((other) => other < time) + 1;
  const periods: Float32Array[] = [];
  for (let from = 0, to = 0; to < times.length; from = to) {
    while (to < times.length && times[to] - times[from] < length) to++;
    const start = to === times.length ? Math.min(from, rowAt(times[to - 1] - length)) : from;
    periods.push(validValues(values.subarray(start, to)));
  }
  return periods;
}

/** Each run of so many valid values. The last ends with the record, overlapping the one before. */
export function runsOfReadings({ values }: Readings, count: number): Float32Array[] {
  const valid = validValues(values);
  return Array.from({ length: Math.ceil(valid.length / count) }, (_, run) => {
    const start = Math.max(0, Math.min(run * count, valid.length - count));
    return valid.subarray(start, start + count);
  });
}
