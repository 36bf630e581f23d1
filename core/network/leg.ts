import { complex, invert, type Complex, type ComplexVector } from '../numeric/complex.ts';

/**
 * One path of lumped components, in ohms at the fundamental:
 *
 *     ──Xc──┬── R ── Xl ── inner Xc ──┬──
 *           └─────── damping ─────────┘
 *
 * A zero is a short, and a leg without `dampingOhm` has no lower path. Capacitors, every kind of filter and
 * the load models are legs in parallel.
 */
export interface Leg {
  rOhm: number;
  xlOhm: number;
  xcOhm: number;
  innerXcOhm: number;
  dampingOhm: number | undefined;
}

export function leg({ rOhm = 0, xlOhm = 0, xcOhm = 0, innerXcOhm = 0, dampingOhm }: Partial<Leg>): Leg {
  return { rOhm, xlOhm, xcOhm, innerXcOhm, dampingOhm };
}

/** A negative reactance is a capacitor, and falls with the order. */
export function seriesLeg(rOhm: number, xOhm: number): Leg {
  return leg(xOhm >= 0 ? { rOhm, xlOhm: xOhm } : { rOhm, xcOhm: -xOhm });
}

/** Stands in for a lossless leg at its exact resonance, which would divide by zero. */
const LEAST_OHMS = 1e-9;

/** The fields of legs in a row, five for each. Thousands of loads are read far faster so than as objects. */
export type PackedLegs = number[];

export function packLegs(legs: readonly Leg[]): PackedLegs {
  const packed: PackedLegs = [];
  for (const { rOhm, xlOhm, xcOhm, innerXcOhm, dampingOhm = Infinity } of legs)
    packed.push(rOhm, xlOhm, xcOhm, innerXcOhm, dampingOhm);
  return packed.slice();
}

/** Adds the admittance of the legs in parallel to the first entry of `y`. */
export function addPackedAdmittance(legs: PackedLegs, order: number, y: ComplexVector): void {
  for (let at = 0; at < legs.length; at += 5)
    addAdmittance(
      legs[at],
      order * legs[at + 1] - legs[at + 3] / order,
      legs[at + 4],
      legs[at + 2] / order,
      y,
      0,
    );
}

/** Adds the leg's admittance to entry `index` of `y`. */
export function addLegAdmittance(path: Leg, order: number, y: ComplexVector, index: number): void {
  const x = order * path.xlOhm - path.innerXcOhm / order;
  addAdmittance(path.rOhm, x, path.dampingOhm ?? Infinity, path.xcOhm / order, y, index);
}

/** Of r + jx beside the resistance d, in series with −j·xc. */
function addAdmittance(r: number, x: number, d: number, xc: number, y: ComplexVector, index: number): void {
  if (d < Infinity) {
    // d·(r + jx) / (d + r + jx)
    const factor = d / ((d + r) * (d + r) + x * x);
    r = factor * (r * (d + r) + x * x);
    x = factor * x * d;
  }
  x -= xc;
  if (r === 0 && Math.abs(x) < LEAST_OHMS) r = LEAST_OHMS;
  const squared = r * r + x * x;
  y[2 * index] += r / squared;
  y[2 * index + 1] -= x / squared;
}

const scratch = new Float64Array(2);

export function legAdmittance(path: Leg, order: number): Complex {
  scratch[0] = scratch[1] = 0;
  addLegAdmittance(path, order, scratch, 0);
  return complex(scratch[0], scratch[1]);
}

export function legImpedance(path: Leg, order: number): Complex {
  return invert(legAdmittance(path, order));
}
