import { describe, expect, test } from 'vitest';
import { checkCase, parseCase } from '../../../core/case/parse.ts';
import { sumOf } from '../../../core/numeric/extremes.ts';
import { printedBlocks } from '../../../core/presentation/printed.ts';
import { stepAmpsOf } from '../../../core/studies/active/placement/converter.ts';
import { presentPlacement } from '../../../core/studies/active/placement/present.ts';
import { runPlacement } from '../../../core/studies/active/placement/run.ts';
import { setUp } from '../../../core/studies/active/placement/setup.ts';
import { usage } from '../../../core/studies/active/problem/evaluation.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import plantDraft from '../../../projects/examples/cases/industrial-plant.json' with { type: 'json' };
import { randomCase } from '../../random-network.ts';
import { feeder, feederDraft, limitsBelow, published, replay, unbalancedFeeder } from './networks.ts';

const tightest = ({ checks }) => checks[0].value / checks[0].limit;
const nodesOf = ({ scenarios }) => scenarios.flatMap(({ buses }) => buses);
const verdictOf = (result, source, settings) => presentPlacement(result, source, settings)[0].blocks[0];

describe('each objective is what the plain harmonic study measures', () => {
  const measures = {
    thdSquaredSum: (study) => sumOf(nodesOf(study), ({ thdPercent }) => thdPercent ** 2),
    thdSum: (study) => sumOf(nodesOf(study), ({ thdPercent }) => thdPercent),
    ihdSum: (study) =>
      sumOf(
        nodesOf(study).flatMap(({ harmonics }) => harmonics),
        ({ percent }) => percent,
      ),
    harmonicLossKw: (study) => sumOf(study.scenarios, ({ harmonicLossKw }) => harmonicLossKw),
    totalAmps: (_, devices) => sumOf(devices, ({ amps }) => amps),
    totalKva: (_, devices) => sumOf(devices, ({ kva }) => kva),
    cost: (_, devices) => sumOf(devices, ({ cost }) => cost),
    deviceCount: (_, devices) => devices.length,
  };
  const networks = {
    balanced: feeder(6),
    'three-phase': unbalancedFeeder(4, { buses: 4, orders: [3, 5, 7] }),
  };
  describe.each(Object.keys(networks))('%s', (model) => {
    const source = networks[model];
    test.each(Object.keys(measures))('%s', (name) => {
      const settings = { limits: limitsBelow(source, 0.7), minimise: { [name]: 1 }, plans: 2, maxAmps: 1000 };
      const { plans } = runPlacement(source, settings);
      expect(plans[0].provenOptimal).toBe(true);
      for (const plan of plans) {
        const study = replay(source, plan, settings);
        expect(study.compliant).toBe(true);
        expect(measures[name](study, plan.devices) / plan.objective).toBeCloseTo(1, 6);
      }
    });
  });
});

const oneBank = (bank) => ({
  format: 'sintonia-case/1',
  name: 'One bank',
  frequencyHz: 60,
  // The standard sets no voltage limit this high, so only the duty binds.
  standard: 'en-50160',
  buses: [{ id: 'a', kv: 480 }],
  sources: [{ id: 'grid', bus: 'a', voltagePu: 1, shortCircuitMva: 20_000, xOverR: 5 }],
  capacitors: [{ id: 'bank', bus: 'a', kvar: 30_000, ...bank }],
});

