import {
  add,
  complexVector,
  conjugate,
  divide,
  entry,
  invert,
  magnitude,
  multiply,
  scale,
  setEntry,
  subtract,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import { nodeDemand, type Branch, type FlowProblem } from './problem.ts';

const TOLERANCE_PU = 1e-11;
const MOST_SWEEPS = 60;

/** A branch seen from the source: V_parent = a·V + b·I and I_parent = c·V + d·I, with I leaving at `node`. */
interface Section {
  parent: number;
  node: number;
  a: Complex;
  b: Complex;
  c: Complex;
  d: Complex;
}

function section({ from, to, y }: Branch, parent: number): Section {
  const [pp, pn, np, nn] = (parent === from ? [0, 1, 2, 3] : [3, 2, 1, 0]).map((index) => entry(y, index));
  const b = scale(invert(np), -1);
  const a = multiply(nn, b);
  return { parent, node: parent === from ? to : from, a, b, c: add(pn, multiply(pp, a)), d: multiply(pp, b) };
}

/** The sections from the source outwards, or undefined unless the network is one tree with one source. */
export function radialSections(problem: FlowProblem): Section[] | undefined {
  if (
    problem.roots.length !== 1 ||
    problem.regulated.size > 0 ||
    problem.branches.length !== problem.size - 1
  )
    return undefined;
  const branchesAt = Array.from({ length: problem.size }, (): Branch[] => []);
  for (const branch of problem.branches) {
    branchesAt[branch.from].push(branch);
    branchesAt[branch.to].push(branch);
  }
  const sections: Section[] = [];
  const reached = new Set(problem.roots);
  for (const parent of reached) {
    for (const branch of branchesAt[parent]) {
      if (reached.has(branch.from) && reached.has(branch.to)) continue;
      const next = section(branch, parent);
      sections.push(next);
      reached.add(next.node);
    }
  }
  return sections;
}

/** What each node takes by itself. The root's shunts, the source's own among them, are solved for instead. */
function takeOwnPowers(problem: FlowProblem, volts: ComplexVector, power: ComplexVector): void {
  const { size, shuntY, roots } = problem;
  for (let node = 0; node < size; node++) {
    const squared = volts[2 * node] ** 2 + volts[2 * node + 1] ** 2;
    setEntry(power, node, nodeDemand(problem, node, Math.sqrt(squared)));
    if (node === roots[0]) continue;
    power[2 * node] += shuntY[2 * node] * squared;
    power[2 * node + 1] -= shuntY[2 * node + 1] * squared;
  }
}

/** Adds to each parent what enters its sections, and leaves the current I = (S/V)* of each node in `amps`. */
function sweepInwards(
  sections: Section[],
  volts: ComplexVector,
  power: ComplexVector,
  amps: ComplexVector,
): void {
  for (let s = sections.length - 1; s >= 0; s--) {
    const { parent, node, a, b, c, d } = sections[s];
    const vr = volts[2 * node];
    const vi = volts[2 * node + 1];
    const squared = vr * vr + vi * vi;
    const ir = (amps[2 * node] = (power[2 * node] * vr + power[2 * node + 1] * vi) / squared);
    const ii = (amps[2 * node + 1] = (power[2 * node] * vi - power[2 * node + 1] * vr) / squared);
    const parentVr = a.re * vr - a.im * vi + b.re * ir - b.im * ii;
    const parentVi = a.re * vi + a.im * vr + b.re * ii + b.im * ir;
    const parentIr = c.re * vr - c.im * vi + d.re * ir - d.im * ii;
    const parentIi = c.re * vi + c.im * vr + d.re * ii + d.im * ir;
    power[2 * parent] += parentVr * parentIr + parentVi * parentIi;
    power[2 * parent + 1] += parentVi * parentIr - parentVr * parentIi;
  }
}

/** V = (V_parent − b·I)/a. Returns the largest change, in per unit. */
function sweepOutwards(
  { baseVolts }: FlowProblem,
  sections: Section[],
  volts: ComplexVector,
  amps: ComplexVector,
): number {
  let moved = 0;
  for (const { parent, node, a, b } of sections) {
    const re = volts[2 * parent] - b.re * amps[2 * node] + b.im * amps[2 * node + 1];
    const im = volts[2 * parent + 1] - b.re * amps[2 * node + 1] - b.im * amps[2 * node];
    const squared = a.re * a.re + a.im * a.im;
    const vr = (re * a.re + im * a.im) / squared;
    const vi = (im * a.re - re * a.im) / squared;
    moved = Math.max(
      moved,
      Math.sqrt((vr - volts[2 * node]) ** 2 + (vi - volts[2 * node + 1]) ** 2) / baseVolts[node],
    );
    volts[2 * node] = vr;
    volts[2 * node + 1] = vi;
  }
  return moved;
}

/**
 * Souza, chapter 3: sum loads and losses towards the source, then work the voltages outwards, until they stop
 * moving. Updates `volts`, and returns the number of sweeps, or undefined without convergence.
 */
export function sumPowers(
  problem: FlowProblem,
  sections: Section[],
  volts: ComplexVector,
): number | undefined {
  const {
    size,
    roots: [root],
    held,
    sourceAmps,
    shuntY,
    baseVolts,
  } = problem;
  const [power, amps] = [complexVector(size), complexVector(size)];
  for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
    takeOwnPowers(problem, volts, power);
    sweepInwards(sections, volts, power, amps);
    const before = entry(volts, root);
    const leaving = conjugate(divide(entry(power, root), before));
    const after = held.get(root) ?? divide(subtract(entry(sourceAmps, root), leaving), entry(shuntY, root));
    setEntry(volts, root, after);
    const moved = Math.max(
      magnitude(subtract(after, before)) / baseVolts[root],
      sweepOutwards(problem, sections, volts, amps),
    );
    if (moved < TOLERANCE_PU) return sweep;
    if (!(moved < 10)) break;
  }
  return undefined;
}
