import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { isRecord } from '../../core/case/schema-walk.ts';
import type { Recording } from '../../core/measurements/recording.ts';
import { fileFault } from '../files/file-faults.ts';
import { meterLimits } from '../meters/limits.ts';
import { pack, unpack, type Packed } from './packed.ts';

const PIECE_BYTES = 2 ** 20;

const arrayKinds = {
  float32: Float32Array<ArrayBufferLike>,
  float64: Float64Array<ArrayBufferLike>,
  uint8: Uint8Array<ArrayBufferLike>,
};

interface ArrayReference {
  storedArray: number;
  kind: keyof typeof arrayKinds;
  bytes: number;
}

const isReference = (value: unknown): value is ArrayReference => isRecord(value) && 'storedArray' in value;

/** A recording as its outline, and the arrays that the outline refers to by number. */
export function outlineOf(recording: Recording): { outline: Packed; arrays: ArrayBufferView[] } {
  const arrays: ArrayBufferView[] = [];
  const json = JSON.stringify(recording, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const kind =
      value instanceof Float32Array ? 'float32' : value instanceof Float64Array ? 'float64' : 'uint8';
    return { storedArray: arrays.push(value) - 1, kind, bytes: value.byteLength } satisfies ArrayReference;
  });
  return { outline: pack(JSON.parse(json)), arrays };
}

export function writeArrays(database: Database, id: string, arrays: ArrayBufferView[]): void {
  const insert = database.prepare('INSERT INTO readings VALUES (?, ?, ?, ?, ?)');
  for (const [index, { buffer, byteOffset, byteLength }] of arrays.entries()) {
    for (let start = 0; start < byteLength; start += PIECE_BYTES) {
      const piece = Buffer.from(buffer, byteOffset + start, Math.min(PIECE_BYTES, byteLength - start));
      insert.run(id, index, start, crc32(piece), piece);
    }
  }
}

function readArray(
  database: Database,
  id: string,
  { storedArray, kind, bytes }: ArrayReference,
): ArrayBufferView {
  if (!(bytes <= 8 * meterLimits.values) || !Object.hasOwn(arrayKinds, kind))
    throw fileFault('project-damaged');
  // Shared, so that a worker can be lent the readings without a copy.
  const whole = new Uint8Array(new SharedArrayBuffer(bytes));
  const pieces = database.prepare<[string, number], { checksum: number; bytes: Buffer }>(
    'SELECT checksum, bytes FROM readings WHERE measurement = ? AND array = ? ORDER BY start',
  );
  let filled = 0;
  for (const piece of pieces.iterate(id, storedArray)) {
    if (crc32(piece.bytes) !== piece.checksum || filled + piece.bytes.length > bytes) break;
    whole.set(piece.bytes, filled);
    filled += piece.bytes.length;
  }
  if (filled !== bytes) throw fileFault('project-damaged');
  return new arrayKinds[kind](whole.buffer);
}

/**
 * A stored recording whose arrays are read when first touched, so that a plot of three series reads only
 * those.
 */
export function storedRecording(
  outline: Packed,
  id: string,
  read: <Result>(work: (database: Database) => Result) => Result,
): Recording {
  const attach = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    for (const [key, child] of Object.entries(node)) {
      let array: ArrayBufferView | undefined;
      if (!isReference(child)) attach(child);
      else
        Object.defineProperty(node, key, {
          get: () => (array ??= read((database) => readArray(database, id, child))),
        });
    }
  };
  const recording = unpack<Recording>(outline);
  attach(recording);
  return recording;
}