describe('limits', () => {
  const plant = parseCase(plantDraft);
  const settings = {
    pcc: { bus: 'Utility', shortCircuitAmps: 3000 },
    maxDevices: 3,
    minimise: { totalKva: 1 },
    plans: 1,
  };

  test('a standard at several voltages, with current limits at the PCC, is met exactly', () => {
    const [plan] = runPlacement(plant, settings).plans;
    const study = replay(plant, plan, settings);
    expect(study.compliant).toBe(true);
    expect(study.checks.find(({ clause }) => clause.startsWith('current'))).toSatisfy(
      ({ value, limit }) => value > 0.99999 * limit,
    );
  });

  test('the same network in three phases needs the same filters', () => {
    const [one] = runPlacement(plant, settings).plans;
    const threePhase = parseCase({ ...plantDraft, model: 'three-phase' });
    const [three] = runPlacement(threePhase, settings).plans;
    expect(three.devices.map(({ bus }) => bus)).toEqual(one.devices.map(({ bus }) => bus));
    expect(three.objective / one.objective).toBeCloseTo(1, 4);
    expect(replay(threePhase, three, settings).compliant).toBe(true);
  });

  test('a margin is left on every limit', () => {
    const source = feeder(1);
    const own = { limits: limitsBelow(source, 0.8), marginPercent: 25 };
    expect(tightest(replay(source, runPlacement(source, own).plans[0], own))).toBeCloseTo(0.75, 5);
  });

  test('current into an ideal source at the PCC', () => {
    const source = feeder(1, { idealSource: true });
    const own = { standard: 'ieee-519-2022', pcc: { bus: 'b0', demandAmps: 100 }, maxDevices: 1, plans: 7 };
    expect(runHarmonics(source, own).compliant).toBe(false);
    const { plans } = runPlacement(source, own);
    expect(plans.map(({ devices }) => devices[0].bus)).toContain('b0');
    for (const plan of plans) expect(tightest(replay(source, plan, own))).toBeCloseTo(1, 5);
  });

  test.each([
    ['duty-rms-voltage', 438.5, [2]],
    ['duty-peak-voltage', 450, [5, 7, 11, 13, 17, 19]],
    ['duty-current', 480, [23, 25]],
  ])('%s of a capacitor binds', (clause, kv, orders) => {
    const harmonics = orders.map((order) => ({ order, amps: 20_000 / order }));
    const source = parseCase({ ...oneBank({ kv }), injections: [{ id: 'drive', bus: 'a', harmonics }] });
    const study = replay(source, runPlacement(source, {}).plans[0], {});
    const { value, limit } = study.checks.find((check) => check.clause === clause);
    expect(study.compliant).toBe(true);
    expect(value / limit).toBeCloseTo(1, 5);
  });

  // With peaks taken to coincide, a limit on voltage or current is always reached before this one.
  test("a capacitor's reactive power is limited where the harmonic study limits it", () => {
    const driven = (factor) => {
      const harmonics = [5, 11].map((order) => ({ order, amps: (factor * 5000) / order }));
      return parseCase({ ...oneBank({ kv: 460 }), injections: [{ id: 'drive', bus: 'a', harmonics }] });
    };
    const { problem, nameOf } = setUp(driven(1), {}).network;
    const [{ limits, responses }] = problem.loadings;
    const onKvar = limits.find((limit) => nameOf(0, limit).clause === 'duty-kvar');
    const used = usage(
      onKvar,
      responses.map(({ base }) => base),
    );
    const { value, limit } = runHarmonics(driven(1 / used)).checks.find(
      ({ clause }) => clause === 'duty-kvar',
    );
    expect(value).toBeCloseTo(limit, 6);
  });

  test('the duty of a delta bank binds in its worst leg, under a source between two phases', () => {
    const between = [1, 2].map((phase) => ({
      id: `line ${phase}`,
      bus: 'a',
      phases: [phase],
      harmonics: [{ order: 23, amps: 900, degrees: 180 * phase }],
    }));
    const source = parseCase({
      ...oneBank({ connection: 'delta' }),
      model: 'three-phase',
      injections: between,
    });
    expect(tightest(replay(source, runPlacement(source, {}).plans[0], {}))).toBeCloseTo(1, 5);
  });

  test('three-wire filters make no zero-sequence current', () => {
    const source = unbalancedFeeder(1, { orders: [5, 7] });
    const own = { limits: limitsBelow(source, 0.8), threeWire: true, plans: 1 };
    const [plan] = runPlacement(source, own).plans;
    const fifths = plan.devices[0].currents
      .filter(({ scenario }) => scenario === 'peak')
      .map(({ harmonics }) => harmonics[0]);
    const sum = (part) => sumOf(fifths, ({ amps, degrees }) => amps * part((degrees * Math.PI) / 180));
    expect(fifths.map(({ amps }) => amps > 0.01)).toEqual([true, true, true]);
    expect(Math.hypot(sum(Math.cos), sum(Math.sin))).toBeLessThan(1e-9);
    expect(replay(source, plan, own).compliant).toBe(true);
  });

  test('a bus that one scenario switches off can still take a filter', () => {
    const draft = feederDraft(1);
    draft.scenarios[1].outOfService = [{ list: 'buses', id: 'b6' }];
    const source = parseCase(draft);
    const own = { limits: limitsBelow(source, 0.9), candidates: ['b6'] };
    expect(tightest(replay(source, runPlacement(source, own).plans[0], own))).toBeCloseTo(1, 5);
  });

  test('a lone source is cancelled outright, and that is known to be the best', () => {
    const source = randomCase(6, { buses: 7, transformers: ['Dyn1', 'YNd11'] });
    for (const name of ['thdSquaredSum', 'thdSum', 'harmonicLossKw']) {
      const lone = {
        ...source,
        loads: source.loads.filter(({ spectrum, bus }) => !spectrum || bus === 'lv1'),
      };
      const { plans } = runPlacement(lone, { minimise: { [name]: 1 } });
      expect(plans[0]).toMatchObject({ objective: 0, provenOptimal: true, devices: [{ bus: 'lv1' }] });
    }
  });

  test.each([
    ['complies', [5, 7], true, 'No active filter is needed'],
    ['has no harmonics', [], undefined, 'Nothing in this network produces harmonics yet'],
  ])('a network that %s needs nothing', (_, orders, compliant, headline) => {
    const source = feeder(1, { orders });
    const result = runPlacement(source, { limits: { thdPercent: 50 } });
    expect(result.plans).toMatchObject([{ objective: 0, provenOptimal: true, devices: [] }]);
    expect([result.compliant, verdictOf(result, source, {}).headline.en]).toEqual([compliant, headline]);
  });

  test('no compliance is claimed with a standard that covers no bus', () => {
    const injections = [{ id: 'drive', bus: 'a', harmonics: [{ order: 5, amps: 900 }] }];
    const source = parseCase({ ...oneBank(), capacitors: [], injections });
    const result = runPlacement(source, {});
    expect([result.compliant, verdictOf(result, source, {}).tone]).toEqual([undefined, 'caution']);
  });

  test('amps that are compared across voltages are warned of, and so is a filter on the grid', () => {
    const codes = (own) => runPlacement(plant, { plans: 1, ...own }).notes.map(({ code }) => code);
    expect(codes({})).toContain('amps-across-voltages');
    expect(codes({ minimise: { totalKva: 1 } })).not.toContain('amps-across-voltages');
    expect(
      codes({ minimise: { thdSquaredSum: 1 }, limits: { thdPercent: 50 }, candidates: ['Utility'] }),
    ).toContain('filter-at-high-voltage');
  });
});

