import { parseCase } from '../../../core/case/parse.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { runStudy } from '../../../core/studies/studies.ts';
import { randomDraft } from '../../random-network.ts';

/** What a meter with its own clock shows: angles against the fundamental voltage at its bus. */
export function meterAt(
  bus,
  harmonics,
  { quantity = 'voltage', noise = () => 0, angles = true, ...more } = {},
) {
  const unit = quantity === 'voltage' ? 'volts' : 'amps';
  return {
    bus: bus.id,
    quantity,
    ...(bus.phase === undefined ? {} : { phase: bus.phase }),
    ...more,
    harmonics: harmonics.map((harmonic) => ({
      order: harmonic.order,
      [unit]: harmonic[unit] * (1 + noise()),
      ...(angles
        ? { degrees: harmonic.degrees - harmonic.order * bus.degrees + (180 / Math.PI) * noise() }
        : {}),
    })),
  };
}

export const estimate = (draft, settings) => {
  const source = parseCase({ ...draft, studies: [{ id: 'estimate', kind: 'estimation', ...settings }] });
  return runStudy(source, source.studies[0]);
};

/** Ways that harmonic currents are spread in practice. None is the estimator's own prior. */
const truths = [
  // Each load in proportion to its size, at any angle.
  (kw, random) => ({ amps: kw * (0.3 + random.uniform()), degrees: 360 * random.uniform() }),
  // A few drives among quiet loads.
  (kw, random, isDrive) => ({ amps: kw * (isDrive ? 3 : 0.1), degrees: 360 * random.uniform() }),
  // Like equipment everywhere, whatever the size of the load.
  (_, random) => ({ amps: 250 * (0.5 + random.uniform()), degrees: 40 * random.normal() }),
];

/** A random network with unknown sources, its true state, and a few meters that err by 1 % and 0.6°. */
export function randomSurvey(seed, { angles = true, orders = [5, 7, 11] } = {}) {
  const random = seededRandom(1000 + seed);
  const drawn = randomDraft(seed, {
    buses: 8 + random.below(10),
    ties: random.below(3),
    transformers: seed % 4 === 0 ? ['Dyn1'] : [],
  });
  const draft = { ...drawn, spectra: [], loads: drawn.loads.map(({ spectrum: _, ...load }) => load) };
  const injections = draft.buses.slice(1).map(({ id, kv }) => {
    const loads = drawn.loads.filter(({ bus }) => bus === id);
    const harmonics = orders.map((order) => {
      const { amps, degrees } = truths[seed % truths.length](loads[0].kw, random, loads.length > 1);
      return { order, amps: (0.3 * amps) / kv / order, degrees };
    });
    return { id, bus: id, harmonics };
  });
  const [truth] = runHarmonics(parseCase({ ...draft, injections })).scenarios;
  const options = { angles, noise: () => 0.01 * random.normal() };
  const shuffled = truth.buses.map((bus) => [random.uniform(), bus]).sort(([a], [b]) => a - b);
  const meters = shuffled
    .slice(0, 2 + random.below(4))
    .map(([, bus]) => meterAt(bus, bus.harmonics, options));
  return { draft, injections, truth, meters };
}

/** Over some random surveys: the share of buses whose interval holds the true THD, and of meters flagged. */
export async function coverage(seeds, options = {}) {
  const sums = { buses: 0, covered: 0, width: 0, error: 0, meters: 0, flagged: 0 };
  for (const seed of seeds) {
    const { draft, truth, meters } = randomSurvey(seed, options);
    const [estimated] = (await estimate(draft, { meters })).scenarios;
    for (const [at, { thdPercent, thdLowPercent, thdHighPercent }] of estimated.buses.entries()) {
      const actual = truth.buses[at].thdPercent;
      sums.buses++;
      sums.covered += Number(actual >= thdLowPercent && actual <= thdHighPercent);
      sums.width += (thdHighPercent - thdLowPercent) / actual;
      sums.error += Math.abs(thdPercent / actual - 1);
    }
    sums.meters += meters.length;
    sums.flagged += estimated.meters.filter(({ disagrees }) => disagrees).length;
  }
  const perBus = (sum) => (100 * sum) / sums.buses;
  return {
    coveredPercent: perBus(sums.covered),
    widthPercent: perBus(sums.width),
    errorPercent: perBus(sums.error),
    flaggedPercent: (100 * sums.flagged) / sums.meters,
  };
}
