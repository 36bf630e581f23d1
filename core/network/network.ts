import { serviceTest } from '../case/islands.ts';
import { scenariosOf, type Scenario } from '../case/scenario.ts';
import type { Case } from '../case/schema.ts';
import { elementKinds, elementLists, type AnyElement, type ElementList } from '../elements/elements.ts';
import { geometryModel } from '../elements/line-geometry.ts';
import { matrixModel, type LineModel } from '../elements/line-matrix.ts';
import { Notebook } from '../language/notebook.ts';
import { isPhaseConductor } from '../three-phase/conductors.ts';
import type { BuildContext } from './build-context.ts';
import type { Device } from './device.ts';
import { NodeNumbering, type NetworkNode } from './nodes.ts';
import { Topology } from './topology.ts';

export type { NetworkNode };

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

type IsLive = ReturnType<typeof serviceTest>;

/** Each live element with its list, in the order of the lists. */
function liveElements(source: Case, scenario: Scenario, isLive: IsLive): [ElementList, AnyElement[]][] {
  return elementLists.map((list) => {
    const all: AnyElement[] =
      list === 'injections' ? [...source.injections, ...(scenario.injections ?? [])] : source[list];
    return [list, all.filter((element) => isLive(list, element))];
  });
}

function byId<Element extends { id: string }>(elements: readonly Element[]): (id: string) => Element {
  const found = new Map(elements.map((element) => [element.id, element]));
  return (id) => {
    const element = found.get(id);
    if (!element) throw new RangeError(`"${id}" is not in the network`);
    return element;
  };
}

/** Each conductor layout is worked out once, however many lines share it. */
function lineModels(source: Case): BuildContext['lineModel'] {
  const [matrixOf, geometryOf, wireOf] = [
    byId(source.lineMatrices),
    byId(source.lineGeometries),
    byId(source.wires),
  ];
  const [matrices, geometries] = [new Map<string, LineModel>(), new Map<string, LineModel>()];
  const skinEffect = source.assumptions?.skinEffect ?? false;
  return ({ matrix, geometry }) => {
    const [id, known] = matrix === undefined ? [geometry, geometries] : [matrix, matrices];
    if (id === undefined) return undefined;
    if (!known.has(id)) {
      known.set(
        id,
        known === matrices
          ? matrixModel(matrixOf(id), skinEffect)
          : geometryModel(geometryOf(id), wireOf, source.frequencyHz),
      );
    }
    return known.get(id);
  };
}

export function buildNetwork(
  source: Case,
  scenario = scenariosOf(source)[0],
  options: BuildOptions = {},
): Network {
  const isLive = serviceTest((list) => source[list], scenario.outOfService);
  const live = liveElements(source, scenario, isLive);
  const threePhase = source.model === 'three-phase';
  const lineModel = lineModels(source);
  const numbering = new NodeNumbering(source.buses.filter((bus) => isLive('buses', bus)));
  if (threePhase) {
    for (const [list, elements] of live) {
      const { ends } = elementKinds[list];
      if (ends)
        for (const element of elements) for (const end of ends(element, { lineModel })) numbering.add(end);
    }
  }
  const nodes = numbering.finish(threePhase);

  const devices: Device[] = [];
  const spectra = new Map(source.spectra.map(({ id, harmonics }) => [id, harmonics]));
  const regulators = source.regulators.filter((element) => isLive('regulators', element));
  const switches = source.capacitorControls.filter((element) => isLive('capacitorControls', element));
  const context: BuildContext = {
    threePhase,
    frequencyHz: source.frequencyHz,
    assumptions: source.assumptions ?? {},
    scenario,
    notebook: options.notebook ?? new Notebook(),
    node: (bus, conductor) => numbering.node(bus, conductor),
    phasesOf: (bus) => numbering.conductorsOf(bus).filter(isPhaseConductor),
    kv: (bus) => numbering.kv(bus),
    spectrum: (id) => (id === undefined ? [] : (spectra.get(id) ?? [])),
    lineModel,
    regulatorOf: (transformer) => regulators.find((element) => element.transformer === transformer),
    controlOf: (kind, bank) => switches.find((element) => element[kind] === bank),
    device: (list, id) => devices.find((device) => device.id === id && device.list === list),
    nodes,
  };
  const deviceOf: Network['deviceOf'] = (list, element) => {
    const parts = elementKinds[list].build?.(element, context);
    return parts && uniformDevice(list, element.id, parts);
  };
  for (const [list, elements] of live) {
    for (const element of elementKinds[list].build ? elements : []) {
      const device = deviceOf(list, element);
      if (device) devices.push(device);
    }
  }
  return {
    source,
    scenario,
    nodes,
    devices,
    phasesPerNode: threePhase ? 1 : 3,
    topology: new Topology(nodes.length, devices, options.like?.topology),
    notebook: context.notebook,
    nodesOf: (bus) => numbering.nodesOf(bus),
    deviceOf,
  };
}

/** Gives every device the same hidden class, which keeps the loops over them fast. */
function uniformDevice(list: string, id: string, parts: Omit<Device, 'list' | 'id'>): Device {
  const {
    terminals,
    fromTerminals,
    throughTerminals,
    shiftDegrees,
    ratedAmps,
    admittance,
    amps,
    heldVolts,
    draws,
    control,
    reset,
    position,
    harmonic,
  } = parts;
  return {
    list,
    id,
    terminals,
    fromTerminals,
    throughTerminals,
    shiftDegrees,
    ratedAmps,
    admittance,
    amps,
    heldVolts,
    draws,
    control,
    reset,
    position,
    harmonic,
  };
}
