export type Groups = readonly (readonly number[])[];

function roomFor(size: number, groups: Groups): Int32Array {
  const room = new Int32Array(size);
  for (let g = 0; g < groups.length; g++) {
    const group = groups[g];
    for (let i = 0; i < group.length; i++) if (group[i] >= 0) room[group[i]] += group.length - 1;
  }
  return room;
}

/** Each unknown's neighbours, as `pool[first[a] … first[a] + count[a])`. A list that outgrows its room moves to the end. */
export class Neighbours {
  pool: Int32Array;
  readonly first: Int32Array;
  readonly count: Int32Array;
  private readonly room: Int32Array;
  private readonly marks: Int32Array;
  private used = 0;
  private mark = 0;

  constructor(size: number, groups: Groups) {
    this.room = roomFor(size, groups);
    this.first = new Int32Array(size);
    this.count = new Int32Array(size);
    this.marks = new Int32Array(size);
    for (let a = 0; a < size; a++) {
      this.first[a] = this.used;
      this.used += this.room[a];
    }
    this.pool = new Int32Array(this.used + size);
    for (let g = 0; g < groups.length; g++) this.couple(groups[g]);
    for (let a = 0; a < size; a++) this.sift(a, -1);
  }

  /** Takes `gone` from the neighbours of `a`, and gives `a` those of `gone`. */
  bypass(a: number, gone: number): void {
    const { first, count, marks } = this;
    this.sift(a, gone);
    for (let at = first[gone], end = at + count[gone]; at < end; at++) {
      const b = this.pool[at];
      if (b === a || marks[b] === this.mark) continue;
      if (count[a] === this.room[a]) this.enlarge(a);
      this.pool[first[a] + count[a]++] = b;
    }
  }

  private couple(group: readonly number[]): void {
    const { pool, first, count } = this;
    for (let i = 0; i < group.length; i++) {
      const a = group[i];
      if (a < 0) continue;
      for (let j = 0; j < group.length; j++)
        if (group[j] >= 0 && group[j] !== a) pool[first[a] + count[a]++] = group[j];
    }
  }

  /** Drops `gone` and any repeat from the neighbours of `a`, and marks the rest. */
  private sift(a: number, gone: number): void {
    const { pool, first, count, marks } = this;
    const mark = ++this.mark;
    let kept = first[a];
    for (let at = kept, end = at + count[a]; at < end; at++) {
      const b = pool[at];
      if (b !== gone && marks[b] !== mark) pool[kept++] = b;
      marks[b] = mark;
    }
    count[a] = kept - first[a];
  }

  private enlarge(a: number): void {
    const { first, count, room } = this;
    room[a] = 2 * room[a] + 2;
    if (this.used + room[a] > this.pool.length) {
      const larger = new Int32Array(2 * (this.used + room[a]));
      larger.set(this.pool);
      this.pool = larger;
    }
    this.pool.copyWithin(this.used, first[a], first[a] + count[a]);
    first[a] = this.used;
    this.used += room[a];
  }
}

/**
 * The unknowns in an order of elimination that keeps the factors sparse: always one with the fewest neighbours.
 * Each is left with the neighbours that it had at its turn.
 */
export function minimumDegreeOrder(neighbours: Neighbours): Int32Array {
  const { first, count } = neighbours;
  const size = count.length;
  // The unknowns of each degree form a ring, whose head is the entry `size` + degree.
  const next = new Int32Array(2 * size);
  for (let head = size; head < 2 * size; head++) next[head] = head;
  const previous = next.slice();
  const file = (a: number): void => {
    const head = size + count[a];
    next[a] = next[head];
    previous[a] = head;
    previous[next[head]] = a;
    next[head] = a;
  };
  const withdraw = (a: number): void => {
    next[previous[a]] = next[a];
    previous[next[a]] = previous[a];
  };
  for (let a = 0; a < size; a++) file(a);

  const order = new Int32Array(size);
  for (let step = 0, least = 0; step < size; step++) {
    while (next[size + least] >= size) least++;
    const gone = (order[step] = next[size + least]);
    withdraw(gone);
    for (let n = 0; n < count[gone]; n++) {
      const a = neighbours.pool[first[gone] + n];
      withdraw(a);
      neighbours.bypass(a, gone);
      file(a);
      least = Math.min(least, count[a]);
    }
  }
  return order;
}
