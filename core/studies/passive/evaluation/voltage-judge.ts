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

/** The voltage limits of every phase conductor of one scenario, as numbers. */
export class VoltageJudge {
  /** The phase conductors. */
  readonly nodes: Int32Array;
  /** What `judge` reads: entry (k − 1)·nodes + i is the square of the i-th node's k-th order, in percent. */
  readonly squares: Float64Array;
  /** For each order, its index in GROUPS. */
  private readonly groups: Int32Array;
  /** Limits are kept as 1/limit², and as 0 where there is none: for each node one an order, and its TOTALS. */
  private readonly orderWeights: Float64Array;
  private readonly totalWeights: Float64Array;
  /** For each node, the index of the last order that counts towards its totals. */
  private readonly lastCounted: Int32Array;
  private readonly inverses: Float64Array;

  /** `usable` is the share of each limit that may be used. */
  constructor({ network: { nodes }, orders, volts }: State, criteria: Criteria, usable: number) {
    this.nodes = Int32Array.from(
      busResults(nodes, [1], [volts]).flatMap((bus, node) => (isPhase(bus) ? node : [])),
    );
    const limits = Array.from(this.nodes, (node) => criteria.voltageLimits(nodes[node].kv));
    const weight = (limit?: number): number => (limit === undefined ? 0 : (usable * limit) ** -2);
    this.squares = new Float64Array(orders.length * limits.length);
    this.inverses = new Float64Array(limits.length);
    this.groups = Int32Array.from(orders, (order) => GROUPS.indexOf(orderGroup(order)));
    this.orderWeights = Float64Array.from(
      limits.flatMap((own) => orders.map((order) => weight(own?.ihdPercent(order)))),
    );
    this.totalWeights = Float64Array.from(
      limits.flatMap((own) => TOTALS.map((total) => weight(own?.[total]))),
    );
    this.lastCounted = Int32Array.from(limits, (own) =>
      orders.findLastIndex((order) => own && order <= own.highestOrder),
    );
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
    const { squares, groups, orderWeights, totalWeights, lastCounted } = this;
    const count = this.nodes.length;
    let { thdSquaredSum, oddSum, triplenSum, excess } = tally;
    let worst = 0;
    let thdSquared = 0;
    for (let i = 0, w = 0; i < count; i++) {
      const last = lastCounted[i];
      let odd = 0;
      let even = 0;
      let triplen = 0;
      // The square of the node's worst share of a limit.
      let share = 0;
      for (let k = 0, at = i; k < groups.length; k++, at += count, w++) {
        const square = squares[at];
        const group = groups[k];
        if (group === 0) odd += square;
        else if (group === 1) even += square;
        else if (group === 2) triplen += square;
        if (square * orderWeights[w] > share) share = square * orderWeights[w];
        if (k !== last) continue;
        if (odd * totalWeights[4 * i] > share) share = odd * totalWeights[4 * i];
        if (even * totalWeights[4 * i + 1] > share) share = even * totalWeights[4 * i + 1];
        if (triplen * totalWeights[4 * i + 2] > share) share = triplen * totalWeights[4 * i + 2];
        const whole = (odd + even + triplen) * totalWeights[4 * i + 3];
        if (whole > share) share = whole;
      }
      const all = odd + even + triplen;
      if (all > thdSquared) thdSquared = all;
      thdSquaredSum += all;
      oddSum += Math.sqrt(odd);
      if (triplen > 0) triplenSum += Math.sqrt(triplen);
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
