import { expect, test } from 'vitest';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { atOrder, byId, inject, smallCase, solveSmall } from './small-case.ts';

const unit = (to, vectorGroup, more) => ({
  id: to,
  from: 'b',
  to,
  ratedKva: 1000,
  rPercent: 0,
  xPercent: 5,
  vectorGroup,
  ...more,
});
const buses = (...low) => [{ id: 'a', kv: 10 }, { id: 'b', kv: 10 }, ...low.map((id) => ({ id, kv: 0.4 }))];
const LEAKAGE_OHMS = (0.05 * 400 ** 2) / 1e6;

function twoDrives(first, second) {
  const harmonics = [5, 7, 11, 13].map((order) => ({
    order,
    percent: 100 / order,
    degrees: order % 6 === 5 ? 180 : 0,
  }));
  const scenario = solveSmall({
    buses: buses('x', 'y'),
    transformers: [unit('x', first), unit('y', second)],
    spectra: [{ id: 'six', harmonics }],
    loads: ['x', 'y'].map((bus) => ({ id: bus, bus, kw: 500, kvar: 100, spectrum: 'six' })),
  });
  return (order) => atOrder(scenario.sources[0], order).amps / scenario.sources[0].amps;
}

test.each(['Dy1', 'Dyn11', 'Yd5'])(
  'six-pulse drives behind Dd0 and %s cancel the 5th and 7th, not the 11th and 13th',
  (group) => {
    const share = twoDrives('Dd0', group);
    for (const order of [5, 7]) expect(share(order)).toBeLessThan(1e-9);
    for (const order of [11, 13]) expect(share(order)).toBeCloseTo(1 / order, 9);
  },
);

test('drives behind equal groups cancel nothing', () => {
  expect(twoDrives('Dy1', 'Dy1')(5)).toBeCloseTo(1 / 5, 9);
});

test('the low side lags by the clock number, from whichever end it is entered', () => {
  const lag = (transformer) =>
    byId(solveSmall({ buses: buses('x'), transformers: [transformer] }).buses, 'x').degrees;
  expect(lag(unit('x', 'Dyn1'))).toBeCloseTo(-30, 9);
  expect(lag(unit('x', 'Dyn11'))).toBeCloseTo(30, 9);
  expect(lag({ ...unit('x', 'Dyn1'), from: 'x', to: 'b' })).toBeCloseTo(-30, 9);
});

test('a delta returns triplens on its wye side and keeps them from the supply', () => {
  const { buses: solved } = solveSmall({
    buses: buses('x'),
    transformers: [unit('x', 'Dyn1')],
    injections: inject('x', 3, 5),
  });
  expect(atOrder(byId(solved, 'x'), 3).volts).toBeCloseTo(3 * LEAKAGE_OHMS, 12);
  expect(atOrder(byId(solved, 'b'), 3).volts).toBe(0);
  expect(atOrder(byId(solved, 'b'), 5).volts).toBeCloseTo(0.04 * Math.hypot(1, 10), 12);
});

test('grounded wyes pass triplens, into the zero-sequence impedance of the line', () => {
  const lines = [{ id: 'ab', from: 'a', to: 'b', rOhm: 1, xOhm: 2, r0Ohm: 3, x0Ohm: 6 }];
  const { buses: solved } = solveSmall({
    buses: buses('x'),
    lines,
    transformers: [unit('x')],
    injections: inject('x', 3),
  });
  expect(atOrder(byId(solved, 'b'), 3).volts).toBeCloseTo(0.04 * Math.hypot(3, 18), 12);
});

test('triplens with no path to ground do not flow, and the user is told', () => {
  const result = runHarmonics(
    smallCase({ buses: buses('x'), transformers: [unit('x', 'Dd0')], injections: inject('x', 3) }),
  );
  expect(result.notes.map(({ code }) => code)).toContain('triplens-blocked');
  const [scenario] = result.scenarios;
  expect(scenario.buses.map(({ thdPercent }) => thdPercent)).toEqual([0, 0, 0]);
});

test('nameplate impedance and load loss give the same unit as resistance and reactance', () => {
  const volts = (data) =>
    solveSmall({
      buses: buses('x'),
      transformers: [{ id: 't', from: 'b', to: 'x', ratedKva: 1000, ...data }],
      loads: [{ id: 'l', bus: 'x', kw: 600, kvar: 200 }],
    }).buses[2].volts;
  expect(volts({ impedancePercent: 5, loadLossKw: 30 })).toBeCloseTo(volts({ rPercent: 3, xPercent: 4 }), 9);
});

test('a regulator brings its bus into band, or says that it cannot', () => {
  const regulated = (voltagePu, side) =>
    runHarmonics(
      smallCase({
        buses: buses('x'),
        transformers: [unit('x')],
        regulators: [{ id: 'r', transformer: 'x', voltagePu, side }],
        loads: [{ id: 'l', bus: 'x', kw: 800, kvar: 400 }],
      }),
    );
  const [scenario] = regulated(1.02).scenarios;
  expect(Math.abs(byId(scenario.buses, 'x').voltagePu - 1.02)).toBeLessThanOrEqual(0.0075);
  expect(byId(scenario.branches, 'x').regulatorStep).toBeGreaterThan(5);
  expect(regulated(1.09).notes.map(({ code }) => code)).toContain('regulator-at-limit');
  expect(regulated(1, 'tertiary').notes.map(({ code }) => code)).toContain('regulator-no-tertiary');
});

test('F_HL matches the worked example of 12.2', () => {
  const harmonics = [
    [3, 80],
    [5, 60],
    [7, 40],
    [9, 20],
  ].map(([order, percent]) => ({ order, percent }));
  const { branches } = solveSmall({
    buses: buses('x'),
    transformers: [unit('x', 'Dyn1')],
    spectra: [{ id: 's', harmonics }],
    loads: [{ id: 'l', bus: 'x', kw: 100, kvar: 0, spectrum: 's' }],
  });
  expect(byId(branches, 'x').harmonicLossFactor).toBeCloseTo(12.2, 9);
});
