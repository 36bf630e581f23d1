import { reported } from '../percentile.ts';

/** Points of a chart: milliseconds and a value, which is null where the line breaks. */
export type Points = [time: number, value: number | null][];

/**
 * At most about `most` points between two times. Each slice of the period keeps its lowest and its highest
 * reading, so that no peak is lost however far the view is zoomed out.
 */
export function thinned(
  times: Float64Array,
  values: Float32Array,
  most: number,
  from = -Infinity,
  to = Infinity,
): Points {
  const first = Math.max(
    0,
    times.findLastIndex((time) => time < from),
  );
  const after = times.findIndex((time) => time > to);
  const end = after < 0 ? times.length : after + 1;
  const slice = end - first <= most ? 1 : Math.ceil((2 * (end - first)) / most);
  const longestStep = (10 * slice * (times[end - 1] - times[first])) / Math.max(1, end - first - 1);
  const points: Points = [];
  for (let start = first; start < end; start += slice) {
    let [low, high] = [start, start];
    for (let row = start; row < Math.min(end, start + slice); row++) {
      if (values[row] < values[low] || Number.isNaN(values[low])) low = row;
      if (values[row] > values[high] || Number.isNaN(values[high])) high = row;
    }
    if (start > first && times[start] - times[start - 1] > longestStep)
      points.push([times[start - 1] + 1, null]);
    for (const row of new Set([Math.min(low, high), Math.max(low, high)]))
      points.push([times[row], reported(values[row])]);
  }
  return points;
}
