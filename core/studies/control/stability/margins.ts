import {
  add,
  complex,
  degreesOf,
  magnitude,
  scale,
  subtract,
  type Complex,
} from '../../../numeric/complex.ts';
import { LEAST_CROSSING, turnBetween, type LoopPoint } from './loop.ts';

export interface Margins {
  /** By the generalised Nyquist criterion. */
  stable: boolean;
  /** The factor on every gain at which the loop turns unstable: below 1 when it is. `null` when there is none. */
  gainMargin: number | null;
  /** The signed order at which it would then oscillate. */
  criticalOrder: number | null;
  /** `null` when the loop's gain is below 1 everywhere, or the loop is unstable. */
  phaseMarginDegrees: number | null;
  /** The largest factor by which the loop amplifies a disturbance. */
  peakSensitivity: number;
}

/** Where `level` changes sign along each locus. */
function* crossings(points: readonly LoopPoint[], level: (value: Complex) => number) {
  for (let p = 1; p < points.length; p++) {
    const [before, after] = [points[p - 1], points[p]];
    for (let k = 0; k < after.values.length; k++) {
      const [a, b] = [before.values[k], after.values[k]];
      if (level(a) > 0 === level(b) > 0) continue;
      const share = level(a) / (level(a) - level(b));
      yield {
        order: before.order + share * (after.order - before.order),
        value: add(a, scale(subtract(b, a), share)),
      };
    }
  }
}

export const sensitivityOf = (value: Complex): number =>
  1 / Math.max(1e-9, magnitude(add(complex(1), value)));

/** `channels` holds the loci of each channel, which are independent loops. */
export function marginsOf(channels: readonly (readonly LoopPoint[])[]): Margins {
  let stable = true;
  let critical: { order: number; gain: number } | undefined;
  let phaseMargin = Infinity;
  let peakSensitivity = 1;
  for (const points of channels) {
    let turned = 0;
    points.forEach((point, p) => {
      turned += turnBetween(points.at(p - 1) ?? point, point);
      peakSensitivity = Math.max(peakSensitivity, ...point.values.map(sensitivityOf));
    });
    stable &&= Math.abs(turned) < Math.PI;
    for (const { order, value } of crossings(points, ({ im }) => im))
      if (-value.re > (critical?.gain ?? LEAST_CROSSING)) critical = { order, gain: -value.re };
    for (const { value } of crossings(points, (each) => magnitude(each) - 1))
      phaseMargin = Math.min(phaseMargin, 180 - Math.abs(degreesOf(value)));
  }
  return {
    stable,
    gainMargin: critical ? 1 / critical.gain : null,
    criticalOrder: critical?.order ?? null,
    phaseMarginDegrees: stable && phaseMargin < Infinity ? phaseMargin : null,
    peakSensitivity,
  };
}

/** How near the loci come to the real axis left of −1. Loci that keep clear of it are stable at any lower gain too. */
export function* clearances(points: readonly LoopPoint[]): Generator<{ order: number; clearance: number }> {
  for (const { order, values } of points)
    for (const value of values)
      yield { order, clearance: value.re < -1 ? Math.abs(value.im) : 1 / sensitivityOf(value) };
  for (const { order, value } of crossings(points, ({ im }) => im))
    if (value.re < -1) yield { order, clearance: 0 };
}

/** Ranks loops: the unstable above all others, and otherwise by their peak sensitivity. */
export function weakness({ stable, gainMargin, peakSensitivity }: Margins): number {
  return stable ? 1 - 1 / peakSensitivity : 1 + 1 / (gainMargin ?? 1);
}
