import { expect, test } from 'vitest';
import { parseCase } from '../../core/case/parse.ts';
import { highest } from '../../core/numeric/extremes.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { readMatpower } from '../../projects/formats/matpower/read.ts';
import { describeWithReference, referencePath } from '../shared-material.ts';

describeWithReference('MATPOWER cases', () => {
  test.each([
    ['case14', '13393.27', '1.01000', '3'],
    ['case18', '260.188', '1.02677', '8'],
    ['case33bw', '202.677', '0.91309', '18'],
    ['case69', '224.992', '0.90919', '65'],
    ['case118zh', '1298.092', '0.86880', '77'],
    ['case300', '408315.6', '0.92880', '9033'],
  ])('%s loses %s kW, and is lowest at %s pu on bus %s', async (name, lossKw, pu, bus) => {
    const { draft } = await readMatpower(referencePath('matpower', `${name}.m`));
    const [scenario] = runHarmonics(parseCase(draft)).scenarios;
    const lowest = highest(scenario.buses, ({ voltagePu }) => -voltagePu);
    expect([
      scenario.lossKw.toFixed(lossKw.split('.')[1].length),
      lowest.voltagePu.toFixed(5),
      lowest.id,
    ]).toEqual([lossKw, pu, bus]);
  });
});
