import { expect, it } from 'vitest';
import { coverage } from '../unit/estimation/survey.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

it.each([
  [200, true],
  [45, false],
])(
  'the intervals hold the true THD over %i random networks (angles: %s)',
  async (count, angles) => {
    const { coveredPercent, flaggedPercent } = await coverage(seeds(count), { angles });
    expect(coveredPercent).toBeGreaterThanOrEqual(90);
    expect(coveredPercent).toBeLessThanOrEqual(99);
    expect(flaggedPercent).toBeLessThan(1);
  },
  120_000,
);
