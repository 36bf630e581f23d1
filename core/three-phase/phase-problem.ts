import { SolveError } from '../language/faults.ts';
import { en, pt, text } from '../language/text.ts';
import { conflictingVoltagesError } from '../load-flow/problem.ts';
import type { Device, Draw } from '../network/device.ts';
import { voltsAcross } from '../network/draw.ts';
import type { Network } from '../network/network.ts';
import {
  addToEntry,
  complexVector,
  magnitude,
  subtract,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { isPhaseConductor } from './conductors.ts';
import { anchorGroups, floatingGroups, isGroundedThroughout, type FloatingGroup } from './floating-groups.ts';

/** Generators that hold one voltage together: the mean over the branches of the first. */
export interface Plant {
  machines: (readonly Draw[])[];
  volts: number;
  /** False while its machines stand at their reactive limits. */
  holding: boolean;
}

/** A three-phase network's load flow: Y·V = sourceAmps − the currents of the draws. */
export interface PhaseProblem {
  network: Network;
  sourceAmps: ComplexVector;
  /** Voltages of ideal sources. */
  held: Map<number, Complex>;
  draws: Draw[];
  plants: Plant[];
  floating: FloatingGroup[];
}

/** `setVolts` is the voltage that the machine holds across each of its branches. */
function addMachine(
  { network, held }: PhaseProblem,
  plants: Map<string, Plant>,
  device: Device,
  setVolts: number,
): void {
  const { draws = [], terminals } = device;
  const isPhase = (node: number): boolean => isPhaseConductor(network.nodes[node]?.phase ?? 0);
  const toGround = ([{ to }]: readonly Draw[], volts: number): number =>
    volts / (isPhase(to) ? Math.sqrt(3) : 1);
  for (const draw of draws) draw.vars = 0;
  const key = terminals
    .filter(isPhase)
    .toSorted((a, b) => a - b)
    .join();
  const plant = plants.get(key) ?? { machines: [], volts: setVolts, holding: true };
  const ideal = held.get(draws[0].from);
  const earlier = ideal ? magnitude(ideal) : toGround(plant.machines[0] ?? draws, plant.volts);
  if (Math.abs(earlier - toGround(draws, setVolts)) > 1e-6) throw conflictingVoltagesError(network, device);
  plant.machines.push(draws);
  if (!ideal) plants.set(key, plant);
}

export function phaseProblem(network: Network): PhaseProblem {
  const { devices, nodes } = network;
  const problem: PhaseProblem = {
    network,
    sourceAmps: complexVector(nodes.length),
    held: new Map(),
    draws: [],
    plants: [],
    floating: [],
  };
  const plants = new Map<string, Plant>();
  for (const device of devices) {
    device.amps?.forEach((amps, t) => addToEntry(problem.sourceAmps, device.terminals[t], amps));
    device.heldVolts?.forEach((volts, t) => {
      const node = device.terminals[t];
      if (magnitude(subtract(volts, problem.held.get(node) ?? volts)) > 1e-6)
        throw conflictingVoltagesError(network, device);
      problem.held.set(node, volts);
    });
    if (!device.draws?.length) continue;
    problem.draws.push(...device.draws);
    const { holds } = device.draws[0];
    if (holds) addMachine(problem, plants, device, holds.volts);
  }
  problem.plants = [...plants.values()];
  if (isGroundedThroughout(network)) return problem;
  problem.floating = floatingGroups(
    network,
    devices.map(({ admittance }) => admittance),
    [...problem.held.keys()],
    true,
  );
  return problem;
}

/** Fills `values` with Y, grounded where it floats. The rows of held nodes are left for the solver to pin. */
export function assembleLinear({ network, floating }: PhaseProblem, values: ComplexVector): void {
  network.topology.assemble(
    network.devices.map(({ admittance }) => admittance),
    1,
    'positive',
    values,
  );
  anchorGroups(floating, network.topology.pattern, values);
}

/** Below this share of its rated voltage, with no load on the network, a branch is not being fed. */
const DEAD_PU = 0.05;

/** Refuses constant power on conductors that no source reaches, since no current could supply it. */
export function refuseDeadDraws({ network }: PhaseProblem, noLoadVolts: ComplexVector): void {
  for (const { list, id, draws = [] } of network.devices) {
    const dead = draws.find(
      (draw) =>
        !draw.scale &&
        (draw.watts !== 0 || draw.vars !== 0) &&
        magnitude(voltsAcross(draw, noLoadVolts)) < DEAD_PU * draw.ratedVolts,
    );
    if (!dead) continue;
    const { bus, phase = 1 } = network.nodes[dead.from];
    const message = text(
      en`it is on phase ${phase} of bus "${bus}", which no source reaches. Check its phases, and those of the lines that feed it.`,
      pt`está na fase ${phase} da barra "${bus}", que nenhuma fonte alcança. Confira suas fases e as das linhas que a alimentam.`,
    );
    const owner = list === 'generators' || list === 'capacitors' || list === 'filters' ? list : 'loads';
    const index = network.source[owner].findIndex((element) => element.id === id);
    throw new SolveError({ code: 'dead-phase', path: [owner, index, 'phases'], id, message });
  }
}
