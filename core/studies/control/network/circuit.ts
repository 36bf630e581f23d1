import { floatingNodes } from '../../../harmonics/floating-nodes.ts';
import type { State } from '../../../harmonics/state.ts';
import { SolveError } from '../../../language/faults.ts';
import { text } from '../../../language/text.ts';
import { leg, legAdmittance, type Leg } from '../../../network/leg.ts';
import * as c from '../../../numeric/complex.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { SparseLu } from '../../../numeric/sparse-lu.ts';
import { SparsePattern } from '../../../numeric/sparse-pattern.ts';
import { heldNodes, injectedAmps } from '../../device-terms.ts';
import { warpedOrder, type Clock } from '../clock.ts';
import { channelOf, turnOf, type Channel } from '../space-vector.ts';
import { dominantOrder, fittedCircuit, isPassive } from './fitted-circuit.ts';

/** The voltage across its leg is `turn`·V(from) − V(to). */
export interface Branch {
  /** The same component has the same key in every stage, and so keeps its charge and flux. */
  key: string;
  from: number;
  to: number;
  leg: Leg;
  turn: c.Complex;
  /** An equivalent, such as a load's, which comes in at its steady state. Real components come in discharged. */
  warm: boolean;
  /** The bare capacitors from one node to ground, where it stands for them all. */
  parts?: Branch[];
}

/** Peak phasors turning at a signed order: the current into each node, or the voltage of one that is pinned. */
export interface Drive {
  order: number;
  values: c.ComplexVector;
}

/** Nodes are the case's buses, in every stage; the ground is node `size`. */
export interface StageCircuit {
  size: number;
  branches: Branch[];
  /** Held by an ideal source, dead, or with no path to ground. */
  pinned: number[];
  drives: Drive[];
}

export const ONE = c.complex(1);
/** A source that is smaller than this share of the currents at its node is only the load flow's tolerance. */
const ROUNDING_SHARE = 1e-7;

/** The index among the case's buses of each node of a state. */
export function busIndices({ network }: State): number[] {
  const indexOf = new Map(network.source.buses.map(({ id }, index) => [id, index]));
  return network.nodes.map(({ bus }) => indexOf.get(bus) ?? -1);
}

function branchesOf(state: State, channel: Channel, index: number[], ground: number): Branch[] {
  const sequence = channel === 'zero' ? 'zero' : 'positive';
  let order: number | undefined;
  return state.network.devices.flatMap(({ list, id, terminals }, d) => {
    const model = state.models[d];
    if (!model.admittance) return [];
    const given = channel === 'zero' ? (model.zeroCircuit ?? model.circuit) : model.circuit;
    const { shunts, series } =
      given && isPassive(given)
        ? given
        : fittedCircuit(state, d, sequence, (order ??= dominantOrder(state, sequence)));
    const warm = list === 'loads' || list === 'generators';
    const [from, to] = terminals.map((node) => index[node]);
    const branches: Branch[] = shunts.flatMap((legs, t) =>
      legs.map((path, k) => {
        const key = `${list}/${id}/${t}/${k}`;
        return { key, from: index[terminals[t]], to: ground, leg: path, turn: ONE, warm };
      }),
    );
    if (!series) return branches;
    const turn = c.polar(1 / series.ratio, -series.shiftDegrees);
    return [...branches, { key: `${list}/${id}`, from, to, leg: series.leg, turn, warm }];
  });
}

/** Line charging and banks at one bus always share a voltage, so they are stepped as one capacitor. */
function withCapacitorsJoined(branches: Branch[], ground: number): Branch[] {
  const isBare = ({ to, leg: path }: Branch): boolean =>
    to === ground && path.xcOhm > 0 && path.rOhm === 0 && path.xlOhm === 0 && path.innerXcOhm === 0;
  const joined = [...Map.groupBy(branches.filter(isBare), ({ from }) => from)].map(
    ([from, parts]): Branch => {
      const xcOhm = 1 / sumOf(parts, (part) => 1 / part.leg.xcOhm);
      const warm = parts.every((part) => part.warm);
      return { key: `capacitors at ${from}`, from, to: ground, leg: leg({ xcOhm }), turn: ONE, warm, parts };
    },
  );
  return [...branches.filter((branch) => !isBare(branch)), ...joined];
}

function harmonicDrive(
  state: State,
  order: number,
  index: number[],
  circuit: Omit<StageCircuit, 'drives'>,
): Drive {
  const values = c.complexVector(circuit.size);
  const turn = turnOf(order) || 1;
  const peak = ({ re, im }: c.Complex) => c.complex(Math.SQRT2 * re, Math.SQRT2 * turn * im);
  const { devices } = state.network;
  const amps = injectedAmps(state, devices.keys(), order);
  index.forEach((bus, node) => c.setEntry(values, bus, peak(c.entry(amps, node))));
  for (const node of circuit.pinned) c.setEntry(values, node, c.ZERO);
  state.models.forEach(({ holds }, d) => {
    if (holds) c.setEntry(values, index[devices[d].terminals[0]], peak(holds(order, 0)));
  });
  return { order: turn * order, values };
}

