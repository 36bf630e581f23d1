import { GROUND } from '../../../../network/device.ts';
import { voltsAcross } from '../../../../network/draw.ts';
import { addToEntry, complexVector, magnitude, type ComplexVector } from '../../../../numeric/complex.ts';
import { maxOf } from '../../../../numeric/extremes.ts';
import { branchAdmittance, dependenceOf, probeVolts } from '../../evaluation/dependence.ts';
import type { ScenarioSolver } from '../../evaluation/scenario-solver.ts';
import type { Choice } from '../problem.ts';

/** A pair of nodes, or a node and the ground, across which something stands. */
export interface Tap {
  from: number;
  to: number;
}

/** The part of a choice that stands across one tap. */
export interface Limb {
  tap: number;
  /** By the index of the order, at the bare network's operating point. */
  y: ComplexVector;
  /** What it draws as constant power in the load flow. Its harmonic admittance then falls as 1/|V|². */
  voltAmps: number;
  /** The voltage across it in the bare network. */
  baseVolts: number;
}

/** Every tap of a scenario: first each node against ground, in their order, then the pairs of nodes in use. */
export class Taps {
  readonly all: Tap[];
  /** The tap of each of the solver's followers. */
  readonly ofFollowers: number[];
  /** For each choice; empty where its bus is out of service. Undefined if some choice follows no known law. */
  readonly limbs: Limb[][] | undefined;
  private readonly pairs = new Map<string, number>();

  constructor(solver: ScenarioSolver, choices: readonly Choice[]) {
    const probes = probeVolts(solver.state.volts);
    this.all = solver.network.nodes.map((_, from) => ({ from, to: GROUND }));
    this.ofFollowers = solver.followers.draws.map((draw) => this.indexOf(draw));
    const limbs = choices.map((choice) => this.limbsOf(choice, solver, probes));
    this.limbs = limbs.every((own) => own !== undefined) ? limbs : undefined;
  }

  /** Extends a vector over the nodes to the voltage across every tap. */
  spread(volts: ComplexVector, nodes: number): void {
    for (let tap = nodes; tap < this.all.length; tap++) {
      const { from, to } = this.all[tap];
      volts[2 * tap] = volts[2 * from] - volts[2 * to];
      volts[2 * tap + 1] = volts[2 * from + 1] - volts[2 * to + 1];
    }
  }

  /** Only magnitudes are read across a follower's tap, and a limb is symmetric, so direction does not matter. */
  private indexOf({ from, to }: Tap): number {
    if (to === GROUND) return from;
    const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
    const index = this.pairs.get(key) ?? this.all.push({ from, to }) - 1;
    this.pairs.set(key, index);
    return index;
  }

  /** A shunt's stamp is symmetric, so it is a sum of admittances between terminals and from them to ground. */
  private limbsOf(choice: Choice, solver: ScenarioSolver, probes: ComplexVector[]): Limb[] | undefined {
    const { orders, state } = solver;
    const limbs = new Map<number, Limb>();
    for (const shunt of choice.shunts) {
      const image = solver.shuntImage(shunt);
      if (!image) continue;
      const { device } = image;
      const draws = device.draws ?? [];
      const dependence = dependenceOf(device, state.volts, probes, orders);
      if (dependence?.varies !== draws.length > 0 || draws.some((draw) => draw.scale)) return undefined;
      const nodes = device.terminals.filter((node) => node >= 0);
      const noise = 1e-12 * maxOf(image.y, Math.abs);
      for (const tap of nodes.flatMap((from, i) =>
        [GROUND, ...nodes.slice(i + 1)].map((to) => ({ from, to })),
      )) {
        const y = orders.map((_, k) => branchAdmittance(image, tap.from, tap.to, k));
        if (y.every((value) => magnitude(value) <= noise) && draws.length === 0) continue;
        const index = this.indexOf(tap);
        const draw = draws.find((own) => this.indexOf(own) === index);
        if (draws.length > 0 && !draw) continue;
        const baseVolts = magnitude(voltsAcross(tap, state.volts));
        const limb = limbs.get(index) ?? {
          tap: index,
          y: complexVector(orders.length),
          voltAmps: 0,
          baseVolts,
        };
        y.forEach((value, k) => addToEntry(limb.y, k, value));
        limb.voltAmps += draw ? Math.hypot(draw.watts, draw.vars) : 0;
        limbs.set(index, limb);
      }
    }
    return [...limbs.values()];
  }
}
