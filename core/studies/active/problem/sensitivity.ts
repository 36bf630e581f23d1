import type { ComplexVector } from '../../../numeric/complex.ts';
import type { Loading } from './problem.ts';

/** Q·v for the sum of squared THD: only voltage rows count, each in percent of its fundamental. */
export function weighByThd(percentPerUnit: Float64Array, v: ComplexVector): ComplexVector {
  const weighed = new Float64Array(v.length);
  for (let at = 0; at < v.length; at++) weighed[at] = v[at] * percentPerUnit[at >> 1] ** 2;
  return weighed;
}

/** For each order, half the gradient of the sum of squared THD over the currents at all ports: by default, with no filter. */
export function thdSlopes(
  { responses, percentPerUnit }: Loading,
  rows = responses.map(({ base }) => base),
): ComplexVector[] {
  return responses.map((response, index) => {
    const slope = response.pull(weighByThd(percentPerUnit, rows[index]));
    return response.controllable ? slope : slope.fill(0);
  });
}
