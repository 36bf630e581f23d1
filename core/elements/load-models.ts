import { leg, seriesLeg, type Leg } from '../network/leg.ts';
import { complex, type Complex } from '../numeric/complex.ts';

/** A load's power per phase, and the voltage at which it takes it. */
export interface LoadPoint {
  watts: number;
  vars: number;
  volts: number;
}

/** R beside X. A leading load is a capacitor, and a negative one gives no damping. */
export function parallelLegs({ watts, vars, volts }: LoadPoint): Leg[] {
  const legs: Leg[] = [];
  if (watts > 0) legs.push(leg({ rOhm: (volts * volts) / watts }));
  if (vars !== 0) legs.push(seriesLeg(0, (volts * volts) / vars));
  return legs;
}

export function seriesLegs(point: LoadPoint): Leg[] {
  const { watts, vars, volts } = point;
  if (watts <= 0) return parallelLegs(point);
  const factor = (volts * volts) / (watts * watts + vars * vars);
  return [seriesLeg(factor * watts, factor * vars)];
}

/**
 * A share of the load as R in series with X, or as `motor`, beside the rest as R parallel to X. Each X rises
 * with the order, whatever its sign.
 */
export function mixedLegs({ watts, vars, volts }: LoadPoint, inSeries: number, motor?: Leg): Leg[] {
  const legs: Leg[] = [];
  const beside = (volts * volts) / (1 - inSeries);
  if (inSeries < 1 && watts !== 0) legs.push(leg({ rOhm: beside / watts }));
  if (inSeries < 1 && vars !== 0) legs.push(leg({ xlOhm: beside / vars }));
  const factor = (volts * volts) / (inSeries * (watts * watts + vars * vars));
  if (factor < Infinity) legs.push(motor ?? leg({ rOhm: factor * watts, xlOhm: factor * vars }));
  return legs;
}

/** Below this Q/P the CIGRE formula's parallel reactance would be negative. */
export const CIGRE_LEAST_RATIO = 0.74 / 6.7;

/** CIGRE type C: (R + jXs) beside jXp, with Xs = 0.073·R and Xp = R / (6.7·Q/P − 0.74). */
export function cigreLegs(point: LoadPoint): Leg[] {
  const { watts, vars, volts } = point;
  if (watts <= 0) return parallelLegs(point);
  const rOhm = (volts * volts) / watts;
  const damping = leg({ rOhm, xlOhm: 0.073 * rOhm });
  const bracket = (6.7 * vars) / watts - 0.74;
  return bracket > 0 ? [damping, leg({ xlOhm: rOhm / bracket })] : [damping];
}

/** Straight lines between the rows. Beyond them R stays and X follows the order, as its sign implies. */
export function tabulatedOhms(
  rows: readonly { order: number; rOhm: number; xOhm: number }[],
  order: number,
): Complex {
  const next = rows.findIndex((row) => row.order >= order);
  if (next > 0) {
    const [a, b] = [rows[next - 1], rows[next]];
    const share = (order - a.order) / (b.order - a.order);
    return complex(a.rOhm + share * (b.rOhm - a.rOhm), a.xOhm + share * (b.xOhm - a.xOhm));
  }
  const end = rows[next === 0 ? 0 : rows.length - 1];
  return complex(end.rOhm, end.xOhm * (end.xOhm > 0 ? order / end.order : end.order / order));
}
