import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that lasts for one test. Gives the function that names a path in it. */
export function scratch(): (...names: string[]) => string {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'sintonia-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => join(folder, ...names);
}
