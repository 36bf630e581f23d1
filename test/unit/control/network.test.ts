import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { polar, subtract, magnitude } from '../../../core/numeric/complex.ts';
import { sampleWave, voltagePhasors } from '../../../core/presentation/charts/waveform.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { randomDraft } from '../../random-network.ts';
import { busOf, codesOf, plant, simulate, valueAt, wave } from './networks.ts';

const steadyState = (draft) => runHarmonics(parseCase(draft)).scenarios[0];

/** The largest difference of any phasor, as a share of its bus's distortion. */
function phasorError(simulated, exact) {
  return Math.max(
    ...exact.buses.flatMap((bus) =>
      bus.harmonics.map(({ order, percent, degrees }) => {
        const ours = busOf(simulated, bus.id).harmonics.find((each) => each.order === order);
        const difference = subtract(polar(ours.percent, ours.degrees), polar(percent, degrees));
        return magnitude(difference) / Math.max(bus.thdPercent, 0.01);
      }),
    ),
  );
}

describe('closing a capacitor onto a source, a series RLC circuit', () => {
  const [kv, mva, xOverR, kvar, closing] = [13.8, 100, 8, 1500, 0.0402];
  const omega = 2 * Math.PI * 60;
  const resistance = kv ** 2 / mva / Math.hypot(1, xOverR);
  const inductance = (resistance * xOverR) / omega;
  const capacitance = kvar / 1000 / kv ** 2 / omega;
  const crest = (Math.SQRT2 * kv * 1000) / Math.sqrt(3);
  const draft = plant({
    buses: [{ id: 'grid', kv }],
    lines: [],
    loads: [],
    injections: [],
    capacitors: [{ id: 'bank', bus: 'grid', kvar }],
  });

  /** LC·v″ + RC·v′ + v = e, from v = v′ = 0. */
  function closedForm(seconds, lag) {
    if (seconds <= closing + 1e-9) return crest * Math.cos(omega * seconds - lag);
    const [re, im] = [1 - omega ** 2 * inductance * capacitance, omega * resistance * capacitance];
    const size = crest / Math.hypot(re, im);
    const angleAt = (time) => omega * time - lag - Math.atan2(im, re);
    const decay = resistance / (2 * inductance);
    const ringing = Math.sqrt(1 / (inductance * capacitance) - decay ** 2);
    const a = -size * Math.cos(angleAt(closing));
    const b = (decay * a + size * omega * Math.sin(angleAt(closing))) / ringing;
    const since = seconds - closing;
    return (
      size * Math.cos(angleAt(seconds)) +
      Math.exp(-decay * since) * (a * Math.cos(ringing * since) + b * Math.sin(ringing * since))
    );
  }

  function worstError(stepSeconds) {
    const events = [{ kind: 'capacitor', atSeconds: closing, capacitor: 'bank', connected: true }];
    const [scenario] = simulate(draft, { events, endSeconds: 0.12, stepSeconds }).scenarios;
    const errors = ['a', 'b', 'c'].flatMap((phase, p) =>
      wave(scenario, 'grid', phase).map(([seconds, volts]) =>
        Math.abs(volts - closedForm(seconds, (2 * Math.PI * p) / 3)),
      ),
    );
    return Math.max(...errors) / crest;
  }

  test('matches its closed form within 2 % of the crest at the default step, and converges as the square of the step', () => {
    const [usual, fine] = [worstError(20e-6), worstError(5e-6)];
    expect(usual).toBeLessThan(0.02);
    expect(fine).toBeLessThan(0.0015);
    expect(usual / fine).toBeGreaterThan(12);
  });

  test('opening it again, against its inductive current, leaves no numerical ringing', () => {
    const events = [{ kind: 'capacitor', atSeconds: closing, capacitor: 'bank', connected: false }];
    const [scenario] = simulate(draft, { events, endSeconds: 0.05, sampleHz: 50_000 }).scenarios;
    const after = wave(scenario, 'grid').filter(([seconds]) => seconds > closing + 50e-6);
    expect(after.length).toBeGreaterThan(400);
    for (const [seconds, volts] of after)
      expect(Math.abs(volts - crest * Math.cos(omega * seconds))).toBeLessThan(1e-3 * crest);
  });
});

