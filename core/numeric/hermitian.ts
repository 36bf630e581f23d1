import { complex, complexVector, type Complex, type ComplexVector } from './complex.ts';

/** A dense Hermitian matrix as L·D·Lᴴ, with a unit diagonal in L. */
export class HermitianFactors {
  readonly size: number;
  /** The caller writes the matrix's lower triangle here, row by row. `factor` turns it into L. */
  readonly lower: ComplexVector;
  /** D */
  readonly pivots: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.lower = complexVector(size * size);
    this.pivots = new Float64Array(size);
  }

  /**
   * `pivotOf` turns what elimination leaves of a diagonal entry into the pivot. False when it gives one that is
   * not positive.
   */
  factor(pivotOf: (left: number, diagonal: number, row: number) => number): boolean {
    const { size, lower, pivots } = this;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const at = 2 * (i * size + j);
        let re = lower[at];
        let im = lower[at + 1];
        for (let k = 0, a = 2 * i * size, b = 2 * j * size; k < j; k++, a += 2, b += 2) {
          re -= pivots[k] * (lower[a] * lower[b] + lower[a + 1] * lower[b + 1]);
          im -= pivots[k] * (lower[a + 1] * lower[b] - lower[a] * lower[b + 1]);
        }
        if (j === i) pivots[i] = pivotOf(re, lower[at], i);
        else {
          lower[at] = re / pivots[j];
          lower[at + 1] = im / pivots[j];
        }
      }
      if (!(pivots[i] > 0)) return false;
    }
    return true;
  }

  /** One row of L, short of its diagonal, times x. */
  rowProduct(row: number, x: ComplexVector): Complex {
    const { lower } = this;
    let re = 0;
    let im = 0;
    for (let k = 0, at = 2 * row * this.size; k < 2 * row; k += 2, at += 2) {
      re += lower[at] * x[k] - lower[at + 1] * x[k + 1];
      im += lower[at] * x[k + 1] + lower[at + 1] * x[k];
    }
    return complex(re, im);
  }

  /** Solves A·x = b in place, and returns bᴴ·x. */
  solve(b: ComplexVector): number {
    const { size, lower, pivots } = this;
    let form = 0;
    for (let row = 0; row < size; row++) {
      const { re, im } = this.rowProduct(row, b);
      b[2 * row] -= re;
      b[2 * row + 1] -= im;
      form += (b[2 * row] ** 2 + b[2 * row + 1] ** 2) / pivots[row];
    }
    for (let at = 0; at < 2 * size; at++) b[at] /= pivots[at >> 1];
    for (let row = size - 1; row > 0; row--) {
      for (let k = 0, at = 2 * row * size; k < 2 * row; k += 2, at += 2) {
        b[k] -= lower[at] * b[2 * row] + lower[at + 1] * b[2 * row + 1];
        b[k + 1] -= lower[at] * b[2 * row + 1] - lower[at + 1] * b[2 * row];
      }
    }
    return form;
  }
}
