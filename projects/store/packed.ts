import { promisify } from 'node:util';
import { brotliCompressSync, brotliDecompress, brotliDecompressSync, constants, crc32 } from 'node:zlib';
import { fileFault } from '../files/file-faults.ts';
import { fileLimits } from '../files/file-limits.ts';

/**
 * JSON as a project stores it: a CRC-32 of the rest, then Brotli. SQLite checks its own structure but not its
 * content, and a changed digit must not pass for data.
 */
export type Packed = Uint8Array;

const checksumBytes = 4;
const bounded = { maxOutputLength: fileLimits.storedBytes };

export function pack(value: unknown): Packed {
  const body = brotliCompressSync(JSON.stringify(value), { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  const checksum = Buffer.alloc(checksumBytes);
  checksum.writeUInt32BE(crc32(body));
  return Buffer.concat([checksum, body]);
}

export function isIntact(packed: unknown): packed is Packed {
  if (!(packed instanceof Uint8Array) || packed.length <= checksumBytes) return false;
  const checksum = new DataView(packed.buffer, packed.byteOffset).getUint32(0);
  return checksum === crc32(packed.subarray(checksumBytes));
}

function bodyOf(packed: Packed): Uint8Array {
  if (!isIntact(packed)) throw fileFault('project-damaged');
  return packed.subarray(checksumBytes);
}

/** The caller names the type that it packed. */
export function unpack<Value>(packed: Packed): NoInfer<Value> {
  return JSON.parse(brotliDecompressSync(bodyOf(packed), bounded).toString());
}

/** The JSON text, inflated off this thread. */
export async function unpackText(packed: Packed): Promise<string> {
  return (await promisify(brotliDecompress)(bodyOf(packed), bounded)).toString();
}