export const voltsAcross = ({ from, to, turn }: Branch, volts: c.ComplexVector): c.Complex =>
  c.subtract(c.multiply(turn, c.entry(volts, from)), 2 * to < volts.length ? c.entry(volts, to) : c.ZERO);

/**
 * The fundamental currents under which the circuit takes the load flow's voltages. They stand for the sources'
 * EMFs, and for whatever a load draws beyond its harmonic model.
 */
function fundamentalDrive(state: State, index: number[], circuit: Omit<StageCircuit, 'drives'>): Drive {
  const volts = c.complexVector(circuit.size);
  index.forEach((bus, node) => c.setEntry(volts, bus, c.scale(c.entry(state.volts, node), Math.SQRT2)));
  const values = c.complexVector(circuit.size + 1);
  const passing = new Float64Array(circuit.size + 1);
  for (const branch of circuit.branches) {
    const amps = c.multiply(legAdmittance(branch.leg, 1), voltsAcross(branch, volts));
    c.addToEntry(values, branch.from, c.multiply(c.conjugate(branch.turn), amps));
    c.addToEntry(values, branch.to, c.scale(amps, -1));
    passing[branch.to] += c.magnitude(amps);
    passing[branch.from] += c.magnitude(amps) * c.magnitude(branch.turn);
  }
  passing.forEach((amps, node) => {
    if (c.magnitude(c.entry(values, node)) < ROUNDING_SHARE * amps) c.setEntry(values, node, c.ZERO);
  });
  for (const node of circuit.pinned) c.setEntry(values, node, c.entry(volts, node));
  return { order: 1, values: values.slice(0, volts.length) };
}

export function stageCircuit(state: State, channel: Channel): StageCircuit {
  const { source } = state.network;
  const size = source.buses.length;
  const index = busIndices(state);
  const free = new Set(index);
  for (const node of floatingNodes(state, channel === 'zero' ? 'zero' : 'positive')) free.delete(index[node]);
  for (const node of heldNodes(state)) free.delete(index[node]);
  const pinned = [...source.buses.keys()].filter((node) => !free.has(node));
  const circuit = {
    size,
    pinned,
    branches: withCapacitorsJoined(branchesOf(state, channel, index, size), size),
  };
  const drives = state.orders
    .filter((order) => Number.isInteger(order) && channelOf(order) === channel)
    .map((order) => harmonicDrive(state, order, index, circuit));
  if (channel === 'space') drives.push(fundamentalDrive(state, index, circuit));
  return { ...circuit, drives };
}

export function patternOf({ size, branches }: StageCircuit): SparsePattern {
  return new SparsePattern(
    size,
    branches.flatMap(({ from, to }) => (to < size ? [[from, to]] : [])),
  );
}

/** Writes the nodal matrix into `values`, with the admittance that each branch is given. */
export function assemble(
  { size, branches, pinned }: StageCircuit,
  pattern: SparsePattern,
  admittance: (branch: Branch) => c.Complex,
  values = c.complexVector(pattern.slotCount),
): c.ComplexVector {
  const add = (row: number, column: number, y: c.Complex) =>
    c.addToEntry(values, pattern.slot(row, column), y);
  values.fill(0);
  for (const branch of branches) {
    const { from, to, turn } = branch;
    const y = admittance(branch);
    add(from, from, c.scale(y, c.magnitude(turn) ** 2));
    if (to >= size) continue;
    add(to, to, y);
    add(from, to, c.scale(c.multiply(y, c.conjugate(turn)), -1));
    add(to, from, c.scale(c.multiply(y, turn), -1));
  }
  for (const node of pinned) pattern.pinRow(values, node);
  return values;
}

const LOSSLESS_RESONANCE = text(
  'the network has a resonance with no resistance at all. Give the lines or the source their resistance.',
  'a rede tem uma ressonância sem resistência alguma. Informe a resistência das linhas ou da fonte.',
);

/** The node voltages, for each drive, at which the stepped circuit repeats itself exactly. */
export function steadyVoltages(circuit: StageCircuit, clock: Clock): c.ComplexVector[] {
  const lu = new SparseLu(patternOf(circuit));
  return circuit.drives.map(({ order, values }) => {
    assemble(
      circuit,
      lu.pattern,
      (branch) => legAdmittance(branch.leg, warpedOrder(clock, order)),
      lu.values,
    );
    if (lu.factor() >= 0) throw new SolveError({ code: 'singular-network', message: LOSSLESS_RESONANCE });
    const volts = values.slice();
    lu.solve(volts);
    return volts;
  });
}
