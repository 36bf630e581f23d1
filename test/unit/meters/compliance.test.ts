import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assess } from '../../../core/measurements/assessment.ts';
import { voltageBands } from '../../../core/measurements/compliance/voltage-bands.ts';
import { percentile } from '../../../core/measurements/percentile.ts';
import { measurementVerdict } from '../../../core/measurements/present/verdict.ts';
import { thinned } from '../../../core/measurements/trend/trace-view.ts';
import { codesOf } from './scratch-files.ts';
import { wave } from './waves.ts';

/** `columns` gives each series as a function of the row: `{ 'voltage thd': (row) => 2, 'voltage harmonic 5': … }`. */
function assessed(
  columns,
  settings,
  { rows = 1008, seconds = 600, flagged = () => false, captures = [] } = {},
) {
  const times = Float64Array.from({ length: rows }, (_, row) => Date.UTC(2024, 0, 1) + 1000 * seconds * row);
  const series = Object.entries(columns).map(([name, valueAt]) => {
    const [quantity, measure, order] = name.split(' ');
    const unit = measure === 'rms' || order === '1' ? (quantity === 'voltage' ? 'V' : 'A') : '%';
    const role = { quantity, phase: 1, measure, order: order && Number(order) };
    return { name, unit, role, timeline: 0, values: Float32Array.from(times, (_, row) => valueAt(row)) };
  });
  const timelines = [{ times, flagged: Uint8Array.from(times, (_, row) => flagged(row)) }];
  return assess({ format: 'table', details: [], timelines, series, captures, notes: [] }, settings);
}

const checkOf = ({ compliance }, clause, statistic?) =>
  compliance.checks.find((check) => check.clause === clause && (!statistic || check.statistic === statistic));

describe('percentiles', () => {
  const prodist = { standard: 'prodist-8', nominalVolts: 220 };

  it.each([
    [50, true],
    [51, false],
  ])('%i of 1008 readings over the limit: compliant is %s', (count, compliant) => {
    const { compliance } = assessed({ 'voltage thd': (row) => (row < count ? 11 : 2) }, prodist);
    expect(compliance).toMatchObject({ compliant, tooShort: undefined });
  });

  it("PRODIST's parts split the orders, with the 6th among the multiples of 3", () => {
    const orders = { 2: 0.3, 4: 0.4, 3: 3, 6: 4, 5: 6, 7: 8 };
    const result = assessed(
      Object.fromEntries(
        Object.entries(orders).map(([order, percent]) => [`voltage harmonic ${order}`, () => percent]),
      ),
      prodist,
    );
    expect(result.trends[0]).toMatchObject({ even95Percent: 0.5, triplen95Percent: 5, odd95Percent: 10 });
    expect(checkOf(result, 'voltage-odd')).toMatchObject({ value: 10, limit: 7.5 });
  });

  it('a bad week is not hidden by good ones', () => {
    const result = assessed(
      { 'voltage thd': (row) => (row >= 2100 && row < 2200 ? 9 : 2) },
      { standard: 'en-50160', nominalVolts: 230 },
      { rows: 3500 },
    );
    expect(result.trends[0].thd95Percent).toBe(2);
    expect(result.compliance).toMatchObject({ compliant: false, nominalLineVolts: 230 });
  });

  it('faster readings are taken to 10 min as rms, and 3 s ones bring in the daily rule', () => {
    const columns = { 'voltage rms': () => 277, 'voltage thd': (row) => (row % 50 === 0 ? 14 : 2) };
    const result = assessed(columns, { standard: 'ieee-519-2022' }, { rows: 28_800, seconds: 3 });
    expect(checkOf(result, 'voltage-thd', 'week-95').value).toBeCloseTo(Math.sqrt(0.02 * 196 + 0.98 * 4), 5);
    expect(checkOf(result, 'voltage-thd', 'day-99')).toMatchObject({ value: 14, limit: 12 });
    expect(result.compliance.nominalLineVolts).toBe(480);
  });

  it.each([
    ['three days', { rows: 432 }],
    ['a week with a flagged reading', { flagged: (row) => row === 7 }],
    ['readings 15 min apart', { seconds: 900 }],
  ])('%s cannot prove compliance', (_, shape) => {
    const result = assessed({ 'voltage thd': () => 2 }, prodist, shape);
    expect(result.compliance.tooShort).toBeDefined();
    expect(codesOf(result)).toContain('record-too-short');
  });

  it.each([
    ['rms values alone', {}, 'caution'],
    ['a THD without its orders', { 'voltage thd': () => 2 }, 'caution'],
    ['a THD with its orders', { 'voltage thd': () => 2, 'voltage harmonic 5': () => 2 }, 'good'],
  ])('a clean week of %s gives a verdict of that tone', (_, columns, tone) => {
    const { compliance } = assessed({ 'voltage rms': () => 127, ...columns }, prodist);
    expect(compliance.compliant).toBe(true);
    expect(measurementVerdict('Week', compliance).tone).toBe(tone);
  });

  it('readings a month apart are judged one by one', () => {
    const result = assessed(
      { 'voltage thd': (row) => 3 * row },
      { standard: 'en-50160', nominalVolts: 400 },
      { rows: 4, seconds: 2_600_000 },
    );
    expect(checkOf(result, 'voltage-thd').value).toBe(9);
  });

  it('waveforms are judged where the trends have rms values alone', () => {
    const seconds = Float64Array.from({ length: 1600 }, (_, n) => n / 7680);
    const samples = Float32Array.from(
      seconds,
      wave(
        [
          [127, 1, 0],
          [15, 5, 0],
        ],
        60,
      ),
    );
    const captures = [
      { name: '', seconds, traces: [{ name: 'V', unit: 'V', quantity: 'voltage', phase: 1, samples }] },
    ];
    expect(assessed({ 'voltage rms': () => 127 }, prodist, { captures }).compliance).toMatchObject({
      compliant: false,
      tooShort: { en: expect.stringContaining('moment') },
    });
  });

  it('IEEE 519 takes current against the demand, so light load does not fail it', () => {
    const columns = {
      'current harmonic 1': (row) => (row % 2 ? 100 : 10),
      'current harmonic 5': (row) => (row % 2 ? 6 : 50),
    };
    const settings = { standard: 'ieee-519-2022', nominalVolts: 480 };
    const result = assessed(columns, { ...settings, shortCircuitAmps: 3000 });
    expect(checkOf(result, 'current-order', 'week-95')).toMatchObject({ order: 5, value: 6, limit: 7 });
    expect(checkOf(result, 'current-tdd', 'week-99').limit).toBe(12);
    expect(assessed(columns, { ...settings, shortCircuitAmps: 1000 }).compliance.compliant).toBe(false);
    expect(codesOf(assessed(columns, settings))).toContain('current-not-judged');
  });

  it("warns when the orders do not add up to the meter's THD", () => {
    expect(codesOf(assessed({ 'voltage thd': () => 2, 'voltage harmonic 5': () => 4.6 }, {}))).toContain(
      'thd-disagrees',
    );
  });
});

