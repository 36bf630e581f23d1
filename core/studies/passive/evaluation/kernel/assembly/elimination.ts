import { conjugate, imaginaryPart, offset, product, realPart, squared, subtractAt, timesAt } from './complex';

// The tables are those of `eliminationTables`.
const STEP_BYTES: usize = 12;
const LINK_BYTES: usize = 16;

/**
 * Turns the matrix `a` into L·U in place, with a unit diagonal in U and the inverse of L's, and carries the
 * right-hand side x inwards with it. Gives the square of the most that a step changed an entry, over its pivot:
 * infinite or NaN where a pivot vanished.
 */
export function factor(a: usize, x: usize, steps: usize, stepsEnd: usize, links: usize, targets: usize): f64 {
  let growth = f64x2.splat(0);
  let check = growth;
  for (let step = steps; step < stepsEnd; step += STEP_BYTES) {
    const pivot = a + offset(step, 0);
    const own = x + offset(step, 1);
    const linksEnd = links + offset(step, 2);
    const size = squared(v128.load(pivot));
    const inverse = f64x2.div(conjugate(v128.load(pivot)), size);
    const re = realPart(inverse);
    const im = imaginaryPart(inverse);
    const volts = product(re, im, v128.load(own));
    v128.store(pivot, inverse);
    v128.store(own, volts);
    check = f64x2.add(check, inverse);
    for (let link = links; link < linksEnd; link += LINK_BYTES) {
      const upper = a + offset(link, 1);
      const u = product(re, im, v128.load(upper));
      v128.store(upper, u);
      subtractAt(x + offset(link, 3), timesAt(a + offset(link, 0), volts));
      let other = links;
      do {
        const change = timesAt(a + offset(other, 0), u);
        subtractAt(a + offset(targets, 0), change);
        growth = f64x2.pmax(growth, f64x2.div(f64x2.mul(change, change), size));
        targets += 4;
        other += LINK_BYTES;
      } while (other < linksEnd);
    }
    links = linksEnd;
  }
  growth = f64x2.add(growth, f64x2.sub(check, check));
  return f64x2.extract_lane(growth, 0) + f64x2.extract_lane(growth, 1);
}

/** Carries another right-hand side inwards, through the L that `factor` left. */
export function inwards(a: usize, x: usize, steps: usize, stepsEnd: usize, links: usize): void {
  for (let step = steps; step < stepsEnd; step += STEP_BYTES) {
    const own = x + offset(step, 1);
    const volts = timesAt(a + offset(step, 0), v128.load(own));
    v128.store(own, volts);
    for (const linksEnd = links + offset(step, 2); links < linksEnd; links += LINK_BYTES) {
      subtractAt(x + offset(links, 3), timesAt(a + offset(links, 0), volts));
    }
  }
}

/** Finishes the solution, through U. */
export function outwards(a: usize, x: usize, links: usize, linksEnd: usize): void {
  for (let link = linksEnd; link > links;) {
    link -= LINK_BYTES;
    subtractAt(x + offset(link, 2), timesAt(a + offset(link, 1), v128.load(x + offset(link, 3))));
  }
}
