import { describe, expect, test } from 'vitest';
import { DistortionBounds } from '../../../core/studies/passive/placement/bounds/bounds.ts';
import { boundedChildren } from '../../../core/studies/passive/placement/children.ts';
import { PlacementProblem } from '../../../core/studies/passive/placement/problem.ts';
import { runPlacement } from '../../../core/studies/passive/placement/run.ts';
import { lastBuses, networkKinds, randomOptions, testNetwork, unboundedKinds } from './networks.ts';

const objectives = [
  { deviceCount: 1 },
  { oddSum: 1 },
  { triplenSum: 1, oddSum: 0.2 },
  { thdSquaredSum: 1 },
  { cost: 1 },
  { deviceCount: 2, cost: 1e-4, thdSquaredSum: 0.1, oddSum: 0.5, triplenSum: 0.5 },
];

const settingsFor = (source, seed) => ({
  candidates: lastBuses(source, 4),
  options: randomOptions(seed, 3),
  maxDevices: 3,
  connection: ['grounded-wye', 'delta', 'grounded-wye'][seed % 3],
  plans: 1,
});

/** Every plan that extends `placed` by up to `more` choices of `pool`. */
function* extensions(problem, placed, pool, more) {
  if (more === 0) return;
  for (const [index, choice] of pool.entries()) {
    if (placed.some((other) => problem.choices[other].site === problem.choices[choice].site)) continue;
    yield [...placed, choice];
    yield* extensions(problem, [...placed, choice], pool.slice(index + 1), more - 1);
  }
}

describe.each(networkKinds.filter((kind) => !unboundedKinds.includes(kind)))('on %s networks', (kind) => {
  test.each([1, 2, 3])('no plan lies under its floor (seed %i)', (seed) => {
    const source = testNetwork(kind, seed);
    const weights = objectives[[3, 1, 5][seed - 1]];
    const problem = new PlacementProblem(source, { ...settingsFor(source, seed), minimise: weights });
    const bounds = DistortionBounds.of(problem);
    const objectiveOf = (plan) => problem.rate(plan, weights, () => false).objective;
    let tightest = 0;
    for (const placed of [[], [0], [4, 11]]) {
      const heads = [...extensions(problem, placed, [...problem.choices.keys()], 1)].map((plan) =>
        plan.at(-1),
      );
      problem.evaluate(placed);
      bounds.settle(placed, heads);
      const children = boundedChildren(
        problem,
        { weights, maxDevices: 3 },
        { placed, heads, tail: [], cutoff: Infinity },
        bounds,
      );
      children.forEach(({ choice, floor, floorsBeyond }, index) => {
        const own = objectiveOf([...placed, choice]);
        expect(floor).toBeLessThanOrEqual(own);
        tightest = Math.max(tightest, floor / own);
        const later = children.slice(index + 1).map((child) => child.choice);
        for (const plan of extensions(problem, [...placed, choice], later, 2 - placed.length))
          expect(floorsBeyond[problem.choices[plan.at(-1)].group] ?? floorsBeyond[0]).toBeLessThanOrEqual(
            objectiveOf(plan),
          );
      });
    }
    expect(tightest).toBeGreaterThan(0.5);
  });
});

describe('branch and bound equals full enumeration', () => {
  test.each(networkKinds.map((kind, index) => [kind, index]))('on %s networks', async (kind, index) => {
    const turns = unboundedKinds.includes(kind) ? [0, 4] : [0, 1, 2, 3, 4, 5];
    for (const turn of turns) {
      const seed = 10 * index + turn;
      const source = testNetwork(kind, seed);
      const common = { ...settingsFor(source, seed), minimise: objectives[turn] };
      // A limit below what the bare network has makes some plans infeasible, and at times all.
      const { before } = await runPlacement(source, { ...common, maxDevices: 0 });
      const settings = {
        ...common,
        limits: { thdPercent: [0.85, 0.7, 1.1][seed % 3] * before.maxThdPercent },
      };
      const all = await runPlacement(source, { ...settings, search: 'exhaustive' });
      const bounded = await runPlacement(source, {
        ...settings,
        search: seed % 2 ? 'depth-first' : 'breadth-first',
      });
      expect(all.search.plansSolved).toBe(all.search.plansTotal);
      expect(bounded.provenInfeasible, `seed ${seed}`).toBe(all.provenInfeasible);
      if (all.plans.length === 0) continue;
      expect(bounded.plans[0].objective, `seed ${seed}`).toBeCloseTo(all.plans[0].objective, 6);
      expect(bounded.plans[0].provenOptimal).toBe(true);
    }
  });
});
