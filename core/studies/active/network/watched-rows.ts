import { harmonicCurrents } from '../../../harmonics/currents.ts';
import type { State } from '../../../harmonics/state.ts';
import {
  add,
  entry,
  scale,
  setEntry,
  ZERO,
  type Complex,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import { stampEntries, type MatrixEntry } from '../../device-terms.ts';

/** One terminal of a device, and the factor on its current. */
export interface Terminal {
  device: number;
  terminal: number;
  weight: number;
}

/** A current that is limited: a weighted sum of those into some terminals. `node` is where it is judged. */
export interface WatchedCurrent {
  node: number;
  terminals: Terminal[];
}

export function isThroughIdealSource({ models }: State, { terminals }: WatchedCurrent): boolean {
  return terminals.some(({ device }) => models[device].holds);
}

/**
 * How the watched currents follow the node voltages; row i is the i-th current. An ideal source has no admittance,
 * and takes what the other devices on its node leave over.
 */
export function currentEntries(
  state: State,
  currents: readonly WatchedCurrent[],
  order: number,
): MatrixEntry[] {
  const through = (row: number, { device, terminal, weight }: Terminal): MatrixEntry[] =>
    stampEntries(state, device, order)
      .filter((each) => each.row === terminal)
      .map((each) => ({ row, column: each.column, ...scale(each, weight) }));
  return currents.flatMap((current, row) => {
    const own = current.terminals.flatMap((terminal) => through(row, terminal));
    if (!isThroughIdealSource(state, current)) return own;
    const leftOver = state.network.devices.flatMap(({ terminals }, device) =>
      terminals.flatMap((node, terminal) =>
        node === current.node ? through(row, { device, terminal, weight: -1 }) : [],
      ),
    );
    return [...own, ...leftOver];
  });
}

/** A watched current, given those into every terminal. */
export function valueOf({ network }: State, { terminals }: WatchedCurrent, amps: ComplexVector): Complex {
  const { terminalStart } = network.topology;
  return terminals
    .map(({ device, terminal, weight }) => scale(entry(amps, terminalStart[device] + terminal), weight))
    .reduce(add, ZERO);
}

/** The node voltages followed by the watched currents, with no filter. */
export function baseRows(
  state: State,
  currents: readonly WatchedCurrent[],
  order: number,
  volts: ComplexVector,
): ComplexVector {
  const rows = new Float64Array(volts.length + 2 * currents.length);
  rows.set(volts);
  if (currents.length === 0) return rows;
  const [amps] = harmonicCurrents(state, [order], [volts]);
  currents.forEach((current, index) =>
    setEntry(rows, volts.length / 2 + index, valueOf(state, current, amps)),
  );
  return rows;
}
