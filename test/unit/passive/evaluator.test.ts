import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../core/numeric/random.ts';
import { Appraiser } from '../../../core/studies/passive/appraisal.ts';
import { PlanEvaluator } from '../../../core/studies/passive/evaluation/evaluator.ts';
import { defaultPrices } from '../../../core/studies/passive/prices.ts';
import { shuntMaker } from '../../../core/studies/passive/shunt.ts';
import { importCase } from '../../opendss/reference.ts';
import { describeWithReference, referencePath } from '../../shared-material.ts';
import { networkKinds, randomOptions, testNetwork } from './networks.ts';

function expectAgreement(source, requirements, { buses, connection, seed = 1, plans = 4, size = 1 }) {
  const evaluator = new PlanEvaluator(source, requirements, { prices: defaultPrices });
  const appraiser = new Appraiser(source, requirements, defaultPrices);
  const make = shuntMaker(source, { connection, ratedVoltagePercent: 110 });
  const random = seededRandom(seed);
  const designs = [
    { kind: 'capacitor', kvar: 200 },
    ...randomOptions(seed, 5).flatMap(({ branches }) => branches),
  ];
  for (let count = 0; count < plans; count++) {
    const plan = Array.from({ length: count }, (_, branch) => {
      const design = designs[random.below(designs.length)];
      return make(buses.at(-1 - random.below(buses.length)), { ...design, kvar: size * design.kvar }, branch);
    });
    const [fast, plain] = [evaluator.evaluate(plan), appraiser.appraise(plan)];
    const pairs = {
      share: [fast.share, plain.findings[0].share],
      limitUse: [100 * fast.distortionShare, plain.limitUsePercent],
      thd: [fast.maxThdPercent, plain.maxThdPercent],
      investment: [fast.investment + 1, plain.investment + 1],
      operatingCost: [fast.operatingCost, plain.operatingCost],
    };
    for (const [figure, [ours, theirs]] of Object.entries(pairs))
      expect(Math.abs(ours / theirs - 1), `${figure} with ${count} devices`).toBeLessThan(1e-6);
  }
}

describe.each(networkKinds)('the evaluator agrees with the harmonic study: %s', (kind) => {
  const source = testNetwork(kind, 3);
  const buses = source.buses.slice(-4).map(({ id }) => id);
  const solved = source.assumptions?.operatingPoint !== 'nominal';

  test.each(['grounded-wye', 'delta'])('under a standard, with %s banks', (connection) => {
    const pcc = { bus: 'b0', demandAmps: solved ? undefined : 200 };
    expectAgreement(source, { standard: 'ieee-519-2022', pcc, marginPercent: 10 }, { buses, connection });
  });

  test('under limits that include the voltage and the power factor', () => {
    const limits = { oddPercent: 30, triplenPercent: 30, orders: [{ order: 7, percent: 25 }] };
    for (const supply of solved ? [{ minPowerFactor: 0.99 }, { minVoltagePu: 1 }, { maxVoltagePu: 1 }] : [{}])
      expectAgreement(source, { limits, ...supply }, { buses, seed: 2, plans: 3 });
  });
});

describeWithReference('the evaluator agrees with the harmonic study on imported feeders', () => {
  test.each(['ieee13', 'ieee37', 'industrial13', 'elements'])('%s', (name) => {
    const source = importCase(referencePath('opendss', name, 'master.dss'));
    const buses = [...new Set(source.loads.map(({ bus }) => bus))];
    expectAgreement(source, { standard: 'ieee-519-2022' }, { buses, size: 0.3 });
  });
});

test('an outcome does not depend on the plans evaluated before it', () => {
  const source = testNetwork('regulator', 1);
  const make = shuntMaker(source, {});
  const [large, small] = [900, 50].map((kvar) => [make('lv0', { kind: 'capacitor', kvar })]);
  const evaluator = new PlanEvaluator(source, {});
  const first = evaluator.evaluate(small);
  evaluator.evaluate(large);
  expect(evaluator.evaluate(small)).toEqual(first);
});
