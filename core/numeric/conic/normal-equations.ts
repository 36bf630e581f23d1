import type { Cones } from './cones.ts';
import type { ConicProgram } from './program.ts';

/** A cone that reaches across this many variables, far more than any of its rows, gets a border row. */
const WIDE_CONE = 48;
/** A pivot that cancels to this share of its diagonal is rounding noise, and is replaced by that share. */
const LEAST_PIVOT = 1e-14;

interface ConeLayout {
  /** The positions of its variables in the matrix, rising. */
  support: Int32Array;
  /** The position of its border row, or −1. */
  border: number;
}

/** For each cone, its variables, and the one after which its border row goes (−1 for a narrow cone). */
function surveyCones({ matrix: { starts, columns }, cones, cost }: ConicProgram, borders: boolean) {
  const seenIn = new Int32Array(cost.length).fill(-1);
  return Array.from({ length: cones.length - 1 }, (_, cone) => {
    const tailStart = starts[cones[cone] + 1];
    const variables: number[] = [];
    let firstHead = Infinity;
    let lastTail = -1;
    let firstTail = Infinity;
    let longestRow = 0;
    for (let row = cones[cone]; row < cones[cone + 1]; row++)
      longestRow = Math.max(longestRow, starts[row + 1] - starts[row]);
    for (let at = starts[cones[cone]]; at < starts[cones[cone + 1]]; at++) {
      const column = columns[at];
      if (at < tailStart) firstHead = Math.min(firstHead, column);
      else [firstTail, lastTail] = [Math.min(firstTail, column), Math.max(lastTail, column)];
      if (seenIn[column] !== cone) variables.push(column);
      seenIn[column] = cone;
    }
    const isWide = borders && lastTail - firstTail >= Math.max(WIDE_CONE, longestRow);
    // A head variable has a negative diagonal until the border row is eliminated, so it must come after it.
    return { variables, after: isWide && firstHead > lastTail ? lastTail : -1 };
  });
}

/**
 * Factors and solves H = P + A'W⁻²A, as LDL' within the envelope of each row. A cone adds a sparse part,
 * −A'JA/η², and a dense one, uu' with u = √2·A'Jw/η. For a wide cone u becomes a border,
 *
 *     ⎡ H − uu'   u ⎤
 *     ⎣   u'     −1 ⎦
 *
 * so that groups of variables which only wide cones tie together are eliminated apart.
 */
export class NormalEquations {
  readonly hasBorders: boolean;
  /** Roughly the multiplications in one factoring. */
  readonly work: number;
  private readonly program: ConicProgram;
  private readonly layouts: ConeLayout[];
  private readonly positions: Int32Array;
  /** The position of the variable of each entry of A. */
  private readonly entryPositions: Int32Array;
  /** Row i holds columns `firsts[i]` to i, and column j of it is at `bases[i] + j`. */
  private readonly firsts: Int32Array;
  private readonly bases: Int32Array;
  private readonly signs: Int8Array;
  private readonly values: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly scratch: Float64Array;

  /** Without `borders` it is slower on wide cones, and loses less to rounding. */
  constructor(program: ConicProgram, borders: boolean) {
    this.program = program;
    const survey = surveyCones(program, borders);
    const bordersAfter = new Int32Array(program.cost.length);
    for (const { after } of survey) if (after >= 0) bordersAfter[after]++;
    const positions = (this.positions = new Int32Array(program.cost.length));
    let size = 0;
    bordersAfter.forEach((borders, variable) => {
      positions[variable] = size;
      size += 1 + borders;
    });
    this.layouts = survey.map(({ variables, after }) => ({
      support: new Int32Array(variables.map((variable) => positions[variable])).sort(),
      border: after < 0 ? -1 : positions[after] + bordersAfter[after]--,
    }));
    this.entryPositions = program.matrix.columns.map((column) => positions[column]);
    this.signs = new Int8Array(size).fill(1);
    for (const { border } of this.layouts) if (border >= 0) this.signs[border] = -1;
    this.firsts = this.envelope(size);
    this.bases = new Int32Array(size);
    let stored = 0;
    for (let row = 0; row < size; row++) {
      this.bases[row] = stored - this.firsts[row];
      stored += row - this.firsts[row] + 1;
    }
    this.values = new Float64Array(stored);
    this.inversePivots = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.hasBorders = size > positions.length;
    const longestRow = program.matrix.values.length / Math.max(program.offsets.length, 1);
    this.work =
      (stored * (stored / Math.max(size, 1)) + program.matrix.values.length * longestRow) / 2 + 20 * stored;
  }

