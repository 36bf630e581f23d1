import type { HarmonicSystem } from '../harmonics/system.ts';
import type { ComplexRows } from '../numeric/complex-eigenvalues.ts';
import { entry, multiply, ZERO, type Complex } from '../numeric/complex.ts';

/**
 * The transfer impedances among some buses of a balanced network, at the order that `system` has factored. A dead
 * bus has none.
 */
export function impedancesAmong(system: HarmonicSystem, buses: readonly string[]): ComplexRows {
  const nodes = buses.map((bus) => system.state.network.nodesOf(bus)[0] ?? -1);
  const columns = nodes.map((node) => (node < 0 ? undefined : system.impedances(node)));
  return nodes.map((row) => columns.map((column) => (column ? entry(column, row) : ZERO)));
}

/** Z·diag(gains): the open loop of filters that each draw a gain times their own bus's voltage. */
export const timesGains = (ohms: ComplexRows, gains: readonly Complex[]): ComplexRows =>
  ohms.map((row) => row.map((value, column) => multiply(value, gains[column])));
