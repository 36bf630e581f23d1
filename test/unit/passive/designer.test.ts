import { describe, expect, test } from 'vitest';
import { presentDesign } from '../../../core/studies/passive/designer/present.ts';
import { runDesign } from '../../../core/studies/passive/designer/run.ts';
import { testNetwork } from './networks.ts';

const source = testNetwork('radial', 1);
const design = (filter, more = {}, network = source) => runDesign(network, { bus: 'b5', filter, ...more });
const valuesOf = ({ parts }) =>
  parts.map(({ microfarads, millihenries, ohms }) =>
    Number((microfarads ?? millihenries ?? ohms).toPrecision(5)),
  );
const tuned = { kind: 'tuned', kvar: 600, tunedOrder: 4.7, quality: 40 };

describe('components, for 3 Mvar at 13.8 kV and 60 Hz with order 4.7 and quality 2', () => {
  const ohmsAt = ({ impedance }, order) => impedance.filter.find((point) => point.order === order).ohms;

  test('high-pass', () => {
    const result = design({ kind: 'high-pass', kvar: 3000 * (1 - 4.7 ** -2), tunedOrder: 4.7, quality: 2 });
    expect(valuesOf(result)).toEqual([39.894, 7.9842, 28.294]);
    expect(ohmsAt(result, 5)).toBeCloseTo(6.434, 3);
    expect(result.outputKvar / 3000).toBeCloseTo(1, 2);
  });

  test('C-type, whose resistor carries no fundamental', () => {
    const result = design({ kind: 'c-type', kvar: 3000, tunedOrder: 4.7, quality: 2 });
    expect(valuesOf(result)).toEqual([41.786, 881.27, 7.9842, 28.294]);
    expect(ohmsAt(result, 11)).toBeCloseTo(18.2, 3);
    expect(result.parts.at(-1).currents[0].amps).toBeCloseTo(0, 9);
  });
});

test('a tuned filter resonates where it is tuned, and notches the impedance there', () => {
  const { parts, impedance, tuningBand } = design(tuned);
  const hertz = 1 / (2 * Math.PI * Math.sqrt(parts[0].microfarads * 1e-6 * parts[1].millihenries * 1e-3));
  const at = ({ points }) => points.find(({ order }) => order === 4.7).ohms;
  expect(hertz).toBeCloseTo(282, 6);
  expect(at(impedance.after)).toBeLessThan(0.3 * at(impedance.before));
  expect(tuningBand[0]).toBeCloseTo(4.7 / Math.sqrt(1.05 * 1.03), 9);
});

test('the rating that it asks for an overloaded capacitor just meets IEEE 18', () => {
  const filter = { kind: 'detuned', kvar: 600, tunedOrder: 2.7, quality: 40 };
  const overloaded = design(filter);
  expect(overloaded.compliant).toBe(false);
  const factor = overloaded.leastRatedKv / 13.8;
  const uprated = design({ ...filter, kvar: 600 * factor ** 2 }, { ratedVoltagePercent: 100 * factor });
  expect(valuesOf(uprated)).toEqual(valuesOf(overloaded));
  expect(uprated.parts[0].duty.rmsVoltsPercent).toBeCloseTo(110, 6);
});

test('the resistor and reactor bear what the plan is priced for', () => {
  const { parts, after } = design({ kind: 'high-pass', kvar: 600, tunedOrder: 6, quality: 2 });
  expect(3 * parts[1].kilovoltAmps).toBeCloseTo(after.ratings[0].reactorKvar, 9);
  expect(3 * parts[2].kilovoltAmps).toBeCloseTo(after.ratings[0].resistorKw, 9);
});

test.each(['balanced', 'three-phase'])(
  'a delta has three times the impedance and the same duty (%s)',
  (model) => {
    const [wye, delta] = ['grounded-wye', 'delta'].map(
      (connection) => design(tuned, { connection }, { ...source, model }).parts[0],
    );
    expect(delta.ohms / wye.ohms).toBeCloseTo(3, 9);
    expect(wye.rmsAmps / delta.rmsAmps).toBeCloseTo(Math.sqrt(3), 5);
    expect(delta.duty.kvarPercent).toBeCloseTo(wye.duty.kvarPercent, 3);
  },
);

test('warns of a tuning that tolerance can carry above an injected order', () => {
  const warns = (tunedOrder) =>
    design({ ...tuned, tunedOrder }).notes.some(({ code }) => code === 'tuning-above-order');
  expect([warns(4.7), warns(4.95)]).toEqual([false, true]);
});

test('claims no compliance where nothing produces harmonics', () => {
  const quiet = { ...source, injections: [], loads: source.loads.map(({ spectrum, ...load }) => load) };
  const result = design(tuned, { ratedVoltagePercent: 115 }, quiet);
  expect(result.compliant).toBeUndefined();
  expect(presentDesign(result, quiet, { bus: 'b5', filter: tuned })[0].blocks[0].tone).toBe('neutral');
});
