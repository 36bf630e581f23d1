import { complexVector, setEntry, type ComplexVector } from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { assembleLinear, type PhaseProblem } from './phase-problem.ts';

/** The iteration stops when no voltage moves by more than this, in per unit. */
export const TOLERANCE_PU = 1e-9;
const MOST_ITERATIONS = 150;

/**
 * The fixed point of (Y + Yd)·V = I + Yd·V − Id(V), where Yd is the admittance of the loads at rated voltage and
 * Id their true current. The matrix is factored once, so an iteration costs one substitution.
 */
export class CurrentInjection {
  private readonly problem: PhaseProblem;
  private readonly lu: SparseLu;
  /** Yd of each draw. */
  private readonly admittances: ComplexVector;
  private readonly factors = new Float64Array(2);

  constructor(problem: PhaseProblem) {
    this.problem = problem;
    this.lu = new SparseLu(problem.network.topology.pattern);
    this.admittances = complexVector(problem.draws.length);
    problem.draws.forEach(({ watts, vars, ratedVolts }, d) => {
      this.admittances[2 * d] = watts / ratedVolts ** 2;
      this.admittances[2 * d + 1] = -vars / ratedVolts ** 2;
    });
  }

  /** Starts from `start`, or else from the loads as impedances. Undefined without convergence. */
  solve(start?: ComplexVector): { volts: ComplexVector; iterations: number } | undefined {
    if (!this.factor()) return undefined;
    const { nodes } = this.problem.network;
    let volts = start?.slice() ?? complexVector(nodes.length);
    let next = complexVector(nodes.length);
    for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      this.inject(volts, next);
      this.lu.solve(next);
      let moved = 0;
      for (let node = 0; node < nodes.length; node++) {
        const change =
          Math.abs(next[2 * node] - volts[2 * node]) + Math.abs(next[2 * node + 1] - volts[2 * node + 1]);
        moved = Math.max(moved, change / nodes[node].baseVolts);
      }
      [volts, next] = [next, volts];
      if (moved < TOLERANCE_PU) return { volts, iterations };
      if (!(moved < 100)) break;
    }
    return undefined;
  }

  private factor(): boolean {
    const { values, pattern } = this.lu;
    assembleLinear(this.problem, values);
    this.problem.draws.forEach(({ from, to }, d) => {
      const add = (row: number, column: number, sign: number): void => {
        const at = 2 * pattern.slot(row, column);
        values[at] += sign * this.admittances[2 * d];
        values[at + 1] += sign * this.admittances[2 * d + 1];
      };
      add(from, from, 1);
      if (to < 0) return;
      add(to, to, 1);
      add(from, to, -1);
      add(to, from, -1);
    });
    for (const node of this.problem.held.keys()) pattern.pinRow(values, node);
    return this.lu.factor() < 0;
  }

  private inject(volts: ComplexVector, amps: ComplexVector): void {
    const { draws, sourceAmps, held } = this.problem;
    const { admittances, factors } = this;
    amps.set(sourceAmps);
    for (let d = 0; d < draws.length; d++) {
      const { from, to, watts, vars, scale } = draws[d];
      const re = volts[2 * from] - (to < 0 ? 0 : volts[2 * to]);
      const im = volts[2 * from + 1] - (to < 0 ? 0 : volts[2 * to + 1]);
      const squared = re * re + im * im;
      if (squared === 0) continue;
      factors[0] = factors[1] = 1;
      scale?.(Math.sqrt(squared), factors);
      // What the matrix counts, less the admittance that would take the true power.
      const g = admittances[2 * d] - (watts * factors[0]) / squared;
      const b = admittances[2 * d + 1] + (vars * factors[1]) / squared;
      amps[2 * from] += g * re - b * im;
      amps[2 * from + 1] += g * im + b * re;
      if (to < 0) continue;
      amps[2 * to] -= g * re - b * im;
      amps[2 * to + 1] -= g * im + b * re;
    }
    for (const [node, value] of held) setEntry(amps, node, value);
  }
}
