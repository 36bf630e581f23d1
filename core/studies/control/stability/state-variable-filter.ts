import { Matrix, solve } from 'ml-matrix';
import * as c from '../../../numeric/complex.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { rotation } from '../responses.ts';

/** The lags that every signal passes before the fit, which confine it to the band around the order. */
const BAND_LAGS = 4;
export const MOST_POLES = 4;
const ROWS = 60;
const RIDGE = 1e-7;

/**
 * A complex signal after 0, 1, 2… lags w = λ/(s − jω + λ), tuned to one order, at evenly spaced instants. They
 * take the place of the signal's derivatives, which cannot be measured. `radians` and `width` are ω and λ
 * times the step.
 */
export function filteredStates(signal: c.ComplexVector, radians: number, width: number): c.Complex[][] {
  const lags = BAND_LAGS + MOST_POLES;
  const steps = signal.length / 2;
  const every = Math.floor(steps / ROWS);
  const gain = width / (2 + width);
  const states = c.complexVector(lags + 1);
  const rows: c.Complex[][] = [];
  for (let step = 0; step < steps; step++) {
    const { re, im } = c.multiply(c.entry(signal, step), rotation(-radians * step));
    for (let part = 0; part < 2; part++) {
      let input = part === 0 ? re : im;
      for (let at = part; at < 2 * lags; at += 2) {
        const output = states[at + 2] + gain * (input + states[at] - 2 * states[at + 2]);
        states[at] = input;
        input = output;
      }
      states[2 * lags + part] = input;
    }
    if (step % every === every - 1)
      rows.push(Array.from({ length: MOST_POLES + 1 }, (_, k) => c.entry(states, BAND_LAGS + k)));
  }
  return rows;
}

/** G = (b₀ + b₁w + … + bₙwⁿ) / (1 + a₁w + … + aₙwⁿ) */
export interface RationalModel {
  numerator: c.Complex[];
  denominator: c.Complex[];
  /** The rms of the equation's error over that of the output. */
  residual: number;
}

const sizeOf = (values: c.Complex[]): number => Math.sqrt(sumOf(values, (value) => c.magnitude(value) ** 2));

/** Least squares on y = −Σ aₖ·wᵏy + Σ bₖ·wᵏu. A slight ridge settles the poles that a simple plant does not need. */
export function fitModel(inputs: c.Complex[][], outputs: c.Complex[][], poles: number): RationalModel {
  const targets = outputs.map(([first]) => first);
  const [inputSize, outputSize] = [sizeOf(inputs.map(([first]) => first)), sizeOf(targets) || 1];
  const regressors = inputs.map((input, row) => [
    ...outputs[row].slice(1, poles + 1).map((value) => c.scale(value, -1 / outputSize)),
    ...input.slice(0, poles + 1).map((value) => c.scale(value, 1 / inputSize)),
  ]);
  const unknowns = 2 * (2 * poles + 1);
  const equations = new Matrix([
    ...regressors.flatMap((row) => [
      row.flatMap(({ re, im }) => [re, -im]),
      row.flatMap(({ re, im }) => [im, re]),
    ]),
    ...Matrix.eye(unknowns, unknowns, RIDGE).to2DArray(),
  ]);
  const wanted = Matrix.columnVector([
    ...targets.flatMap(({ re, im }) => [re / outputSize, im / outputSize]),
    ...new Array<number>(unknowns).fill(0),
  ]);
  const solution = solve(equations, wanted);
  const coefficients = Array.from({ length: unknowns / 2 }, (_, k) =>
    c.complex(solution.get(2 * k, 0), solution.get(2 * k + 1, 0)),
  );
  return {
    denominator: [c.complex(1), ...coefficients.slice(0, poles)],
    numerator: coefficients.slice(poles).map((value) => c.scale(value, outputSize / inputSize)),
    residual: equations.mmul(solution).sub(wanted).norm(),
  };
}

/** The model's value at `offset` filter widths above its order. */
export function modelResponse({ numerator, denominator }: RationalModel, offset: number): c.Complex {
  const w = c.invert(c.complex(1, offset));
  const value = (coefficients: c.Complex[]) =>
    coefficients.reduceRight((sum, each) => c.add(c.multiply(sum, w), each));
  return c.divide(value(numerator), value(denominator));
}
