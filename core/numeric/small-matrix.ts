import type { ComplexVector } from './complex.ts';

// Square complex matrices of a few rows, stored row by row with real and imaginary parts interleaved.

/** row −= factor · other, over all `size` columns. */
function subtractRow(
  a: ComplexVector,
  size: number,
  row: number,
  other: number,
  re: number,
  im: number,
): void {
  for (let to = 2 * row * size, from = 2 * other * size, end = to + 2 * size; to < end; to += 2, from += 2) {
    a[to] -= re * a[from] - im * a[from + 1];
    a[to + 1] -= re * a[from + 1] + im * a[from];
  }
}

/** Gauss-Jordan with pivots on the diagonal, which suits impedance matrices. False when it is singular. */
export function invertInPlace(a: ComplexVector, size: number): boolean {
  for (let k = 0; k < size; k++) {
    const pivot = 2 * (k * size + k);
    const squared = a[pivot] * a[pivot] + a[pivot + 1] * a[pivot + 1];
    if (!(squared > 0)) return false;
    const re = a[pivot] / squared;
    const im = -a[pivot + 1] / squared;
    a[pivot] = 1;
    a[pivot + 1] = 0;
    for (let at = 2 * k * size; at < 2 * (k + 1) * size; at += 2) {
      const real = a[at];
      a[at] = real * re - a[at + 1] * im;
      a[at + 1] = real * im + a[at + 1] * re;
    }
    for (let row = 0; row < size; row++) {
      if (row === k) continue;
      const at = 2 * (row * size + k);
      const factorRe = a[at];
      const factorIm = a[at + 1];
      a[at] = a[at + 1] = 0;
      subtractRow(a, size, row, k, factorRe, factorIm);
    }
  }
  return true;
}

/**
 * Kron's reduction: eliminates the rows and columns from `kept` on, and writes what is left into `out`.
 * `a` is overwritten. A pivot below `least` belongs to an unknown that nothing depends on, and is passed over.
 */
export function reduceTo(a: ComplexVector, size: number, kept: number, out: ComplexVector, least = 0): void {
  for (let k = size - 1; k >= kept; k--) {
    const re = a[2 * (k * size + k)];
    const im = a[2 * (k * size + k) + 1];
    const squared = re * re + im * im;
    if (squared <= least * least) continue;
    for (let row = 0; row < k; row++) {
      const at = 2 * (row * size + k);
      subtractRow(
        a,
        size,
        row,
        k,
        (a[at] * re + a[at + 1] * im) / squared,
        (a[at + 1] * re - a[at] * im) / squared,
      );
    }
  }
  for (let row = 0; row < kept; row++)
    out.set(a.subarray(2 * row * size, 2 * (row * size + kept)), 2 * row * kept);
}

/** Adds re + j·im at (row, column). A negative index is the ground, which has no row or column. */
export function addAt(
  a: ComplexVector,
  size: number,
  row: number,
  column: number,
  re: number,
  im: number,
): void {
  if (row < 0 || column < 0) return;
  a[2 * (row * size + column)] += re;
  a[2 * (row * size + column) + 1] += im;
}

/** Adds a current from terminal a to b, in proportion to the voltage from c to d. */
export function addCoupling(
  y: ComplexVector,
  size: number,
  a: number,
  b: number,
  c: number,
  d: number,
  re: number,
  im: number,
): void {
  addAt(y, size, a, c, re, im);
  addAt(y, size, b, d, re, im);
  addAt(y, size, a, d, -re, -im);
  addAt(y, size, b, c, -re, -im);
}

/** Adds an admittance between two terminals. */
export function addBetween(
  y: ComplexVector,
  size: number,
  from: number,
  to: number,
  re: number,
  im: number,
): void {
  addCoupling(y, size, from, to, from, to, re, im);
}
