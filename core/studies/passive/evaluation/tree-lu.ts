import type { ComplexVector } from '../../../numeric/complex.ts';
import { SparseLu } from '../../../numeric/sparse-lu.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';

/** Below this squared ratio of a pivot to the entries that it divides, the general solver takes over. */
const WEAK_PIVOT = 1e-8;

export interface LinearSolver extends Pick<SparseLu, 'values' | 'factor'> {
  solve(b: ComplexVector): void;
  /** Factors and solves in one sweep, spoiling `values`. If false, `b` is spoilt too, and `factor` must do it. */
  solveOnce?(b: ComplexVector): boolean;
}

/** Tree elimination where the pattern is that of a radial balanced feeder, and the sparse LU elsewhere. */
export function linearSolver(pattern: SparsePattern): LinearSolver {
  const { start, size } = pattern;
  for (let k = 0; k < size; k++) if (start[k + 1] - start[k] > 1) return new SparseLu(pattern);
  return new TreeLu(pattern);
}

/**
 * Each node with its parent, or −1 for a root, peeling off the leaves layer by layer. Successive steps then
 * lie on different laterals and need not wait for one another.
 */
function peelLeaves({ size, start, later, unknownAt }: SparsePattern): [node: number, parent: number][] {
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  for (let k = 0; k < size; k++) {
    if (start[k] === start[k + 1]) continue;
    const [a, b] = [unknownAt[k], unknownAt[later[start[k]]]];
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  const leaves = new Set([...neighbours.keys()].filter((node) => neighbours[node].size <= 1));
  const steps: [number, number][] = [];
  // A Set's iterator also visits what is added on the way.
  for (const node of leaves) {
    const [parent = -1] = neighbours[node];
    steps.push([node, parent]);
    if (parent >= 0 && neighbours[parent].delete(node) && neighbours[parent].size <= 1) leaves.add(parent);
  }
  return steps;
}

/** Each node is folded into its one parent, from the leaves inwards: no fill and no search. */
class TreeLu implements LinearSolver {
  readonly values: ComplexVector;
  private readonly general: SparseLu;
  private useGeneral = false;
  /** Six offsets for each step: its node and its parent, the pivots of both, and the lower and upper entry. */
  private readonly links: Int32Array;
  /** Three complex numbers for each step: the inverse pivot, and the lower and upper entry over the pivot. */
  private readonly factors: Float64Array;
  private readonly pivots: ComplexVector;
  private readonly diagonal: ComplexVector;

  constructor(pattern: SparsePattern) {
    const slot = (row: number, column: number): number =>
      row < 0 || column < 0 ? -1 : pattern.slot(row, column);
    this.general = new SparseLu(pattern);
    this.values = this.general.values;
    this.diagonal = this.values.subarray(0, 2 * pattern.size);
    this.pivots = this.diagonal.slice();
    this.links = Int32Array.from(
      peelLeaves(pattern).flatMap(([i, j]) => [i, j, slot(i, i), slot(j, j), slot(j, i), slot(i, j)]),
      (index) => 2 * index,
    );
    this.factors = new Float64Array(this.links.length);
  }

  factor(): number {
    this.useGeneral = !this.eliminate();
    return this.useGeneral ? this.general.factor() : -1;
  }

  private eliminate(): boolean {
    const { values: a, links, factors: f, pivots } = this;
    pivots.set(this.diagonal);
    for (let at = 0; at < links.length; at += 6) {
      const pr = pivots[links[at + 2]];
      const pi = pivots[links[at + 2] + 1];
      const inverse = 1 / (pr * pr + pi * pi);
      if (!(inverse > 0 && inverse < Infinity)) return false;
      const ir = (f[at] = pr * inverse);
      const ii = (f[at + 1] = -pi * inverse);
      const above = links[at + 3];
      if (above < 0) continue;
      const lower = links[at + 4];
      const ur = a[links[at + 5]];
      const ui = a[links[at + 5] + 1];
      const lr = (f[at + 2] = a[lower] * ir - a[lower + 1] * ii);
      const li = (f[at + 3] = a[lower] * ii + a[lower + 1] * ir);
      f[at + 4] = ur * ir - ui * ii;
      f[at + 5] = ur * ii + ui * ir;
      if (WEAK_PIVOT * (lr * lr + li * li) > 1) return false;
      pivots[above] -= lr * ur - li * ui;
      pivots[above + 1] -= lr * ui + li * ur;
    }
    return true;
  }

  solveOnce(b: ComplexVector): boolean {
    const { values: a, links, factors: f } = this;
    for (let at = 0; at < links.length; at += 6) {
      const node = links[at];
      const pivot = links[at + 2];
      const pr = a[pivot];
      const pi = a[pivot + 1];
      const inverse = 1 / (pr * pr + pi * pi);
      if (!(inverse > 0 && inverse < Infinity)) return false;
      const br = b[node];
      const bi = b[node + 1];
      const xr = (b[node] = (br * pr + bi * pi) * inverse);
      const xi = (b[node + 1] = (bi * pr - br * pi) * inverse);
      const parent = links[at + 1];
      if (parent < 0) continue;
      const above = links[at + 3];
      const lower = links[at + 4];
      const upper = links[at + 5];
      const lr = a[lower];
      const li = a[lower + 1];
      const wr = a[upper];
      const wi = a[upper + 1];
      if (WEAK_PIVOT * (lr * lr + li * li) * inverse > 1) return false;
      const ur = (f[at + 4] = (wr * pr + wi * pi) * inverse);
      const ui = (f[at + 5] = (wi * pr - wr * pi) * inverse);
      a[above] -= lr * ur - li * ui;
      a[above + 1] -= lr * ui + li * ur;
      b[parent] -= lr * xr - li * xi;
      b[parent + 1] -= lr * xi + li * xr;
    }
    this.substituteOutwards(b);
    return true;
  }

  solve(b: ComplexVector): void {
    if (this.useGeneral) return this.general.solve(b);
    const { links, factors: f } = this;
    for (let at = 0; at < links.length; at += 6) {
      const node = links[at];
      const parent = links[at + 1];
      const br = b[node];
      const bi = b[node + 1];
      const ir = f[at];
      const ii = f[at + 1];
      b[node] = br * ir - bi * ii;
      b[node + 1] = br * ii + bi * ir;
      if (parent < 0) continue;
      const lr = f[at + 2];
      const li = f[at + 3];
      b[parent] -= lr * br - li * bi;
      b[parent + 1] -= lr * bi + li * br;
    }
    this.substituteOutwards(b);
  }

  private substituteOutwards(b: ComplexVector): void {
    const { links, factors: f } = this;
    for (let at = links.length - 6; at >= 0; at -= 6) {
      const parent = links[at + 1];
      if (parent < 0) continue;
      const node = links[at];
      const xr = b[parent];
      const xi = b[parent + 1];
      const ur = f[at + 4];
      const ui = f[at + 5];
      b[node] -= ur * xr - ui * xi;
      b[node + 1] -= ur * xi + ui * xr;
    }
  }
}
