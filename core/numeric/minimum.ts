export interface Sample {
  at: number;
  value: number;
}

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
/** Parabolas usually finish within this many steps. After it the bracket is cut by the golden section. */
const PARABOLIC_STEPS = 12;

/** Where the parabola through three samples turns; NaN when they lie on a line. */
function vertex(a: Sample, b: Sample, c: Sample): number {
  const p = (b.at - a.at) * (b.value - c.value);
  const q = (b.at - c.at) * (b.value - a.value);
  return b.at - ((b.at - a.at) * p - (b.at - c.at) * q) / (2 * (p - q));
}

/** Where a smooth function is least, given three samples of which the middle one is the lowest. */
export function lowestBetween(
  left: Sample,
  middle: Sample,
  right: Sample,
  valueAt: (at: number) => number,
  tolerance: number,
): number {
  let [low, high] = [left.at, right.at];
  let best = [middle, left, right].sort((a, b) => a.value - b.value);
  for (let step = 0; high - low > tolerance; step++) {
    const now = best[0].at;
    let at = step < PARABOLIC_STEPS ? vertex(best[1], best[0], best[2]) : NaN;
    if (step > 0 && Math.abs(at - now) < tolerance / 2) return at;
    if (!(at > low && at < high) || Math.abs(at - now) < tolerance / 2)
      at = now + GOLDEN_SHARE * (high - now > now - low ? high - now : low - now);
    const sample = { at, value: valueAt(at) };
    // The worse of the two becomes an end of the bracket.
    const [kept, end] = sample.value < best[0].value ? [at, now] : [now, at];
    if (end < kept) low = end;
    else high = end;
    best = [...best, sample].sort((a, b) => a.value - b.value).slice(0, 3);
  }
  return best[0].at;
}
