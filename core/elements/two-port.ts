import type { ComplexVector } from '../numeric/complex.ts';

/**
 * Completes the 2×2 stamp of a series admittance y, already in entry 3, behind an ideal transformer of
 * complex ratio t at the first terminal: [y/|t|², −y/t*; −y/t, y].
 */
export function completeSeriesStamp(y: ComplexVector, ratio = 1, shiftRadians = 0): void {
  const g = y[6] / ratio;
  const b = y[7] / ratio;
  const cos = shiftRadians === 0 ? 1 : Math.cos(shiftRadians);
  const sin = shiftRadians === 0 ? 0 : Math.sin(shiftRadians);
  y[0] = g / ratio;
  y[1] = b / ratio;
  y[2] = -(g * cos - b * sin);
  y[3] = -(g * sin + b * cos);
  y[4] = -(g * cos + b * sin);
  y[5] = -(b * cos - g * sin);
}
