import type { VoltageBand } from '../../voltage-bands.ts';

/** A limit that a filter or a monitor holds. Its members are indices into the study's orders. */
export type Target = VoltageBand;

/** The most that the k-th order may reach alone; Infinity where nothing binds it. */
export function orderLimit(targets: readonly Target[], k: number): number {
  return Math.min(...targets.map(({ members, percent }) => (members.includes(k) ? percent : Infinity)));
}

/** The root of the sum of squares of a target's members among `magnitudes`. */
export function measure({ members }: Target, magnitudes: ArrayLike<number>): number {
  let squares = 0;
  for (let m = 0; m < members.length; m++) squares += magnitudes[members[m]] * magnitudes[members[m]];
  return Math.sqrt(squares);
}