describe('with no filter, the steady state is that of the harmonic study', () => {
  const groups = [['Dyn11', 'YNd1'], ['YNyn0', 'Dyn1'], ['YNyn6', 'Dd0'], []];

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('random network %i, with phase shifts and triplens', (seed) => {
    const options = {
      ties: seed % 3,
      transformers: groups[seed % 4],
      generators: seed % 2,
      orders: [2, 3, 5, 7, 9, 13],
    };
    const draft = {
      ...randomDraft(seed, { ...options, idealSource: seed === 4 }),
      frequencyHz: seed % 2 ? 50 : 60,
    };
    const [scenario] = simulate(draft, { endSeconds: 0.05, stepSeconds: 5e-6 }).scenarios;
    const exact = steadyState(draft);
    expect(phasorError(scenario, exact)).toBeLessThan(0.002);
    for (const { id, volts } of exact.buses) expect(busOf(scenario, id).volts / volts).toBeCloseTo(1, 4);
    expect(scenario.lossKw / exact.lossKw).toBeCloseTo(1, 2);
  });

  const filter = (kind, bus = 'plant') => ({ id: kind, bus, kind, kvar: 600, tunedOrder: 6, quality: 3 });
  const background = [{ order: 5, percent: 2, degrees: 30 }];
  const variants = {
    'every kind of passive filter': { filters: ['tuned', 'high-pass', 'c-type'].map((kind) => filter(kind)) },
    'background distortion behind an impedance': { sources: [{ ...plant().sources[0], background }] },
    'background distortion on an ideal source': {
      sources: [{ id: 'utility', bus: 'grid', voltagePu: 1, background }],
    },
    'no load flow': { assumptions: { operatingPoint: 'nominal' } },
  };

  test.each(Object.keys(variants))('%s, from the first sample and in all three phases', (name) => {
    const draft = plant(variants[name]);
    const [scenario] = simulate(draft, { endSeconds: 0.04, watch: ['plant'] }).scenarios;
    const exact = steadyState(draft);
    const phasors = voltagePhasors(busOf(exact, 'plant'));
    expect(phasorError(scenario, exact)).toBeLessThan(0.003);
    ['a', 'b', 'c'].forEach((phase, p) => {
      const errors = wave(scenario, 'plant', phase).map(
        ([seconds, volts]) => volts - sampleWave(phasors, 60 * seconds - p / 3),
      );
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(3e-4 * busOf(exact, 'plant').volts);
    });
  });

  test('skin effect and long lines are fitted at the most distorting order, and that is said', () => {
    const transformers = [
      { id: 't', from: 'plant', to: 'low', ratedKva: 1000, rPercent: 1, xPercent: 5, vectorGroup: 'Dyn11' },
    ];
    const draft = plant({
      assumptions: { skinEffect: true, longLines: true },
      buses: [...plant().buses, { id: 'low', kv: 0.48 }],
      lines: [{ ...plant().lines[0], bMicroSiemens: 300 }],
      transformers,
      injections: [{ id: 'drive', bus: 'low', harmonics: [3, 7].map((order) => ({ order, amps: 200 })) }],
    });
    const result = simulate(draft, { endSeconds: 0.04 });
    expect(phasorError(result.scenarios[0], steadyState(draft))).toBeLessThan(0.003);
    expect(codesOf(result)).toContain('fitted-circuit');
  });

  test.each([
    ['leads', { kvar: -900 }],
    ['generates', { kw: -200 }],
  ])(
    'a mixed load that %s has a negative part, and is fitted by a circuit that cannot run away',
    (_, change) => {
      const draft = plant({ loads: [{ ...plant().loads[0], harmonicModel: 'mixed', ...change }] });
      const events = [{ kind: 'capacitor', atSeconds: 0.05, capacitor: 'bank', connected: false }];
      const result = simulate(draft, { events, endSeconds: 0.4 });
      expect(phasorError(result.scenarios[0], steadyState({ ...draft, capacitors: [] }))).toBeLessThan(0.2);
      expect(codesOf(result)).toContain('fitted-circuit');
    },
  );

  test('a step too long for a sharp resonance is warned of, and a short one is not', () => {
    const injections = [{ id: 'drive', bus: 'plant', harmonics: [{ order: 25, amps: 1 }] }];
    const draft = plant({ loads: [], injections, capacitors: [{ id: 'bank', bus: 'plant', kvar: 110 }] });
    expect(codesOf(simulate(draft, { endSeconds: 0.04 }))).toContain('simulation-error');
    expect(codesOf(simulate(draft, { endSeconds: 0.04, stepSeconds: 2e-6 }))).not.toContain(
      'simulation-error',
    );
  });
});

