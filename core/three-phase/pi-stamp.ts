import type { Stamp } from '../network/device.ts';
import type { ComplexVector } from '../numeric/complex.ts';

/** The matrices of a π section over its conductors. */
export interface PiMatrices {
  size: number;
  /** The inverse of the series impedance. */
  series: ComplexVector;
  /** The admittance across each end. */
  end: ComplexVector;
}

/** A line of several conductors. What `at` returns is overwritten by the next order. */
export interface LineModel {
  size: number;
  at(order: number): PiMatrices;
}

/** Writes [Ys + Ye, −Ys; −Ys, Ys + Ye], for a line `length` times as long as the matrices'. */
function writePi({ size, series, end }: PiMatrices, length: number, y: ComplexVector): void {
  const width = 4 * size;
  const perLength = 1 / length;
  for (let row = 0, at = 0; row < size; row++) {
    const upper = row * width;
    const lower = upper + size * width;
    for (let part = 0; part < 2 * size; part++, at++) {
      const through = series[at] * perLength;
      y[upper + part] = y[lower + 2 * size + part] = through + end[at] * length;
      y[upper + 2 * size + part] = y[lower + part] = -through;
    }
  }
}

export function piStamp(model: LineModel, length: number): Stamp {
  return (order, _, y) => writePi(model.at(order), length, y);
}
