import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { clockOf } from '../../../core/studies/control/clock.ts';
import { SlidingDft } from '../../../core/studies/control/controller/sliding-dft.ts';
import { instant, setFromPhases } from '../../../core/studies/control/space-vector.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { randomDraft } from '../../random-network.ts';
import {
  atPlant,
  busOf,
  coarse,
  codesOf,
  fault,
  onFeeder,
  plant,
  scaledConverters,
  simulate,
  totalAmps,
  usage,
  valueAt,
  wave,
} from './networks.ts';

const filterBuses = (scenario) => scenario.filters.map(({ bus }) => busOf(scenario, bus));
const imbalance = ({ filters: [a, b] }) => Math.abs(a.amps - b.amps) / Math.max(a.amps, b.amps);

test('the sliding DFT finds each order beside a full fundamental, though a cycle is 166.67 samples', () => {
  const clock = clockOf(60, { stepSeconds: 1e-4 });
  const waves = [
    [1, 7000, 0.3],
    [3, 40, 1],
    [5, 200, -2],
    [25, 10, 0.5],
  ];
  const dft = new SlidingDft([3, 5, 7, 25], clock);
  const value = instant();
  for (let n = 1; n <= 1000; n++) {
    const phase = (p) =>
      waves.reduce(
        (sum, [order, rms, angle]) =>
          sum + Math.SQRT2 * rms * Math.cos(order * (n * clock.stepRadians - (2 * Math.PI * p) / 3) + angle),
        0,
      );
    setFromPhases(value, phase(0), phase(1), phase(2));
    dft.add(value);
  }
  const expected = [waves[1], waves[2], [7, 0, 0], waves[3]].flatMap(([, rms, angle]) => [
    rms * Math.cos(angle),
    rms * Math.sin(angle),
  ]);
  expected.forEach((part, at) => expect(Math.abs(dft.harmonics[at] - part)).toBeLessThan(0.4));
});

describe("the thesis's fault, which leaves two filters side by side", () => {
  const afterFault = (strategy, more = []) =>
    onFeeder({ filters: { strategy }, events: [...fault(1), ...more], endSeconds: 3 }).scenarios[0];

  test.each(['droop-thd-ihd', 'conductance-droop'])(
    '%s shares the current within a tenth with no link',
    (strategy) => {
      const scenario = afterFault(strategy);
      expect(scenario.link).toBeUndefined();
      expect(scenario.outcome).toBe('settled');
      expect(imbalance(scenario)).toBeLessThan(0.1);
      expect(usage(filterBuses(scenario))).toBeLessThan(1);
    },
  );

  test('automatic gain leaves nearly all of it to one filter', () => {
    const scenario = afterFault('automatic-gain');
    expect(imbalance(scenario)).toBeGreaterThan(0.8);
    expect(busOf(scenario, '24').thdPercent).toBeCloseTo(4.95, 1);
  });

  test('automatic gain shares with a link, and stops sharing when the link fails', () => {
    expect(imbalance(afterFault('automatic-gain-linked'))).toBeLessThan(0.1);
    expect(
      imbalance(afterFault('automatic-gain-linked', [{ kind: 'link-failure', atSeconds: 0.9 }])),
    ).toBeGreaterThan(0.8);
  });
});

