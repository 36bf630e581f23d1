import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { Notebook } from '../../../core/language/notebook.ts';
import { sumOf } from '../../../core/numeric/extremes.ts';
import { printedBlocks } from '../../../core/presentation/printed.ts';
import { BankSearch } from '../../../core/studies/active/remedy/bank-search.ts';
import { Brief } from '../../../core/studies/active/remedy/brief.ts';
import { withChanges } from '../../../core/studies/active/remedy/changes.ts';
import { preferred } from '../../../core/studies/active/remedy/choice.ts';
import { presentRemedy, proposalOf } from '../../../core/studies/active/remedy/present.ts';
import { reasonsFor, whyNot } from '../../../core/studies/active/remedy/reasons.ts';
import { runRemedy } from '../../../core/studies/active/remedy/run.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { singleThread } from '../../../core/studies/study.ts';
import plantDraft from '../../../projects/examples/cases/industrial-plant.json' with { type: 'json' };
import { feeder, feederDraft, limitsBelow, unbalancedFeeder } from './networks.ts';

const FEW_SAMPLES = { robustness: { samples: 10, minChancePercent: 0 } };
const planOf = (result, family) => result.remedies.find((remedy) => remedy.family === family)?.plan;
const variantOf = (source, family, plan) =>
  parseCase(JSON.parse(JSON.stringify(proposalOf(source, family, plan).apply())));

/** Every remedy, saved as a variant, must be what its card says. */
function expectHonest(source, result, compliance) {
  const compliant = result.remedies.filter(({ plan }) => plan?.compliant);
  expect(compliant.map(({ family }) => family)).toContain(result.recommended);
  for (const { family, plan } of compliant) {
    const variant = variantOf(source, family, plan);
    expect(runHarmonics(variant, compliance).compliant, family).toBe(true);
    const cost = sumOf(
      [...variant.capacitors, ...variant.filters, ...variant.activeFilters],
      (element) => element.cost ?? 0,
    );
    expect(cost, family).toBeCloseTo(plan.investment, 6);
  }
}