describe('when nothing is feasible', () => {
  test('it is proven, with the bus and order in the way and the nearest plan', () => {
    const { source, settings } = published('active-33', 'smallest-2');
    const own = { ...settings, maxAmps: 5 };
    const result = runPlacement(source, own);
    expect(result).toMatchObject({ plans: [], compliant: false, infeasibility: { reason: 'proven' } });
    expect(result.infeasibility.causes[0]).toMatchObject({
      clause: 'voltage-order',
      order: 5,
      bus: expect.any(String),
    });
    expect(result.infeasibility.nearest.devices.map(({ amps }) => Math.round(amps))).toEqual([5, 5]);
    expect(verdictOf(result, source, own).detail.en).toContain('Allow larger or more filters');
  });

  test("an ideal source's own distortion is named as beyond reach", () => {
    const draft = feederDraft(1, { idealSource: true });
    draft.sources[0].background = [{ order: 5, percent: 4 }];
    const { infeasibility } = runPlacement(parseCase(draft), { limits: { ihdPercent: 3 } });
    expect(infeasibility).toMatchObject({
      reason: 'beyond-reach',
      causes: [{ bus: 'b0', order: 5 }, { bus: 'b0' }],
    });
  });

  test('so is an order above what the converter can make', () => {
    const { source, settings } = published('active-33', 'smallest-1');
    const { infeasibility } = runPlacement(source, { ...settings, converter: { switchingHz: 3000 } });
    expect(infeasibility.reason).toBe('beyond-reach');
    expect(infeasibility.causes.map(({ order }) => order)).toContain(7);
  });
});

