import type { State } from '../harmonics/state.ts';
import { sequenceOf } from '../network/device.ts';
import { addToEntry, complexVector, entry, type ComplexVector } from '../numeric/complex.ts';

// What single devices contribute to Y·V = I, for studies that treat some of them apart from the rest.

/** An entry of a sparse complex matrix. */
export interface MatrixEntry {
  row: number;
  column: number;
  re: number;
  im: number;
}

/** A device's admittance matrix at an order, with its terminals for rows and the network's nodes for columns. */
export function stampEntries({ network, models }: State, device: number, order: number): MatrixEntry[] {
  const { terminals } = network.devices[device];
  const { admittance } = order === 1 ? network.devices[device] : models[device];
  const y = complexVector(terminals.length ** 2);
  admittance?.(order, sequenceOf(order), y);
  return terminals.flatMap((_, row) =>
    terminals.flatMap((column, at) => {
      const value = entry(y, row * terminals.length + at);
      return column < 0 || (value.re === 0 && value.im === 0) ? [] : [{ row, column, ...value }];
    }),
  );
}

/** The current that some devices drive into each node at a harmonic order. */
export function injectedAmps(
  { network, models }: State,
  devices: Iterable<number>,
  order: number,
): ComplexVector {
  const nodeAmps = complexVector(network.nodes.length);
  for (const device of devices) {
    const { inject } = models[device];
    if (!inject) continue;
    const { terminals } = network.devices[device];
    const amps = complexVector(terminals.length);
    inject(order, amps);
    terminals.forEach((node, at) => node >= 0 && addToEntry(nodeAmps, node, entry(amps, at)));
  }
  return nodeAmps;
}

/** The nodes whose voltage an ideal source fixes. */
export function heldNodes({ network, models }: State): Set<number> {
  return new Set(network.devices.flatMap(({ terminals }, device) => (models[device].holds ? terminals : [])));
}
