import { orderGroup } from '../harmonics/distortion.ts';
import type { VoltageLimits } from '../standards/standard.ts';

/** A limit on the root of the sum of squares of some orders' voltages. */
export interface VoltageBand {
  kind: 'thd' | 'odd' | 'even' | 'triplen' | 'order';
  /** Indices into the orders. */
  members: number[];
  percent: number;
}

/** Every limit that the harmonic study would apply to a bus with these orders. The totals come first. */
export function voltageBands(limits: VoltageLimits | undefined, orders: readonly number[]): VoltageBand[] {
  if (!limits) return [];
  const counted = [...orders.keys()].filter(
    (k) => Number.isInteger(orders[k]) && orders[k] <= limits.highestOrder,
  );
  const totals = (['thd', 'odd', 'even', 'triplen'] as const).map((kind) => ({
    kind,
    members: counted.filter((k) => kind === 'thd' || orderGroup(orders[k]) === kind),
    percent: limits[`${kind}Percent`],
  }));
  const singles = orders.map((order, k) => ({
    kind: 'order' as const,
    members: [k],
    percent: limits.ihdPercent(order),
  }));
  return [...totals, ...singles].flatMap(({ percent, ...band }) =>
    percent !== undefined && band.members.length > 0 ? [{ ...band, percent }] : [],
  );
}