describe('converter steps', () => {
  const converter = { switchingHz: 10_000, inductanceMh: 100, adcBits: 10 };

  test('the step is the larger of ripple and ADC count', () => {
    expect(stepAmpsOf(converter, 7200, 50)).toBeCloseTo((7200 * 0.05 * 0.95) / (10_000 * 0.1), 12);
    expect(stepAmpsOf(converter, 7200, 2048)).toBe(2);
  });

  test.each([
    ['active-33', 'smallest-2', 12_660],
    ['active-18', 'one-loading', 12_500 / Math.sqrt(3)],
  ])('%s %s: a plan on the steps still meets the limits', (name, id, volts) => {
    const { source, settings } = published(name, id);
    const [plan] = runPlacement(source, { ...settings, converter, plans: 1 }).plans;
    const isWhole = (steps) => Math.abs(steps - Math.round(steps)) < 1e-4;
    for (const { order, amps, degrees } of plan.devices.flatMap(({ currents }) => currents[0].harmonics)) {
      expect(isWhole(amps / stepAmpsOf(converter, volts, 0))).toBe(true);
      if (amps > 0)
        expect([degrees, degrees - 360, degrees + 360].some((angle) => isWhole(angle / 2.16))).toBe(true);
      if (order > 20) expect(amps).toBe(0);
    }
    expect(replay(source, plan, settings).compliant).toBe(true);
    expect(plan.provenOptimal).toBe(false);
    expect(plan.objective / plan.lowerBound).toSatisfy((ratio) => ratio > 1 && ratio < 1.04);
  });
});

describe('worst-case loadings and sensitivity', () => {
  test('a converter at each bus in turn gives the loadings that the 18-bus case lists', () => {
    const { source, settings } = published('active-18', 'every-loading');
    const kva = 3000;
    const amps = kva / (Math.sqrt(3) * 12.5);
    const harmonics = source.scenarios[0].injections[0].harmonics.map(({ order, amps: own }) => ({
      order,
      percent: (100 * own) / amps,
    }));
    const bare = { ...source, scenarios: [], studies: [], spectra: [{ id: 'six-pulse', harmonics }] };
    const own = { ...settings, worstCase: { kva, spectrum: 'six-pulse', buses: ['5', '9', '24'] }, plans: 1 };
    const result = runPlacement(bare, own);
    const listed = runHarmonics(source, { scenarios: ['at-5', 'at-9', 'at-24'] }).scenarios;
    result.worstCases.forEach(({ maxThdPercent }, at) =>
      expect(maxThdPercent).toBeCloseTo(Math.max(...listed[at].buses.map(({ thdPercent }) => thdPercent)), 6),
    );
    const proposal = presentPlacement(result, bare, own)
      .flatMap(({ blocks }) => blocks)
      .find(({ kind }) => kind === 'proposal');
    const saved = runHarmonics(parseCase(proposal.apply()), { limits: settings.limits });
    expect(saved.scenarios.map(({ id }) => id)).toEqual(['base', '+ 5', '+ 9', '+ 24']);
    expect(tightest(saved)).toBeCloseTo(1, 5);
  });

  test("a bus's sensitivity is the fall in the sum of squared THD for a very small filter", () => {
    const source = feeder(2);
    const own = { minimise: { thdSquaredSum: 1 }, maxDevices: 1, maxAmps: 0.01, plans: 1 };
    const { sensitivity } = runPlacement(source, own);
    const before = sumOf(nodesOf(runHarmonics(source)), ({ thdPercent }) => thdPercent ** 2);
    for (const { bus, perAmp } of [sensitivity[0], sensitivity.at(-1)]) {
      const [{ objective }] = runPlacement(source, { ...own, candidates: [bus] }).plans;
      expect((before - objective) / 0.01 / perAmp).toBeCloseTo(1, 2);
    }
  });

  test('the curve of current against distortion falls, and passes through the plan', () => {
    const { source, settings } = published('active-33', 'smallest-2');
    const { tradeOff, plans } = runPlacement(source, { ...settings, plans: 1 });
    const uses = tradeOff.map(({ limitUsePercent }) => limitUsePercent);
    expect(uses).toEqual(uses.toSorted((a, b) => b - a));
    expect(
      tradeOff.find(({ limitUsePercent }) => Math.abs(limitUsePercent - 100) < 1e-3).totalAmps,
    ).toBeCloseTo(plans[0].objective, 4);
  });
});

