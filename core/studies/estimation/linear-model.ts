import { magnitude, subtract, type Complex, type ComplexVector } from '../../numeric/complex.ts';

/** One meter at one order: value = known + gains · injections + error. */
export interface Reading {
  /** An index into the study's meters. */
  meter: number;
  /** On the network's time reference. Without an angle, only its magnitude counts. */
  value: Complex;
  hasAngle: boolean;
  /** The mean square of the error, both parts together. */
  variance: number;
  /** What the meter would read with none of the unknown sources. */
  known: Complex;
  /** The reading for one amp at each port. */
  gains: ComplexVector;
}

/** The estimation at one order. A port is a pair of nodes between which an unknown current flows. */
export interface OrderModel {
  order: number;
  /** Those with angles come first. */
  readings: Reading[];
  /** For each port, the unit phasor of a harmonic locked to its own fundamental voltage. */
  lockedAngles: ComplexVector;
  /** What the case itself says each port injects. */
  modelled: ComplexVector;
}

/** What is known of the ports before any meter is read. */
export interface PortSizes {
  /** The apparent power of the load there, and the fundamental voltage across it. */
  voltAmps: Float64Array;
  volts: Float64Array;
  /** An index into the source buses. The phases of one bus tend to inject alike. */
  sourceOf: Int32Array;
  sourceCount: number;
}

/** How far a calculated reading is from the measured one: as phasors, or in size where no angle was measured. */
export function misfitOf({ value, hasAngle }: Reading, calculated: Complex): number {
  return hasAngle
    ? magnitude(subtract(value, calculated))
    : Math.abs(magnitude(value) - magnitude(calculated));
}
