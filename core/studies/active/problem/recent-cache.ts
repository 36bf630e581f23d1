/** Room for the ports of a usual plan, however large the vectors: with less, a plan would evict its own. */
const LEAST_CAPACITY = 12;

/** Keeps the vectors that were asked for lately. Two generations stand in for an exact order of use. */
export class RecentCache {
  private young = new Map<number, Float64Array>();
  private old = new Map<number, Float64Array>();
  private readonly generationSize: number;
  private readonly compute: (key: number) => Float64Array;

  constructor(capacity: number, compute: (key: number) => Float64Array) {
    this.generationSize = Math.max(capacity / 2, LEAST_CAPACITY);
    this.compute = compute;
  }

  get(key: number): Float64Array {
    let vector = this.young.get(key);
    if (vector) return vector;
    vector = this.old.get(key) ?? this.compute(key);
    if (this.young.size >= this.generationSize) [this.old, this.young] = [this.young, new Map()];
    this.young.set(key, vector);
    return vector;
  }
}
