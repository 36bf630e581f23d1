import { describe, expect, test } from 'vitest';
import { caseNames, compareStudy, validationCase } from './comparison.ts';

describe.each(caseNames)('%s', (name) => {
  const folder = validationCase(name);
  for (const settings of folder.source.studies) {
    test(`${settings.id} (${settings.kind})`, async () => {
      const figures = await compareStudy(folder, settings);
      expect(figures.length).toBeGreaterThan(0);
      expect(figures.filter(({ passes }) => !passes)).toEqual([]);
    });
  }
});
