import { InputError } from '../language/faults.ts';
import { text } from '../language/text.ts';
import type { Device, Draw } from '../network/device.ts';
import { drawnPower } from '../network/draw.ts';
import type { Network } from '../network/network.ts';
import {
  addToEntry,
  complex,
  complexVector,
  degreesOf,
  entry,
  magnitude,
  polar,
  setEntry,
  subtract,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';

export interface Branch {
  from: number;
  to: number;
  /** Its 2×2 stamp. */
  y: ComplexVector;
}

/** A balanced network's load flow, reduced to numbers at each node. */
export interface FlowProblem {
  size: number;
  baseVolts: number[];
  branches: Branch[];
  shuntY: ComplexVector;
  /** Fixed currents into the nodes: the Norton side of sources with an impedance. */
  sourceAmps: ComplexVector;
  /** The nodes of all sources, ideal or not. */
  roots: number[];
  /** Voltages of ideal sources. */
  held: Map<number, Complex>;
  /** Voltage magnitudes that generators hold. */
  regulated: Map<number, number>;
  draws: Draw[][];
  /** A factor on every draw, for finding how much load the network can carry. */
  loading: number;
}

export function conflictingVoltagesError(network: Network, device: Device, field = 'voltagePu'): InputError {
  const list = device.list === 'sources' ? 'sources' : 'generators';
  const index = network.source[list].findIndex(({ id }) => id === device.id);
  const { bus } = network.nodes[device.terminals[0]];
  const message = text(
    `another source or generator holds bus "${bus}" at a different voltage.`,
    `outra fonte ou gerador mantém a barra "${bus}" em uma tensão diferente.`,
  );
  return new InputError({
    code: 'conflicting-voltages',
    path: [list, index, field],
    id: device.id,
    message,
  });
}

export function flowProblem(network: Network): FlowProblem {
  const size = network.nodes.length;
  const problem: FlowProblem = {
    size,
    baseVolts: network.nodes.map((node) => node.baseVolts),
    branches: [],
    shuntY: complexVector(size),
    sourceAmps: complexVector(size),
    roots: [],
    held: new Map(),
    regulated: new Map(),
    draws: network.nodes.map(() => []),
    loading: 1,
  };
  for (const device of network.devices) {
    const [node, other] = device.terminals;
    if (device.admittance) {
      const y = complexVector(device.terminals.length ** 2);
      device.admittance(1, 'positive', y);
      if (other === undefined) addToEntry(problem.shuntY, node, entry(y, 0));
      else problem.branches.push({ from: node, to: other, y });
    }
    if (device.amps) addToEntry(problem.sourceAmps, node, device.amps[0]);
    if (device.amps || device.heldVolts) problem.roots.push(node);
    if (device.heldVolts) {
      const [volts] = device.heldVolts;
      if (magnitude(subtract(volts, problem.held.get(node) ?? volts)) > 1e-6)
        throw conflictingVoltagesError(network, device);
      problem.held.set(node, volts);
    }
    for (const draw of device.draws ?? []) {
      problem.draws[node].push(draw);
      if (!draw.holds) continue;
      draw.vars = 0;
      const ideal = problem.held.get(node);
      const earlier = ideal ? magnitude(ideal) : (problem.regulated.get(node) ?? draw.holds.volts);
      if (Math.abs(earlier - draw.holds.volts) > 1e-6) throw conflictingVoltagesError(network, device);
      if (!ideal) problem.regulated.set(node, draw.holds.volts);
    }
  }
  return problem;
}

/** The power that a node's draws take at a voltage magnitude. */
export function nodeDemand(problem: FlowProblem, node: number, volts: number): Complex {
  let watts = 0;
  let vars = 0;
  for (const draw of problem.draws[node]) {
    const power = drawnPower(draw, volts);
    watts += power.re;
    vars += power.im;
  }
  return complex(watts * problem.loading, vars * problem.loading);
}

/** A copy of `volts` in which held and regulated nodes are at their set values. */
export function withSetPoints(problem: FlowProblem, volts: ComplexVector): ComplexVector {
  const start = volts.slice();
  for (const [node, size] of problem.regulated)
    setEntry(start, node, polar(size, degreesOf(entry(start, node))));
  for (const [node, value] of problem.held) setEntry(start, node, value);
  return start;
}
