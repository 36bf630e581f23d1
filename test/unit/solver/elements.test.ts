import { expect, test } from 'vitest';
import { filterLeg } from '../../../core/elements/filter.ts';
import { legImpedance } from '../../../core/network/leg.ts';
import { add, complex, invert, magnitude } from '../../../core/numeric/complex.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { atOrder, byId, inject, PHASE_VOLTS, smallCase, solveSmall } from './small-case.ts';

const NOMINAL = { operatingPoint: 'nominal' };
const ohmsAtB = (lists, order = 5) =>
  atOrder(solveSmall({ assumptions: NOMINAL, injections: inject('b', order), ...lists }).buses[1], order)
    .volts;
/** The line at order 5, beside the given impedances. */
const besideLine = (...ohms) => magnitude(invert([complex(1, 10), ...ohms].map(invert).reduce(add)));
const load = (more) => ({ loads: [{ id: 'l', bus: 'b', kw: 1000, kvar: 500, ...more }] });

test.each([
  ['parallel', {}, [complex(100), complex(0, 1000)]],
  ['series', { harmonicModel: 'series' }, [complex(80, 200)]],
  ['CIGRE', { harmonicModel: 'cigre' }, [complex(100, 36.5), complex(0, 500 / 2.61)]],
  ['CIGRE at unity power factor', { harmonicModel: 'cigre', kvar: 0 }, [complex(100, 36.5)]],
  ['leading', { kvar: -500 }, [complex(100), complex(0, -40)]],
  [
    'motor',
    { harmonicModel: 'motor', ratedKva: 1000, lockedRotorPercent: 20, xOverR: 10 },
    [complex(2, 100)],
  ],
  [
    'tabulated',
    {
      impedances: [
        { order: 7, rOhm: 30, xOhm: 60 },
        { order: 3, rOhm: 10, xOhm: 20 },
      ],
    },
    [complex(20, 40)],
  ],
  ['open', { harmonicModel: 'none' }, []],
  ['switched-off', { inService: false }, []],
])('a %s load damps as its formula says', (_, fields, ohms) => {
  expect(ohmsAtB(load(fields))).toBeCloseTo(besideLine(...ohms), 9);
});

test('a generator is its subtransient reactance, and a shunt reactor its own', () => {
  const generators = [{ id: 'g', bus: 'b', kw: 500, ratedKva: 2000, subtransientPercent: 16 }];
  expect(ohmsAtB({ generators })).toBeCloseTo(besideLine(complex(0, 40)), 9);
  expect(ohmsAtB({ reactors: [{ id: 'r', bus: 'b', kvar: 1000 }] })).toBeCloseTo(
    besideLine(complex(0, 500)),
    9,
  );
});

test('a generator holds its voltage until it reaches its reactive limit', () => {
  const solve = (more) =>
    solveSmall({ ...load(), generators: [{ id: 'g', bus: 'b', kw: 0, voltagePu: 1, ...more }] });
  expect(solve().buses[1].voltagePu).toBeCloseTo(1, 10);
  const limited = solve({ maxKvar: 300 });
  expect(limited.generators[0].kvar).toBeCloseTo(300, 6);
  expect(limited.buses[1].voltagePu).toBeLessThan(0.99);
});

test('an inverter injects its spectrum in proportion to what it delivers', () => {
  const { generators } = solveSmall({
    spectra: [{ id: 's', harmonics: [{ order: 5, percent: 3 }] }],
    generators: [{ id: 'pv', bus: 'b', kw: 900, spectrum: 's' }],
  });
  expect(generators[0].kw).toBeCloseTo(900, 6);
  expect(generators[0].thdPercent).toBeCloseTo(3, 9);
});

test.each([
  ['high-pass', 13.8 ** 2 / 3 / (1 - 1 / 4.7 ** 2), 6.434, 18.173],
  ['c-type', 13.8 ** 2 / 3, 5.981, 18.2],
])('a %s filter has the reference impedances', (kind, xcOhm, fifth, eleventh) => {
  const leg = filterLeg({ kind, tunedOrder: 4.7, quality: 2 }, xcOhm);
  expect(magnitude(legImpedance(leg, 5))).toBeCloseTo(fifth, 3);
  expect(magnitude(legImpedance(leg, 11))).toBeCloseTo(eleventh, 3);
});

test('a C-type filter loses nothing at the fundamental, and a detuned bank stresses its capacitor by 1/(1 − p)', () => {
  const bank = (kind, tunedOrder, quality) =>
    solveSmall({ filters: [{ id: 'f', bus: 'a', kind, kvar: 500, tunedOrder, quality }] });
  expect(bank('c-type', 3, 2).lossKw).toBeCloseTo(0, 9);
  expect(bank('detuned', 1 / Math.sqrt(0.07), 1e6).banks[0].duty.rmsVoltsPercent).toBeCloseTo(100 / 0.93, 6);
});

