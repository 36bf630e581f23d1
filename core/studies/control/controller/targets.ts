import { orderGroup } from '../../../harmonics/distortion.ts';
import type { VoltageLimits } from '../../../standards/standard.ts';

/** A limit on the root of the sum of squares of some orders' voltages. */
export interface Target {
  kind: 'thd' | 'odd' | 'even' | 'triplen' | 'order';
  /** Indices into the study's orders. */
  members: number[];
  percent: number;
}

/** The totals come first. */
export function targetsOf(limits: VoltageLimits | undefined, orders: readonly number[]): Target[] {
  if (!limits) return [];
  const counted = [...orders.keys()].filter((k) => orders[k] <= limits.highestOrder);
  const totals = (['thd', 'odd', 'even', 'triplen'] as const).map((kind) => ({
    kind,
    members: counted.filter((k) => kind === 'thd' || orderGroup(orders[k]) === kind),
    percent: limits[`${kind}Percent`],
  }));
  const singles = counted.map((k) => ({
    kind: 'order' as const,
    members: [k],
    percent: limits.ihdPercent(orders[k]),
  }));
  return [...totals, ...singles].flatMap(({ percent, ...target }) =>
    percent !== undefined && percent > 0 && target.members.length > 0 ? [{ ...target, percent }] : [],
  );
}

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
