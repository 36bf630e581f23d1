import type { Sequence } from '../network/device.ts';
import { entry, magnitude, multiply, subtract } from '../numeric/complex.ts';
import { DisjointSets } from '../numeric/disjoint-sets.ts';
import { PROBE_ORDER } from '../three-phase/floating-groups.ts';
import type { State } from './state.ts';

/** The nodes of a balanced network that have no path to ground in a sequence, such as those behind a delta. */
export function floatingNodes({ network, models }: State, sequence: Sequence): number[] {
  if (network.phasesPerNode === 1) return [];
  const ground = network.nodes.length;
  const groups = new DisjointSets(ground + 1);
  const y = network.topology.stamp;
  network.devices.forEach(({ terminals }, d) => {
    const from = terminals[0];
    const to = terminals.at(1);
    if (to === undefined && groups.root(from) === groups.root(ground)) return;
    for (let at = 0; at < 2 * terminals.length ** 2; at++) y[at] = 0;
    models[d].admittance?.(PROBE_ORDER, sequence, y);
    const coupled = to !== undefined && magnitude(entry(y, 1)) > 0;
    if (coupled) {
      groups.join(from, to);
      // A branch without a shunt has a singular stamp, whatever its ratio.
      const mutual = multiply(entry(y, 1), entry(y, 2));
      const determinant = subtract(multiply(entry(y, 0), entry(y, 3)), mutual);
      if (magnitude(determinant) > 1e-14 * magnitude(mutual)) groups.join(from, ground);
      return;
    }
    if (models[d].holds || magnitude(entry(y, 0)) > 0) groups.join(from, ground);
    if (to !== undefined && magnitude(entry(y, 3)) > 0) groups.join(to, ground);
  });
  return [...network.nodes.keys()].filter((node) => groups.root(node) !== groups.root(ground));
}
