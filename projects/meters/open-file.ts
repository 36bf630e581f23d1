import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { text } from '../../core/language/text.ts';
import { onFile } from '../files/file-faults.ts';
import { checkFile } from '../files/file-limits.ts';
import { meterLimits } from './limits.ts';
import { refusal } from './refusals.ts';

export const CHUNK_BYTES = 2 ** 18;

/** The share of the work that is done, from 0 to 1. */
export type ReportProgress = (fraction: number) => void;

/** A file, or a stretch of one, that is read in pieces and never held whole. */
export class OpenFile {
  readonly name: string;
  readonly size: number;
  private readonly descriptor: number;
  private readonly offset: number;

  constructor(name: string, descriptor: number, size: number, offset = 0) {
    this.name = name;
    this.descriptor = descriptor;
    this.size = size;
    this.offset = offset;
  }

  /** Fewer bytes than asked for when the file ends first. */
  read(start: number, length: number, into?: Buffer): Buffer {
    const wanted = Math.max(0, Math.min(length, this.size - start));
    const bytes = into?.subarray(0, wanted) ?? Buffer.allocUnsafe(wanted);
    let filled = 0;
    for (let got = 1; got > 0 && filled < bytes.length; filled += got) {
      got = readSync(this.descriptor, bytes, filled, bytes.length - filled, this.offset + start + filled);
    }
    return bytes.subarray(0, filled);
  }

  stretch(start: number, length = Infinity): OpenFile {
    const size = Math.max(0, Math.min(length, this.size - start));
    return new OpenFile(this.name, this.descriptor, size, this.offset + start);
  }

  /** Each chunk but the last is a whole number of `unit` bytes, and is overwritten by the next. */
  *chunks(progress?: ReportProgress, unit = 1): Generator<Buffer> {
    const length = Math.ceil(CHUNK_BYTES / unit) * unit;
    const chunk = Buffer.allocUnsafe(Math.min(length, this.size));
    for (let start = 0; start < this.size; start += length) {
      yield this.read(start, length, chunk);
      progress?.(Math.min(1, (start + length) / this.size));
    }
  }
}

export async function withFile<Result>(
  path: string,
  use: (file: OpenFile) => Result | Promise<Result>,
): Promise<Result> {
  const name = basename(path);
  checkFile(path, meterLimits.fileBytes);
  const descriptor = onFile(path, () => openSync(path, 'r'));
  try {
    const status = fstatSync(descriptor);
    if (status.size === 0)
      throw refusal(name, 'file-empty', text('The file is empty.', 'O arquivo está vazio.'));
    return await use(new OpenFile(name, descriptor, status.size));
  } finally {
    closeSync(descriptor);
  }
}
