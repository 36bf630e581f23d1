import * as c from '../../../numeric/complex.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';

/** A run of updates x[to] −= factor·x[from], over offsets into a complex vector. */
class Sweep {
  private readonly ends: Int32Array;
  private readonly factors: c.ComplexVector;

  constructor(updates: { from: number; to: number; factor: c.Complex }[]) {
    this.ends = Int32Array.from(updates.flatMap(({ from, to }) => [2 * from, 2 * to]));
    this.factors = Float64Array.from(updates.flatMap(({ factor }) => [factor.re, factor.im]));
  }

  apply(x: c.ComplexVector): void {
    const { ends, factors } = this;
    for (let at = 0; at < ends.length; at += 2) {
      const from = ends[at];
      const to = ends[at + 1];
      const re = x[from];
      const im = x[from + 1];
      x[to] -= factors[at] * re - factors[at + 1] * im;
      x[to + 1] -= factors[at] * im + factors[at + 1] * re;
    }
  }
}

/**
 * The nodal equations of one time step. Their matrix is of conductances, so its pivots are real and never weak, and
 * it is solved at every step. The elimination is therefore written out once as two flat runs of updates, in the
 * nodes' own order, which takes half the time of a general `SparseLu`.
 */
export class StepSolver {
  private readonly down: Sweep;
  private readonly up: Sweep;
  private readonly inversePivots: Float64Array;

  /** `values` is the matrix, by `pattern.slot`. It is overwritten. */
  constructor(pattern: SparsePattern, values: c.ComplexVector) {
    const { size, unknownAt, start, later } = pattern;
    const at = (row: number, column: number): c.Complex => c.entry(values, pattern.slot(row, column));
    const [down, up]: ConstructorParameters<typeof Sweep>[0][] = [[], []];
    this.inversePivots = new Float64Array(size);
    unknownAt.forEach((node, step) => {
      const inverse = (this.inversePivots[node] = 1 / at(node, node).re);
      const others = later.slice(start[step], start[step + 1]).map((each) => unknownAt[each]);
      for (const row of others) {
        const factor = c.scale(at(row, node), inverse);
        down.push({ from: node, to: row, factor });
        up.push({ from: row, to: node, factor: c.scale(at(node, row), inverse) });
        for (const column of others)
          c.addToEntry(values, pattern.slot(row, column), c.scale(c.multiply(factor, at(node, column)), -1));
      }
    });
    this.down = new Sweep(down);
    this.up = new Sweep(up.reverse());
  }

  /** Turns the currents into the nodes into their voltages, in place. */
  solve(x: c.ComplexVector): void {
    const { inversePivots } = this;
    this.down.apply(x);
    for (let node = 0; node < inversePivots.length; node++) {
      x[2 * node] *= inversePivots[node];
      x[2 * node + 1] *= inversePivots[node];
    }
    this.up.apply(x);
  }
}
