import {
  add,
  addToEntry,
  complex,
  complexVector,
  conjugate,
  entry,
  magnitude,
  multiply,
  polar,
  RADIANS_PER_DEGREE,
  scale,
  setEntry,
  subtract,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { SparsePattern } from '../numeric/sparse-pattern.ts';
import { nodeDemand, type FlowProblem } from './problem.ts';

const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 30;
/** The most that one step may change the logarithm of a voltage magnitude. */
const LONGEST_STEP = 0.3;

/**
 * Newton's method in polar form, written in complex numbers so that it runs on the same sparse LU.
 *
 * Node i has the unknowns x = Δln|V| + jΔθ (index 2i) and x* (index 2i + 1), and the equations ΔS* and ΔS.
 * The diagonal is then |V|²·Y, which is strong in resistive and in reactive networks alike. Where a generator
 * holds the voltage, the equations are ΔS* + ΔS and x + x* = 0.
 */
export class Newton {
  private readonly problem: FlowProblem;
  private readonly lu: SparseLu;

  constructor(problem: FlowProblem) {
    this.problem = problem;
    const pairs = Array.from({ length: problem.size }, (_, node) => [2 * node, 2 * node + 1]);
    const branches = problem.branches.map(({ from, to }) => [...pairs[from], ...pairs[to]]);
    this.lu = new SparseLu(new SparsePattern(2 * problem.size, [...pairs, ...branches]));
  }

  /**
   * Updates `volts`, and returns the number of iterations, or undefined without convergence. With
   * `anglesFirst` the first step keeps every magnitude, which suits large transmission networks.
   */
  solve(volts: ComplexVector, anglesFirst = false): number | undefined {
    const { size, regulated } = this.problem;
    for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      const frozen = anglesFirst && iteration === 1;
      const step = this.linearise(volts, (node) => frozen || regulated.has(node));
      if (this.lu.factor() >= 0) return undefined;
      this.lu.solve(step);
      let longest = 0;
      let largest = 0;
      for (let node = 0; node < size; node++) {
        longest = Math.max(longest, Math.abs(step[4 * node]));
        largest = Math.max(largest, magnitude(entry(step, 2 * node)));
      }
      if (!Number.isFinite(largest)) return undefined;
      const share = Math.min(1, LONGEST_STEP / longest);
      for (let node = 0; node < size; node++) {
        const x = scale(entry(step, 2 * node), share);
        setEntry(volts, node, multiply(entry(volts, node), polar(Math.exp(x.re), x.im / RADIANS_PER_DEGREE)));
      }
      if (largest < TOLERANCE && !frozen) return iteration;
    }
    return undefined;
  }

  /** Fills the Jacobian, and returns the right-hand side. */
  private linearise(volts: ComplexVector, keepsMagnitude: (node: number) => boolean): ComplexVector {
    const { problem } = this;
    const { values, pattern } = this.lu;
    const put = (row: number, column: number, value: Complex): void =>
      addToEntry(values, pattern.slot(row, column), value);
    // ΔS_i gains α·x_j + β·x_j*.
    const couple = (i: number, j: number, alpha: Complex, beta: Complex): void => {
      const row = keepsMagnitude(i) ? 2 * i : 2 * i + 1;
      put(2 * i, 2 * j, conjugate(beta));
      put(2 * i, 2 * j + 1, conjugate(alpha));
      put(row, 2 * j, alpha);
      put(row, 2 * j + 1, beta);
    };
    const flow = (i: number, j: number, y: Complex): void =>
      couple(i, j, complex(0), multiply(entry(volts, i), conjugate(multiply(y, entry(volts, j)))));

    values.fill(0);
    for (const { from, to, y } of problem.branches) {
      flow(from, from, entry(y, 0));
      flow(from, to, entry(y, 1));
      flow(to, from, entry(y, 2));
      flow(to, to, entry(y, 3));
    }
    const outflow = networkOutflow(problem, volts);
    const step = complexVector(2 * problem.size);
    for (let node = 0; node < problem.size; node++) {
      const size = magnitude(entry(volts, node));
      const demand = nodeDemand(problem, node, size);
      const halfSlope = scale(subtract(nodeDemand(problem, node, size * (1 + 1e-7)), demand), 0.5e7);
      flow(node, node, entry(problem.shuntY, node));
      couple(node, node, add(entry(outflow, node), halfSlope), halfSlope);
      const mismatch = scale(add(entry(outflow, node), demand), -1);
      if (problem.held.has(node)) continue;
      if (keepsMagnitude(node)) {
        setEntry(step, 2 * node, complex(2 * mismatch.re));
        // Scaled like the node's other equation, so that neither pivot looks weak beside the other.
        const weight = complex(magnitude(entry(values, pattern.slot(2 * node, 2 * node))));
        put(2 * node + 1, 2 * node, weight);
        put(2 * node + 1, 2 * node + 1, weight);
      } else {
        setEntry(step, 2 * node, conjugate(mismatch));
        setEntry(step, 2 * node + 1, mismatch);
      }
    }
    for (const node of problem.held.keys()) {
      pattern.pinRow(values, 2 * node);
      pattern.pinRow(values, 2 * node + 1);
    }
    return step;
  }
}

/** The power that leaves each node into branches, shunts and sources with an impedance. */
export function networkOutflow(problem: FlowProblem, volts: ComplexVector): ComplexVector {
  const out = complexVector(problem.size);
  for (const { from, to, y } of problem.branches) {
    const [a, b] = [entry(volts, from), entry(volts, to)];
    addToEntry(out, from, add(multiply(entry(y, 0), a), multiply(entry(y, 1), b)));
    addToEntry(out, to, add(multiply(entry(y, 2), a), multiply(entry(y, 3), b)));
  }
  for (let node = 0; node < problem.size; node++) {
    const v = entry(volts, node);
    const amps = subtract(
      add(entry(out, node), multiply(entry(problem.shuntY, node), v)),
      entry(problem.sourceAmps, node),
    );
    setEntry(out, node, multiply(v, conjugate(amps)));
  }
  return out;
}