describe("the papers' methods", () => {
  const { source, settings } = published('active-33', 'smallest-2');

  test.each(['bee-colony', 'genetic', 'particle-swarm', 'sequential'])(
    '%s finds a plan within the limits, and claims no proof',
    (method) => {
      const own = { ...settings, method, evaluations: 8000 };
      const { plans } = runPlacement(source, own);
      expect(replay(source, plans[0], settings).compliant).toBe(true);
      expect(plans[0].objective).toSatisfy((amps) => amps > 24.9227 && amps < 1.3 * 24.9228);
      expect(plans[0].lowerBound).toSatisfy((amps) => amps > 0 && amps < 24.9229);
      expect(plans[0].provenOptimal).toBe(false);
    },
  );

  test('a seed fixes the answer', () => {
    const run = (seed) =>
      runPlacement(source, { ...settings, method: 'bee-colony', evaluations: 1500, seed }).plans;
    expect(run(3)).toEqual(run(3));
    expect(run(3)).not.toEqual(run(4));
  });

  test('they work on three phases and several scenarios, and the comparison draws', () => {
    const network = unbalancedFeeder(1, { buses: 4, orders: [5, 7] });
    const own = { limits: limitsBelow(network, 0.7), compareMethods: true, evaluations: 3000, plans: 2 };
    const result = runPlacement(network, own);
    expect(result.methods).toHaveLength(5);
    for (const { objective, resizedObjective } of result.methods) {
      expect(objective).toBeGreaterThanOrEqual(resizedObjective);
      expect(resizedObjective).toBeGreaterThan(0.99999 * result.plans[0].objective);
    }
    const blocks = presentPlacement(result, network, own).flatMap((section) => printedBlocks(section.blocks));
    const charts = blocks.filter(({ kind }) => kind === 'chart');
    expect(charts.map(({ title }) => title.en)).toContain('Convergence');
    for (const chart of charts)
      expect(chart.option({ language: 'pt', medium: 'paper' }).series.length).toBeGreaterThan(0);
  });
});

describe('bad or oversized input', () => {
  const faultsOf = (study) =>
    checkCase({ ...feederDraft(1), studies: [{ id: 's', kind: 'active-placement', ...study }] });
  const codeOf = (source, options) => {
    try {
      return runPlacement(source, options);
    } catch (error) {
      return error.faults[0].code;
    }
  };

  test.each([
    [{ candidates: ['nowhere'] }, 'candidates'],
    [{ exclude: ['nowhere'] }, 'exclude'],
    [{ maxDevices: 500 }, 'maxDevices'],
    [{ minimise: { totalAmps: 0 } }, 'minimise'],
    [{ worstCase: { kva: 100, spectrum: 'unknown' } }, 'worstCase'],
  ])('%j is a fault of its field', (study, key) => {
    expect(faultsOf(study).map(({ path }) => path.slice(0, 3))).toEqual([['studies', 0, key]]);
  });

  test('no bus left, and too many loadings, are refused', () => {
    expect(codeOf(feeder(1), { candidates: ['b1'], exclude: ['b1'] })).toBe('no-candidates');
    expect(codeOf(feeder(1, { buses: 600 }), { worstCase: { kva: 100 } })).toBe('too-large');
    expect(codeOf(feeder(1, { buses: 400 }), { worstCase: { kva: 100 } })).toBe('too-large');
  });

  test("a refusal names the study's own field", () => {
    const studies = [{ id: 's', kind: 'active-placement', candidates: ['b1'], exclude: ['b1'] }];
    const source = parseCase({ ...feederDraft(1), studies });
    expect(() => runPlacement(source, source.studies[0])).toThrow('studies "s", field candidates');
  });

  test('excluded buses are not used', () => {
    const { source, settings } = published('active-33', 'smallest-1');
    expect(runPlacement(source, { ...settings, exclude: ['8'] }).plans[0].devices[0].bus).toBe('9');
  });
});
