import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { readDss } from '../../../projects/formats/dss/read.ts';

export const FEEDER = join(import.meta.dirname, 'fixtures', 'feeder.dss');
export const CIRCUIT = 'New Circuit.c basekv=12.47 bus1=a';

const root = mkdtempSync(join(tmpdir(), 'sintonia-dss-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Writes files into a new folder, and gives the path of the first. */
export function writeScripts(files) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, Object.keys(files)[0]);
}

/** Imports lines that follow a circuit on bus `a`, which is line 1. */
export const readLines = (...lines) => readDss(writeScripts({ 'main.dss': [CIRCUIT, ...lines].join('\n') }));

export function faultsOf(files) {
  try {
    readDss(writeScripts(files));
  } catch (error) {
    if (error.faults) return error.faults;
    throw error;
  }
  return [];
}
