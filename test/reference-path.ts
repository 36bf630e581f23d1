import { join } from 'node:path';

/** A path among the public reference files, which may not be redistributed and so stand beside the checkout. */
export const referencePath = (...parts) =>
  join(import.meta.dirname, '..', '..', 'shared', 'reference', ...parts);
