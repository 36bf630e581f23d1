import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../core/numeric/random.ts';
import {
  countGenomes,
  everyGenome,
  genomeKey,
  randomGenome,
} from '../../../core/studies/passive/compensation/genome.ts';
import {
  covers,
  dominates,
  sortIntoFronts,
  thinFront,
} from '../../../core/studies/passive/compensation/pareto.ts';
import { objectivesOf } from '../../../core/studies/passive/compensation/problem.ts';
import { runCompensation } from '../../../core/studies/passive/compensation/run.ts';
import {
  borrow,
  crossover,
  mutate,
  neighbourOf,
} from '../../../core/studies/passive/compensation/variation.ts';
import { netPresentValue, paybackYears, yearlyHours } from '../../../core/studies/passive/economics.ts';
import { assessRobustness } from '../../../core/studies/passive/robustness/run.ts';
import { withShunts } from '../../../core/studies/passive/shunt.ts';
import { hypervolume } from '../../hypervolume.ts';
import { hypervolumePercent } from '../../validation/checkers/compensation.ts';
import { validationCase } from '../../validation/comparison.ts';
import { otherThreads, testNetwork } from './networks.ts';

describe('economics', () => {
  test("the net present value is that of Azevedo's table 5", () => {
    expect(netPresentValue(17_550, 26_466 - 23_297, { years: 10, interestPercent: 5 })).toBeCloseTo(6920, 0);
    expect(netPresentValue(100, 30, { years: 10, interestPercent: 0 })).toBe(200);
  });

  test('a plan that saves nothing never pays back', () => {
    expect([paybackYears(100, 40), paybackYears(100, -1)]).toEqual([2.5, null]);
  });

  test('scenarios without hours share the rest of the year', () => {
    expect(yearlyHours([{ id: 'a', hoursPerYear: 760 }, { id: 'b' }, { id: 'c' }])).toEqual([
      760, 4000, 4000,
    ]);
  });
});

describe('fronts', () => {
  test('the hypervolume is the union of the boxes', () => {
    expect(
      hypervolume(
        [
          [1, 3],
          [2, 1],
          [3, 3],
          [0, 9],
        ],
        [4, 4],
      ),
    ).toBe(7);
    expect(
      hypervolume(
        [
          [0, 1, 1],
          [1, 0, 0],
        ],
        [2, 2, 2],
      ),
    ).toBe(2 + 4 - 1);
  });

  test('each layer is dominated only by those before it', () => {
    const random = seededRandom(1);
    const members = Array.from({ length: 80 }, () => ({
      objectives: [0, 1, 2].map(() => random.below(6)),
      violation: Math.max(0, random.below(8) - 5),
    }));
    const fronts = sortIntoFronts(members);
    fronts.forEach((front, rank) => {
      for (const member of front) {
        expect(
          fronts
            .slice(rank)
            .flat()
            .some((other) => dominates(other, member)),
        ).toBe(false);
        expect(fronts[rank - 1]?.some((other) => dominates(other, member)) ?? true).toBe(true);
      }
    });
  });

  test('thinning keeps the ends and the knee', () => {
    const front = [
      [0, 10],
      [0.9, 9.9],
      [1, 1],
      [9, 0.9],
      [10, 0],
    ].map((objectives) => ({ objectives, violation: 0 }));
    expect(thinFront(front, 3).map(({ objectives }) => objectives[0])).toEqual([0, 1, 10]);
  });
});

test('every operator stays within the plans that the space counts', () => {
  const families = [
    { most: 1, tunings: 1, qualities: 1 },
    { most: 2, tunings: 2, qualities: 2 },
  ];
  const space = {
    neighbours: [
      [1, 2, 3],
      [0, 2, 3],
      [1, 3, 0],
      [2, 1, 0],
    ],
    families,
    maxDevices: 3,
    maxUnits: 2,
  };
  const all = new Set([...everyGenome(space)].map(genomeKey));
  expect(all.size).toBe(countGenomes(space));
  const random = seededRandom(2);
  for (let turn = 0; turn < 500; turn++) {
    const [a, b] = [randomGenome(space, random), randomGenome(space, random)];
    const children = [
      crossover(space, a, b, random),
      borrow(space, a, b, random),
      mutate(space, a, random),
      neighbourOf(space, a, random),
    ];
    expect(children.map(genomeKey).filter((key) => !all.has(key))).toEqual([]);
  }
});