test('a capacitor rated 600 kvar at 13.8 kV gives 489.9 kvar at 12.47 kV', () => {
  const { banks } = solveSmall({
    buses: ['a', 'b'].map((id) => ({ id, kv: 12.47 })),
    capacitors: [{ id: 'c', bus: 'a', kvar: 600, kv: 13.8 }],
  });
  expect(-banks[0].kvar).toBeCloseTo(489.9, 1);
});

test.each([{}, { shortCircuitMva: 100, xOverR: 8 }])(
  'background distortion reaches an unloaded network whole (%o)',
  (strength) => {
    const sources = [
      {
        id: 'grid',
        bus: 'a',
        voltagePu: 1.03,
        background: [{ order: 5, percent: 2, degrees: 40 }],
        ...strength,
      },
    ];
    const harmonic = atOrder(solveSmall({ sources }).buses[1], 5);
    expect(harmonic.percent).toBeCloseTo(2, 9);
    expect(harmonic.degrees).toBeCloseTo(40, 7);
  },
);

test('a series capacitor falls with the order', () => {
  expect(ohmsAtB({ lines: [{ id: 'ab', from: 'a', to: 'b', rOhm: 0, xOhm: -10 }] })).toBeCloseTo(2, 12);
});

test('a long line is the limit of many short ones', () => {
  const sections = 400;
  const ids = ['a', 'b', ...Array.from({ length: sections - 1 }, (_, index) => `m${index}`)];
  const chain = ['a', ...ids.slice(2), 'b'];
  const perKm = { rOhmPerKm: 0.05, xOhmPerKm: 0.4, bMicroSiemensPerKm: 3 };
  const many = {
    buses: ids.map((id) => ({ id, kv: 10 })),
    lines: chain
      .slice(1)
      .map((to, i) => ({ id: to, from: chain[i], to, lengthKm: 200 / sections, ...perKm })),
  };
  const lines = [{ id: 'ab', from: 'a', to: 'b', lengthKm: 200, ...perKm }];
  expect(ohmsAtB({ lines, assumptions: { ...NOMINAL, longLines: true } }) / ohmsAtB(many)).toBeCloseTo(1, 4);
  expect(Math.abs(ohmsAtB({ lines }) / ohmsAtB(many) - 1)).toBeGreaterThan(0.1);
});

test('skin effect raises the harmonic losses and leaves the fundamental alone', () => {
  const [plain, skin] = [false, true].map((skinEffect) =>
    solveSmall({ ...load(), assumptions: { skinEffect }, injections: inject('b', 25) }),
  );
  expect(skin.lossKw).toBe(plain.lossKw);
  expect(skin.harmonicLossKw / plain.harmonicLossKw).toBeCloseTo(1.76, 1);
});

test('an interharmonic is solved, and kept out of THD', () => {
  const bus = solveSmall({ injections: inject('b', 4.5) }).buses[1];
  expect(bus.interharmonicPercent).toBeCloseTo((100 * Math.hypot(1, 9)) / PHASE_VOLTS, 9);
  expect(bus.thdPercent).toBe(0);
});

test('a lossless branch in exact series resonance shorts its bus', () => {
  const { buses } = solveSmall({
    assumptions: NOMINAL,
    buses: ['a', 'b', 'c'].map((id) => ({ id, kv: 10 })),
    lines: [
      { id: 'ab', from: 'a', to: 'b', rOhm: 1, xOhm: 2 },
      { id: 'bc', from: 'b', to: 'c', rOhm: 0, xOhm: 4 },
    ],
    capacitors: [{ id: 'c', bus: 'c', kvar: 1000 }],
    injections: inject('b', 5),
  });
  expect(atOrder(buses[1], 5).volts).toBeCloseTo(0, 10);
  expect(atOrder(buses[2], 5).volts).toBeCloseTo(20, 10);
});

test('a scenario can switch an element off', () => {
  const scenarios = [{ id: 'on' }, { id: 'off', outOfService: [{ list: 'capacitors', id: 'c' }] }];
  const result = runHarmonics(smallCase({ capacitors: [{ id: 'c', bus: 'b', kvar: 500 }], scenarios }));
  expect(result.scenarios.map(({ banks }) => banks.length)).toEqual([1, 0]);
});

test('the true power factor is the displacement factor reduced by the distortion', () => {
  const scenario = solveSmall({
    spectra: [{ id: 's', harmonics: [{ order: 5, percent: 75 }] }],
    loads: [{ id: 'l', bus: 'a', kw: 800, kvar: 600, spectrum: 's' }],
  });
  expect(byId(scenario.sources, 'grid')).toMatchObject({
    displacementPowerFactor: expect.closeTo(0.8, 9),
    powerFactor: expect.closeTo(0.64, 9),
  });
});
