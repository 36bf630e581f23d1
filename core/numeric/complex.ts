export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** Complex numbers side by side: entry k is `[2k] + j·[2k + 1]`. Hot loops read it directly. */
export type ComplexVector = Float64Array;

export const RADIANS_PER_DEGREE = Math.PI / 180;
export const ZERO: Complex = { re: 0, im: 0 };

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (magnitude: number, degrees: number): Complex => ({
  re: magnitude * Math.cos(degrees * RADIANS_PER_DEGREE),
  im: magnitude * Math.sin(degrees * RADIANS_PER_DEGREE),
});

export const add = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const subtract = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const scale = (a: Complex, factor: number): Complex => ({ re: a.re * factor, im: a.im * factor });
export const conjugate = (a: Complex): Complex => ({ re: a.re, im: -a.im });
export const multiply = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});
export const invert = (a: Complex): Complex => {
  const squared = a.re * a.re + a.im * a.im;
  return { re: a.re / squared, im: -a.im / squared };
};
export const divide = (a: Complex, b: Complex): Complex => multiply(a, invert(b));

export const magnitude = (a: Complex): number => Math.sqrt(a.re * a.re + a.im * a.im);
export const degreesOf = (a: Complex): number => Math.atan2(a.im, a.re) / RADIANS_PER_DEGREE;
export const squareRoot = (a: Complex): Complex => polar(Math.sqrt(magnitude(a)), degreesOf(a) / 2);
export const sinh = (a: Complex): Complex =>
  complex(Math.sinh(a.re) * Math.cos(a.im), Math.cosh(a.re) * Math.sin(a.im));
export const cosh = (a: Complex): Complex =>
  complex(Math.cosh(a.re) * Math.cos(a.im), Math.sinh(a.re) * Math.sin(a.im));

export const complexVector = (length: number): ComplexVector => new Float64Array(2 * length);

/** A negative index is the ground, and reads as zero. */
export const entry = (vector: ComplexVector, index: number): Complex =>
  index < 0 ? ZERO : { re: vector[2 * index], im: vector[2 * index + 1] };

export function setEntry(vector: ComplexVector, index: number, value: Complex): void {
  vector[2 * index] = value.re;
  vector[2 * index + 1] = value.im;
}

export function addToEntry(vector: ComplexVector, index: number, value: Complex): void {
  vector[2 * index] += value.re;
  vector[2 * index + 1] += value.im;
}
