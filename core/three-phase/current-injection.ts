import { Anderson } from '../numeric/anderson.ts';
import { complexVector, setEntry, type ComplexVector } from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { assembleLinear, type PhaseProblem } from './phase-problem.ts';

/** The iteration stops when no voltage moves by more than this, in per unit. */
export const TOLERANCE_PU = 1e-9;
const MOST_ITERATIONS = 150;
/** Plain steps lead to the solution of high voltage. They are accelerated only once they are this near it. */
const MIXED_BELOW_PU = 0.02;

function largestChange(before: ComplexVector, after: ComplexVector, perUnit: Float64Array): number {
  let largest = 0;
  for (let node = 0; node < perUnit.length; node++) {
    const change =
      Math.abs(after[2 * node] - before[2 * node]) + Math.abs(after[2 * node + 1] - before[2 * node + 1]);
    if (!(change * perUnit[node] <= largest)) largest = change * perUnit[node];
    if (Number.isNaN(largest)) break;
  }
  return largest;
}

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
  solve(
    start?: ComplexVector,
    { accelerated = true } = {},
  ): { volts: ComplexVector; iterations: number } | undefined {
    if (!this.factor()) return undefined;
    const { network, draws, held } = this.problem;
    const perUnit = new Float64Array(network.nodes.length);
    network.nodes.forEach(({ baseVolts }, node) => (perUnit[node] = 1 / baseVolts));
    const mixer = new Anderson();
    const [used, wanted] = [complexVector(draws.length), complexVector(draws.length)];
    let volts = start?.slice() ?? complexVector(perUnit.length);
    let next = complexVector(perUnit.length);
    let moved = Infinity;
    for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      this.corrections(volts, wanted);
      if (accelerated && moved < MIXED_BELOW_PU) mixer.advance(used, wanted);
      else used.set(wanted);
      this.inject(used, next);
      for (const [node, value] of held) setEntry(next, node, value);
      this.lu.solve(next);
      moved = largestChange(volts, next, perUnit);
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

  /** Yd·V − Id(V) of each draw, times its rated voltage so that draws at all levels weigh alike. */
  private corrections(volts: ComplexVector, out: ComplexVector): void {
    const { draws } = this.problem;
    const { admittances, factors } = this;
    for (let d = 0; d < draws.length; d++) {
      const { from, to, watts, vars, scale, ratedVolts } = draws[d];
      const re = volts[2 * from] - (to < 0 ? 0 : volts[2 * to]);
      const im = volts[2 * from + 1] - (to < 0 ? 0 : volts[2 * to + 1]);
      const squared = re * re + im * im || 1;
      factors[0] = factors[1] = 1;
      scale?.(Math.sqrt(squared), factors);
      // What the matrix counts, less the admittance that would take the true power.
      const g = admittances[2 * d] - (watts * factors[0]) / squared;
      const b = admittances[2 * d + 1] + (vars * factors[1]) / squared;
      out[2 * d] = ratedVolts * (g * re - b * im);
      out[2 * d + 1] = ratedVolts * (g * im + b * re);
    }
  }

  private inject(corrections: ComplexVector, amps: ComplexVector): void {
    const { draws, sourceAmps } = this.problem;
    amps.set(sourceAmps);
    for (let d = 0; d < draws.length; d++) {
      const { from, to, ratedVolts } = draws[d];
      for (let part = 0; part < 2; part++) {
        const current = corrections[2 * d + part] / ratedVolts;
        amps[2 * from + part] += current;
        if (to >= 0) amps[2 * to + part] -= current;
      }
    }
  }
}
