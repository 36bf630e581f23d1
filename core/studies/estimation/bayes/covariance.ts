import { complexVector, setEntry, type ComplexVector } from '../../../numeric/complex.ts';
import { HermitianFactors } from '../../../numeric/hermitian.ts';
import { innerProduct } from '../../../numeric/vectors.ts';

/** rows·rowsᴴ, row by row; only the lower triangle is filled. */
export function gram(rows: ComplexVector[]): ComplexVector {
  const matrix = complexVector(rows.length ** 2);
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j <= i; j++) setEntry(matrix, i * rows.length + j, innerProduct(row, rows[j]));
  }
  return matrix;
}

/**
 * The covariance of the readings, K = scale²·signal + diag(noise), factored. Row k of L predicts reading k from the
 * surprises of those before it, and the pivot is the variance that is left.
 */
export function covarianceOf(
  signal: ComplexVector,
  scale: number,
  noise: readonly number[],
  factors = new HermitianFactors(noise.length),
): HermitianFactors {
  for (let at = 0; at < signal.length; at++) factors.lower[at] = scale * scale * signal[at];
  // Rounding must not take a reading's variance below that of its own error.
  factors.factor((left, _, row) => noise[row] + Math.max(0, left));
  return factors;
}
