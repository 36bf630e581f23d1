type Values = Float32Array | Float64Array;

/** The values that are not NaN, in a new array. */
export function validValues<Kind extends Values>(values: Kind): Kind {
  const valid = values.slice();
  let count = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) valid[count++] = values[row];
  return valid.subarray(0, count) as Kind;
}

/** The value that would stand at `rank` if they were sorted, by Hoare's selection, which shuffles them. */
function select(values: Values, rank: number): number {
  for (let low = 0, high = values.length - 1, rounds = 0; low < high; rounds++) {
    // Readings in an unlucky pattern would make the selection quadratic.
    if (rounds > 64) return values.sort()[rank];
    const pivot = values[rank];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

/** By nearest rank, as the standards count: the 95th of 1008 readings is the 958th. NaN is left out, and is what none give. */
export function percentile(values: Values, percent: number): number {
  const valid = validValues(values);
  return valid.length === 0 ? NaN : select(valid, Math.max(0, Math.ceil((percent * valid.length) / 100) - 1));
}

/** NaN is left out, and is what none give. */
export function largest(values: Values): number {
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) if (values[row] > most) most = values[row];
  return most === -Infinity ? NaN : most;
}

export function median(values: Values | number[]): number {
  return percentile(Array.isArray(values) ? Float64Array.from(values) : values, 50);
}

/** A reading as results show it: to the seven digits that are stored, and null when there is none. */
export function reported(value: number): number | null {
  return Number.isFinite(value) ? Number(value.toPrecision(7)) : null;
}
