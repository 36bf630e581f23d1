import { serviceTest } from '../case/islands.ts';
import { scenariosOf, type Scenario } from '../case/scenario.ts';
import type { Case } from '../case/schema.ts';
import { phaseVolts } from '../elements/bus.ts';
import { elementKinds, elementLists, type AnyElement, type ElementList } from '../elements/elements.ts';
import { Notebook } from '../language/notebook.ts';
import type { BuildContext } from './build-context.ts';
import type { Device } from './device.ts';
import { Topology } from './topology.ts';

export interface NetworkNode {
  bus: string;
  /** The conductor's number, in a three-phase network. */
  phase?: number;
  /** The bus's nominal voltage, line to line. */
  kv: number;
  /** The nominal voltage to ground. */
  baseVolts: number;
}

/** One scenario of a case, as the solvers see it. */
export interface Network {
  source: Case;
  scenario: Scenario;
  nodes: NetworkNode[];
  devices: Device[];
  /** How many real phases a node stands for: 3 in a balanced network, 1 in a three-phase one. */
  phasesPerNode: 1 | 3;
  topology: Topology;
  notebook: Notebook;
  /** Empty for a bus that is out of service. */
  nodesOf(bus: string): number[];
  /** The device of one more element on the same nodes. The network is not changed. */
  deviceOf(list: ElementList, element: AnyElement): Device | undefined;
}

export interface BuildOptions {
  /** Lends its ordering of the matrix, if it has the same branches. */
  like?: Network;
  /** Collects the notes of several networks. */
  notebook?: Notebook;
}

export function buildNetwork(
  source: Case,
  scenario = scenariosOf(source)[0],
  options: BuildOptions = {},
): Network {
  const isLive = serviceTest((list) => source[list], scenario.outOfService);
  const nodes = source.buses
    .filter((bus) => isLive('buses', bus))
    .map(({ id, kv }) => ({ bus: id, kv, baseVolts: phaseVolts(kv) }));
  const nodeOf = new Map(nodes.map(({ bus }, node) => [bus, node]));
  const spectra = new Map(source.spectra.map(({ id, harmonics }) => [id, harmonics]));
  const regulators = new Map(
    source.regulators
      .filter((element) => isLive('regulators', element))
      .map((element) => [element.transformer, element]),
  );
  const node = (bus: string): number => {
    const found = nodeOf.get(bus);
    if (found === undefined) throw new RangeError(`Bus "${bus}" is not in the network`);
    return found;
  };
  const context: BuildContext = {
    frequencyHz: source.frequencyHz,
    assumptions: source.assumptions ?? {},
    scenario,
    notebook: options.notebook ?? new Notebook(),
    node,
    kv: (bus) => nodes[node(bus)].kv,
    spectrum: (id) => (id === undefined ? [] : (spectra.get(id) ?? [])),
    regulatorOf: (transformer) => regulators.get(transformer),
  };
  const deviceOf: Network['deviceOf'] = (list, element) => {
    const parts = elementKinds[list].build?.(element, context);
    return parts && uniformDevice(list, element.id, parts);
  };

  const devices: Device[] = [];
  for (const list of elementLists) {
    const elements =
      list === 'injections' ? [...source.injections, ...(scenario.injections ?? [])] : source[list];
    for (const element of elements) {
      const device = isLive(list, element) ? deviceOf(list, element) : undefined;
      if (device) devices.push(device);
    }
  }
  return {
    source,
    scenario,
    nodes,
    devices,
    phasesPerNode: 3,
    topology: new Topology(nodes.length, devices, options.like?.topology),
    notebook: context.notebook,
    nodesOf: (bus) => (nodeOf.has(bus) ? [node(bus)] : []),
    deviceOf,
  };
}

/** Gives every device the same hidden class, which keeps the loops over them fast. */
function uniformDevice(list: string, id: string, parts: Omit<Device, 'list' | 'id'>): Device {
  const {
    terminals,
    fromTerminals,
    shiftDegrees,
    ratedAmps,
    admittance,
    amps,
    heldVolts,
    draws,
    control,
    position,
    harmonic,
  } = parts;
  return {
    list,
    id,
    terminals,
    fromTerminals,
    shiftDegrees,
    ratedAmps,
    admittance,
    amps,
    heldVolts,
    draws,
    control,
    position,
    harmonic,
  };
}
