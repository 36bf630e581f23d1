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

/** Adds the leg's admittance to entry `index` of `y`. */
export function addLegAdmittance(path: Leg, order: number, y: ComplexVector, index: number): void {
  let r = path.rOhm;
  let x = order * path.xlOhm - path.innerXcOhm / order;
  const d = path.dampingOhm;
  if (d !== undefined) {
    // d·(r + jx) / (d + r + jx)
    const factor = d / ((d + r) * (d + r) + x * x);
    r = factor * (r * (d + r) + x * x);
    x = factor * x * d;
  }
  x -= path.xcOhm / order;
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
