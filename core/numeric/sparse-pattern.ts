import { minimumDegreeOrder, Neighbours, type Groups } from './minimum-degree.ts';

/**
 * The structure of a sparse matrix and of its LU factors, ordered by minimum degree. The structure is
 * symmetric; the values need not be.
 *
 * Values live in one complex vector of `slotCount` entries: the pivots, then the entries below the diagonal
 * by column, then their mirror images above it.
 */
export class SparsePattern {
  readonly size: number;
  /** The unknown eliminated at each step, and the step of each unknown. */
  readonly unknownAt: Int32Array;
  readonly stepOf: Int32Array;
  /** `later[start[k] … start[k + 1])` are the later steps that step k touches, rising. */
  readonly start: Int32Array;
  readonly later: Int32Array;
  /** The same entries by row: for step k, each earlier step that touches it and the entry's index. */
  readonly rowStart: Int32Array;
  readonly rowStep: Int32Array;
  readonly rowEntry: Int32Array;
  readonly slotCount: number;

  /** Each group lists unknowns that are all coupled to one another. Negative members are ignored. */
  constructor(size: number, groups: Groups) {
    const neighbours = new Neighbours(size, groups);
    const sequence = minimumDegreeOrder(neighbours);
    const { pool, first: listed, count } = neighbours;
    this.size = size;
    this.unknownAt = sequence;
    this.stepOf = new Int32Array(size);
    for (let k = 0; k < size; k++) this.stepOf[sequence[k]] = k;

    this.start = new Int32Array(size + 1);
    for (let k = 0; k < size; k++) this.start[k + 1] = this.start[k] + count[sequence[k]];
    const entries = this.start[size];
    this.later = new Int32Array(entries);
    this.rowStart = new Int32Array(size + 1);
    for (let k = 0; k < size; k++) {
      // Insertion sort, since nearly every step touches only a few others.
      for (let n = 0, first = this.start[k]; n < count[sequence[k]]; n++) {
        const step = this.stepOf[pool[listed[sequence[k]] + n]];
        let at = first + n;
        for (; at > first && this.later[at - 1] > step; at--) this.later[at] = this.later[at - 1];
        this.later[at] = step;
        this.rowStart[step + 1]++;
      }
    }

    for (let k = 0; k < size; k++) this.rowStart[k + 1] += this.rowStart[k];
    this.rowStep = new Int32Array(entries);
    this.rowEntry = new Int32Array(entries);
    const next = this.rowStart.slice();
    for (let k = 0; k < size; k++) {
      for (let e = this.start[k]; e < this.start[k + 1]; e++) {
        const at = next[this.later[e]]++;
        this.rowStep[at] = k;
        this.rowEntry[at] = e;
      }
    }
    this.slotCount = size + 2 * entries;
  }

  /** Where the value at (row, column) is kept. */
  slot(row: number, column: number): number {
    const i = this.stepOf[row];
    const j = this.stepOf[column];
    if (i === j) return i;
    const first = Math.min(i, j);
    const last = Math.max(i, j);
    const end = this.start[first + 1];
    let entry = this.start[first];
    while (entry < end && this.later[entry] !== last) entry++;
    if (entry === end) throw new RangeError(`No entry at ${row}, ${column}`);
    return this.size + entry + (i > j ? 0 : this.later.length);
  }

  /** Where the value at (column, row) is kept, given the slot of (row, column). */
  mirror(slot: number): number {
    const entries = this.later.length;
    return slot < this.size ? slot : slot < this.size + entries ? slot + entries : slot - entries;
  }

  /** Turns a row into the equation "this unknown equals its right-hand side". */
  pinRow(values: Float64Array, row: number): void {
    const k = this.stepOf[row];
    const upper = this.size + this.later.length;
    values.fill(0, 2 * (upper + this.start[k]), 2 * (upper + this.start[k + 1]));
    for (let at = this.rowStart[k]; at < this.rowStart[k + 1]; at++) {
      const slot = this.size + this.rowEntry[at];
      values[2 * slot] = values[2 * slot + 1] = 0;
    }
    values[2 * k] = 1;
    values[2 * k + 1] = 0;
  }
}
