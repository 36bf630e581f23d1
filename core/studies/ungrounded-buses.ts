import type { State } from '../harmonics/state.ts';
import { HarmonicSystem } from '../harmonics/system.ts';
import { complex, degreesOf, entry, magnitude, polar, setEntry } from '../numeric/complex.ts';
import { floatingGroups, removeCommonMode } from '../three-phase/floating-groups.ts';
import { heldNodes } from './device-terms.ts';

/** Where a current common to the phases meets this many times the impedance, only stray capacitance carries it. */
const UNGROUNDED_RATIO = 100;

/** The buses of a three-phase network that have no real path to ground, so that a current must return through another phase. */
export function ungroundedBuses(state: State): string[] {
  const { network, models, volts } = state;
  if (network.phasesPerNode === 3) return [];
  // The same small power into every node: once all in phase, and once passing only between each bus's conductors.
  const [common, between] = [new Float64Array(volts.length), new Float64Array(volts.length)];
  network.nodes.forEach(({ baseVolts }, node) => {
    setEntry(common, node, complex(1 / baseVolts));
    setEntry(between, node, polar(1 / baseVolts, degreesOf(entry(volts, node))));
  });
  for (const bus of new Set(network.nodes.map((node) => node.bus)))
    removeCommonMode(network.nodesOf(bus), between);
  const system = new HarmonicSystem(state).factor(1);
  system.respond(common);
  system.respond(between);
  const stray = [...network.nodes.keys()].filter((node) => {
    const usual = magnitude(entry(between, node));
    return usual > 0 && magnitude(entry(common, node)) > UNGROUNDED_RATIO * usual;
  });
  const floating = floatingGroups(
    network,
    models.map(({ admittance }) => admittance),
    [...heldNodes(state)],
  );
  return [...stray, ...floating.flatMap(({ buses }) => buses.flat())].map((node) => network.nodes[node].bus);
}