  private envelope(size: number): Int32Array {
    const { matrix, quadratic, cones } = this.program;
    const firsts = new Int32Array(size).map((_, row) => row);
    const tie = (a: number, b: number): void => {
      firsts[Math.max(a, b)] = Math.min(firsts[Math.max(a, b)], a, b);
    };
    this.positions.forEach((position, variable) => {
      for (let at = quadratic.starts[variable]; at < quadratic.starts[variable + 1]; at++) {
        tie(position, this.positions[quadratic.columns[at]]);
      }
    });
    this.layouts.forEach(({ support, border }, cone) => {
      for (const position of support) tie(position, border < 0 ? support[0] : border);
      for (let row = cones[cone]; border >= 0 && row < cones[cone + 1]; row++) {
        const entries = this.entryPositions.subarray(matrix.starts[row], matrix.starts[row + 1]);
        const first = Math.min(...entries);
        for (const position of entries) tie(position, first);
      }
    });
    return firsts;
  }

  factor(scaling: Cones): void {
    const { values, bases, positions } = this;
    const { starts, columns, values: curvature } = this.program.quadratic;
    values.fill(0);
    this.scratch.fill(0);
    for (let row = 0; row < positions.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        if (columns[at] <= row) values[bases[positions[row]] + positions[columns[at]]] += curvature[at];
      }
    }
    for (let cone = 0; cone < this.layouts.length; cone++) {
      this.addSparsePart(cone, scaling);
      this.addDensePart(this.layouts[cone]);
    }
    this.eliminate();
  }

  /** Also leaves the cone's u in `scratch`. */
  private addSparsePart(cone: number, { w, eta }: Cones): void {
    const { values, bases, entryPositions, scratch } = this;
    const { starts, values: entries } = this.program.matrix;
    const first = this.program.cones[cone];
    for (let row = first; row < this.program.cones[cone + 1]; row++) {
      const signed = (row === first ? 1 : -1) / eta[cone];
      const along = Math.SQRT2 * signed * w[row];
      const start = starts[row];
      for (let at = start; at < starts[row + 1]; at++) {
        const i = entryPositions[at];
        const weight = (-signed / eta[cone]) * entries[at];
        scratch[i] += along * entries[at];
        for (let other = start; other <= at; other++) {
          const j = entryPositions[other];
          values[j <= i ? bases[i] + j : bases[j] + i] += weight * entries[other];
        }
      }
    }
  }

  private addDensePart({ support, border }: ConeLayout): void {
    const { values, bases, scratch } = this;
    if (border >= 0) values[bases[border] + border] = -1;
    for (let a = support.length - 1; a >= 0; a--) {
      const i = support[a];
      const u = scratch[i];
      if (border >= 0) values[i < border ? bases[border] + i : bases[i] + border] = u;
      else for (let b = 0, base = bases[i]; b <= a; b++) values[base + support[b]] += u * scratch[support[b]];
      scratch[i] = 0;
    }
  }

  private eliminate(): void {
    const { values, bases, firsts, inversePivots, signs } = this;
    for (let i = 0; i < firsts.length; i++) {
      const base = bases[i];
      const first = firsts[i];
      for (let j = first + 1; j < i; j++) {
        const other = bases[j];
        let sum = 0;
        for (let k = Math.max(first, firsts[j]); k < j; k++) sum += values[base + k] * values[other + k];
        values[base + j] -= sum;
      }
      const diagonal = values[base + i];
      let pivot = diagonal;
      for (let j = first; j < i; j++) {
        const multiplier = values[base + j] * inversePivots[j];
        pivot -= multiplier * values[base + j];
        values[base + j] = multiplier;
      }
      const floor = LEAST_PIVOT * (Math.abs(diagonal) || 1);
      inversePivots[i] = signs[i] / Math.max(Math.abs(pivot), floor);
    }
  }

  /** x = H⁻¹·x */
  solve(x: Float64Array): void {
    const { values, bases, firsts, inversePivots, positions, scratch } = this;
    scratch.fill(0);
    for (let variable = 0; variable < x.length; variable++) scratch[positions[variable]] = x[variable];
    for (let i = 0; i < scratch.length; i++) {
      let sum = 0;
      for (let j = firsts[i], base = bases[i]; j < i; j++) sum += values[base + j] * scratch[j];
      scratch[i] -= sum;
    }
    for (let i = 0; i < scratch.length; i++) scratch[i] *= inversePivots[i];
    for (let i = scratch.length - 1; i > 0; i--) {
      const known = scratch[i];
      for (let j = firsts[i], base = bases[i]; j < i; j++) scratch[j] -= values[base + j] * known;
    }
    for (let variable = 0; variable < x.length; variable++) x[variable] = scratch[positions[variable]];
  }
}
