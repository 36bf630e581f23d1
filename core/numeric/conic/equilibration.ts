import { largest } from '../vectors.ts';
import type { ConicProgram } from './program.ts';

/** A program rescaled so that its numbers are near one, and the factors that undo it. */
export interface Equilibrated {
  program: ConicProgram;
  /** The original x is the scaled one times these. */
  variableScales: Float64Array;
  /** Each row was multiplied by its entry here. The rows of one cone share a factor, which keeps it a cone. */
  rowScales: Float64Array;
  /** The objective was multiplied by this. */
  costScale: number;
}

const PASSES = 5;

/** Sinkhorn's iteration: by turns, every cone and every column of [A b] is brought to unit length. */
function balance({ matrix, offsets, cones, cost }: ConicProgram) {
  const { starts, columns, values } = matrix;
  const variableScales = new Float64Array(cost.length).fill(1);
  const rowScales = new Float64Array(offsets.length);
  const squares = new Float64Array(cost.length);
  let offsetScale = 1;
  for (let pass = 0; pass < PASSES; pass++) {
    squares.fill(0);
    let offsetSquares = 0;
    for (let cone = 0; cone < cones.length - 1; cone++) {
      const first = cones[cone];
      const end = cones[cone + 1];
      let constant = 0;
      for (let row = first; row < end; row++) constant += offsets[row] ** 2;
      let sum = constant * offsetScale ** 2;
      for (let at = starts[first]; at < starts[end]; at++)
        sum += (values[at] * variableScales[columns[at]]) ** 2;
      const squared = sum > 0 ? 1 / sum : 1;
      rowScales.fill(Math.sqrt(squared), first, end);
      for (let at = starts[first]; at < starts[end]; at++) squares[columns[at]] += values[at] ** 2 * squared;
      offsetSquares += constant * squared;
    }
    for (let column = 0; column < cost.length; column++) {
      if (squares[column] > 0) variableScales[column] = 1 / Math.sqrt(squares[column]);
    }
    // b stands in every cone, so its length is measured per cone.
    if (offsetSquares > 0) offsetScale = Math.sqrt((cones.length - 1) / (2 * offsetSquares));
  }
  return {
    variableScales: variableScales.map((scale) => scale / offsetScale),
    rowScales: rowScales.map((scale) => scale * offsetScale),
  };
}

export function equilibrate(original: ConicProgram): Equilibrated {
  const { variableScales, rowScales } = balance(original);
  const rescale = ({ starts, columns, values }: ConicProgram['matrix'], byRow: Float64Array) => {
    const scaled = new Float64Array(values.length);
    for (let row = 0; row < byRow.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        scaled[at] = values[at] * byRow[row] * variableScales[columns[at]];
      }
    }
    return { starts, columns, values: scaled };
  };
  const quadratic = rescale(original.quadratic, variableScales);
  const cost = original.cost.map((value, column) => value * variableScales[column]);
  const costScale = 1 / (largest(cost) || largest(quadratic.values) || 1);
  return {
    program: {
      quadratic: { ...quadratic, values: quadratic.values.map((value) => value * costScale) },
      cost: cost.map((value) => value * costScale),
      constant: original.constant * costScale,
      matrix: rescale(original.matrix, rowScales),
      offsets: original.offsets.map((value, row) => value * rowScales[row]),
      cones: original.cones,
    },
    variableScales,
    rowScales,
    costScale,
  };
}
