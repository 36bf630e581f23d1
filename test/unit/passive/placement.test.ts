import { describe, expect, test } from 'vitest';
import { checkCase, parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { presentPlacement } from '../../../core/studies/passive/placement/present.ts';
import { runPlacement } from '../../../core/studies/passive/placement/run.ts';
import { assessRobustness } from '../../../core/studies/passive/robustness/run.ts';
import { withShunts } from '../../../core/studies/passive/shunt.ts';
import { randomCase } from '../../random-network.ts';
import { validationCase } from '../../validation/comparison.ts';
import { otherThreads, randomOptions, testNetwork } from './networks.ts';

const studyOf = (name, id) => {
  const { source } = validationCase(name);
  return { source, settings: source.studies.find((study) => study.id === id) };
};
const { source, settings: cleanest } = studyOf('tuned-4', 'cleanest');
const fewest = { ...cleanest, minimise: { deviceCount: 1 } };

describe('the search', () => {
  test('rules out most plans unsolved, many of them in whole branches', async () => {
    const feeder = studyOf('tuned-33', 'cleanest');
    const { search } = await runPlacement(feeder.source, feeder.settings);
    expect(search.plansTotal).toBe(8 ** 4);
    expect(search.prunedPercent).toBeGreaterThan(85);
    expect(search.plansTotal - search.plansSolved - search.plansScreened).toBeGreaterThan(
      search.plansTotal / 2,
    );
  });

  test('with a gap, gives a true lower bound and claims no proof', async () => {
    const exact = await runPlacement(source, cleanest);
    const { plans, search } = await runPlacement(source, { ...cleanest, gapPercent: 30 });
    expect(search.plansSolved).toBeLessThan(exact.search.plansSolved);
    expect(plans[0].provenOptimal).toBe(false);
    expect(plans[0].lowerBound).toBeLessThanOrEqual(exact.plans[0].objective);
    expect(plans[0].lowerBound).toBeGreaterThanOrEqual(0.699 * plans[0].objective);
  });

  test('out of time, claims neither a proof nor that nothing is feasible', async () => {
    const result = await runPlacement(source, { ...cleanest, timeLimitSeconds: 1e-6 });
    expect(result).toMatchObject({
      plans: [],
      provenInfeasible: false,
      search: { finished: false, prunedPercent: null },
    });
    expect(result.notes[0].code).toBe('time-limit');
  });

  test.each(['depth-first', 'breadth-first'])(
    '%s over many rounds gives the same on any number of threads',
    async (search) => {
      // The network is large enough for the search to outlast its first stretch of work.
      const large = randomCase(5, { buses: 700, orders: [5, 7, 11, 13, 17, 19, 23] });
      const settings = {
        candidates: [100, 250, 400, 550, 699].map((bus) => `b${bus}`),
        options: randomOptions(5, 5),
        minimise: { thdSquaredSum: 1 },
        plans: 1,
        search,
      };
      let rounds = 0;
      const threads = otherThreads(3);
      const spread = (task, inputs) => (rounds++, threads.spread(task, inputs));
      const alone = await runPlacement(large, settings);
      expect(await runPlacement(large, settings, { ...threads, spread })).toEqual(alone);
      expect(rounds).toBeGreaterThan(0);
      expect(alone.plans[0].provenOptimal).toBe(true);
      expect(alone.search.plansSolved + alone.search.plansScreened).toBeLessThanOrEqual(
        alone.search.plansTotal,
      );
    },
    60_000,
  );

  test('proves a plan by enumeration, and says so, where the load flow cannot be enclosed', async () => {
    const settings = { candidates: ['b3', 'b5'], options: randomOptions(1, 2), minimise: { oddSum: 1 } };
    const result = await runPlacement(testNetwork('generators', 1), settings);
    expect(result.notes.map(({ code }) => code)).toContain('no-distortion-bounds');
    expect(result.search.plansSolved).toBe(9);
    expect(result.plans[0].provenOptimal).toBe(true);
  });

  test('finds the same plan on the three-phase model of a balanced case', async () => {
    const [balanced] = (await runPlacement(source, cleanest)).plans;
    const { plans, search } = await runPlacement({ ...source, model: 'three-phase' }, cleanest);
    expect(plans[0]).toMatchObject({ devices: balanced.devices, provenOptimal: true });
    expect(plans[0].objective).toBeCloseTo(3 * balanced.objective, 4);
    expect(plans[0].investment).toBeCloseTo(balanced.investment, 2);
    expect(search.prunedPercent).toBeGreaterThan(50);
  });
});

describe('the result', () => {
  test('offers the plan as a valid variant that meets the limits', async () => {
    const result = await runPlacement(source, { ...fewest, plans: 1 });
    const proposal = presentPlacement(result, source, fewest)[0].blocks.find(
      ({ kind }) => kind === 'proposal',
    );
    const variant = parseCase(proposal.apply());
    expect(variant.filters).toMatchObject([
      { bus: result.plans[0].devices[0].bus, cost: expect.any(Number) },
    ]);
    expect(runHarmonics(source, { limits: fewest.limits }).compliant).toBe(false);
    expect(runHarmonics(variant, { limits: fewest.limits }).compliant).toBe(true);
  });

  test('when nothing is feasible, says so and shows the nearest plan and what it breaks', async () => {
    const result = await runPlacement(source, { ...fewest, limits: { oddPercent: 1 } });
    expect(result).toMatchObject({ plans: [], provenInfeasible: true, compliant: false });
    expect(result.nearest.findings[0]).toMatchObject({ clause: 'voltage-odd', limit: 1 });
    expect(result.nearest.maxThdPercent).toBeLessThan(0.35 * result.before.maxThdPercent);
  });

  test('counts modules, prices them, and keeps an option to its buses', async () => {
    const branches = [{ kind: 'tuned', kvar: 10, tunedOrder: 11, quality: 50 }];
    const options = [
      { id: 'small', branches, maxModules: 30, cost: 100, buses: ['3'] },
      { id: 'dear', branches: [{ ...branches[0], kvar: 300 }], cost: 1e5 },
    ];
    const [plan] = (await runPlacement(source, { ...fewest, options, minimise: { cost: 1 } })).plans;
    const [{ modules }] = plan.devices;
    expect(plan).toMatchObject({
      objective: 100 * modules,
      devices: [{ bus: '3', option: 'small' }],
      elements: [{ kvar: 10 * modules }],
    });
    const smaller = withShunts(source, [{ ...plan.elements[0], kvar: 10 * (modules - 1) }]);
    expect(runHarmonics(smaller, { limits: fewest.limits }).compliant).toBe(false);
  });

  test('sweeps the count and the weights', async () => {
    const sweepWeights = [
      { deviceCount: 100, oddSum: 1 },
      { deviceCount: 0.01, oddSum: 1 },
    ];
    const { plans, tradeOff } = await runPlacement(source, { ...cleanest, sweepCount: true, sweepWeights });
    expect(tradeOff.map(({ plan }) => plan.devices.length)).toEqual([1, 2, 3, 1, 3]);
    expect(tradeOff.every(({ plan }) => plan.provenOptimal)).toBe(true);
    expect(tradeOff[2].plan.objective).toBeCloseTo(plans[0].objective, 9);
  });

  test('takes more filters when robustness is required', async () => {
    const robustness = { samples: 30, minChancePercent: 90, survivesOutage: true };
    const [fragile] = (await runPlacement(source, fewest)).plans;
    const result = await runPlacement(source, { ...fewest, robustness });
    expect((await assessRobustness(withShunts(source, fragile.elements), fewest, robustness)).robust).toBe(
      false,
    );
    expect(result.plans[0].devices.length).toBeGreaterThan(fragile.devices.length);
    expect(result.robustness).toMatchObject({ robust: true, chancePercent: result.plans[0].chancePercent });
  });
});

describe('bad settings', () => {
  const faultsOf = (changes) => checkCase({ ...source, studies: [{ ...cleanest, ...changes }] });

  test('are faults that name their place', () => {
    expect(faultsOf({ minimise: {} })[0].path).toEqual(['studies', 0, 'minimise']);
    expect(faultsOf({ candidates: ['9'] })[0].path).toEqual(['studies', 0, 'candidates', 0]);
    expect(faultsOf({ options: [cleanest.options[0], cleanest.options[0]] })[0].path).toEqual([
      'studies',
      0,
      'options',
      1,
      'id',
    ]);
  });

  test('too many choices are refused before any search', async () => {
    const options = randomOptions(1, 200).map((option) => ({ ...option, maxModules: 50 }));
    await expect(runPlacement(testNetwork('radial', 1), { options })).rejects.toMatchObject({
      faults: [{ code: 'too-large' }],
    });
  });

  test('a power factor cannot be required without a load flow', async () => {
    const run = runPlacement(testNetwork('no load flow', 1), {
      options: cleanest.options,
      minPowerFactor: 0.92,
    });
    await expect(run).rejects.toMatchObject({ faults: [{ code: 'needs-load-flow' }] });
  });
});
