import { describe, expect, test } from 'vitest';
import { searchExactly } from '../../../core/studies/active/exact/exact-search.ts';
import { Leaderboard } from '../../../core/studies/active/exact/leaderboard.ts';
import { SetJudge } from '../../../core/studies/active/exact/set-judge.ts';
import { Sizer } from '../../../core/studies/active/exact/sizing.ts';
import { setUp } from '../../../core/studies/active/placement/setup.ts';
import { feeder, limitsBelow, subsets, unbalancedFeeder } from './networks.ts';

function* choices([first, ...rest]) {
  if (!first) return yield [];
  for (const offer of first.offers) for (const others of choices(rest)) yield [offer, ...others];
}

/** Every set of buses with every choice of sizes, each solved afresh. */
function enumerate(problem) {
  return [...subsets(problem.sites.length, problem.maxDevices)].map((sites) => {
    const sizings = [...choices(sites.map((site) => problem.sites[site]))].map((offers) =>
      new Sizer(problem).size(sites, offers),
    );
    expect(sizings.map(({ status }) => status)).not.toContain('unsettled');
    return { sites, value: Math.min(...sizings.map(({ plan }) => plan?.value ?? Infinity)) };
  });
}

/** Without the sets that do no better than a part of themselves. */
function ranking(sets) {
  const isPartOf = (small, large) =>
    small !== large && small.sites.every((site) => large.sites.includes(site));
  return sets
    .filter(
      (set) =>
        set.value < Infinity &&
        !sets.some((other) => isPartOf(other, set) && other.value < set.value * (1 + 2e-6)),
    )
    .sort((a, b) => a.value - b.value);
}

const catalogue = [
  { amps: 4, price: 900 },
  { amps: 9, price: 1400 },
  { amps: 25, price: 3100 },
];

const studies = {
  'least amps': { maxDevices: 3, minimise: { totalAmps: 1 } },
  'least kVA of small filters': { maxDevices: 3, maxAmps: 9, minimise: { totalKva: 1 } },
  cleanest: { maxDevices: 2, minimise: { thdSquaredSum: 1 } },
  'cleanest with small filters': { maxDevices: 2, maxAmps: 15, minimise: { thdSquaredSum: 1 } },
  'fewest filters': { maxDevices: 3, maxAmps: 12, minimise: { deviceCount: 1 } },
  'least cost': { maxDevices: 3, minimise: { cost: 1 } },
  'least cost from a catalogue': { maxDevices: 2, catalogue, minimise: { cost: 1 } },
  'losses and amps': { maxDevices: 2, minimise: { harmonicLossKw: 30, totalAmps: 1, deviceCount: 0.5 } },
  'sums of distortion': { maxDevices: 2, minimise: { thdSum: 1, ihdSum: 0.5, totalAmps: 0.3 } },
};

function problemOf(source, options) {
  return setUp(source, { limits: limitsBelow(source, 0.6), ...options }).network.problem;
}

function expectAgreement(problem, label) {
  const expected = ranking(enumerate(problem)).slice(0, 3);
  const outcome = searchExactly(problem, { plans: 3, seconds: 100 });
  expect([outcome.proven, outcome.runnersUpProven], label).toEqual([true, true]);
  expect(outcome.plans.length, label).toBe(expected.length);
  outcome.plans.forEach(({ value }, rank) =>
    expect(Math.abs(value / expected[rank].value - 1), label).toBeLessThan(1e-5),
  );
  if (expected.length > 0) expect(outcome.plans[0].ratings.every((amps) => amps > 0)).toBe(true);
  return expected.length > 0;
}

describe('branch and bound finds the same three best plans as trying every set', () => {
  const seeds = Number(process.env.SINTONIA_SEEDS ?? 4);
  test.each(Object.keys(studies).map((name, index) => [name, index]))('%s', (name, index) => {
    const feasible = Array.from({ length: seeds }, (_, at) => 10 * index + at).filter((seed) =>
      expectAgreement(problemOf(feeder(seed, { buses: 6 }), studies[name]), `seed ${seed}`),
    );
    expect(feasible.length).toBeGreaterThan(0);
  });

  test.each([false, true])('on unbalanced three-phase networks, three-wire: %s', (threeWire) => {
    const feasible = [1, 2].filter((seed) => {
      const source = unbalancedFeeder(seed, { buses: 5, orders: [5, 7] });
      return expectAgreement(
        problemOf(source, { maxDevices: 2, threeWire, minimise: { totalKva: 1 } }),
        `seed ${seed}`,
      );
    });
    expect(feasible.length).toBeGreaterThan(0);
  });
});

describe('bounds', () => {
  test.each([
    'least amps',
    'cleanest with small filters',
    'least cost from a catalogue',
    'sums of distortion',
  ])("the cuts of a few solves stay under every set's optimum: %s", (name) => {
    const problem = problemOf(feeder(5, { buses: 6 }), studies[name]);
    const judge = new SetJudge(problem, new Leaderboard(1, 0, 0));
    for (const sites of [[], [1], [5], [2, 4]]) judge.explore(sites);
    const sets = enumerate(problem);
    for (const { sites, value } of sets)
      expect(judge.screen(sites, Infinity)).toBeLessThanOrEqual(value * (1 + 1e-7));
    // They would also pass by saying nothing.
    const feasible = sets.filter(({ value }) => value < Infinity);
    expect(feasible.some(({ sites, value }) => judge.screen(sites, Infinity) > 0.9 * value)).toBe(true);
  });

  test('a search cut short at any point gives a true bound, and claims no proof that it lacks', () => {
    const problem = problemOf(feeder(7, { buses: 40 }), { maxDevices: 3, maxAmps: 10 });
    const [best] = searchExactly(problem, { plans: 1, seconds: 100 }).plans;
    const outcomes = [1e4, 3e5, 1e6, 3e6, 1e7, 3e7].map((work) =>
      searchExactly(problem, { plans: 1, seconds: 100, work }),
    );
    for (const { lowerBound, proven, plans } of outcomes) {
      expect(lowerBound).toBeLessThanOrEqual(best.value * (1 + 1e-6));
      if (proven) expect(plans[0].value / best.value).toBeCloseTo(1, 5);
    }
    expect(outcomes.some(({ proven, lowerBound }) => !proven && lowerBound > 0.5 * best.value)).toBe(true);
  });
});
