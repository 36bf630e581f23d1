import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';

const root = join(import.meta.dirname, '..', '..', 'shared', 'reference');

/** A path among the public reference files, which may not be redistributed and so stand beside the checkout. */
export const referencePath = (...parts) => join(root, ...parts);

/** A suite that reads the reference files: skipped, with the reason, where they are absent, except in CI. */
export function describeWithReference(name, suite) {
  if (existsSync(root)) describe(name, suite);
  else if (process.env.CI) {
    test(name, () => {
      throw new Error('CI needs the reference files in ../shared/reference');
    });
  } else test.skip(`${name} (skipped: ../shared/reference is absent)`);
}
