import { runStudy } from '../../core/studies/studies.ts';
import { coverage } from '../unit/estimation/survey.ts';
import { worstErrorPercent } from '../validation/checkers/estimation.ts';
import { validationCase } from '../validation/comparison.ts';
import { median } from './benchmark.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** The figures of docs/estimation.md that take too long for the tests. */
export default async function () {
  const { source, expected } = validationCase('estimation-14');
  const errorOf = async (settings) =>
    worstErrorPercent(await runStudy(source, settings), expected.computed.trueThdPercent);
  const figures = [];
  for (const settings of source.studies) {
    const errors = [];
    for (const seed of seeds(30))
      errors.push(await errorOf({ ...settings, method: 'evolution-strategy', seed }));
    const range = [Math.min(...errors), Math.max(...errors)].map((error) => error.toFixed(2)).join(' to ');
    const detail = `${range}; published ${expected.published[settings.id].worstErrorPercent}; Bayesian ${(await errorOf(settings)).toFixed(2)}`;
    figures.push({
      name: `${settings.id}: worst THD error of the evolution strategy, median of 30 seeds`,
      value: median(errors),
      unit: '%',
      detail,
    });
  }
  for (const angles of [true, false]) {
    const { coveredPercent, widthPercent, flaggedPercent } = await coverage(seeds(200), { angles });
    const detail = `mean width ${widthPercent.toFixed(1)} % of the THD; ${flaggedPercent.toFixed(2)} % of good meters flagged`;
    figures.push({
      name: `coverage over 200 networks, ${angles ? 'with' : 'without'} angles`,
      value: coveredPercent,
      unit: '%',
      atLeast: 90,
      atMost: 99,
      detail,
    });
  }
  return figures;
}
