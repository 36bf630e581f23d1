import { offset, squared } from './complex';

// The tables are those of `VoltageJudge`.
const ODD = 0;
const EVEN = 1;
const TRIPLEN = 2;

function squareAt(address: usize): f64 {
  return f64x2.extract_lane(squared(v128.load(address)), 0);
}

/** The square of each harmonic voltage in percent of the fundamental. `volts` holds order after order. */
export function percentSquares(
  nodes: usize,
  count: usize,
  volts: usize,
  orderBytes: usize,
  orders: usize,
  squares: usize,
): void {
  for (let i: usize = 0; i < count; i++) {
    let from = volts + offset(nodes, i);
    const perFundamental = 1e4 / squareAt(from);
    for (let k: usize = 0, to = squares + 8 * i; k < orders; k++, to += 8 * count) {
      from += orderBytes;
      store<f64>(to, perFundamental * squareAt(from));
    }
  }
}

/** Quicker than `max`, which looks out for NaN. */
function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** Writes the six `totals` over the nodes. Shares of limits, like the sums over orders, are kept as squares. */
export function judge(
  squares: usize,
  count: usize,
  groups: usize,
  orders: usize,
  weights: usize,
  lastCounted: usize,
  totals: usize,
): void {
  let worstShare = 0.0;
  let worstThd = 0.0;
  let thdSum = 0.0;
  let oddSum = 0.0;
  let triplenSum = 0.0;
  let excess = 0.0;
  for (let i: usize = 0; i < count; i++, weights += 8 * (4 + orders)) {
    const last = offset(lastCounted, i);
    let share = 0.0;
    let odd = 0.0;
    let even = 0.0;
    let triplen = 0.0;
    for (let k: usize = 0, at = squares + 8 * i; k < orders; k++, at += 8 * count) {
      const square = load<f64>(at);
      const group = load<i32>(groups + 4 * k);
      if (group === ODD) odd += square;
      else if (group === EVEN) even += square;
      else if (group === TRIPLEN) triplen += square;
      share = larger(share, square * load<f64>(weights + 8 * k, 32));
      if (k !== last) continue;
      share = larger(share, odd * load<f64>(weights));
      share = larger(share, even * load<f64>(weights, 8));
      share = larger(share, triplen * load<f64>(weights, 16));
      share = larger(share, (odd + even + triplen) * load<f64>(weights, 24));
    }
    worstShare = larger(worstShare, share);
    worstThd = larger(worstThd, odd + even + triplen);
    thdSum += odd + even + triplen;
    oddSum += sqrt(odd);
    if (triplen > 0) triplenSum += sqrt(triplen);
    if (share > 1) excess += sqrt(share) - 1;
  }
  store<f64>(totals, sqrt(worstShare));
  store<f64>(totals, sqrt(worstThd), 8);
  store<f64>(totals, thdSum, 16);
  store<f64>(totals, oddSum, 24);
  store<f64>(totals, triplenSum, 32);
  store<f64>(totals, excess, 40);
}
