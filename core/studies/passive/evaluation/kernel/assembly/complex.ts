// A complex number is one vector of two lanes, real then imaginary, as it lies in a ComplexVector. The formulas
// avoid vector constants, which V8 builds anew at each use.

export const COMPLEX_BYTES: usize = 16;

/** Entry `index` of a table of byte offsets. */
export function offset(table: usize, index: usize): usize {
  return load<usize>(table + 4 * index);
}

function swapped(a: v128): v128 {
  return f64x2.shuffle(a, a, 1, 0);
}

/** |a|², in both lanes. */
export function squared(a: v128): v128 {
  const parts = f64x2.mul(a, a);
  return f64x2.add(parts, swapped(parts));
}

/** (re + j·im)·b, where `re` and `im` each fill both lanes. */
export function product(re: v128, im: v128, b: v128): v128 {
  const straight = f64x2.mul(re, b);
  const crossed = f64x2.mul(im, swapped(b));
  return f64x2.shuffle(f64x2.sub(straight, crossed), f64x2.add(straight, crossed), 0, 3);
}

export function realPart(a: v128): v128 {
  return f64x2.shuffle(a, a, 0, 0);
}

export function imaginaryPart(a: v128): v128 {
  return f64x2.shuffle(a, a, 1, 1);
}

export function times(a: v128, b: v128): v128 {
  return product(realPart(a), imaginaryPart(a), b);
}

/** The number at an address, times b. */
export function timesAt(address: usize, b: v128): v128 {
  return product(v128.load64_splat(address), v128.load64_splat(address, 8), b);
}

export function conjugate(a: v128): v128 {
  return f64x2.shuffle(a, f64x2.neg(a), 0, 3);
}

export function addAt(address: usize, a: v128): void {
  v128.store(address, f64x2.add(v128.load(address), a));
}

export function subtractAt(address: usize, a: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), a));
}
