import { expect, test } from 'vitest';
import { runScan } from '../../../core/studies/scan/run.ts';
import { inject, smallCase } from './small-case.ts';

/** 2 Ω against 100 Ω: a resonance at order √50. */
const tank = {
  lines: [{ id: 'ab', from: 'a', to: 'b', rOhm: 0.02, xOhm: 2 }],
  capacitors: [{ id: 'bank', bus: 'b', kvar: 1000 }],
};

test('finds and refines a resonance that a coarse step jumps over', () => {
  const { resonances, points } = runScan(smallCase(tank), { bus: 'b', toOrder: 20, step: 2 });
  expect(points.map(({ order }) => order)).toEqual([1, 3, 5, 7, 9, 11, 13, 15, 17, 19]);
  expect(resonances).toHaveLength(1);
  expect(resonances[0].order).toBeCloseTo(Math.sqrt(50), 4);
  expect(resonances[0].ohms / ((2 * 100) / 0.02)).toBeCloseTo(1, 3);
});

test('flags a resonance only when an injected order is near', () => {
  const near = (order) =>
    runScan(smallCase({ ...tank, injections: inject('b', order) }), { bus: 'b' }).resonances[0].nearOrder;
  expect([near(7), near(5), near(11)]).toEqual([7, null, null]);
});

test('names the bus and the bank behind each of two resonances', () => {
  const source = smallCase({
    buses: ['a', 'b', 'c', 'd'].map((id) => ({ id, kv: 10 })),
    lines: [
      ['a', 'b', 0.3],
      ['b', 'c', 4],
      ['b', 'd', 4],
    ].map(([from, to, xOhm]) => ({ id: to, from, to, rOhm: 0.02, xOhm })),
    capacitors: [
      { id: 'large', bus: 'c', kvar: 1000 },
      { id: 'small', bus: 'd', kvar: 150 },
    ],
  });
  const { resonances, scenarios } = runScan(source, { bus: 'b', toOrder: 20, step: 0.02 });
  expect(resonances.map(({ buses, banks }) => [buses[0].bus, banks[0].id])).toEqual([
    ['c', 'large'],
    ['d', 'small'],
  ]);
  expect(resonances.every(({ buses }) => buses[0].participationPercent > 95)).toBe(true);
  expect(scenarios[0].seriesResonances[0].order).toBeCloseTo(5, 1);
});

test('the transfer impedance up a chain is the impedance of the shared path', () => {
  const source = smallCase({
    buses: ['a', 'b', 'c'].map((id) => ({ id, kv: 10 })),
    lines: [
      { id: 'ab', from: 'a', to: 'b', rOhm: 3, xOhm: 2 },
      { id: 'bc', from: 'b', to: 'c', rOhm: 5, xOhm: 5 },
    ],
  });
  const { scenarios } = runScan(source, { bus: 'c', fromOrder: 2, toOrder: 2, transferBuses: ['b'] });
  expect(scenarios[0].transfers[0].points[0].ohms).toBeCloseTo(5, 12);
});
