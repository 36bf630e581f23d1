import { Matrix, solve } from 'ml-matrix';
import type { Draw } from '../network/device.ts';
import { drawnPower, voltsAcross } from '../network/draw.ts';
import * as c from '../numeric/complex.ts';
import { sumOf } from '../numeric/extremes.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { SparsePattern } from '../numeric/sparse-pattern.ts';
import { assembleLinear, type PhaseProblem, type Plant } from './phase-problem.ts';

const TOLERANCE_PU = 1e-8;
const MOST_ITERATIONS = 25;
const LONGEST_STEP_PU = 0.5;

/** Adds a current to a node's equation, and its conjugate to the next. */
function addCurrent(amps: c.ComplexVector, { from, to }: Draw, value: c.Complex): void {
  for (const [node, into] of [[from, value] as const, [to, c.scale(value, -1)] as const]) {
    if (node < 0) continue;
    c.addToEntry(amps, 2 * node, into);
    c.addToEntry(amps, 2 * node + 1, c.conjugate(into));
  }
}

/**
 * Newton's method on the currents, for generators that hold their voltage and for networks near collapse.
 * Node i has the unknowns V (index 2i) and V* (index 2i + 1). Each plant adds its reactive power as an unknown,
 * and those few are solved for apart.
 */
export class PhaseNewton {
  private readonly problem: PhaseProblem;
  private readonly lu: SparseLu;
  private readonly linear: c.ComplexVector;

  constructor(problem: PhaseProblem) {
    const { devices, nodes, topology } = problem.network;
    const doubled = devices.map(({ terminals }) =>
      terminals.flatMap((node) => (node < 0 ? [] : [2 * node, 2 * node + 1])),
    );
    const pattern = new SparsePattern(2 * nodes.length, doubled);
    this.problem = problem;
    this.lu = new SparseLu(pattern);
    this.linear = c.complexVector(pattern.slotCount);
    const y = c.complexVector(topology.pattern.slotCount);
    assembleLinear(problem, y);
    const copy = (row: number, column: number): void => {
      const value = c.entry(y, topology.pattern.slot(row, column));
      c.setEntry(this.linear, pattern.slot(2 * row, 2 * column), value);
      c.setEntry(this.linear, pattern.slot(2 * row + 1, 2 * column + 1), c.conjugate(value));
    };
    for (const node of nodes.keys()) copy(node, node);
    for (const { terminals } of devices)
      for (const row of terminals)
        for (const column of terminals) if (row >= 0 && column >= 0) copy(row, column);
  }

