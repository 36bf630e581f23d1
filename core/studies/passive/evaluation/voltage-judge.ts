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

  record(share: number, weight = 1): void {
    if (!(share <= this.share)) this.share = share;
    if (share > 1) this.excess += weight * (share - 1);
  }
}

const GROUPS: OrderGroup[] = ['odd', 'even', 'triplen', 'interharmonic'];
const TOTALS = ['oddPercent', 'evenPercent', 'triplenPercent', 'thdPercent'] as const;

/** Undefined where nothing binds, so that the loop over it can be skipped. */
const unlessZero = (weights: number[]) =>
  weights.some((weight) => weight > 0) ? Float64Array.from(weights) : undefined;

/** The voltage limits of every phase conductor of one scenario, as numbers. */
export class VoltageJudge {
  /** The phase conductors. */
  readonly nodes: Int32Array;
  /** What `judge` reads: entry (k − 1)·nodes + i is the square of the i-th node's k-th order, in percent. */
  readonly squares: Float64Array;
  /**
   * For each order: its group, the limits on it, and those on the totals of the nodes for which it is the last
   * to count. Limits are kept as 1/limit², and as 0 where there is none.
   */
  private readonly orders: { group: number; weights?: Float64Array; totalWeights?: Float64Array }[];
  /** For each node: its sum of squares in each group, and the square of its worst share. */
  private readonly sums: Float64Array;
  private readonly inverses: Float64Array;

  /** `usable` is the share of each limit that may be used. */
  constructor({ network: { nodes }, orders, volts }: State, criteria: Criteria, usable: number) {
    this.nodes = Int32Array.from(
      busResults(nodes, [1], [volts]).flatMap((bus, node) => (isPhase(bus) ? node : [])),
    );
    const limits = Array.from(this.nodes, (node) => criteria.voltageLimits(nodes[node].kv));
    const lastCounted = limits.map((own) => orders.findLast((order) => own && order <= own.highestOrder));
    const weight = (limit?: number): number => (limit === undefined ? 0 : (usable * limit) ** -2);
    this.squares = new Float64Array(orders.length * limits.length);
    this.inverses = new Float64Array(limits.length);
    this.sums = new Float64Array(5 * limits.length);
    this.orders = orders.map((order) => ({
      group: GROUPS.indexOf(orderGroup(order)),
      weights: unlessZero(limits.map((own) => weight(own?.ihdPercent(order)))),
      totalWeights: lastCounted.includes(order)
        ? unlessZero(
            limits.flatMap((own, i) =>
              TOTALS.map((total) => (lastCounted[i] === order ? weight(own?.[total]) : 0)),
            ),
          )
        : undefined,
    }));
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
    const { squares, sums, orders } = this;
    const count = this.nodes.length;
    sums.fill(0);
    for (let k = 0; k < orders.length; k++) {
      const { group, weights, totalWeights } = orders[k];
      for (let i = 0, at = k * count, own = 0; i < count; i++, at++, own += 5) {
        const square = squares[at];
        sums[own + group] += square;
        if (weights !== undefined && square * weights[i] > sums[own + 4]) sums[own + 4] = square * weights[i];
      }
      if (totalWeights) this.judgeTotals(totalWeights);
    }
    this.gather(tally);
  }

  private judgeTotals(weights: Float64Array): void {
    const { sums } = this;
    for (let at = 0, w = 0; at < sums.length; at += 5, w += 4) {
      let share = (sums[at] + sums[at + 1] + sums[at + 2]) * weights[w + 3];
      for (let group = 0; group < 3; group++)
        if (sums[at + group] * weights[w + group] > share) share = sums[at + group] * weights[w + group];
      if (share > sums[at + 4]) sums[at + 4] = share;
    }
  }

  private gather(tally: Tally): void {
    const { sums } = this;
    let { thdSquaredSum, oddSum, triplenSum, excess } = tally;
    let worst = 0;
    let thdSquared = 0;
    for (let at = 0; at < sums.length; at += 5) {
      const all = sums[at] + sums[at + 1] + sums[at + 2];
      const share = sums[at + 4];
      if (all > thdSquared) thdSquared = all;
      thdSquaredSum += all;
      oddSum += Math.sqrt(sums[at]);
      if (sums[at + 2] > 0) triplenSum += Math.sqrt(sums[at + 2]);
      if (share > 1) excess += Math.sqrt(share) - 1;
      if (share > worst) worst = share;
    }
    tally.distortionShare = Math.max(tally.distortionShare, Math.sqrt(worst));
    tally.share = Math.max(tally.share, tally.distortionShare);
    tally.maxThdPercent = Math.max(tally.maxThdPercent, Math.sqrt(thdSquared));
    tally.thdSquaredSum = thdSquaredSum;
    tally.oddSum = oddSum;
    tally.triplenSum = triplenSum;
    tally.excess = excess;
  }
}
