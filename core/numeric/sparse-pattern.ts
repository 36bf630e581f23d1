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
  constructor(size: number, groups: Iterable<readonly number[]>) {
    const { sequence, touched } = eliminate(adjacency(size, groups));
    this.size = size;
    this.unknownAt = sequence;
    this.stepOf = new Int32Array(size);
    sequence.forEach((unknown, step) => (this.stepOf[unknown] = step));

    this.start = new Int32Array(size + 1);
    for (let k = 0; k < size; k++) this.start[k + 1] = this.start[k] + touched[k].length;
    const entries = this.start[size];
    this.later = new Int32Array(entries);
    this.rowStart = new Int32Array(size + 1);
    for (let k = 0; k < size; k++) {
      const steps = touched[k].map((unknown) => this.stepOf[unknown]).sort((a, b) => a - b);
      this.later.set(steps, this.start[k]);
      for (const step of steps) this.rowStart[step + 1]++;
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
    const entry = this.later.indexOf(Math.max(i, j), this.start[first]);
    if (entry < 0 || entry >= this.start[first + 1]) throw new RangeError(`No entry at ${row}, ${column}`);
    return this.size + entry + (i > j ? 0 : this.later.length);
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

function adjacency(size: number, groups: Iterable<readonly number[]>): Set<number>[] {
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  for (const group of groups) {
    for (const a of group) {
      if (a < 0) continue;
      for (const b of group) if (b >= 0 && b !== a) neighbours[a].add(b);
    }
  }
  return neighbours;
}

/** Minimum degree. A bucket may hold stale entries, which are skipped when they come up. */
function eliminate(neighbours: Set<number>[]): { sequence: Int32Array; touched: number[][] } {
  const size = neighbours.length;
  const buckets: number[][] = [];
  const done = new Uint8Array(size);
  let least = 0;
  const file = (unknown: number): void => {
    const degree = neighbours[unknown].size;
    while (buckets.length <= degree) buckets.push([]);
    buckets[degree].push(unknown);
    least = Math.min(least, degree);
  };
  for (let unknown = 0; unknown < size; unknown++) file(unknown);

  const sequence = new Int32Array(size);
  const touched: number[][] = [];
  while (touched.length < size) {
    const unknown = buckets[least].pop();
    if (unknown === undefined) least++;
    else if (!done[unknown] && neighbours[unknown].size === least) {
      const around = [...neighbours[unknown]];
      done[unknown] = 1;
      sequence[touched.length] = unknown;
      touched.push(around);
      for (const a of around) {
        neighbours[a].delete(unknown);
        for (const b of around) if (b !== a) neighbours[a].add(b);
        file(a);
      }
    }
  }
  return { sequence, touched };
}