  /** Updates `volts` and the plants' vars, with every other power times `loading`. Undefined without convergence. */
  solve(volts: c.ComplexVector, loading = 1): number | undefined {
    const { nodes } = this.problem.network;
    const plants = this.problem.plants.filter(({ holding }) => holding);
    for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      const amps = this.linearise(volts, loading);
      if (this.lu.factor() >= 0) return undefined;
      const varSteps = this.varSteps(plants, volts, amps);
      plants.forEach((plant, p) => this.addVars(plant, varSteps[p], volts, amps));
      const next = this.respond(amps, true);
      let longest = 0;
      nodes.forEach(
        ({ baseVolts }, node) =>
          (longest = Math.max(
            longest,
            c.magnitude(c.subtract(c.entry(next, node), c.entry(volts, node))) / baseVolts,
          )),
      );
      if (!Number.isFinite(longest)) return undefined;
      const share = Math.min(1, LONGEST_STEP_PU / longest);
      next.forEach((value, at) => (volts[at] += share * (value - volts[at])));
      plants.forEach(({ machines }, p) => {
        for (const draws of machines)
          for (const draw of draws) draw.vars += (share * varSteps[p]) / machines.length / draws.length;
      });
      if (longest < TOLERANCE_PU) return iteration;
    }
    return undefined;
  }

  /** Fills the Jacobian, and returns the currents that make its solution the next voltages. */
  private linearise(volts: c.ComplexVector, loading: number): c.ComplexVector {
    const { draws, sourceAmps, held, network } = this.problem;
    const { values, pattern } = this.lu;
    const amps = c.complexVector(pattern.size);
    values.set(this.linear);
    for (const node of network.nodes.keys()) {
      c.setEntry(amps, 2 * node, c.entry(sourceAmps, node));
      c.setEntry(amps, 2 * node + 1, c.conjugate(c.entry(sourceAmps, node)));
    }
    for (const draw of draws) {
      const u = voltsAcross(draw, volts);
      const size = c.magnitude(u);
      if (size === 0) continue;
      const powerAt = (at: number): c.Complex => {
        const { re, im } = drawnPower(draw, at);
        return c.complex(loading * re, draw.holds ? im : loading * im);
      };
      // With I = (S/U)* and S′ = dS/d|U|, dI = a·dU + b·dU*.
      const power = powerAt(size);
      const current = c.conjugate(c.divide(power, u));
      const a = c.scale(c.conjugate(c.subtract(powerAt(size * (1 + 1e-7)), power)), 0.5e7 / size ** 2);
      const b = c.divide(c.subtract(c.multiply(a, u), current), c.conjugate(u));
      this.stampDraw(draw, a, b);
      addCurrent(amps, draw, c.subtract(c.add(c.multiply(a, u), c.multiply(b, c.conjugate(u))), current));
    }
    for (const node of held.keys()) for (const row of [2 * node, 2 * node + 1]) pattern.pinRow(values, row);
    return amps;
  }

  private stampDraw({ from, to }: Draw, a: c.Complex, b: c.Complex): void {
    const { values, pattern } = this.lu;
    const ends = to < 0 ? [from] : [from, to];
    for (const row of ends) {
      for (const column of ends) {
        [a, b, c.conjugate(b), c.conjugate(a)].forEach((value, part) =>
          c.addToEntry(
            values,
            pattern.slot(2 * row + (part >> 1), 2 * column + (part & 1)),
            c.scale(value, row === column ? 1 : -1),
          ),
        );
      }
    }
  }

  /** Adds the currents of a plant that draws `vars` more. */
  private addVars({ machines }: Plant, vars: number, volts: c.ComplexVector, amps: c.ComplexVector): void {
    for (const draws of machines) {
      const each = c.complex(0, vars / machines.length / draws.length);
      for (const draw of draws) addCurrent(amps, draw, c.divide(each, c.conjugate(voltsAcross(draw, volts))));
    }
  }

  /** The node voltages for the currents of both halves, with the ideal sources on or silent. */
  private respond(amps: c.ComplexVector, sourcesOn: boolean): c.ComplexVector {
    const doubled = amps.slice();
    for (const [node, value] of this.problem.held) {
      c.setEntry(doubled, 2 * node, sourcesOn ? value : c.ZERO);
      c.setEntry(doubled, 2 * node + 1, sourcesOn ? c.conjugate(value) : c.ZERO);
    }
    this.lu.solve(doubled);
    return doubled.filter((_, at) => at % 4 < 2);
  }

  /** The changes of the plants' vars that bring their voltages to the set points, to first order. */
  private varSteps(plants: Plant[], volts: c.ComplexVector, amps: c.ComplexVector): number[] {
    if (plants.length === 0) return [];
    const heldVolts = (next: c.ComplexVector): number[] =>
      plants.map(({ machines: [draws] }) =>
        sumOf(draws, (draw) => {
          const u = voltsAcross(draw, volts);
          return c.multiply(c.conjugate(u), voltsAcross(draw, next)).re / c.magnitude(u) / draws.length;
        }),
      );
    const columns = plants.map((plant) => {
      const unit = c.complexVector(this.lu.pattern.size);
      this.addVars(plant, 1, volts, unit);
      return heldVolts(this.respond(unit, false));
    });
    const misses = heldVolts(this.respond(amps, true)).map((value, p) => plants[p].volts - value);
    try {
      return solve(new Matrix(columns).transpose(), Matrix.columnVector(misses)).getColumn(0);
    } catch {
      // The plants' voltages cannot be set apart from one another, which the caller meets as divergence.
      return misses.map(() => NaN);
    }
  }
}
