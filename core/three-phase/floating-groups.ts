import type { Device, Stamp } from '../network/device.ts';
import type { Network } from '../network/network.ts';
import {
  complex,
  magnitude,
  multiply,
  subtract,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { DisjointSets } from '../numeric/disjoint-sets.ts';
import { highest } from '../numeric/extremes.ts';
import type { SparsePattern } from '../numeric/sparse-pattern.ts';

/** No tuning or resonance is likely to fall exactly here and hide a path. */
export const PROBE_ORDER = Math.PI;
/** A sum of admittances this far below its terms is rounding noise. */
const NOISE = 1e-13;

/** Conductors with no path to ground, as behind a delta: nothing fixes the voltage that they have in common. */
export interface FloatingGroup {
  /** Its nodes, bus by bus. */
  buses: number[][];
  /** Nodes of one bus whose voltages are taken to add up to zero. */
  anchor: number[];
}

/** Joins the nodes that current can pass between without going through the ground or a transformer's core. */
function joinConductors(
  { devices, nodes }: Network,
  stamps: readonly (Stamp | undefined)[],
  draws: boolean,
): DisjointSets {
  const metal = new DisjointSets(nodes.length);
  devices.forEach(({ list, terminals, fromTerminals }, d) => {
    if (draws) for (const { from, to } of devices[d].draws ?? []) if (to >= 0) metal.join(from, to);
    if (!stamps[d]) return;
    const alongside = fromTerminals !== undefined && list !== 'transformers';
    for (let t = alongside ? fromTerminals : 1; t < terminals.length; t++) {
      const node = terminals[t];
      const other = terminals[t - (alongside ? fromTerminals : 1)];
      if (node >= 0 && other >= 0 && (alongside || nodes[node].bus === nodes[other].bus))
        metal.join(node, other);
    }
  });
  return metal;
}

/** The current into group a when all of group b rises by a volt; zero where it is only noise. */
function commonMode(y: ComplexVector, groups: number[], a: number, b: number): Complex {
  let re = 0;
  let im = 0;
  let size = 0;
  for (let at = 0, row = 0; row < groups.length; row++) {
    for (let column = 0; column < groups.length; column++, at += 2) {
      if (groups[row] !== a || groups[column] !== b) continue;
      re += y[at];
      im += y[at + 1];
      size = Math.max(size, Math.abs(y[at]), Math.abs(y[at + 1]));
    }
  }
  return Math.abs(re) + Math.abs(im) > NOISE * size ? complex(re, im) : complex(0);
}

/** Joins each group that the device grounds to `ground`, and two that it only ties together to each other. */
function joinThrough(y: ComplexVector, groups: number[], paths: DisjointSets, ground: number): void {
  const driven = groups.filter(
    (group, t) =>
      group >= 0 && groups.indexOf(group) === t && magnitude(commonMode(y, groups, group, group)) > 0,
  );
  if (driven.length === 2) {
    const [a, b] = driven;
    const own = multiply(commonMode(y, groups, a, a), commonMode(y, groups, b, b));
    const mutual = multiply(commonMode(y, groups, a, b), commonMode(y, groups, b, a));
    if (magnitude(subtract(own, mutual)) <= NOISE * magnitude(own)) return void paths.join(a, b);
  }
  for (const group of driven) paths.join(group, ground);
}

function anchorOf(devices: readonly Device[], buses: number[][]): number[] {
  // The anchor's nodes must share a device, so that the matrix has entries between them.
  const busOf = new Map(buses.flatMap((nodes) => nodes.map((node) => [node, nodes])));
  const ends = devices.flatMap(({ terminals }) => {
    const nodes = terminals.map((node) => busOf.get(node)).find((found) => found !== undefined);
    return nodes ? [nodes.filter((node) => terminals.includes(node))] : [];
  });
  return highest(ends, (nodes) => Math.min(3, nodes.length))?.slice(0, 3) ?? [buses[0][0]];
}

/** `held` are the nodes of ideal sources. With `draws`, a load between two conductors joins them. */
export function floatingGroups(
  network: Network,
  stamps: readonly (Stamp | undefined)[],
  held: readonly number[],
  draws = false,
): FloatingGroup[] {
  const { devices, nodes, topology } = network;
  const metal = joinConductors(network, stamps, draws);
  const ground = nodes.length;
  const paths = new DisjointSets(ground + 1);
  const isGrounded = (node: number): boolean =>
    node < 0 || paths.root(metal.root(node)) === paths.root(ground);
  for (const node of held) paths.join(metal.root(node), ground);
  devices.forEach(({ terminals }, d) => {
    if (!stamps[d] || terminals.every(isGrounded)) return;
    topology.stamp.fill(0, 0, 2 * terminals.length ** 2);
    stamps[d](PROBE_ORDER, 'positive', topology.stamp);
    joinThrough(
      topology.stamp,
      terminals.map((node) => (node < 0 ? -1 : metal.root(node))),
      paths,
      ground,
    );
  });
  const floating: number[] = [];
  for (let node = 0; node < nodes.length; node++) if (!isGrounded(node)) floating.push(node);
  return [...Map.groupBy(floating, (node) => paths.root(metal.root(node))).values()].map((members) => {
    const buses = [...Map.groupBy(members, (node) => nodes[node].bus).values()];
    return { buses, anchor: anchorOf(devices, buses) };
  });
}

const groundedDevices = new WeakMap<readonly Device[], boolean>();

/** Whether the linear devices of the load flow ground every node by themselves, as they nearly always do. */
export function isGroundedThroughout(network: Network): boolean {
  const { devices } = network;
  const held = () => devices.flatMap(({ terminals, heldVolts }) => (heldVolts ? terminals : []));
  const grounded =
    groundedDevices.get(devices) ??
    floatingGroups(
      network,
      devices.map(({ admittance }) => admittance),
      held(),
    ).length === 0;
  groundedDevices.set(devices, grounded);
  return grounded;
}

/** Grounds each group through an admittance that only the sum of its anchor's voltages sees. */
export function anchorGroups(
  groups: readonly FloatingGroup[],
  pattern: SparsePattern,
  values: ComplexVector,
): void {
  for (const { anchor } of groups) {
    const own = 2 * pattern.slot(anchor[0], anchor[0]);
    const siemens = Math.hypot(values[own], values[own + 1]) || 1;
    for (const row of anchor) for (const column of anchor) values[2 * pattern.slot(row, column)] += siemens;
  }
}

/** Takes from each bus's currents the part that they have in common. Returns whether it was more than noise. */
export function removeCommonMode(nodes: readonly number[], amps: ComplexVector): boolean {
  let removed = 0;
  let largest = 0;
  for (let part = 0; part < 2; part++) {
    let mean = 0;
    for (const node of nodes) mean += amps[2 * node + part] / nodes.length;
    for (const node of nodes) {
      largest = Math.max(largest, Math.abs(amps[2 * node + part]));
      amps[2 * node + part] -= mean;
    }
    removed += Math.abs(mean);
  }
  return removed > 1e-6 * largest;
}
