import { harmonicCurrents } from '../../../harmonics/currents.ts';
import type { State } from '../../../harmonics/state.ts';
import { addToEntry, entry, scale, type ComplexVector } from '../../../numeric/complex.ts';
import { stampEntries, type MatrixEntry } from '../../device-terms.ts';

/** One terminal of a device. */
export interface Terminal {
  device: number;
  terminal: number;
}

/** A current that is limited: the sum of those into some terminals, all on one node. */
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
  const through = (row: number, { device, terminal }: Terminal, sign: number): MatrixEntry[] =>
    stampEntries(state, device, order)
      .filter((each) => each.row === terminal)
      .map((each) => ({ row, column: each.column, ...scale(each, sign) }));
  return currents.flatMap((current, row) => {
    const own = current.terminals.flatMap((terminal) => through(row, terminal, 1));
    if (!isThroughIdealSource(state, current)) return own;
    const leftOver = state.network.devices.flatMap(({ terminals }, device) =>
      terminals.flatMap((node, terminal) =>
        node === current.node ? through(row, { device, terminal }, -1) : [],
      ),
    );
    return [...own, ...leftOver];
  });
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
  currents.forEach(({ terminals }, index) => {
    for (const { device, terminal } of terminals) {
      addToEntry(
        rows,
        volts.length / 2 + index,
        entry(amps, state.network.topology.terminalStart[device] + terminal),
      );
    }
  });
  return rows;
}
