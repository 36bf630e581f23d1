import {
  add,
  complex,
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
  addToEntry,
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

/**
 * Souza, chapter 3: sum loads and losses towards the source, then work the voltages outwards, until they stop
 * moving. Updates `volts`, and returns the number of sweeps, or undefined without convergence.
 */
export function sumPowers(
  problem: FlowProblem,
  sections: Section[],
  volts: ComplexVector,
): number | undefined {
  const [root] = problem.roots;
  const power = complexVector(problem.size);
  const leaving = (node: number): Complex => conjugate(divide(entry(power, node), entry(volts, node)));

  for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
    for (let node = 0; node < problem.size; node++) {
      const size = magnitude(entry(volts, node));
      // The root's shunts, which include the source's own admittance, are solved for below instead.
      const shunt = node === root ? complex(0) : scale(conjugate(entry(problem.shuntY, node)), size * size);
      setEntry(power, node, add(nodeDemand(problem, node, size), shunt));
    }
    for (let s = sections.length - 1; s >= 0; s--) {
      const { parent, node, a, b, c, d } = sections[s];
      const v = entry(volts, node);
      const i = leaving(node);
      addToEntry(
        power,
        parent,
        multiply(add(multiply(a, v), multiply(b, i)), conjugate(add(multiply(c, v), multiply(d, i)))),
      );
    }

    let moved = 0;
    const move = (node: number, next: Complex): void => {
      moved = Math.max(moved, magnitude(subtract(next, entry(volts, node))) / problem.baseVolts[node]);
      setEntry(volts, node, next);
    };
    move(
      root,
      problem.held.get(root) ??
        divide(subtract(entry(problem.sourceAmps, root), leaving(root)), entry(problem.shuntY, root)),
    );
    for (const { parent, node, a, b } of sections)
      move(node, divide(subtract(entry(volts, parent), multiply(b, leaving(node))), a));
    if (moved < TOLERANCE_PU) return sweep;
    if (!(moved < 10)) break;
  }
  return undefined;
}
