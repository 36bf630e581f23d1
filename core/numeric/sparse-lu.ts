import { complexVector, type ComplexVector } from './complex.ts';
import type { SparsePattern } from './sparse-pattern.ts';

/** Squared ratios of a pivot to the entries that it divides. */
const WEAK_PIVOT = 1e-8;
const VANISHED_PIVOT = 1e-16;
const REFINEMENTS = 3;

/** Entry k of `out` becomes entry `indices[k]` of `from`. */
function gather(from: ComplexVector, indices: Int32Array, out: ComplexVector): void {
  for (let k = 0; k < indices.length; k++) {
    const at = 2 * indices[k];
    out[2 * k] = from[at];
    out[2 * k + 1] = from[at + 1];
  }
}

/**
 * Complex LU with the pivots on the diagonal, so that one pattern serves every order.
 *
 * A lossless branch in resonance can cancel a pivot although the matrix is regular. Such a pivot is replaced
 * by a small one, and solutions are then refined against the true matrix, which restores full accuracy.
 */
export class SparseLu {
  readonly pattern: SparsePattern;
  /** The matrix, by `pattern.slot`. The caller fills it; `factor` leaves it as it is. */
  readonly values: ComplexVector;
  /** Inverse pivots, then L (unit diagonal), then U. */
  private readonly factors: ComplexVector;
  private readonly entryOf: Int32Array;
  private readonly work: ComplexVector;
  private refine = false;

  constructor(pattern: SparsePattern) {
    this.pattern = pattern;
    this.values = complexVector(pattern.slotCount);
    this.factors = complexVector(pattern.slotCount);
    this.entryOf = new Int32Array(pattern.size);
    this.work = complexVector(pattern.size);
  }

  /** Returns the unknown at which the matrix proved singular, or −1 when it is regular. */
  factor(): number {
    const { size, start, later, rowStart, rowStep, rowEntry, unknownAt } = this.pattern;
    const { factors: f, entryOf } = this;
    const L = 2 * size;
    const U = L + 2 * later.length;
    f.set(this.values);
    this.refine = false;
    for (let k = 0; k < size; k++) {
      const first = start[k];
      const last = start[k + 1];
      for (let e = first; e < last; e++) entryOf[later[e]] = e;
      let pr = f[2 * k];
      let pi = f[2 * k + 1];
      // Crout: a(i,k) −= l(i,j)·u(j,k) and a(k,i) −= l(k,j)·u(j,i), for each earlier step j and i ≥ k.
      for (let at = rowStart[k], stop = rowStart[k + 1]; at < stop; at++) {
        const e = rowEntry[at];
        const lr = f[L + 2 * e];
        const li = f[L + 2 * e + 1];
        const ur = f[U + 2 * e];
        const ui = f[U + 2 * e + 1];
        pr -= lr * ur - li * ui;
        pi -= lr * ui + li * ur;
        for (let t = e + 1, end = start[rowStep[at] + 1]; t < end; t++) {
          const to = 2 * entryOf[later[t]];
          const ar = f[L + 2 * t];
          const ai = f[L + 2 * t + 1];
          const br = f[U + 2 * t];
          const bi = f[U + 2 * t + 1];
          f[L + to] -= ar * ur - ai * ui;
          f[L + to + 1] -= ar * ui + ai * ur;
          f[U + to] -= lr * br - li * bi;
          f[U + to + 1] -= lr * bi + li * br;
        }
      }

      let column = 0;
      let row = 0;
      for (let e = 2 * first; e < 2 * last; e++) {
        const below = Math.abs(f[L + e]);
        const beside = Math.abs(f[U + e]);
        if (below > column) column = below;
        if (beside > row) row = beside;
      }
      let squared = pr * pr + pi * pi;
      if (squared < WEAK_PIVOT * column * row) this.refine = true;
      if (squared < VANISHED_PIVOT * column * row) {
        squared = VANISHED_PIVOT * column * row;
        pr = Math.sqrt(squared);
        pi = 0;
      }
      if (!(squared > 0 && squared < Infinity)) return unknownAt[k];

      const ir = (f[2 * k] = pr / squared);
      const ii = (f[2 * k + 1] = -pi / squared);
      for (let e = L + 2 * first; e < L + 2 * last; e += 2) {
        const ar = f[e];
        const ai = f[e + 1];
        f[e] = ar * ir - ai * ii;
        f[e + 1] = ar * ii + ai * ir;
      }
    }
    return -1;
  }

