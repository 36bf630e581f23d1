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
  type ComplexVector,
} from '../numeric/complex.ts';
import { Jacobian } from './jacobian.ts';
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
  private readonly jacobian: Jacobian;

  constructor(problem: FlowProblem) {
    this.problem = problem;
    this.jacobian = new Jacobian(problem);
  }

  /**
   * Updates `volts`, and returns the number of iterations, or undefined without convergence. With
   * `anglesFirst` the first step keeps every magnitude, which suits large transmission networks.
   */
  solve(volts: ComplexVector, anglesFirst = false): number | undefined {
    const { size, regulated } = this.problem;
    const { lu, keepsMagnitude } = this.jacobian;
    for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      const frozen = anglesFirst && iteration === 1;
      keepsMagnitude.fill(Number(frozen));
      for (const node of regulated.keys()) keepsMagnitude[node] = 1;
      const step = this.linearise(volts);
      if (lu.factor() >= 0) return undefined;
      lu.solve(step);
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
  private linearise(volts: ComplexVector): ComplexVector {
    const { problem, jacobian } = this;
    const { values, pattern } = jacobian.lu;
    values.fill(0);
    problem.branches.forEach(({ from, to, y }, b) => {
      jacobian.addFlow(from, y, 0, volts);
      jacobian.addFlow(problem.size + 2 * b, y, 1, volts);
      jacobian.addFlow(problem.size + 2 * b + 1, y, 2, volts);
      jacobian.addFlow(to, y, 3, volts);
    });
    const outflow = networkOutflow(problem, volts);
    const step = complexVector(2 * problem.size);
    for (let node = 0; node < problem.size; node++) {
      const size = magnitude(entry(volts, node));
      const demand = nodeDemand(problem, node, size);
      const halfSlope = scale(subtract(nodeDemand(problem, node, size * (1 + 1e-7)), demand), 0.5e7);
      const alpha = add(entry(outflow, node), halfSlope);
      jacobian.addFlow(node, problem.shuntY, node, volts);
      jacobian.add(node, alpha.re, alpha.im, halfSlope.re, halfSlope.im);
      const mismatch = scale(add(entry(outflow, node), demand), -1);
      if (problem.held.has(node)) continue;
      if (jacobian.keepsMagnitude[node]) {
        setEntry(step, 2 * node, complex(2 * mismatch.re));
        // Scaled like the node's other equation, so that neither pivot looks weak beside the other.
        const weight = complex(magnitude(entry(values, pattern.slot(2 * node, 2 * node))));
        addToEntry(values, pattern.slot(2 * node + 1, 2 * node), weight);
        addToEntry(values, pattern.slot(2 * node + 1, 2 * node + 1), weight);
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
