import type { Network } from '../network/network.ts';
import { complexVector, polar, setEntry, type ComplexVector } from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { PHASES, STEP_DEGREES } from '../three-phase/conductors.ts';
import { anchorGroups, floatingGroups } from '../three-phase/floating-groups.ts';

/** The angle of each node that a source's phase reaches straight through lines and three-phase transformers. */
function phaseAngles({ devices, nodes, source: { sources } }: Network): Map<number, number> {
  const neighbours = nodes.map((): { node: number; lag: number }[] => []);
  const degrees = new Map<number, number>();
  for (const { list, id, terminals, fromTerminals = 0, throughTerminals = 0, shiftDegrees = 0 } of devices) {
    for (let t = 0; t < throughTerminals; t++) {
      const [from, to] = [terminals[t], terminals[fromTerminals + t]];
      if (from < 0 || to < 0) continue;
      neighbours[from].push({ node: to, lag: shiftDegrees });
      neighbours[to].push({ node: from, lag: -shiftDegrees });
    }
    const source = list === 'sources' ? sources.find((element) => element.id === id) : undefined;
    if (!source) continue;
    const phases = (source.phases ?? PHASES).slice(0, terminals.length);
    phases.forEach((phase, t) =>
      degrees.set(terminals[t], (source.degrees ?? 0) + STEP_DEGREES.positive * (phase - phases[0])),
    );
  }
  // A Map's iterator also visits the entries added on the way, which makes this a breadth-first search.
  for (const [node, angle] of degrees) {
    for (const next of neighbours[node])
      if (!degrees.has(next.node)) degrees.set(next.node, angle - next.lag);
  }
  return degrees;
}

/** Nominal voltage on those nodes. Neutrals and what lies behind other transformers follow from them at no load. */
export function nominalVolts(network: Network): ComplexVector {
  const { devices, nodes, topology } = network;
  const degrees = phaseAngles(network);
  const volts = complexVector(nodes.length);
  for (const [node, angle] of degrees) setEntry(volts, node, polar(nodes[node].baseVolts, angle));
  if (degrees.size === nodes.length) return volts;

  const stamps = devices.map(({ admittance }) => admittance);
  const lu = new SparseLu(topology.pattern);
  topology.assemble(stamps, 1, 'positive', lu.values);
  anchorGroups(floatingGroups(network, stamps, [...degrees.keys()]), topology.pattern, lu.values);
  for (const node of degrees.keys()) topology.pattern.pinRow(lu.values, node);
  if (lu.factor() < 0) lu.solve(volts);
  return volts;
}
