import { orderGroup, type OrderGroup } from '../../../harmonics/distortion.ts';
import type { State } from '../../../harmonics/state.ts';
import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { isPhase } from '../../harmonics/live-nodes.ts';
import { busResults } from '../../harmonics/readings.ts';
import { byteOffsets, lodge, type Kernel } from './kernel/kernel.ts';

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

/** `usable` is the share of each limit that may be used. */
function judgeTables({ network, orders }: State, nodes: Int32Array, criteria: Criteria, usable: number) {
  const limits = Array.from(nodes, (node) => criteria.voltageLimits(network.nodes[node].kv));
  const weight = (limit?: number): number => (limit === undefined ? 0 : (usable * limit) ** -2);
  return {
    nodes: byteOffsets([...nodes]),
    /** For each order, its index in GROUPS. */
    groups: Int32Array.from(orders, (order) => GROUPS.indexOf(orderGroup(order))),
    /** Limits as 1/limit², or 0 where there is none: for each node its TOTALS, and then one an order. */
    weights: Float64Array.from(
      limits.flatMap((own) => [
        ...TOTALS.map((total) => weight(own?.[total])),
        ...orders.map((order) => weight(own?.ihdPercent(order))),
      ]),
    ),
    /** For each node, the index of the last order that counts towards its TOTALS. */
    lastCounted: Int32Array.from(limits, (own) =>
      orders.findLastIndex((order) => own && order <= own.highestOrder),
    ),
    volts: complexVector(network.nodes.length * (1 + orders.length)),
    squares: new Float64Array(orders.length * nodes.length),
    totals: new Float64Array(6),
  };
}

/** The voltage limits of every phase conductor of one scenario, as numbers. */
export class VoltageJudge {
  /** The phase conductors. */
  readonly nodes: Int32Array;
  /** What `judge` reads: entry (k − 1)·nodes + i is the square of the i-th node's k-th order, in percent. */
  readonly squares: Float64Array;
  private readonly tables: ReturnType<typeof judgeTables>;
  private readonly kernel: Kernel;

  constructor(state: State, criteria: Criteria, usable: number) {
    this.nodes = Int32Array.from(
      busResults(state.network.nodes, [1], [state.volts]).flatMap((bus, node) => (isPhase(bus) ? node : [])),
    );
    this.tables = judgeTables(state, this.nodes, criteria, usable);
    this.kernel = lodge(this.tables);
    this.squares = this.tables.squares;
  }

  /** Fills `squares` from the solved voltages of one order after another, the fundamental first. */
  read(solved: ComplexVector): void {
    const { nodes, groups, volts, squares } = this.tables;
    volts.set(solved);
    this.kernel.percentSquares(
      nodes.byteOffset,
      nodes.length,
      volts.byteOffset,
      volts.byteLength / (1 + groups.length),
      groups.length,
      squares.byteOffset,
    );
  }

  judge(tally: Tally): void {
    const { nodes, groups, weights, lastCounted, squares, totals } = this.tables;
    this.kernel.judge(
      squares.byteOffset,
      nodes.length,
      groups.byteOffset,
      groups.length,
      weights.byteOffset,
      lastCounted.byteOffset,
      totals.byteOffset,
    );
    tally.distortionShare = Math.max(tally.distortionShare, totals[0]);
    tally.share = Math.max(tally.share, tally.distortionShare);
    tally.maxThdPercent = Math.max(tally.maxThdPercent, totals[1]);
    tally.thdSquaredSum += totals[2];
    tally.oddSum += totals[3];
    tally.triplenSum += totals[4];
    tally.excess += totals[5];
  }
}
