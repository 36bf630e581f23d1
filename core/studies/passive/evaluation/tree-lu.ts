import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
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

/** Each node is folded into its one parent, from the leaves inwards: no fill, no search and no copies. */
class TreeLu implements LinearSolver {
  readonly values: ComplexVector;
  private readonly general: SparseLu;
  private useGeneral = false;
  /** For each step, as offsets: its node, its parent's node, its pivot, its parent's pivot and its entry. */
  private readonly links: Int32Array;
  /** For each step: the inverse pivot, the lower entry over the pivot, and the upper entry over the pivot. */
  private readonly factors: Float64Array;
  private readonly pivots: ComplexVector;
  private readonly diagonal: ComplexVector;

  constructor(pattern: SparsePattern) {
    const { size, start, later, unknownAt } = pattern;
    this.general = new SparseLu(pattern);
    this.values = this.general.values;
    this.factors = complexVector(3 * size);
    this.pivots = complexVector(size);
    this.diagonal = this.values.subarray(0, 2 * size);
    const parentOf = (k: number): number => (start[k] < start[k + 1] ? later[start[k]] : -1);
    const depths = new Int32Array(size);
    for (let k = size - 1; k >= 0; k--) if (parentOf(k) >= 0) depths[k] = depths[parentOf(k)] + 1;
    // Taken by depth, successive steps lie on different laterals and need not wait for one another.
    const steps = [...depths.keys()].sort((a, b) => depths[b] - depths[a]);
    this.links = Int32Array.from(
      steps.flatMap((k) => [unknownAt[k], unknownAt[parentOf(k)] ?? -1, k, parentOf(k), size + start[k]]),
      (index) => 2 * index,
    );
  }

  factor(): number {
    this.useGeneral = !this.eliminate();
    return this.useGeneral ? this.general.factor() : -1;
  }

  private eliminate(): boolean {
    const { values: a, links, factors: f, pivots } = this;
    const upper = 2 * this.general.pattern.later.length;
    pivots.set(this.diagonal);
    for (let l = 0, at = 0; l < links.length; l += 5, at += 6) {
      const pr = pivots[links[l + 2]];
      const pi = pivots[links[l + 2] + 1];
      const squared = pr * pr + pi * pi;
      if (!(squared > 0 && squared < Infinity)) return false;
      const inverse = 1 / squared;
      const ir = (f[at] = pr * inverse);
      const ii = (f[at + 1] = -pi * inverse);
      const parent = links[l + 3];
      if (parent < 0) continue;
      const e = links[l + 4];
      const ur = a[upper + e];
      const ui = a[upper + e + 1];
      const lr = (f[at + 2] = a[e] * ir - a[e + 1] * ii);
      const li = (f[at + 3] = a[e] * ii + a[e + 1] * ir);
      f[at + 4] = ur * ir - ui * ii;
      f[at + 5] = ur * ii + ui * ir;
      if (WEAK_PIVOT * (lr * lr + li * li) > 1) return false;
      pivots[parent] -= lr * ur - li * ui;
      pivots[parent + 1] -= lr * ui + li * ur;
    }
    return true;
  }

  solveOnce(b: ComplexVector): boolean {
    const { values: a, links, factors: f } = this;
    const upper = 2 * this.general.pattern.later.length;
    for (let l = 0, at = 0; l < links.length; l += 5, at += 6) {
      const node = links[l];
      const pivot = links[l + 2];
      const pr = a[pivot];
      const pi = a[pivot + 1];
      const inverse = 1 / (pr * pr + pi * pi);
      if (!(inverse > 0 && inverse < Infinity)) return false;
      const br = b[node];
      const bi = b[node + 1];
      const xr = (b[node] = (br * pr + bi * pi) * inverse);
      const xi = (b[node + 1] = (bi * pr - br * pi) * inverse);
      const parent = links[l + 1];
      if (parent < 0) continue;
      const above = links[l + 3];
      const e = links[l + 4];
      const lr = a[e];
      const li = a[e + 1];
      const wr = a[upper + e];
      const wi = a[upper + e + 1];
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
    for (let l = 0, at = 0; l < links.length; l += 5, at += 6) {
      const node = links[l];
      const parent = links[l + 1];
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
    for (let l = links.length - 5, at = f.length - 6; l >= 0; l -= 5, at -= 6) {
      const parent = links[l + 1];
      if (parent < 0) continue;
      const node = links[l];
      const xr = b[parent];
      const xi = b[parent + 1];
      const ur = f[at + 4];
      const ui = f[at + 5];
      b[node] -= ur * xr - ui * xi;
      b[node + 1] -= ur * xi + ui * xr;
    }
  }
}
