import { addAt, COMPLEX_BYTES, conjugate, offset, squared, subtractAt, times, timesAt } from './complex';

// The tables are those of `Followers`.
const PLACE_BYTES: usize = 24;
const GROUND: usize = -COMPLEX_BYTES;

function voltsAcross(place: usize, volts: usize): v128 {
  const from = v128.load(volts + offset(place, 0));
  return offset(place, 1) === GROUND ? from : f64x2.sub(from, v128.load(volts + offset(place, 1)));
}

/** (S/V)* = S*·V/|V|². */
function drawnAmps(power: usize, across: v128): v128 {
  return f64x2.div(times(conjugate(v128.load(power)), across), squared(across));
}

/** Takes the drawn currents out of the currents into the nodes. */
export function draw(places: usize, count: usize, power: usize, volts: usize, amps: usize): void {
  for (let f: usize = 0; f < count; f++) {
    const place = places + PLACE_BYTES * f;
    const drawn = drawnAmps(power + COMPLEX_BYTES * f, voltsAcross(place, volts));
    subtractAt(amps + offset(place, 0), drawn);
    if (offset(place, 1) !== GROUND) addAt(amps + offset(place, 1), drawn);
  }
}

/**
 * With r the ratio of a draw's current to that in the bare network, and v the ratio of its voltage, writes
 * |r|/|v| into `yFactors`, and |r|·e^(j·h·∠r) for each order h into `turns`. `gaps` holds the whole orders from
 * each order's predecessor to it.
 */
export function follow(
  places: usize,
  count: usize,
  power: usize,
  volts: usize,
  perBaseAmps: usize,
  baseVolts: usize,
  gaps: usize,
  orders: usize,
  yFactors: usize,
  turns: usize,
): void {
  const orderBytes = COMPLEX_BYTES * count;
  for (let f: usize = 0; f < count; f++) {
    const at = COMPLEX_BYTES * f;
    const across = voltsAcross(places + PLACE_BYTES * f, volts);
    const ratio = timesAt(perBaseAmps + at, drawnAmps(power + at, across));
    const sizes = f64x2.sqrt(f64x2.shuffle(squared(ratio), squared(across), 0, 2));
    const size = f64x2.extract_lane(sizes, 0);
    store<f64>(yFactors + 8 * f, (size * load<f64>(baseVolts + 8 * f)) / f64x2.extract_lane(sizes, 1));
    // A draw that its law has switched off has no angle, and drives nothing at any order.
    const once = size > 0 ? f64x2.div(ratio, f64x2.splat(size)) : ratio;
    const twice = times(once, once);
    let turn = ratio;
    for (let k: usize = 0; k < orders; k++) {
      for (let gap = load<i32>(gaps + 4 * k); gap > 0; gap -= 2) turn = times(gap > 1 ? twice : once, turn);
      v128.store(turns + orderBytes * k + at, turn);
    }
  }
}

/** Adds one order's admittances to the matrix `a`, and its currents to `amps`. */
export function stamp(
  places: usize,
  count: usize,
  baseY: usize,
  yFactors: usize,
  baseAmps: usize,
  turns: usize,
  a: usize,
  amps: usize,
): void {
  for (let f: usize = 0; f < count; f++) {
    const place = places + PLACE_BYTES * f;
    const at = COMPLEX_BYTES * f;
    const y = f64x2.mul(v128.load(baseY + at), v128.load64_splat(yFactors + 8 * f));
    const driven = timesAt(baseAmps + at, v128.load(turns + at));
    addAt(amps + offset(place, 0), driven);
    addAt(a + offset(place, 2), y);
    if (offset(place, 1) === GROUND) continue;
    subtractAt(amps + offset(place, 1), driven);
    addAt(a + offset(place, 3), y);
    subtractAt(a + offset(place, 4), y);
    subtractAt(a + offset(place, 5), y);
  }
}