describe('the search', () => {
  const { source: feeder, expected } = validationCase('compensation-69-low');
  const small = feeder.studies.find(({ id }) => id === 'small');
  const source = testNetwork('meshed', 2);
  const quick = { population: 20, generations: 15, maxHighPass: 1, unitKvar: 150 };

  test('finds the exact front with under half the evaluations that enumeration takes', async () => {
    const result = await runCompensation(feeder, { ...small, population: 40, generations: 40 });
    expect(result.exact).toBe(false);
    expect(hypervolumePercent(result.plans, expected.computed.small.front)).toBeGreaterThan(99.9);
  });

  test('gives the same for a seed on any number of threads, and reports the front as it grows', async () => {
    const settings = { ...small, population: 300, generations: 2 };
    const partials = [];
    const threaded = await runCompensation(feeder, settings, {
      ...otherThreads(3),
      progress: ({ partial }) => partial && partials.push(partial),
    });
    expect(threaded).toEqual(await runCompensation(feeder, settings));
    expect(partials.map(({ evaluations }) => evaluations)).toEqual([300, 600]);
  });

  test.each(['improved', 'plain'])(
    'the %s method keeps three objectives non-dominated within its budget',
    async (method) => {
      const settings = { ...quick, method, objectives: ['investment', 'operatingCost', 'maxThd'] };
      const { plans, evaluations } = await runCompensation(source, settings);
      const points = plans.map((plan) => objectivesOf(plan, settings));
      expect(evaluations).toBe(300);
      expect(plans.length).toBeGreaterThan(5);
      expect(points.filter((a) => points.some((b) => a !== b && covers(b, a)))).toEqual([]);
    },
  );

  test('keeps to a power factor and to capacitor duty, on a three-phase network', async () => {
    const network = testNetwork('three-phase, unbalanced', 2);
    const settings = { ...quick, scenarios: ['peak'] };
    const free = await runCompensation(network, settings);
    const bound = await runCompensation(network, { ...settings, minPowerFactor: 0.995, capacitorDuty: true });
    expect(free.plans.some(({ powerFactor }) => powerFactor < 0.995)).toBe(true);
    expect(bound.plans.length).toBeGreaterThan(0);
    expect(bound.plans.filter(({ powerFactor }) => powerFactor < 0.995)).toEqual([]);
    expect(bound.plans[0].findings.some(({ clause }) => clause.startsWith('duty'))).toBe(true);
  });

  test('warns of plans that raise the voltage too far, unless a bound rules them out', async () => {
    const large = { ...quick, unitKvar: 1500 };
    const warnings = ({ notes }) => notes.filter(({ code }) => code === 'plans-raise-voltage');
    const free = await runCompensation(feeder, large);
    expect(free.plans[0].highestVoltagePu).toBeGreaterThan(1.1);
    expect(warnings(free)).toHaveLength(1);
    expect(warnings(await runCompensation(feeder, { ...large, maxVoltagePu: 1.05 }))).toEqual([]);
  });

  test('on an ungrounded system, sizes its units between phases and connects them in delta', async () => {
    const network = testNetwork('three-phase, ungrounded', 2);
    const settings = { ...quick, unitKvar: undefined, candidates: ['lv0'] };
    const { plans, notes } = await runCompensation(network, settings);
    const elements = plans.flatMap((plan) => plan.elements);
    expect(new Set(elements.map(({ connection }) => connection))).toEqual(new Set(['delta']));
    expect(Math.min(...elements.map(({ kvar }) => kvar))).toBeGreaterThanOrEqual(10);
    expect(notes.map(({ code }) => code)).toContain('ungrounded-site');
  });

  test('with impossible limits, gives no plan but the nearest', async () => {
    const result = await runCompensation(source, { ...quick, limits: { thdPercent: 0.01 } });
    expect(result).toMatchObject({ plans: [], compliant: false, nearest: { compliant: false } });
    expect(result.nearest.maxThdPercent).toBeLessThan(result.before.maxThdPercent);
  });

  test('lists only plans that pass the robustness check when that is required', async () => {
    const { plans } = await runCompensation(source, quick);
    const robustness = { samples: 12, minChancePercent: 100 };
    const limits = { thdPercent: 1.001 * plans.at(-1).maxThdPercent };
    const isRobust = async ({ elements }) =>
      (await assessRobustness(withShunts(source, elements), { limits }, robustness)).robust;
    const required = await runCompensation(source, { ...quick, limits, robustness });
    expect(await isRobust(plans.at(-1))).toBe(false);
    expect(await isRobust(required.plans.at(-1))).toBe(true);
  });
});
