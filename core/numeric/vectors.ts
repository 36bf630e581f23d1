import { complex, type Complex, type ComplexVector } from './complex.ts';

/** Σ a·b over real vectors. Over complex ones it is the real part of Σ a·b*. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** a += factor·b */
export function addScaled(a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += factor * b[i];
}

/** a = factor·b */
export function setScaled(a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] = factor * b[i];
}

/** The largest absolute value of a real vector. */
export function largest(vector: Float64Array): number {
  let most = 0;
  for (let index = 0; index < vector.length; index++) most = Math.max(most, Math.abs(vector[index]));
  return most;
}

/** Σ a·b */
export function sumOfProducts(a: ComplexVector, b: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    re += a[at] * b[at] - a[at + 1] * b[at + 1];
    im += a[at + 1] * b[at] + a[at] * b[at + 1];
  }
  return complex(re, im);
}

/** Σ a·b* */
export function innerProduct(a: ComplexVector, b: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    re += a[at] * b[at] + a[at + 1] * b[at + 1];
    im += a[at + 1] * b[at] - a[at] * b[at + 1];
  }
  return complex(re, im);
}

/** sum += vector · (re + j·im) */
export function addMultiple(sum: ComplexVector, vector: ComplexVector, re: number, im: number): void {
  for (let at = 0; at < sum.length; at += 2) {
    sum[at] += vector[at] * re - vector[at + 1] * im;
    sum[at + 1] += vector[at] * im + vector[at + 1] * re;
  }
}

/** Writes Σ weights[k]·rows[k]* into `sum`: the adjoint of taking each row's `sumOfProducts` with a vector. */
export function combineConjugates(
  rows: readonly ComplexVector[],
  weights: ComplexVector,
  sum: ComplexVector,
): ComplexVector {
  sum.fill(0);
  for (let k = 0; k < rows.length; k++) addMultiple(sum, rows[k], weights[2 * k], -weights[2 * k + 1]);
  for (let at = 1; at < sum.length; at += 2) sum[at] = -sum[at];
  return sum;
}

/** The magnitude of one entry. A negative index is the ground, and reads as zero. */
export function sizeAt(vector: ComplexVector, index: number): number {
  return index < 0 ? 0 : Math.sqrt(vector[2 * index] ** 2 + vector[2 * index + 1] ** 2);
}
