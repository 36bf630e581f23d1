import {
  complexVector,
  degreesOf,
  divide,
  entry,
  magnitude,
  multiply,
  polar,
  scale,
  setEntry,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { SparsePattern } from '../numeric/sparse-pattern.ts';
import { withSetPoints, type FlowProblem } from './problem.ts';

/**
 * A start for Newton's method on a mesh. From flat voltages, a tap, a phase shifter or a generator's set point
 * can put a step across a branch of next to no impedance, and the flow that this implies throws Newton off or
 * onto a false solution. The steps are shared out by least squares, weighted by admittance: once for the
 * logarithms of the magnitudes, and once for the angles.
 */
export function smoothStart(problem: FlowProblem, flat: ComplexVector): ComplexVector {
  const { size, branches, baseVolts, roots, regulated } = problem;
  const volts = withSetPoints(problem, flat);
  const pattern = new SparsePattern(
    size,
    branches.map(({ from, to }) => [from, to]),
  );
  const lu = new SparseLu(pattern);

  const corrections = (part: (step: Complex) => number, pinned: number[]): ComplexVector => {
    const x = complexVector(size);
    lu.values.fill(0);
    for (const { from, to, y } of branches) {
      const weight = magnitude(entry(y, 1)) * baseVolts[from] * baseVolts[to];
      // One when no current enters at `from`.
      const step = part(
        scale(divide(multiply(entry(y, 1), entry(volts, to)), multiply(entry(y, 0), entry(volts, from))), -1),
      );
      for (const [node, other, sign] of [
        [from, to, 1],
        [to, from, -1],
      ]) {
        lu.values[2 * pattern.slot(node, node)] += weight;
        lu.values[2 * pattern.slot(node, other)] -= weight;
        x[2 * node] += sign * weight * step;
      }
    }
    for (const node of pinned) {
      pattern.pinRow(lu.values, node);
      x[2 * node] = 0;
    }
    if (lu.factor() >= 0) return x.fill(0);
    lu.solve(x);
    return x;
  };

  const logarithms = corrections((step) => Math.log(magnitude(step)), [...roots, ...regulated.keys()]);
  const degrees = corrections(degreesOf, roots);
  for (let node = 0; node < size; node++) {
    setEntry(
      volts,
      node,
      multiply(entry(volts, node), polar(Math.exp(logarithms[2 * node]), degrees[2 * node])),
    );
  }
  return volts;
}
