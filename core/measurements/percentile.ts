/** The values that are not NaN, in rising order. */
export function sortedReadings(values: Float32Array | Float64Array): Float64Array {
  const sorted = new Float64Array(values).sort();
  const gap = sorted.findLastIndex((value) => !Number.isNaN(value));
  return sorted.subarray(0, gap + 1);
}

/** By nearest rank, as the standards count: the 95th of 1008 readings is the 958th. NaN of none. */
export function percentileOfSorted(sorted: Float64Array, percent: number): number {
  if (sorted.length === 0) return NaN;
  return sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)];
}

export function percentile(values: Float32Array | Float64Array, percent: number): number {
  return percentileOfSorted(sortedReadings(values), percent);
}

export function median(values: Float32Array | Float64Array | number[]): number {
  return percentile(Array.isArray(values) ? Float64Array.from(values) : values, 50);
}

/** A reading as results show it: to the seven digits that are stored, and null when there is none. */
export function reported(value: number): number | null {
  return Number.isFinite(value) ? Number(value.toPrecision(7)) : null;
}
