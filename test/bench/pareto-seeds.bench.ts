import { runCompensation } from '../../core/studies/passive/compensation/run.ts';
import { hypervolume } from '../hypervolume.ts';
import { validationCase } from '../validation/comparison.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

async function frontsOf(source, settings) {
  const fronts = [];
  for (const seed of SEEDS) {
    const { plans } = await runCompensation(source, { ...settings, seed });
    fronts.push(plans.map(({ npv, maxThdPercent }) => [-npv, maxThdPercent]));
  }
  return fronts;
}

/** Hypervolumes reach up to the study's limit on THD, and down to the worst net present value of any run or to zero. */
async function measure(name) {
  const { source } = validationCase(name);
  const settings = source.studies.find(({ id }) => id === 'pareto');
  const improved = await frontsOf(source, settings);
  const plain = await frontsOf(source, { ...settings, method: 'plain' });
  const worst = Math.max(...[...improved, ...plain].flat().map(([loss]) => loss));
  return Object.entries({ 'whole front': worst, 'plans that pay': 0 }).flatMap(([part, loss]) => {
    const [ours, theirs] = [improved, plain].map((fronts) =>
      fronts.map((front) => hypervolume(front, [loss, settings.limits.thdPercent])),
    );
    const deviation = Math.sqrt(
      mean(ours.map((volume) => (volume / mean(ours) - 1) ** 2)) * (SEEDS.length / (SEEDS.length - 1)),
    );
    const range = (Math.max(...ours) - Math.min(...ours)) / mean(ours);
    const wins = ours.filter((volume, seed) => volume > theirs[seed]).length;
    return [
      {
        name: `${name}, ${part}: range of the hypervolume over ten seeds`,
        value: 100 * range,
        unit: '%',
        atMost: 1,
        detail: `standard deviation ${(100 * deviation).toFixed(2)} %`,
      },
      {
        name: `${name}, ${part}: mean hypervolume over plain NSGA-II's`,
        value: mean(ours) / mean(theirs),
        atLeast: 1,
        detail: `15,000 evaluations each; ahead with ${wins} of ten seeds`,
      },
    ];
  });
}

export default async function paretoSeeds() {
  return [...(await measure('compensation-69-low')), ...(await measure('compensation-69-high'))];
}
