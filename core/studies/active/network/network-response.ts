import type { State } from '../../../harmonics/state.ts';
import { HarmonicSystem } from '../../../harmonics/system.ts';
import type { ComplexVector } from '../../../numeric/complex.ts';
import type { OrderResponse } from '../problem/problem.ts';
import { RecentCache } from '../problem/recent-cache.ts';
import { baseRows, currentEntries, isThroughIdealSource, type WatchedCurrent } from './watched-rows.ts';

/** Where a port's current enters the network, and where it leaves; −1 is the ground, or a bus that is switched off. */
export interface PortNodes {
  into: number;
  outOf: number;
}

/**
 * One order of a network as the placement problem sees it. Nothing dense is formed: a column is one sparse solve,
 * and pricing every port is one transposed solve.
 */
export function networkResponse(
  state: State,
  order: number,
  ports: readonly PortNodes[],
  currents: readonly WatchedCurrent[],
  cachedNumbers: number,
): Omit<OrderResponse, 'controllable'> {
  const system = new HarmonicSystem(state).factor(order);
  const nodes = state.network.nodes.length;
  const base = baseRows(state, currents, order, system.voltages());
  const entries = currentEntries(state, currents, order);
  // What a filter injects at an ideal source goes straight into that source.
  const direct = currents.flatMap((current, index) =>
    isThroughIdealSource(state, current) ? [{ row: nodes + index, node: current.node }] : [],
  );

  const columns = new RecentCache(cachedNumbers / base.length, (port) => {
    const column = new Float64Array(base.length);
    const { into, outOf } = ports[port];
    if (into >= 0) column[2 * into] = 1;
    if (outOf >= 0) column[2 * outOf] = -1;
    for (const { row, node } of direct) column[2 * row] = column[2 * node];
    system.respond(column.subarray(0, 2 * nodes));
    for (const { row, column: node, re, im } of entries) {
      column[2 * (nodes + row)] += re * column[2 * node] - im * column[2 * node + 1];
      column[2 * (nodes + row) + 1] += re * column[2 * node + 1] + im * column[2 * node];
    }
    return column;
  });

  /** Zᴴy is the conjugate of Zᵀ applied to the conjugate of y. */
  const pull = (y: ComplexVector): ComplexVector => {
    const work = y.slice(0, 2 * nodes);
    for (let at = 1; at < work.length; at += 2) work[at] = -work[at];
    for (const { row, column: node, re, im } of entries) {
      const at = 2 * (nodes + row);
      work[2 * node] += re * y[at] + im * y[at + 1];
      work[2 * node + 1] += im * y[at] - re * y[at + 1];
    }
    system.respond(work, true);
    for (const { row, node } of direct) {
      work[2 * node] += y[2 * row];
      work[2 * node + 1] -= y[2 * row + 1];
    }
    const pulls = new Float64Array(2 * ports.length);
    for (let port = 0; port < ports.length; port++) {
      const { into, outOf } = ports[port];
      pulls[2 * port] = (into < 0 ? 0 : work[2 * into]) - (outOf < 0 ? 0 : work[2 * outOf]);
      pulls[2 * port + 1] = (outOf < 0 ? 0 : work[2 * outOf + 1]) - (into < 0 ? 0 : work[2 * into + 1]);
    }
    return pulls;
  };
  return { order, base, column: (port) => columns.get(port), pull };
}
