import { complex, scale, type Complex } from '../../numeric/complex.ts';
import type { Clock } from './clock.ts';

export const rotation = (radians: number): Complex => complex(Math.cos(radians), Math.sin(radians));

/** The response at an order of a delay of some steps. */
export const delayResponse = (clock: Clock, order: number, steps: number): Complex =>
  rotation(-order * clock.stepRadians * steps);

/** The response of the mean of the last `count` values, each `radians` of the signal behind the next. */
export function meanResponse(count: number, radians: number): Complex {
  const below = count * Math.sin(radians / 2);
  const gain = Math.abs(below) < 1e-12 ? 1 : Math.sin((count * radians) / 2) / below;
  return scale(rotation((-(count - 1) * radians) / 2), gain);
}

/** A sensor gives the mean over the sample period, which keeps switching ripple from aliasing. */
export const sensorResponse = (clock: Clock, order: number): Complex =>
  meanResponse(clock.stepsPerSample, order * clock.stepRadians);
