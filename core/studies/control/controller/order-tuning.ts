import { complex, polar, type Complex } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';

/**
 * How one filter treats one order. A strategy asks for a current, as a rule −gain·voltage, and the phasor of
 * the current follows it as
 *
 *     smoothing · dI/dt = e^(j·damping) · (asked − I)
 */
export interface OrderTuning {
  order: number;
  /** False for an order that is measured but left alone. */
  compensated: boolean;
  /** The highest gain that the strategy may reach, at which the margins are taken. */
  topSiemens: number;
  /** The gain that the strategy starts from: the slope of a droop, or a fixed gain. */
  siemens: number;
  /** The angle of the gain; 0 is a resistor. */
  degrees: number;
  smoothingSeconds: number;
  dampingDegrees: number;
  /** The impedance that the loops on distortion expect to act on. */
  networkOhms: number;
  /** The factor on the reference that makes up for the converter's delay and attenuation. */
  leadFactor: number;
  leadDegrees: number;
}

/** An order that is left alone. */
export function idleTuning(order: number): OrderTuning {
  const angles = { degrees: 0, dampingDegrees: 0, leadDegrees: 0 };
  return {
    order,
    compensated: false,
    topSiemens: 0,
    siemens: 0,
    smoothingSeconds: 0,
    networkOhms: 0,
    leadFactor: 1,
    ...angles,
  };
}

/** The share of its error that the current's phasor makes up in one sample. */
export function paceOf(clock: Clock, smoothingSeconds: number, dampingDegrees: number): Complex {
  if (smoothingSeconds === 0) return complex(1);
  return polar(1 - Math.exp(-clock.sampleSeconds / smoothingSeconds), dampingDegrees);
}