describe('droop by order with a THD loop', () => {
  test.each([
    ['a clean grid', 0],
    ['a grid far inside its limits', 0.1],
  ])('injects nothing on %s', (_, scale) => {
    const [{ traces }] = onFeeder({
      events: scaledConverters(scale),
      endSeconds: 0.5,
    }).scenarios;
    expect(Math.max(...traces.filters.flatMap(({ amps }) => amps))).toBeLessThan(1e-6);
  });

  test('lets its current die away when the loads go, and adds no distortion of its own', () => {
    const [scenario] = onFeeder({
      events: scaledConverters(0, 0.8),
      endSeconds: 2.5,
    }).scenarios;
    expect(valueAt(scenario, scenario.traces.filters[0].amps, 0.8)).toBeGreaterThan(25);
    expect(totalAmps(scenario)).toBeLessThan(0.5);
    expect(usage(scenario.buses)).toBeLessThan(0.01);
  });

  test('stays stable, and comes back inside the limits, through each kind of event', () => {
    const events = [
      { kind: 'injection', injection: 'converter-7', scale: 1.3 },
      { kind: 'load', load: 'load-5', scale: 0 },
      { kind: 'capacitor', capacitor: 'bank-5', connected: false },
      { kind: 'capacitor', capacitor: 'bank-7', connected: false },
      { kind: 'capacitor', capacitor: 'bank-5', connected: true },
      { kind: 'tap', transformer: 'substation', stepPercent: 2 },
      { kind: 'generation', bus: '8', kw: 10_000 },
    ].map((event, index) => ({ ...event, atSeconds: index + 1 }));
    const [scenario] = onFeeder({
      events: [...events, ...fault(8)],
      endSeconds: 9.5,
    }).scenarios;
    expect(scenario.outcome).toBe('settled');
    for (let seconds = 1; seconds <= 9; seconds++) {
      const at = (series, before = 0) => valueAt(scenario, series, seconds - before);
      scenario.traces.filters.forEach(({ amps }, f) => {
        const { thdPercent, percent } = scenario.traces.buses[f];
        expect(at(thdPercent)).toBeLessThan(5.1);
        expect(Math.max(...percent.map((series) => at(series)))).toBeLessThan(3.1);
        for (const before of [0.02, 0.05, 0.1])
          expect(Math.abs(at(amps) - at(amps, before))).toBeLessThan(0.5);
      });
    }
  });

  test('holds THD just under its limit where the droops alone would not', () => {
    const tight = { thdPercent: 3, ihdPercent: 6 };
    const [scenario] = atPlant(20, { limits: tight }).scenarios;
    expect(busOf(scenario, 'plant').thdPercent).toBeGreaterThan(2.9);
    expect(busOf(scenario, 'plant').thdPercent).toBeLessThan(3);
    expect(scenario.traces.filters[0].loopSiemens.at(-1)).toBeGreaterThan(0);
  });

  test('never passes its rating, and says when it stands there', () => {
    const result = atPlant(5, {
      limits: { thdPercent: 1 },

      endSeconds: 1,
    });
    const [{ traces, filters }] = result.scenarios;
    expect(Math.max(...traces.filters[0].amps)).toBeLessThan(5.02);
    expect(filters[0]).toMatchObject({ limited: true });
    expect(result.compliant).toBe(false);
    expect(codesOf(result)).toContain('filter-at-rating');
  });

  test('leaves alone the orders that are not listed', () => {
    const [{ filters }] = atPlant(30, {
      orders: [7],

      endSeconds: 0.6,
    }).scenarios;
    expect(filters[0].harmonics.filter(({ amps }) => amps > 0.01).map(({ order }) => order)).toEqual([7]);
  });

  test('a filter that fails stops at once, and starts again when it is back', () => {
    const events = [{ kind: 'filter-failure', atSeconds: 0.6, untilSeconds: 0.8, bus: 'plant' }];
    const [scenario] = atPlant(30, {
      events,

      endSeconds: 1.5,
    }).scenarios;
    const { amps } = scenario.traces.filters[0];
    expect(valueAt(scenario, amps, 0.7)).toBe(0);
    expect(amps.at(-1) / valueAt(scenario, amps, 0.6)).toBeCloseTo(1, 1);
  });
});

describe('untuned on networks of every kind', () => {
  const groups = [['Dyn11', 'YNd1'], ['YNyn0'], ['Dyn1'], []];

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('random network %i, with two filters', (seed) => {
    const orders = seed % 2 ? [3, 5, 7, 9, 11] : [5, 7, 11, 13, 23];
    const draft = {
      ...randomDraft(seed, { buses: 6, ties: seed % 2, transformers: groups[seed % 4], orders }),
      frequencyHz: seed % 3 ? 50 : 60,
    };
    // Loads that give no damping leave the resonances sharp.
    if (seed > 5) draft.loads = draft.loads.map((load) => ({ ...load, harmonicModel: 'none' }));
    const worst = runHarmonics(parseCase(draft)).scenarios[0].buses.toSorted(
      (a, b) => b.thdPercent - a.thdPercent,
    );
    const limits = { thdPercent: 0.5 * worst[0].thdPercent, ihdPercent: 0.35 * worst[0].thdPercent };
    const filters = worst.slice(0, 2).map(({ id, kv }) => ({ bus: id, maxAmps: 1000 / kv }));
    const [scenario] = simulate(draft, { ...coarse, limits, filters }).scenarios;
    expect(scenario.outcome).toBe('settled');
    expect(usage(filterBuses(scenario), limits)).toBeLessThan(1);
  });
});

