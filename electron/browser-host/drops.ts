import { createWriteStream, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileFault } from '../../projects/files/file-faults.ts';
import { fileLimits, tooLarge } from '../../projects/files/file-limits.ts';

/** Copies of dropped files, for as long as the host runs. The files of one drop keep their places beside each other. */
export class Drops {
  #folder: string | undefined;

  /** `path` starts with the drop's own name, and cannot lead out of the folder. */
  async receive(request: IncomingMessage, path: string): Promise<string> {
    const steps = path.split(/[\\/]/).filter(Boolean);
    const isPlain = (step: string): boolean => step !== '..' && !step.includes('\0');
    if (steps.length < 2 || !steps.every(isPlain)) throw fileFault('not-a-file', path);
    const isWithinLimit = Number(request.headers['content-length']) <= fileLimits.droppedBytes;
    if (!isWithinLimit) throw tooLarge(steps[steps.length - 1], fileLimits.droppedBytes);
    this.#folder ??= mkdtempSync(join(tmpdir(), 'sintonia-'));
    const copy = join(this.#folder, ...steps);
    mkdirSync(dirname(copy), { recursive: true });
    await pipeline(request, createWriteStream(copy));
    return copy;
  }

  clear(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }
}
