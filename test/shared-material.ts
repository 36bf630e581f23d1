import { existsSync } from 'node:fs';
import { describe, test } from 'vitest';
import { referencePath } from './reference-path.ts';

export { referencePath };

/** A suite that reads the reference files: skipped, with the reason, where they are absent, except in CI. */
export function describeWithReference(name, suite) {
  if (existsSync(referencePath())) describe(name, suite);
  else if (process.env.CI) {
    test(name, () => {
      throw new Error('CI needs the reference files in ../shared/reference');
    });
  } else test.skip(`${name} (skipped: ../shared/reference is absent)`);
}