describe('the industrial plant', async () => {
  const plant = parseCase(plantDraft);
  const partials = [];
  const progress = ({ partial }) => partial && partials.push(partial);
  const result = await runRemedy(plant, { robustness: { samples: 20 } }, { ...singleThread, progress });

  test('takes its PCC from the harmonic study, and every compliant remedy passes that study', () => {
    expect(result.requirements.pcc).toEqual({ bus: 'Utility' });
    expectHonest(plant, result, { pcc: { bus: 'Utility' } });
    expect(['banks', 'passive', 'active'].map((family) => planOf(result, family).compliant)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('the recommendation is robust, and no robust remedy is worth more', () => {
    const best = planOf(result, result.recommended);
    expect(best.robustness.robust).toBe(true);
    for (const { plan } of result.remedies)
      if (plan?.robustness?.robust) expect(plan.npv).toBeLessThanOrEqual(best.npv);
  });

  test("an active remedy's value counts its price and its own losses", () => {
    expect(planOf(result, 'active').keepsMargin).toBe(true);
    const { changes, investment, npv, operatingCost, lossKw, provenCheapest, marginPercent } = planOf(
      result,
      'active',
    );
    const [{ kva }] = changes.activeFilters;
    const { scenarios } = runHarmonics(withChanges(plant, changes));
    expect(investment).toBeCloseTo(4000 + 220 * kva, 6);
    expect(lossKw).toBeCloseTo(scenarios[0].lossKw + scenarios[0].harmonicLossKw + 0.025 * kva, 6);
    expect(npv).toBeCloseTo(7.721735 * (result.before.operatingCost - operatingCost) - investment, 1);
    expect([provenCheapest, marginPercent]).toEqual([true, expect.closeTo(10, 3)]);
  });

  test('a family that cannot comply says why', () => {
    const capacitors = result.remedies.find(({ family }) => family === 'capacitors');
    expect(capacitors.plan?.compliant).not.toBe(true);
    expect(whyNot(capacitors).en).toMatch(/power factor|still breaks/);
    expect(reasonsFor(result).at(-1).en).toContain('Add capacitors');
  });

  test('the result and every partial one can be drawn, with placeholders marked', () => {
    expect(partials.map(({ remedies }) => remedies.length)).toEqual([0, 1, 2, 3, 4]);
    for (const each of [...partials, result]) {
      const blocks = presentRemedy(each, plant).flatMap((section) => printedBlocks(section.blocks));
      expect(blocks[0].kind).toBe('verdict');
      expect(JSON.stringify(blocks)).not.toMatch(/undefined|NaN/);
    }
    expect(presentRemedy(result, plant)[0].blocks.at(-1).text.en).toContain('placeholders');
  });
});

test('an unbalanced three-phase network is fixed, with prices and excluded buses obeyed', async () => {
  const source = unbalancedFeeder(1, { buses: 4, orders: [5, 7] });
  const limits = limitsBelow(source, 0.7);
  const prices = { perKva: 1, perFilter: 1, couplingPerKva: 0, lossPercent: 0 };
  const costs = {
    capacitorPerKvar: 1000,
    reactorPerKvar: 1000,
    resistorPerKw: 1,
    demandPerKw: 1,
    energyPerKwh: 0,
    years: 5,
    interestPercent: 0,
  };
  const result = await runRemedy(source, { limits, prices, costs, exclude: ['b3'], ...FEW_SAMPLES });
  expectHonest(source, result, { limits });
  expect(result).toMatchObject({ recommended: 'active', placeholderPrices: false });
  const touched = result.remedies.flatMap(({ plan }) => Object.values(plan?.changes ?? {}).flat());
  expect(touched.map(({ bus }) => bus)).not.toContain('b3');
});

test('a capacitor that the fundamental overloads is beyond active filters, and is cured by a combination', async () => {
  const draft = feederDraft(1, { buses: 4, orders: [5, 7] });
  draft.capacitors = [{ id: 'old', bus: 'b2', kvar: 150, kv: 12 }];
  draft.scenarios[1].outOfService = [{ list: 'capacitors', id: 'old' }];
  const source = parseCase(draft);
  const compliance = { standard: 'ieee-519-2022', limits: limitsBelow(source, 0.6) };
  const result = await runRemedy(source, { ...compliance, ...FEW_SAMPLES });
  expectHonest(source, result, compliance);
  expect(result.recommended).toBe('combined');
  expect(whyNot(result.remedies.find(({ family }) => family === 'active')).en).toContain(
    'the fundamental alone overloads',
  );
});

test('a bank behind a reactor of its own is uprated for the voltage that it really bears', () => {
  const draft = feederDraft(1, { buses: 4, orders: [5] });
  draft.buses.push({ id: 'inner', kv: 13.8 });
  draft.lines.push({ id: 'reactor', from: 'b2', to: 'inner', rOhm: 1, xOhm: 160 });
  draft.capacitors = [{ id: 'old', bus: 'inner', kvar: 300 }];
  const brief = new Brief(parseCase(draft), { standard: 'en-50160' }, new Notebook());
  const uprated = new BankSearch(brief)
    .run(() => {})
    .find(({ changes }) => changes.banks[0].replacement?.id === 'old (new)');
  const rmsPercent = ({ checks }) => checks.find(({ clause }) => clause === 'duty-rms-voltage').value;
  expect(rmsPercent(brief.study)).toBeGreaterThan(130);
  expect(rmsPercent(uprated.standing)).toBeLessThan(100);
});

test('a replacement is off whenever its bank was', () => {
  const draft = feederDraft(1);
  draft.capacitors = [{ id: 'old', bus: 'b2', kvar: 150 }];
  draft.scenarios[1].outOfService = [{ list: 'capacitors', id: 'old' }];
  const replacement = { id: 'new', bus: 'b2', kvar: 150, kind: 'detuned', tunedOrder: 3.78, quality: 50 };
  const variant = withChanges(parseCase(draft), {
    banks: [{ ...draft.capacitors[0], replacement }],
    shunts: [],
    activeFilters: [],
  });
  expect(runHarmonics(variant).scenarios.map(({ banks }) => banks.map(({ id }) => id))).toEqual([
    ['new'],
    [],
  ]);
});

test("an ideal source's own distortion leaves no remedy, and the verdict says so", async () => {
  const draft = feederDraft(1, { buses: 4, idealSource: true, orders: [5] });
  draft.sources[0].background = [{ order: 5, percent: 4 }];
  const source = parseCase(draft);
  const result = await runRemedy(source, FEW_SAMPLES);
  expect(result).toMatchObject({ compliant: false, recommended: undefined });
  const [verdict, reasons] = presentRemedy(result, source)[0].blocks;
  expect(verdict.tone).toBe('bad');
  expect(reasons.items.map(({ en }) => en).join()).toContain("ideal source's own distortion");
});

test('a network that complies is left alone', async () => {
  const result = await runRemedy(feeder(1), { limits: { thdPercent: 50 } });
  expect(result).toMatchObject({ compliant: true, remedies: [] });
  expect(presentRemedy(result, feeder(1))[0].blocks[0].headline.en).toMatch(/^Nothing to fix/);
});

test('no compliance is claimed where nothing produces harmonics', async () => {
  const source = feeder(1, { orders: [] });
  const result = await runRemedy(source);
  expect(result.compliant).toBeUndefined();
  expect(presentRemedy(result, source)[0].blocks[0]).toMatchObject({ tone: 'caution' });
});

test('where no networks are drawn, a plan that keeps the margin outranks a cheaper one that does not', () => {
  const plan = (npv, keepsMargin) => ({ npv, compliant: true, keepsMargin });
  expect(preferred([plan(-1, false), plan(-2, true), plan(-3, true)]).npv).toBe(-2);
});

test('robustness outranks money, and money decides between like chances', () => {
  const plan = (npv, chancePercent, compliant = true) => ({
    npv,
    compliant,
    robustness: { chancePercent, robust: chancePercent >= 95 },
  });
  expect(preferred([plan(0, 100, false), plan(-1, 80), plan(-3, 100), plan(-2, 96)]).npv).toBe(-2);
  expect(preferred([plan(-1, 40), plan(-3, 80), plan(-2, 78)]).npv).toBe(-2);
  expect(preferred([plan(0, 100, false)])).toBeUndefined();
});
