import { binary } from './binary.ts';

/** The functions of ./assembly, which tell their parameters. Each is a count or the address of an array. */
export type Kernel = Record<
  | 'factor'
  | 'inwards'
  | 'outwards'
  | 'draw'
  | 'follow'
  | 'stamp'
  | 'advance'
  | 'percentSquares'
  | 'judge'
  | 'lossWatts',
  (...parameters: number[]) => number
>;

/** The language's own types leave it out, and `core` takes in neither Node's nor the DOM's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (size: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

type Table = Float64Array | Int32Array;

/** A memory with the kernel that works in it. */
interface Slab {
  kernel: Kernel;
  buffer: ArrayBuffer;
  used: number;
}

/** Of one complex number. */
export const ENTRY_BYTES = 16;
const PAGE_BYTES = 2 ** 16;
/** Each memory reserves gigabytes of addresses, so networks share one until it is full. */
const SLAB_BYTES = 2 ** 24;

let compiled: object | undefined;
let slab: Slab | undefined;

function newSlab(bytes: number): Slab {
  const pages = Math.ceil(Math.max(bytes, SLAB_BYTES) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  compiled ??= new WebAssembly.Module(binary);
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernel: exports, buffer: memory.buffer, used: 0 };
}

/** Indexes into a complex vector, as the kernel takes them. */
export const byteOffsets = (indexes: readonly number[]): Int32Array =>
  new Int32Array(indexes).map((index) => ENTRY_BYTES * index);

const alignedBytes = ({ byteLength }: Table): number => ENTRY_BYTES * Math.ceil(byteLength / ENTRY_BYTES);

/**
 * Moves the tables of each record into one kernel's memory, where a table's `byteOffset` is its address.
 * Nothing is ever freed or moved: a memory is collected with the last of its tables.
 */
export function lodge(...records: Record<string, Table>[]): Kernel {
  const bytes = records.flatMap(Object.values).reduce((sum, table) => sum + alignedBytes(table), 0);
  if (!slab || slab.used + bytes > slab.buffer.byteLength) slab = newSlab(bytes);
  for (const record of records) {
    for (const [name, table] of Object.entries(record)) {
      const Kind = table instanceof Float64Array ? Float64Array : Int32Array;
      record[name] = new Kind(slab.buffer, slab.used, table.length);
      record[name].set(table);
      slab.used += alignedBytes(table);
    }
  }
  return slab.kernel;
}
