/** A sparse matrix by rows: row r holds entries `starts[r]` to `starts[r + 1] − 1`. */
export interface SparseRows {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

/**
 * A second-order cone program:
 *
 *     minimise ½·x'Px + c'x + constant    subject to    s = Ax + b ∈ K
 *
 * K is a product of cones, each a run of rows whose first bounds the length of the rest: s₀ ≥ ‖s₁…‖. A cone of one
 * row is s₀ ≥ 0. The solver eliminates variables in the order given, so those that tie groups together go last.
 */
export interface ConicProgram {
  /** P, symmetric and positive semidefinite, with both triangles stored. */
  quadratic: SparseRows;
  /** c */
  cost: Float64Array;
  constant: number;
  /** A */
  matrix: SparseRows;
  /** b */
  offsets: Float64Array;
  /** Cone k is rows `cones[k]` to `cones[k + 1] − 1`. */
  cones: Int32Array;
}

/** out += factor · M·x */
export function addProduct(rows: SparseRows, x: Float64Array, factor: number, out: Float64Array): void {
  const { starts, columns, values } = rows;
  for (let row = 0; row < starts.length - 1; row++) {
    let sum = 0;
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) sum += values[at] * x[columns[at]];
    out[row] += factor * sum;
  }
}

/** out += factor · M'·y */
export function addTransposedProduct(
  rows: SparseRows,
  y: Float64Array,
  factor: number,
  out: Float64Array,
): void {
  const { starts, columns, values } = rows;
  for (let row = 0; row < starts.length - 1; row++) {
    const weight = factor * y[row];
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) out[columns[at]] += values[at] * weight;
  }
}

/** Writes a program one variable, cone, row and term at a time. */
export class ProgramBuilder {
  constant = 0;
  private readonly cost: number[] = [];
  private readonly curvature: { columns: number[]; values: number[] }[] = [];
  private readonly cones: number[] = [];
  private readonly offsets: number[] = [];
  private readonly starts: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  /** Adds a variable and returns its index. */
  variable(cost = 0): number {
    this.curvature.push({ columns: [], values: [] });
    return this.cost.push(cost) - 1;
  }

  /** One entry of P. The caller writes its mirror image too. */
  quadratic(row: number, column: number, value: number): void {
    this.curvature[row].columns.push(column);
    this.curvature[row].values.push(value);
  }

  /** Opens a cone with its first row, and returns that row's index. */
  cone(offset: number): number {
    this.cones.push(this.offsets.length);
    return this.row(offset);
  }

  /** Adds a row to the open cone and returns its index. */
  row(offset: number): number {
    this.starts.push(this.columns.length);
    return this.offsets.push(offset) - 1;
  }

  /** Adds a term to the last row. A variable appears in a row at most once. */
  term(variable: number, coefficient: number): void {
    this.columns.push(variable);
    this.values.push(coefficient);
  }

  build(): ConicProgram {
    const starts = new Int32Array(this.cost.length + 1);
    this.curvature.forEach((row, index) => (starts[index + 1] = starts[index] + row.columns.length));
    return {
      quadratic: {
        starts,
        columns: new Int32Array(this.curvature.flatMap((row) => row.columns)),
        values: new Float64Array(this.curvature.flatMap((row) => row.values)),
      },
      cost: new Float64Array(this.cost),
      constant: this.constant,
      matrix: {
        starts: new Int32Array([...this.starts, this.columns.length]),
        columns: new Int32Array(this.columns),
        values: new Float64Array(this.values),
      },
      offsets: new Float64Array(this.offsets),
      cones: new Int32Array([...this.cones, this.offsets.length]),
    };
  }
}