test("load-current detection cancels its own bus's loads, and spends the most current on it", () => {
  const compare = ['load-current', 'automatic-gain'];
  const [{ comparisons }] = simulate(plant(), {
    filters: [{ bus: 'plant', maxAmps: 30 }],
    compare,
    endSeconds: 1,
  }).scenarios;
  expect(comparisons.map(({ strategy }) => strategy)).toEqual(compare);
  expect(comparisons[0].worstThdPercent).toBeLessThan(0.05);
  expect(comparisons[0].filters[0].amps).toBeCloseTo(Math.hypot(18, 9, 5), 1);
  expect(comparisons[1].filters[0].amps).toBeLessThan(comparisons[0].filters[0].amps / 2);
});

test('an uncompensated delay spoils the cancellation by its phase error', () => {
  const draft = plant({ injections: [{ id: 'drive', bus: 'plant', harmonics: [{ order: 7, amps: 10 }] }] });
  const filters = [
    { bus: 'plant', maxAmps: 30, strategy: 'load-current', delaySeconds: 2e-4, delayCompensation: false },
  ];
  const [scenario] = simulate(draft, { filters, endSeconds: 0.3 }).scenarios;
  const left = busOf(scenario, 'plant').thdPercent / scenario.traces.worstThdPercent[0];
  expect(left).toBeCloseTo(2 * Math.sin(Math.PI * 7 * 60 * 2e-4), 2);
});

describe('the PWM inverter', () => {
  const withTriplen = plant({
    injections: [
      { ...plant().injections[0], harmonics: [...plant().injections[0].harmonics, { order: 3, amps: 30 }] },
    ],
  });
  const run = (draft, changes) =>
    simulate(draft, { filters: [{ bus: 'plant', maxAmps: 40, ...changes }], endSeconds: 0.8 });

  test.each([
    ['three wires', plant()],
    ['four wires', withTriplen],
  ])("gives the current source's harmonics, with switching ripple on top: %s", (_, draft) => {
    const [ideal, switched] = [{}, { model: 'inverter' }].map((changes) => run(draft, changes).scenarios[0]);
    ideal.filters[0].harmonics.forEach(({ amps }, k) =>
      expect(Math.abs(switched.filters[0].harmonics[k].amps - amps)).toBeLessThan(0.15),
    );
    const ripple = ({ filters: [{ amps, rmsAmps }] }) => Math.sqrt(Math.abs(rmsAmps ** 2 - amps ** 2));
    expect(ripple(switched)).toBeGreaterThan(2 * ripple(ideal));
    expect(Math.max(...wave(switched, 'plant', 'a', 'amps').map(([, amps]) => Math.abs(amps)))).toBeLessThan(
      2 * 40,
    );
  });

  test('far oversized beside a sharp resonance, it gets an inductor that keeps its current loop stable', () => {
    const sharp = plant({ loads: [], capacitors: [{ id: 'bank', bus: 'plant', kvar: 200 }] });
    const result = run(sharp, { model: 'inverter', maxAmps: 1000 });
    expect(usage([busOf(result.scenarios[0], 'plant')])).toBeLessThan(1);
    expect(result.filters[0].inverter.inductorMillihenries).toBeGreaterThan(2);
    expect(run(sharp, { model: 'inverter', maxAmps: 1000, inductorMillihenries: 0.85 }).compliant).toBe(
      false,
    );
  });

  test('is warned of when its DC voltage is too low', () => {
    expect(codesOf(run(plant(), { model: 'inverter', dcVolts: 20_000 }))).toContain(
      'inverter-short-of-voltage',
    );
  });
});
