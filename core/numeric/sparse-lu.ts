import { complexVector, type ComplexVector } from './complex.ts';
import type { SparsePattern } from './sparse-pattern.ts';

/** Squared ratios of a pivot to the entries that it divides. */
const WEAK_PIVOT = 1e-8;
const VANISHED_PIVOT = 1e-16;
const REFINEMENTS = 3;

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
  private readonly wanted: ComplexVector;
  private readonly residual: ComplexVector;
  private refine = false;

  constructor(pattern: SparsePattern) {
    this.pattern = pattern;
    this.values = complexVector(pattern.slotCount);
    this.factors = complexVector(pattern.slotCount);
    this.entryOf = new Int32Array(pattern.size);
    this.work = complexVector(pattern.size);
    this.wanted = complexVector(pattern.size);
    this.residual = complexVector(pattern.size);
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
      for (let e = start[k]; e < start[k + 1]; e++) entryOf[later[e]] = e;
      let pr = f[2 * k];
      let pi = f[2 * k + 1];
      // Crout: a(i,k) −= l(i,j)·u(j,k) and a(k,i) −= l(k,j)·u(j,i), for each earlier step j and i ≥ k.
      for (let at = rowStart[k]; at < rowStart[k + 1]; at++) {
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
      for (let e = 2 * start[k]; e < 2 * start[k + 1]; e++) {
        column = Math.max(column, Math.abs(f[L + e]));
        row = Math.max(row, Math.abs(f[U + e]));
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
      for (let e = L + 2 * start[k]; e < L + 2 * start[k + 1]; e += 2) {
        const ar = f[e];
        f[e] = ar * ir - f[e + 1] * ii;
        f[e + 1] = ar * ii + f[e + 1] * ir;
      }
    }
    return -1;
  }

  /** Solves A·x = b, or Aᵀ·x = b, in place. */
  solve(b: ComplexVector, transposed = false): void {
    const { size, unknownAt } = this.pattern;
    const { work: x, wanted, residual } = this;
    for (let k = 0; k < size; k++) {
      x[2 * k] = b[2 * unknownAt[k]];
      x[2 * k + 1] = b[2 * unknownAt[k] + 1];
    }
    if (this.refine) wanted.set(x);
    this.substitute(x, transposed);
    for (let pass = 0; this.refine && pass < REFINEMENTS; pass++) {
      residual.set(wanted);
      this.subtractProduct(x, residual, transposed);
      this.substitute(residual, transposed);
      for (let i = 0; i < x.length; i++) x[i] += residual[i];
    }
    for (let k = 0; k < size; k++) {
      b[2 * unknownAt[k]] = x[2 * k];
      b[2 * unknownAt[k] + 1] = x[2 * k + 1];
    }
  }

  /** The offsets of the triangles that act as lower and as upper. */
  private triangles(transposed: boolean): number {
    return 2 * this.pattern.size + (transposed ? 2 * this.pattern.later.length : 0);
  }

  private substitute(x: ComplexVector, transposed: boolean): void {
    const { size, start, later } = this.pattern;
    const f = this.factors;
    const lower = this.triangles(transposed);
    const upper = this.triangles(!transposed);
    // The pivots belong to U, so they are applied on the way down when transposed, and on the way up if not.
    for (let k = 0; k < size; k++) {
      let xr = x[2 * k];
      let xi = x[2 * k + 1];
      if (xr === 0 && xi === 0) continue;
      if (transposed) {
        x[2 * k] = xr * f[2 * k] - xi * f[2 * k + 1];
        xi = x[2 * k + 1] = xr * f[2 * k + 1] + xi * f[2 * k];
        xr = x[2 * k];
      }
      for (let e = start[k]; e < start[k + 1]; e++) {
        const i = 2 * later[e];
        x[i] -= f[lower + 2 * e] * xr - f[lower + 2 * e + 1] * xi;
        x[i + 1] -= f[lower + 2 * e] * xi + f[lower + 2 * e + 1] * xr;
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      let xr = x[2 * k];
      let xi = x[2 * k + 1];
      for (let e = start[k]; e < start[k + 1]; e++) {
        const i = 2 * later[e];
        xr -= f[upper + 2 * e] * x[i] - f[upper + 2 * e + 1] * x[i + 1];
        xi -= f[upper + 2 * e] * x[i + 1] + f[upper + 2 * e + 1] * x[i];
      }
      x[2 * k] = transposed ? xr : xr * f[2 * k] - xi * f[2 * k + 1];
      x[2 * k + 1] = transposed ? xi : xr * f[2 * k + 1] + xi * f[2 * k];
    }
  }

  /** r −= A·x, both in elimination order. */
  private subtractProduct(x: ComplexVector, r: ComplexVector, transposed: boolean): void {
    const { size, start, later } = this.pattern;
    const a = this.values;
    const lower = this.triangles(transposed);
    const upper = this.triangles(!transposed);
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
