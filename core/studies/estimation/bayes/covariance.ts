import {
  complex,
  complexVector,
  setEntry,
  type Complex,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import { dot } from '../linear-model.ts';

/** rows·rowsᴴ, row by row; only the lower triangle is filled. */
export function gram(rows: ComplexVector[]): ComplexVector {
  const matrix = complexVector(rows.length ** 2);
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j <= i; j++) setEntry(matrix, i * rows.length + j, dot(row, rows[j], true));
  }
  return matrix;
}

/**
 * The covariance of the readings, K = scale²·signal + diag(noise), as L·D·Lᴴ with a unit diagonal in L.
 * Row k of L predicts reading k from the surprises of those before it, and D is the variance that is left.
 */
export class Covariance {
  readonly variances: Float64Array;
  private readonly lower: ComplexVector;

  constructor(signal: ComplexVector, scale: number, noise: number[]) {
    const size = noise.length;
    const lower = (this.lower = complexVector(size * size));
    const variances = (this.variances = new Float64Array(size));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const at = 2 * (i * size + j);
        let re = scale * scale * signal[at];
        let im = scale * scale * signal[at + 1];
        for (let k = 0, a = 2 * i * size, b = 2 * j * size; k < j; k++, a += 2, b += 2) {
          re -= variances[k] * (lower[a] * lower[b] + lower[a + 1] * lower[b + 1]);
          im -= variances[k] * (lower[a + 1] * lower[b] - lower[a] * lower[b + 1]);
        }
        // Rounding must not take a reading's variance below that of its own error.
        if (j === i) variances[i] = noise[i] + Math.max(0, re);
        else {
          lower[at] = re / variances[j];
          lower[at + 1] = im / variances[j];
        }
      }
    }
  }

  /** What the surprises of the readings before it predict for reading `row`. */
  predict(row: number, surprises: ComplexVector): Complex {
    const { lower } = this;
    let re = 0;
    let im = 0;
    for (let k = 0, at = 2 * row * this.variances.length; k < 2 * row; k += 2, at += 2) {
      re += lower[at] * surprises[k] - lower[at + 1] * surprises[k + 1];
      im += lower[at] * surprises[k + 1] + lower[at + 1] * surprises[k];
    }
    return complex(re, im);
  }

  /** K⁻¹·residuals. */
  solve(residuals: ComplexVector): ComplexVector {
    const { lower, variances } = this;
    const size = variances.length;
    const x = residuals.slice();
    for (let row = 0; row < size; row++) {
      const { re, im } = this.predict(row, x);
      x[2 * row] -= re;
      x[2 * row + 1] -= im;
    }
    for (let at = 0; at < x.length; at++) x[at] /= variances[at >> 1];
    for (let row = size - 1; row > 0; row--) {
      for (let k = 0, at = 2 * row * size; k < 2 * row; k += 2, at += 2) {
        x[k] -= lower[at] * x[2 * row] + lower[at + 1] * x[2 * row + 1];
        x[k + 1] -= lower[at] * x[2 * row + 1] - lower[at + 1] * x[2 * row];
      }
    }
    return x;
  }
}
