import {
  complex,
  conjugate,
  divide,
  entry,
  magnitude,
  subtract,
  type Complex,
  type ComplexVector,
} from '../numeric/complex.ts';
import type { Draw } from './device.ts';

const factors = new Float64Array(2);

/** Watts + j·vars at a voltage magnitude. */
export function drawnPower(draw: Draw, volts: number): Complex {
  factors[0] = factors[1] = 1;
  draw.scale?.(volts, factors);
  return complex(draw.watts * factors[0], draw.vars * factors[1]);
}

export const voltsAcross = ({ from, to }: Pick<Draw, 'from' | 'to'>, volts: ComplexVector): Complex =>
  subtract(entry(volts, from), entry(volts, to));

/** The current from `from` to `to`. */
export function drawnAmps(draw: Draw, volts: ComplexVector): Complex {
  const across = voltsAcross(draw, volts);
  const size = magnitude(across);
  return size === 0 ? across : conjugate(divide(drawnPower(draw, size), across));
}
