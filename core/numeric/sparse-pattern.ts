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
      // Insertion sort, since nearly every step touches only a few others.
      for (let n = 0, first = this.start[k]; n < touched[k].length; n++) {
        const step = this.stepOf[touched[k][n]];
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

function adjacency(size: number, groups: Iterable<readonly number[]>): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (const group of groups) {
    for (const a of group) {
      if (a < 0) continue;
      for (const b of group) if (b >= 0 && b !== a) neighbours[a].push(b);
    }
  }
  const seenBy = new Int32Array(size).fill(-1);
  neighbours.forEach((list, a) => {
    let kept = 0;
    for (const b of list) {
      if (seenBy[b] !== a) list[kept++] = b;
      seenBy[b] = a;
    }
    while (list.length > kept) list.pop();
  });
  return neighbours;
}

/** Takes `gone` from the neighbours of `a`, and gives `a` those of `gone`. `marks` holds no `mark` yet. */
function bypass(neighbours: number[][], a: number, gone: number, marks: Int32Array, mark: number): void {
  const list = neighbours[a];
  const last = list.pop() ?? gone;
  for (let at = 0; at < list.length; at++) {
    if (list[at] === gone) list[at] = last;
    marks[list[at]] = mark;
  }
  for (const b of neighbours[gone]) if (b !== a && marks[b] !== mark) list.push(b);
}

/** Minimum degree. A bucket may hold stale entries, which are skipped when they come up. */
function eliminate(neighbours: number[][]): { sequence: Int32Array; touched: number[][] } {
  const size = neighbours.length;
  const buckets: number[][] = [];
  const done = new Uint8Array(size);
  const marks = new Int32Array(size);
  let mark = 0;
  let least = 0;
  const file = (unknown: number): void => {
    const degree = neighbours[unknown].length;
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
    else if (!done[unknown] && neighbours[unknown].length === least) {
      const around = neighbours[unknown];
      done[unknown] = 1;
      sequence[touched.length] = unknown;
      touched.push(around);
      for (const a of around) {
        bypass(neighbours, a, unknown, marks, ++mark);
        file(a);
      }
    }
  }
  return { sequence, touched };
}
