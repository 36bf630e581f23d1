import { conjugate, offset } from './complex';

/** Σ g·|Vi − Vj|² + s·Im(Vi*·Vj) over some terms. Each has two `places`, and the `weights` g and s. */
export function lossWatts(places: usize, count: usize, weights: usize, volts: usize): f64 {
  let sum = f64x2.splat(0);
  for (const end = places + 8 * count; places < end; places += 8, weights += 16) {
    const first = v128.load(volts + offset(places, 0));
    const second = v128.load(volts + offset(places, 1));
    const across = f64x2.sub(first, second);
    const crossed = f64x2.mul(first, f64x2.shuffle(second, second, 1, 0));
    const term = f64x2.add(
      f64x2.mul(v128.load64_splat(weights), f64x2.mul(across, across)),
      f64x2.mul(conjugate(v128.load64_splat(weights, 8)), crossed),
    );
    sum = f64x2.add(sum, term);
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
