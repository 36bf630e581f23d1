import {
  add,
  complex,
  conjugate,
  magnitude,
  multiply,
  scale,
  squareRoot,
  subtract,
  type Complex,
} from './complex.ts';

/** A small dense matrix, by rows. */
export type ComplexRows = Complex[][];

const ITERATIONS_PER_VALUE = 60;

/** Both eigenvalues of the 2×2 block that ends at row `last`, the one nearer to its last entry first. */
function trailingPair(a: ComplexRows, last: number): Complex[] {
  const mean = scale(add(a[last - 1][last - 1], a[last][last]), 0.5);
  const half = subtract(a[last][last], mean);
  const root = squareRoot(add(multiply(half, half), multiply(a[last - 1][last], a[last][last - 1])));
  const pair = [add(mean, root), subtract(mean, root)];
  return half.re * root.re + half.im * root.im >= 0 ? pair : pair.reverse();
}

/** A − σ = Q·R by plane rotations, then A = R·Q + σ, over the leading `size` rows. */
function qrStep(a: ComplexRows, size: number, shift: Complex): void {
  const rotations: { i: number; k: number; cos: Complex; sin: Complex }[] = [];
  for (let i = 0; i < size; i++) a[i][i] = subtract(a[i][i], shift);
  for (let i = 0; i < size; i++) {
    for (let k = i + 1; k < size; k++) {
      const length = Math.hypot(magnitude(a[i][i]), magnitude(a[k][i]));
      if (length === 0) continue;
      const [cos, sin] = [scale(a[i][i], 1 / length), scale(a[k][i], 1 / length)];
      rotations.push({ i, k, cos, sin });
      for (let j = i; j < size; j++) {
        const [upper, lower] = [a[i][j], a[k][j]];
        a[i][j] = add(multiply(conjugate(cos), upper), multiply(conjugate(sin), lower));
        a[k][j] = subtract(multiply(cos, lower), multiply(sin, upper));
      }
    }
  }
  for (const { i, k, cos, sin } of rotations) {
    for (let row = 0; row < size; row++) {
      const [left, right] = [a[row][i], a[row][k]];
      a[row][i] = add(multiply(left, cos), multiply(right, sin));
      a[row][k] = subtract(multiply(right, conjugate(cos)), multiply(left, conjugate(sin)));
    }
  }
  for (let i = 0; i < size; i++) a[i][i] = add(a[i][i], shift);
}

/** The eigenvalues of a matrix of a few rows, in no particular order, by the shifted QR algorithm. */
export function eigenvalues(matrix: ComplexRows): Complex[] {
  if (matrix.length < 2) return matrix.map(([only]) => only);
  if (matrix.length === 2) return trailingPair(matrix, 1);
  const a = matrix.map((row) => [...row]);
  const negligible = 1e-13 * Math.max(...a.flat().map(magnitude));
  const values: Complex[] = [];
  for (let last = a.length - 1; last > 1; last--) {
    const isCoupled = (): boolean => a[last].slice(0, last).some((value) => magnitude(value) > negligible);
    for (let pass = 1; pass <= ITERATIONS_PER_VALUE && isCoupled(); pass++) {
      // Now and then another shift breaks a symmetry that would stall the iteration.
      const nudge = complex(0, pass % 10 === 0 ? Math.max(...a[last].slice(0, last).map(magnitude)) : 0);
      qrStep(a, last + 1, add(trailingPair(a, last)[0], nudge));
    }
    values.push(a[last][last]);
  }
  return [...values, ...trailingPair(a, 1)];
}
