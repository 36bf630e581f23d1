import { orderGroup, type OrderGroup } from '../../../harmonics/distortion.ts';
import type { State } from '../../../harmonics/state.ts';
import type { ComplexVector } from '../../../numeric/complex.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { isPhase } from '../../harmonics/judge.ts';
import { busResults } from '../../harmonics/readings.ts';

/** Distortion and broken limits, gathered over the scenarios. Every figure rises with every voltage. */
export class Tally {
  /** The worst reading over its limit. */
  share = 0;
  /** The same over the limits on distortion alone. */
  distortionShare = 0;
  /** The sum of how far the places stand past their limits, as shares of them. */
  excess = 0;
  maxThdPercent = 0;
  thdSquaredSum = 0;
  oddSum = 0;
  triplenSum = 0;

  record(share: number): void {
    if (!(share <= this.share)) this.share = share;
    if (share > 1) this.excess += share - 1;
  }
}

const TOTALS = ['thdPercent', 'oddPercent', 'evenPercent', 'triplenPercent'] as const;

/** The voltage limits of every phase conductor of one scenario, as numbers. */
export class VoltageJudge {
  /** The phase conductors. */
  readonly nodes: Int32Array;
  /** What `judge` reads: entry (k − 1)·nodes + i is the square of the i-th node's k-th order, in percent. */
  readonly squares: Float64Array;
  private readonly orderCount: number;
  /** Limits are kept as 1/limit², and as 0 where there is none. */
  private readonly totalWeights: Float64Array;
  private readonly orderWeights: Float64Array;
  /** How many of the orders count towards each node's limits. */
  private readonly counted: Int32Array;
  private readonly groups: Record<Exclude<OrderGroup, 'interharmonic'>, Float64Array>;
  private readonly inverses: Float64Array;

  /** `usable` is the share of each limit that may be used. */
  constructor({ network: { nodes }, orders, volts }: State, criteria: Criteria, usable: number) {
    this.nodes = Int32Array.from(
      busResults(nodes, [1], [volts]).flatMap((bus, node) => (isPhase(bus) ? node : [])),
    );
    const limits = Array.from(this.nodes, (node) => criteria.voltageLimits(nodes[node].kv));
    const weight = (limit?: number): number => (limit === undefined ? 0 : (usable * limit) ** -2);
    const members = (group: OrderGroup) =>
      Float64Array.from(orders, (order) => Number(orderGroup(order) === group));
    this.orderCount = orders.length;
    this.squares = new Float64Array(orders.length * limits.length);
    this.inverses = new Float64Array(limits.length);
    this.totalWeights = Float64Array.from(
      limits.flatMap((own) => TOTALS.map((total) => weight(own?.[total]))),
    );
    this.orderWeights = Float64Array.from(
      orders.flatMap((order) => limits.map((own) => weight(own?.ihdPercent(order)))),
    );
    this.counted = Int32Array.from(
      limits,
      (own) => orders.filter((order) => order <= (own?.highestOrder ?? Infinity)).length,
    );
    this.groups = { odd: members('odd'), even: members('even'), triplen: members('triplen') };
  }

  /** Fills `squares` from solved voltages, the fundamental first. */
  read(volts: readonly ComplexVector[]): void {
    const { nodes, squares, inverses } = this;
    const count = nodes.length;
    const first = volts[0];
    for (let i = 0; i < count; i++) {
      const at = 2 * nodes[i];
      inverses[i] = 1e4 / (first[at] * first[at] + first[at + 1] * first[at + 1]);
    }
    for (let k = 1; k < volts.length; k++) {
      const v = volts[k];
      for (let i = 0, to = (k - 1) * count; i < count; i++, to++) {
        const at = 2 * nodes[i];
        squares[to] = (v[at] * v[at] + v[at + 1] * v[at + 1]) * inverses[i];
      }
    }
  }

  judge(tally: Tally): void {
    const { squares, totalWeights: w, orderWeights, counted, orderCount } = this;
    const { odd: isOdd, even: isEven, triplen: isTriplen } = this.groups;
    const count = this.nodes.length;
    let [worst, thdSquared, thdSquaredSum, oddSum, triplenSum] = [0, 0, 0, 0, 0];
    for (let i = 0; i < count; i++) {
      let odd = 0;
      let even = 0;
      let triplen = 0;
      let share = 0;
      for (let k = 0, at = i; k < orderCount; k++, at += count) {
        const square = squares[at];
        odd += isOdd[k] * square;
        even += isEven[k] * square;
        triplen += isTriplen[k] * square;
        if (square * orderWeights[at] > share) share = square * orderWeights[at];
        if (k + 1 !== counted[i]) continue;
        const thd = (odd + even + triplen) * w[4 * i];
        if (thd > share) share = thd;
        if (odd * w[4 * i + 1] > share) share = odd * w[4 * i + 1];
        if (even * w[4 * i + 2] > share) share = even * w[4 * i + 2];
        if (triplen * w[4 * i + 3] > share) share = triplen * w[4 * i + 3];
      }
      const all = odd + even + triplen;
      if (all > thdSquared) thdSquared = all;
      thdSquaredSum += all;
      oddSum += Math.sqrt(odd);
      if (triplen > 0) triplenSum += Math.sqrt(triplen);
      if (share > 1) tally.excess += Math.sqrt(share) - 1;
      if (share > worst) worst = share;
    }
    tally.distortionShare = Math.max(tally.distortionShare, Math.sqrt(worst));
    tally.share = Math.max(tally.share, tally.distortionShare);
    tally.maxThdPercent = Math.max(tally.maxThdPercent, Math.sqrt(thdSquared));
    tally.thdSquaredSum += thdSquaredSum;
    tally.oddSum += oddSum;
    tally.triplenSum += triplenSum;
  }
}
