import { COMPLEX_BYTES } from './complex';

/** Copies `next` over `volts`, and gives the largest real move plus the largest imaginary one, per unit. */
export function advance(volts: usize, next: usize, perUnit: usize, count: usize): f64 {
  let most = f64x2.splat(0);
  // Stays zero unless some part is infinite or NaN, which `pmax` would pass over.
  let lost = f64x2.splat(0);
  for (let node: usize = 0; node < count; node++) {
    const at = COMPLEX_BYTES * node;
    const value = v128.load(next + at);
    const moved = f64x2.abs(f64x2.sub(value, v128.load(volts + at)));
    most = f64x2.pmax(most, f64x2.mul(moved, v128.load64_splat(perUnit + 8 * node)));
    lost = f64x2.add(lost, f64x2.sub(moved, moved));
    v128.store(volts + at, value);
  }
  most = f64x2.add(most, lost);
  return f64x2.extract_lane(most, 0) + f64x2.extract_lane(most, 1);
}
