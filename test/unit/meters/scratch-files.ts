import { writeFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { readMeterFile } from '../../../projects/meters/meter-file.ts';
import { scratch } from '../../scratch.ts';

let pathOf;

/** Writes a file into a folder that lasts for the test, and gives its path. */
export function written(name, content) {
  if (!pathOf) onTestFinished(() => void (pathOf = undefined));
  pathOf ??= scratch();
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}

export const readWritten = (name, content, options = {}) => readMeterFile(written(name, content), options);

export const codesOf = ({ notes }) => notes.map((note) => note.code);

/** The fault that a read is refused with. */
export const refusalOf = (reading) =>
  reading.then(
    () => undefined,
    (error) => error.faults?.[0] ?? Promise.reject(error),
  );
