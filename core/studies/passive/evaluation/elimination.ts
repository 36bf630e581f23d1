import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import { SparseLu } from '../../../numeric/sparse-lu.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';
import { byteOffsets, type Kernel } from './kernel/kernel.ts';

/** A step that changes an entry by more than 1e8 times its pivot loses too many digits. This is the square. */
const MOST_GROWTH = 1e16;

const endOf = (table: Int32Array): number => table.byteOffset + table.byteLength;

/**
 * The pattern's steps from the leaves inwards, layer by layer. Successive steps then lie on different laterals,
 * and the processor need not wait for one to start the next.
 */
function layeredSteps({ size, start, later }: SparsePattern): number[] {
  const layers = new Int32Array(size);
  for (let step = 0; step < size; step++) {
    if (start[step] === start[step + 1]) continue;
    const parent = later[start[step]];
    layers[parent] = Math.max(layers[parent], layers[step] + 1);
  }
  return [...layers.keys()].sort((a, b) => layers[a] - layers[b]);
}

/** The whole elimination written out, so that the kernel searches for nothing. On a feeder a step has one link. */
function writeOut(pattern: SparsePattern) {
  const { start, later, unknownAt } = pattern;
  const [steps, links, targets]: number[][] = [[], [], []];
  for (const step of layeredSteps(pattern)) {
    const own = unknownAt[step];
    const others = Array.from(later.subarray(start[step], start[step + 1]), (next) => unknownAt[next]);
    steps.push(step, own, others.length);
    for (const column of others) {
      links.push(pattern.slot(column, own), pattern.slot(own, column), own, column);
      for (const row of others) targets.push(pattern.slot(row, column));
    }
  }
  return {
    /** For each step: its pivot, its node, and the bytes that its links take. */
    steps: byteOffsets(steps),
    /** For each link: the entries below and above the diagonal, the step's node and the other node. */
    links: byteOffsets(links),
    /** For each step, the entry that each pair of its links changes. */
    targets: byteOffsets(targets),
  };
}

const written = new WeakMap<SparsePattern, ReturnType<typeof writeOut>>();

export function eliminationTables(pattern: SparsePattern) {
  const tables = written.get(pattern) ?? writeOut(pattern);
  written.set(pattern, tables);
  return { ...tables, values: complexVector(pattern.slotCount) };
}

/**
 * The sparse LU on the kernel, for vectors in its memory. It leaves the rare matrix with a weak pivot to
 * `SparseLu`, which refines its solutions.
 */
export class Elimination {
  /** The matrix, by `pattern.slot`. The caller fills it. */
  readonly values: ComplexVector;
  private readonly kernel: Kernel;
  private readonly tables: ReturnType<typeof eliminationTables>;
  private readonly pattern: SparsePattern;
  private careful: SparseLu | undefined;
  private factoredCarefully = false;

  constructor(kernel: Kernel, tables: ReturnType<typeof eliminationTables>, pattern: SparsePattern) {
    this.values = tables.values;
    this.kernel = kernel;
    this.tables = tables;
    this.pattern = pattern;
  }

  /**
   * Factors `values` and solves for b, in place. If false, both are spoilt: fill them again, and call
   * `solveCarefully`.
   */
  solve(b: ComplexVector): boolean {
    const { values, steps, links, targets } = this.tables;
    const { factor, outwards } = this.kernel;
    const a = values.byteOffset;
    const x = b.byteOffset;
    const growth = factor(a, x, steps.byteOffset, endOf(steps), links.byteOffset, targets.byteOffset);
    outwards(a, x, links.byteOffset, endOf(links));
    this.factoredCarefully = false;
    return growth < MOST_GROWTH;
  }

  /** False when the matrix is singular. */
  solveCarefully(b: ComplexVector): boolean {
    this.careful ??= new SparseLu(this.pattern);
    this.careful.values.set(this.values);
    this.factoredCarefully = true;
    if (this.careful.factor() >= 0) return false;
    this.careful.solve(b);
    return true;
  }

  /** Solves for another b with the same matrix. */
  solveAgain(b: ComplexVector): void {
    if (this.factoredCarefully) return this.careful?.solve(b);
    const { values, steps, links } = this.tables;
    const { inwards, outwards } = this.kernel;
    inwards(values.byteOffset, b.byteOffset, steps.byteOffset, endOf(steps), links.byteOffset);
    outwards(values.byteOffset, b.byteOffset, links.byteOffset, endOf(links));
  }
}