describe('after an event the network settles to the harmonic study of the changed case', () => {
  const base = plant({
    buses: [...plant().buses, { id: 'far', kv: 13.8 }],
    lines: [...plant().lines, { id: 'spare', from: 'grid', to: 'far', rOhm: 1, xOhm: 2, inService: false }],
    transformers: [{ id: 'booster', from: 'plant', to: 'far', ratedKva: 3000, rPercent: 1, xPercent: 3 }],
    loads: [...plant().loads, { id: 'pumps', bus: 'far', kw: 600, kvar: 200, spectrum: 'six' }],
    spectra: [{ id: 'six', harmonics: [{ order: 5, percent: 30, degrees: 180 }] }],
    generators: [{ id: 'set', bus: 'far', kw: 500, ratedKva: 800, xOverR: 10, inService: false }],
    filters: [{ id: 'fifth', bus: 'far', kind: 'high-pass', kvar: 300, tunedOrder: 4.7, quality: 2 }],
  });
  const changed = (list, index, change) => ({
    [list]: base[list].with(index, { ...base[list][index], ...change }),
  });
  const halved = base.injections[0].harmonics.map((each) => ({ ...each, amps: each.amps / 2 }));
  const cases = [
    [{ kind: 'load', load: 'pumps', scale: 0 }, changed('loads', 1, { inService: false })],
    [{ kind: 'load', load: 'motors', scale: 1.5 }, changed('loads', 0, { kw: 3000, kvar: 1350 })],
    [{ kind: 'injection', injection: 'drive', scale: 0.5 }, changed('injections', 0, { harmonics: halved })],
    [{ kind: 'capacitor', capacitor: 'bank', connected: false }, { capacitors: [] }],
    [{ kind: 'passive-filter', filter: 'fifth', connected: false }, { filters: [] }],
    [{ kind: 'tap', transformer: 'booster', stepPercent: 5 }, changed('transformers', 0, { tap: 1 / 1.05 })],
    [{ kind: 'generator', generator: 'set', connected: true }, changed('generators', 0, { inService: true })],
    [
      { kind: 'generation', bus: 'far', kw: 900 },
      { generators: [{ id: 'sun', bus: 'far', kw: 900, harmonicModel: 'none' }] },
    ],
    [{ kind: 'line', line: 'spare', closed: true }, changed('lines', 1, { inService: true })],
    [{ kind: 'tie', from: 'grid', to: 'far', rOhm: 1, xOhm: 2 }, changed('lines', 1, { inService: true })],
  ];

  test.each(cases)('%j', (event, change) => {
    const [scenario] = simulate(base, {
      events: [{ ...event, atSeconds: 0.05 }],
      endSeconds: 0.25,
    }).scenarios;
    const exact = steadyState({ ...base, ...change });
    expect(phasorError(steadyState(base), exact)).toBeGreaterThan(0.02);
    expect(phasorError(scenario, exact)).toBeLessThan(0.004);
    for (const { id, volts } of exact.buses) expect(busOf(scenario, id).volts / volts).toBeCloseTo(1, 4);
  });

  test('an event that changes nothing leaves no transient: every charge and flux is carried over', () => {
    const run = (events) =>
      wave(simulate(base, { events, endSeconds: 0.06, watch: ['far'] }).scenarios[0], 'far', 'b');
    const [quiet, switched] = [
      run([]),
      run([{ kind: 'tap', atSeconds: 0.0213, transformer: 'booster', stepPercent: 0 }]),
    ];
    expect(Math.max(...quiet.map(([, volts], n) => Math.abs(volts - switched[n][1])))).toBeLessThan(3);
  });

  test('a network that still rings at the end has not settled', () => {
    const events = [{ kind: 'capacitor', atSeconds: 0.05, capacitor: 'bank', connected: true }];
    const lossless = {
      loads: [],
      lines: [{ ...plant().lines[0], rOhm: 0 }],
      sources: [{ ...plant().sources[0], xOverR: 1e4 }],
    };
    const outcomeOf = (draft) => simulate(draft, { events, endSeconds: 0.4 }).scenarios[0].outcome;
    expect([plant(), plant(lossless)].map(outcomeOf)).toEqual(['settled', 'settling']);
  });

  test('a bus that is cut off is dead until it is fed again', () => {
    const events = [0.05, 0.1].map((atSeconds, index) => ({
      kind: 'line',
      atSeconds,
      line: 'feeder',
      closed: index > 0,
    }));
    const result = simulate(plant(), { events, endSeconds: 0.3, watch: ['plant'] });
    const [scenario] = result.scenarios;
    const dead = wave(scenario, 'plant').filter(([seconds]) => seconds > 0.0501 && seconds < 0.1);
    expect(Math.max(...dead.map(([, volts]) => Math.abs(volts)))).toBe(0);
    expect(valueAt(scenario, scenario.traces.buses[0].thdPercent, 0.09)).toBe(0);
    expect(phasorError(scenario, steadyState(plant()))).toBeLessThan(0.004);
    expect(codesOf(result).some((code) => code.startsWith('de-energised'))).toBe(true);
  });

  test('a regulator stays where the first load flow left it', () => {
    const regulated = { ...base, regulators: [{ id: 'auto', transformer: 'booster', voltagePu: 1.04 }] };
    const before = busOf(steadyState(regulated), 'far').voltagePu;
    const events = [{ kind: 'tap', atSeconds: 0.05, transformer: 'booster', stepPercent: 4 }];
    const result = simulate(regulated, { events, endSeconds: 0.2 });
    expect(busOf(result.scenarios[0], 'far').voltagePu / before).toBeCloseTo(1.04, 2);
    expect(codesOf(result)).toContain('controls-held');
  });
});
