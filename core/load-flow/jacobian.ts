import type { ComplexVector } from '../numeric/complex.ts';
import { SparseLu } from '../numeric/sparse-lu.ts';
import { SparsePattern } from '../numeric/sparse-pattern.ts';
import type { FlowProblem } from './problem.ts';

/** Where the 2×2 blocks lie: one for each node, then two for each branch, from → to and to → from. */
interface Layout {
  pattern: SparsePattern;
  /** The node of each block's rows, and that of its columns. */
  nodes: Int32Array;
  /** Each block's four entries, row by row. */
  slots: Int32Array;
}

/** Scenarios, samples and plans mostly repeat one network's branches, whose ordering is then kept. */
let lastLayout: Layout | undefined;

function layoutOf({ size, branches }: FlowProblem): Layout {
  const nodes = new Int32Array(2 * size + 4 * branches.length);
  for (let node = 0; node < size; node++) nodes[2 * node] = nodes[2 * node + 1] = node;
  branches.forEach(({ from, to }, b) => nodes.set([from, to, to, from], 2 * size + 4 * b));
  const last = lastLayout;
  const fits = last?.pattern.size === 2 * size && last.nodes.length === nodes.length;
  if (fits && nodes.every((node, at) => node === last.nodes[at])) return last;
  const pairs = Array.from({ length: size }, (_, node) => [2 * node, 2 * node + 1]);
  const pattern = new SparsePattern(2 * size, [
    ...pairs,
    ...branches.map(({ from, to }) => [...pairs[from], ...pairs[to]]),
  ]);
  const slots = new Int32Array(2 * nodes.length).map((_, at) => {
    const block = at >> 2;
    return pattern.slot(2 * nodes[2 * block] + ((at >> 1) & 1), 2 * nodes[2 * block + 1] + (at & 1));
  });
  return (lastLayout = { pattern, nodes, slots });
}

/** The matrix of `Newton`, filled block by block. */
export class Jacobian {
  readonly lu: SparseLu;
  /** For each node, 1 where its two equations are added into the first. */
  readonly keepsMagnitude: Uint8Array;
  private readonly layout: Layout;

  constructor(problem: FlowProblem) {
    this.layout = layoutOf(problem);
    this.lu = new SparseLu(this.layout.pattern);
    this.keepsMagnitude = new Uint8Array(problem.size);
  }

  /** In the block of nodes i and j, ΔS_i gains α·x_j + β·x_j*, and ΔS_i* the conjugate of that. */
  add(block: number, alphaRe: number, alphaIm: number, betaRe: number, betaIm: number): void {
    const { nodes, slots } = this.layout;
    const { values } = this.lu;
    const first = 4 * block;
    const second = this.keepsMagnitude[nodes[2 * block]] ? first : first + 2;
    values[2 * slots[first]] += betaRe;
    values[2 * slots[first] + 1] -= betaIm;
    values[2 * slots[first + 1]] += alphaRe;
    values[2 * slots[first + 1] + 1] -= alphaIm;
    values[2 * slots[second]] += alphaRe;
    values[2 * slots[second] + 1] += alphaIm;
    values[2 * slots[second + 1]] += betaRe;
    values[2 * slots[second + 1] + 1] += betaIm;
  }

  /** Adds β = V_i·(y·V_j)*, the flow through entry `index` of the admittances `y`. */
  addFlow(block: number, y: ComplexVector, index: number, volts: ComplexVector): void {
    const i = 2 * this.layout.nodes[2 * block];
    const j = 2 * this.layout.nodes[2 * block + 1];
    const re = y[2 * index] * volts[j] - y[2 * index + 1] * volts[j + 1];
    const im = y[2 * index] * volts[j + 1] + y[2 * index + 1] * volts[j];
    this.add(block, 0, 0, volts[i] * re + volts[i + 1] * im, volts[i + 1] * re - volts[i] * im);
  }
}
