import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readMeterFile } from '../../../projects/meters/meter-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'sintonia-meters-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function written(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const readWritten = (name, content, options = {}) => readMeterFile(written(name, content), options);

export const codesOf = ({ notes }) => notes.map((note) => note.code);

/** The fault that a read is refused with. */
export const refusalOf = (reading) =>
  reading.then(
    () => undefined,
    (error) => error.faults?.[0] ?? Promise.reject(error),
  );