  /** Solves A·x = b, or Aᵀ·x = b, in place. */
  solve(b: ComplexVector, transposed = false): void {
    const { unknownAt, stepOf } = this.pattern;
    const x = this.work;
    gather(b, unknownAt, x);
    const wanted = this.refine ? x.slice() : undefined;
    this.substitute(x, transposed);
    for (let pass = 0; wanted && pass < REFINEMENTS; pass++) {
      const residual = wanted.slice();
      this.subtractProduct(x, residual, transposed);
      this.substitute(residual, transposed);
      for (let i = 0; i < x.length; i++) x[i] += residual[i];
    }
    gather(x, stepOf, b);
  }

  /** Where the triangle that acts as the lower one starts. */
  private lowerStart(transposed: boolean): number {
    return 2 * this.pattern.size + (transposed ? 2 * this.pattern.later.length : 0);
  }

  /** The pivots belong to U, so they are applied on the way down when transposed, and on the way up if not. */
  private substitute(x: ComplexVector, transposed: boolean): void {
    this.sweepDown(x, this.lowerStart(transposed), transposed);
    this.sweepUp(x, this.lowerStart(!transposed), !transposed);
  }

  private sweepDown(x: ComplexVector, triangle: number, divides: boolean): void {
    const { size, start, later } = this.pattern;
    const f = this.factors;
    for (let k = 0; k < size; k++) {
      let xr = x[2 * k];
      let xi = x[2 * k + 1];
      if (xr === 0 && xi === 0) continue;
      if (divides) {
        x[2 * k] = xr * f[2 * k] - xi * f[2 * k + 1];
        xi = x[2 * k + 1] = xr * f[2 * k + 1] + xi * f[2 * k];
        xr = x[2 * k];
      }
      for (let e = start[k], end = start[k + 1]; e < end; e++) {
        const i = 2 * later[e];
        const ar = f[triangle + 2 * e];
        const ai = f[triangle + 2 * e + 1];
        x[i] -= ar * xr - ai * xi;
        x[i + 1] -= ar * xi + ai * xr;
      }
    }
  }

  private sweepUp(x: ComplexVector, triangle: number, divides: boolean): void {
    const { size, start, later } = this.pattern;
    const f = this.factors;
    for (let k = size - 1; k >= 0; k--) {
      let xr = x[2 * k];
      let xi = x[2 * k + 1];
      for (let e = start[k], end = start[k + 1]; e < end; e++) {
        const i = 2 * later[e];
        const ar = f[triangle + 2 * e];
        const ai = f[triangle + 2 * e + 1];
        xr -= ar * x[i] - ai * x[i + 1];
        xi -= ar * x[i + 1] + ai * x[i];
      }
      x[2 * k] = divides ? xr * f[2 * k] - xi * f[2 * k + 1] : xr;
      x[2 * k + 1] = divides ? xr * f[2 * k + 1] + xi * f[2 * k] : xi;
    }
  }

  /** r −= A·x, both in elimination order. */
  private subtractProduct(x: ComplexVector, r: ComplexVector, transposed: boolean): void {
    const { size, start, later } = this.pattern;
    const a = this.values;
    const lower = this.lowerStart(transposed);
    const upper = this.lowerStart(!transposed);
    const subtract = (i: number, at: number, j: number): void => {
      r[i] -= a[at] * x[j] - a[at + 1] * x[j + 1];
      r[i + 1] -= a[at] * x[j + 1] + a[at + 1] * x[j];
    };
    for (let k = 0; k < size; k++) {
      subtract(2 * k, 2 * k, 2 * k);
      for (let e = start[k]; e < start[k + 1]; e++) {
        subtract(2 * later[e], lower + 2 * e, 2 * k);
        subtract(2 * k, upper + 2 * e, 2 * later[e]);
      }
    }
  }
}
