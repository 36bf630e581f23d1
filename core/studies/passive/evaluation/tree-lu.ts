import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import { SparseLu } from '../../../numeric/sparse-lu.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';

/** Below this squared ratio of a pivot to the entries that it divides, the general solver takes over. */
const WEAK_PIVOT = 1e-8;

export type LinearSolver = Pick<SparseLu, 'values' | 'factor'> & { solve(b: ComplexVector): void };

/** Tree elimination where the pattern is that of a radial balanced feeder, and the sparse LU elsewhere. */
export function linearSolver(pattern: SparsePattern): LinearSolver {
  const { start, size } = pattern;
  for (let k = 0; k < size; k++) if (start[k + 1] - start[k] > 1) return new SparseLu(pattern);
  return new TreeLu(pattern);
}

/** Each node is folded into its one parent, from the leaves inwards: no fill, no search and no copies. */
class TreeLu implements LinearSolver {
  readonly values: ComplexVector;
  private readonly general: SparseLu;
  private useGeneral = false;
  /** For each step, as offsets: its node, its parent's node, its parent's pivot and its entry. A root has −1. */
  private readonly links: Int32Array;
  /** For each step: the inverse pivot, the lower entry over the pivot, and the upper entry over the pivot. */
  private readonly factors: Float64Array;
  private readonly pivots: ComplexVector;

  constructor(pattern: SparsePattern) {
    const { size, start, later, unknownAt } = pattern;
    this.general = new SparseLu(pattern);
    this.values = this.general.values;
    this.factors = complexVector(3 * size);
    this.pivots = complexVector(size);
    this.links = new Int32Array(4 * size).fill(-1);
    for (let k = 0; k < size; k++) {
      this.links[4 * k] = 2 * unknownAt[k];
      if (start[k] === start[k + 1]) continue;
      const parent = later[start[k]];
      this.links.set([2 * unknownAt[parent], 2 * parent, 2 * (size + start[k])], 4 * k + 1);
    }
  }

  factor(): number {
    this.useGeneral = !this.eliminate();
    return this.useGeneral ? this.general.factor() : -1;
  }

  private eliminate(): boolean {
    const { values: a, links, factors: f, pivots } = this;
    const { size, later } = this.general.pattern;
    const upper = 2 * later.length;
    for (let i = 0; i < 2 * size; i++) pivots[i] = a[i];
    for (let k = 0; k < size; k++) {
      const pr = pivots[2 * k];
      const pi = pivots[2 * k + 1];
      const squared = pr * pr + pi * pi;
      if (!(squared > 0 && squared < Infinity)) return false;
      const inverse = 1 / squared;
      const ir = (f[6 * k] = pr * inverse);
      const ii = (f[6 * k + 1] = -pi * inverse);
      const e = links[4 * k + 3];
      if (e < 0) continue;
      const ur = a[upper + e];
      const ui = a[upper + e + 1];
      const lr = (f[6 * k + 2] = a[e] * ir - a[e + 1] * ii);
      const li = (f[6 * k + 3] = a[e] * ii + a[e + 1] * ir);
      f[6 * k + 4] = ur * ir - ui * ii;
      f[6 * k + 5] = ur * ii + ui * ir;
      if (WEAK_PIVOT * (lr * lr + li * li) > 1) return false;
      const parent = links[4 * k + 2];
      pivots[parent] -= lr * ur - li * ui;
      pivots[parent + 1] -= lr * ui + li * ur;
    }
    return true;
  }

  solve(b: ComplexVector): void {
    if (this.useGeneral) return this.general.solve(b);
    const { links, factors: f } = this;
    const size = links.length >> 2;
    for (let k = 0; k < size; k++) {
      const node = links[4 * k];
      const parent = links[4 * k + 1];
      const br = b[node];
      const bi = b[node + 1];
      b[node] = br * f[6 * k] - bi * f[6 * k + 1];
      b[node + 1] = br * f[6 * k + 1] + bi * f[6 * k];
      if (parent < 0) continue;
      b[parent] -= f[6 * k + 2] * br - f[6 * k + 3] * bi;
      b[parent + 1] -= f[6 * k + 2] * bi + f[6 * k + 3] * br;
    }
    for (let k = size - 1; k >= 0; k--) {
      const parent = links[4 * k + 1];
      if (parent < 0) continue;
      const node = links[4 * k];
      const xr = b[parent];
      const xi = b[parent + 1];
      b[node] -= f[6 * k + 4] * xr - f[6 * k + 5] * xi;
      b[node + 1] -= f[6 * k + 4] * xi + f[6 * k + 5] * xr;
    }
  }
}
