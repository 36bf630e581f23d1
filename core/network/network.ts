import { serviceTest } from '../case/islands.ts';
import { scenariosOf, type Scenario } from '../case/scenario.ts';
import type { Case } from '../case/schema.ts';
import { elementKinds, elementLists, type AnyElement, type ElementList } from '../elements/elements.ts';
import { geometryModel } from '../elements/line-geometry.ts';
import { matrixModel } from '../elements/line-matrix.ts';
import { Notebook } from '../language/notebook.ts';
import { en, pt, text, type Text } from '../language/text.ts';
import { isPhaseConductor } from '../three-phase/conductors.ts';
import type { LineModel } from '../three-phase/pi-stamp.ts';
import type { BuildContext } from './build-context.ts';
import type { Device } from './device.ts';
import { NodeNumbering, type NetworkNode } from './nodes.ts';
import { sharedStamps } from './shared-stamps.ts';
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

function once(modelOf: (id: string) => LineModel): (id: string) => LineModel {
  const known = new Map<string, LineModel>();
  return (id) => {
    let model = known.get(id);
    if (!model) known.set(id, (model = modelOf(id)));
    return model;
  };
}

/** Each conductor layout is worked out once, however many lines share it. */
function lineModels(source: Case): BuildContext['lineModel'] {
  const [matrixOf, geometryOf, wireOf] = [
    byId(source.lineMatrices),
    byId(source.lineGeometries),
    byId(source.wires),
  ];
  const skinEffect = source.assumptions?.skinEffect ?? false;
  const ofMatrix = once((id) => matrixModel(matrixOf(id), skinEffect));
  const ofGeometry = once((id) => geometryModel(geometryOf(id), wireOf, source.frequencyHz));
  return ({ matrix, geometry }) =>
    matrix !== undefined ? ofMatrix(matrix) : geometry !== undefined ? ofGeometry(geometry) : undefined;
}

/** The control of each transformer or bank. */
function byTarget<Control extends { id: string }>(
  controls: readonly Control[],
  targetOf: (control: Control) => string | undefined,
  notebook: Notebook,
): Map<string, Control> {
  const found = new Map<string, Control>();
  for (const control of controls) {
    const target = targetOf(control);
    if (target === undefined) continue;
    if (!found.has(target)) found.set(target, control);
    else notebook.warn('second-control', secondControl, control.id);
  }
  return found;
}

const secondControl = (ids: Text): Text =>
  text(
    en`A transformer or a bank obeys only its first control in service, so these do nothing: ${ids}.`,
    pt`Um transformador ou banco só obedece ao seu primeiro controle em serviço; estes não atuam: ${ids}.`,
  );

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
  const notebook = options.notebook ?? new Notebook();
  const regulators = source.regulators.filter((element) => isLive('regulators', element));
  const switches = source.capacitorControls.filter((element) => isLive('capacitorControls', element));
  const controls = {
    transformer: byTarget(regulators, ({ transformer }) => transformer, notebook),
    capacitor: byTarget(switches, ({ capacitor }) => capacitor, notebook),
    filter: byTarget(switches, ({ filter }) => filter, notebook),
  };
  const context: BuildContext = {
    threePhase,
    assumptions: source.assumptions ?? {},
    scenario,
    notebook,
    node: (bus, conductor) => numbering.node(bus, conductor),
    phasesOf: (bus) => numbering.conductorsOf(bus).filter(isPhaseConductor),
    kv: (bus) => numbering.kv(bus),
    spectrum: (id) => (id === undefined ? [] : (spectra.get(id) ?? [])),
    lineModel,
    sharedStamp: sharedStamps(),
    regulatorOf: (transformer) => controls.transformer.get(transformer),
    controlOf: (kind, bank) => controls[kind].get(bank),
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
    notebook,
    nodesOf: (bus) => numbering.nodesOf(bus),
    deviceOf,
  };
}

/** Gives every device the same hidden class, which keeps the loops over them fast. */
function uniformDevice(list: string, id: string, parts: Omit<Device, 'list' | 'id'>): Device {
  return {
    list,
    id,
    terminals: parts.terminals,
    fromTerminals: parts.fromTerminals,
    throughTerminals: parts.throughTerminals,
    shiftDegrees: parts.shiftDegrees,
    ratedAmps: parts.ratedAmps,
    admittance: parts.admittance,
    amps: parts.amps,
    heldVolts: parts.heldVolts,
    draws: parts.draws,
    control: parts.control,
    reset: parts.reset,
    position: parts.position,
    harmonic: parts.harmonic,
  };
}
