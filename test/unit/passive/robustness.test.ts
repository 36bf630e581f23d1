import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { filterLeg } from '../../../core/elements/filter.ts';
import { RobustnessGate } from '../../../core/studies/passive/robustness/gate.ts';
import {
  assessRobustness,
  runRobustness,
  wilsonInterval,
} from '../../../core/studies/passive/robustness/run.ts';
import { asBuilt } from '../../../core/studies/passive/robustness/sampler.ts';
import { shuntMaker, withShunts } from '../../../core/studies/passive/shunt.ts';
import { otherThreads, testNetwork } from './networks.ts';

/** 10 A of the 5th into a nearly pure reactance of 1 Ω, which gives 50 V: 0.866 % of the phase voltage. */
const oneBus = (more) =>
  parseCase({
    format: 'sintonia-case/1',
    name: 'One bus',
    frequencyHz: 60,
    buses: [{ id: 'A', kv: 10 }],
    sources: [{ id: 'grid', bus: 'A', voltagePu: 1, shortCircuitMva: 100, xOverR: 1e6 }],
    injections: [{ id: 'drive', bus: 'A', harmonics: [{ order: 5, amps: 10 }] }],
    ...more,
  });
const NOMINAL_PERCENT = Math.sqrt(3) / 2;
const exact = {
  capacitancePercent: 0,
  inductancePercent: 0,
  resistancePercent: 0,
  frequencyPercent: 0,
  sourcePercent: 0,
};

test('the chance is the known one when only the source varies', async () => {
  // Within ± 20 %, a limit 1/0.9 times the nominal value is broken below −10 %: a quarter of the time.
  const settings = {
    ...exact,
    sourcePercent: 20,
    samples: 600,
    limits: { thdPercent: NOMINAL_PERCENT / 0.9 },
  };
  const result = await runRobustness(oneBus(), settings);
  expect(result.chanceLowPercent).toBeLessThan(75);
  expect(result.chanceHighPercent).toBeGreaterThan(75);
  expect(result).toMatchObject({
    compliant: false,
    nominal: { compliant: true },
    drivers: [{ quantity: 'source' }],
  });
  expect(result.drivers[0].correlation).toBeLessThan(-0.99);
  expect(result.worstCase.maxThdPercent).toBeCloseTo(
    NOMINAL_PERCENT / (1 + result.worstCase.deviations[0].percent / 100),
    6,
  );
});

test('a higher frequency raises a reactance in proportion', async () => {
  const { worstCase } = await runRobustness(oneBus(), { ...exact, frequencyPercent: 2, samples: 20 });
  expect(worstCase.deviations[0].percent).toBeGreaterThan(1);
  expect(worstCase.maxThdPercent).toBeCloseTo(
    NOMINAL_PERCENT * (1 + worstCase.deviations[0].percent / 100),
    6,
  );
});

test.each(['tuned', 'high-pass', 'c-type'])('a %s filter as built has exactly the parts drawn', (kind) => {
  const design = { kind, kvar: 100, tunedOrder: 4.7, quality: 3 };
  const built = asBuilt(design, { capacitance: 1.05, inductance: 0.97, resistance: 1.1 });
  const [before, after] = [design, built].map((filter) => filterLeg(filter, 1 / filter.kvar));
  expect(before.xcOhm / after.xcOhm).toBeCloseTo(1.05, 12);
  expect(after.xlOhm / before.xlOhm).toBeCloseTo(0.97, 12);
  expect((after.dampingOhm ?? after.rOhm) / (before.dampingOhm ?? before.rOhm)).toBeCloseTo(1.1, 12);
});

test('each passive and active filter is taken out in turn', async () => {
  const source = oneBus({
    filters: [{ id: 'spare', bus: 'A', kind: 'tuned', kvar: 10, tunedOrder: 4.7, quality: 40 }],
    activeFilters: [
      { id: 'needed', bus: 'A', currents: [{ harmonics: [{ order: 5, amps: 8, degrees: 180 }] }] },
    ],
  });
  const settings = { samples: 10, limits: { thdPercent: 0.5 } };
  const result = await runRobustness(source, settings);
  expect(result.outages.map(({ id, compliant }) => [id, compliant])).toEqual([
    ['spare', true],
    ['needed', false],
  ]);
  expect(result.robust).toBe(true);
  expect((await runRobustness(source, { ...settings, survivesOutage: true })).robust).toBe(false);
});

test('a seed gives the same samples on any number of threads, and another seed others', async () => {
  const run = (seed, host) => runRobustness(oneBus(), { samples: 60, seed }, host);
  expect(await run(4, otherThreads(3))).toEqual(await run(4));
  expect((await run(5)).limitUsePercent).not.toEqual((await run(4)).limitUsePercent);
});

test.each(['radial', 'three-phase, unbalanced'])(
  'the check inside a search meets the same samples (%s)',
  async (kind) => {
    const source = testNetwork(kind, 4);
    const plan = [shuntMaker(source, {})('b4', { kind: 'tuned', kvar: 300, tunedOrder: 4.9, quality: 50 })];
    const variant = withShunts(source, plan);
    const { nominal } = await assessRobustness(variant, {}, { samples: 1 });
    const [requirements, demand] = [
      { limits: { thdPercent: 1.03 * nominal.maxThdPercent } },
      { samples: 25 },
    ];
    const { chancePercent } = await assessRobustness(variant, requirements, demand);
    expect(chancePercent % 100).not.toBe(0);
    expect(new RobustnessGate(source, requirements, demand).chancePercent(plan)).toBe(chancePercent);
  },
);

test("Wilson's interval has its tabulated ends", () => {
  expect(wilsonInterval(81, 263).map((end) => Number(end.toFixed(4)))).toEqual([0.2553, 0.3662]);
});
