import { expect, test } from 'vitest';
import { describeWithReference, referencePath } from '../shared-material.ts';
import { matpowerCases, matpowerFigures } from './matpower-cases.ts';

describeWithReference('MATPOWER cases', () => {
  test.each(matpowerCases)('%s loses %s kW, and is lowest at %s pu on bus %s', async (name, ...expected) => {
    expect(await matpowerFigures(referencePath('matpower', `${name}.m`), expected[0])).toEqual(expected);
  });
});
