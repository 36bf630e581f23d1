import { orderGroup } from '../../harmonics/distortion.ts';
import { highest } from '../../numeric/extremes.ts';
import { shareOfLimit, type Reading } from '../../standards/compliance.ts';
import type { CurrentLimits, VoltageLimits } from '../../standards/standard.ts';
import { reported } from '../percentile.ts';
import type { Phase } from '../recording.ts';
import type { TrendChannel } from '../trend/trend-channel.ts';
import { canSettle, currentRules, worstPeriod, type Rule, type StatisticId } from './percentile-rules.ts';

/** One clause on one phase. Of the single orders, only the one that stands worst. */
export interface MeasuredCheck extends Reading {
  phase: Phase;
  /** A waveform has no statistic. */
  statistic?: StatisticId;
  /** The THD is the meter's own figure, not the sum of the orders in the file. */
  byMeter?: boolean;
}

type Subject = Pick<MeasuredCheck, 'clause' | 'order' | 'byMeter'> & {
  limit: number | undefined;
  values(): Float32Array | undefined;
};

function check(channel: TrendChannel, rules: Rule[], totals: Subject[], orders: Subject[]): MeasuredCheck[] {
  const usable = rules.filter((rule) => canSettle(rule, channel.intervalSeconds));
  const judge = ({ values, limit, ...subject }: Subject): MeasuredCheck[] => {
    const series = limit === undefined ? undefined : values();
    if (!series || limit === undefined) return [];
    return usable.flatMap(([statistic, multiple]) => {
      const value = reported(worstPeriod(channel.readings(series), statistic));
      return value === null
        ? []
        : [{ ...subject, phase: channel.phase, statistic, value, limit: limit * multiple }];
    });
  };
  const byStatistic = Map.groupBy(orders.flatMap(judge), ({ statistic }) => statistic);
  return [
    ...totals.flatMap(judge),
    ...[...byStatistic.values()].flatMap((all) => highest(all, shareOfLimit) ?? []),
  ];
}

export function voltageChecks(channel: TrendChannel, limits: VoltageLimits, rules: Rule[]): MeasuredCheck[] {
  const { highestOrder, thdPercent } = limits;
  const totals: Subject[] = [
    {
      clause: 'voltage-thd',
      limit: thdPercent,
      byMeter: !channel.sumsOrders,
      values: () => channel.thd(highestOrder),
    },
  ];
  // The meter may have summed orders that it did not export.
  if (channel.sumsOrders && !channel.orders.includes(40)) {
    totals.push({
      clause: 'voltage-thd',
      limit: thdPercent,
      byMeter: true,
      values: () => channel.meterThd(),
    });
  }
  for (const group of ['even', 'odd', 'triplen'] as const) {
    const values = () => channel.distortion((order) => order <= highestOrder && orderGroup(order) === group);
    totals.push({ clause: `voltage-${group}`, limit: limits[`${group}Percent`], values });
  }
  const scratch = new Float32Array(channel.timeline.times.length);
  const orders = channel.orders.map((order): Subject => ({
    clause: 'voltage-order',
    order,
    limit: limits.ihdPercent(order),
    values: () => channel.percent(order, scratch),
  }));
  return check(channel, rules, totals, orders);
}

/** IEEE 519 takes currents against the maximum demand, not against the fundamental of the moment. */
export function currentChecks(
  channel: TrendChannel,
  limits: CurrentLimits,
  demandAmps: number,
): MeasuredCheck[] {
  const fundamental = channel.fundamental();
  const ofDemand = (percent: Float32Array | undefined): Float32Array | undefined => {
    if (!fundamental || !percent) return undefined;
    for (let row = 0; row < percent.length; row++)
      percent[row] = fundamental[row] === 0 ? 0 : (percent[row] * fundamental[row]) / demandAmps;
    return percent;
  };
  const total: Subject = {
    clause: 'current-tdd',
    limit: limits.tddPercent,
    byMeter: !channel.sumsOrders,
    values: () => ofDemand(channel.thd(limits.highestOrder)),
  };
  const scratch = new Float32Array(channel.timeline.times.length);
  const orders = channel.orders.map((order): Subject => ({
    clause: 'current-order',
    order,
    limit: limits.orderPercent(order),
    values: () => ofDemand(channel.percent(order, scratch)),
  }));
  return check(channel, currentRules, [total], orders);
}