describe('steady-state voltage', () => {
  const volts = [202, 231, 201.9, 231.1, 191, 233, 190.9, 233.1, 0];

  it.each([220, 380])(
    'counts a reading on a bound with the better band, given %i V as nominal',
    (nominalVolts) => {
      const { compliance } = assessed(
        { 'voltage rms': (row) => volts[row] ?? 220 },
        { standard: 'prodist-8', nominalVolts },
        { rows: 1009 },
      );
      expect(compliance.steadyVoltage.phases).toEqual([
        { phase: 1, readings: 1008, precarious: 4, critical: 2 },
      ]);
      expect(compliance.steadyVoltage.drpPercent).toBeCloseTo(400 / 1008, 9);
    },
  );

  it("is not judged on a transformer's secondary volts", () => {
    const result = assessed(
      { 'voltage rms': () => 66, 'voltage thd': () => 9 },
      { standard: 'prodist-8', nominalVolts: 13_800 },
    );
    expect(result.compliance).toMatchObject({ steadyVoltage: undefined, checks: [{ limit: 8 }] });
    expect(codesOf(result)).toContain('nominal-voltage-differs');
  });

  it('has no precarious band above nominal at medium voltage', () => {
    expect(voltageBands(13_800, 13.8)).toMatchObject({
      adequate: [12_834, 14_490],
      precarious: [12_420, 14_490],
    });
  });
});

it('a thinned trend keeps its peaks, and gives every reading when zoomed in', () => {
  const times = Float64Array.from({ length: 100_000 }, (_, row) => row);
  const values = Float32Array.from(times, (row) => (row === 54_321 ? 9 : row === 777 ? -9 : 1));
  const whole = thinned(times, values, 500);
  expect(whole.length).toBeLessThanOrEqual(500);
  expect(whole).toEqual(
    expect.arrayContaining([
      [54_321, 9],
      [777, -9],
    ]),
  );
  expect(thinned(times, values, 500, 1000, 1100)).toHaveLength(103);
});

it('a percentile is the value at its rank, gaps aside', () => {
  const readings = fc.array(fc.oneof(fc.integer({ min: 0, max: 20 }), fc.constant(NaN)), {
    maxLength: 300,
    size: 'max',
  });
  const property = fc.property(readings, fc.integer({ min: 1, max: 100 }), (values, percent) => {
    const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
    expect(percentile(Float32Array.from(values), percent)).toBe(
      sorted[Math.ceil((percent * sorted.length) / 100) - 1] ?? NaN,
    );
  });
  fc.assert(property, { seed: 1 });
});
