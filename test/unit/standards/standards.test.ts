import { describe, expect, test } from 'vitest';
import { capacitorDuty } from '../../../core/standards/capacitor-duty.ts';
import { criteriaOf } from '../../../core/standards/criteria.ts';
import { standards } from '../../../core/standards/standards.ts';
import { typicalSpectra } from '../../../core/standards/typical-spectra.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { PHASE_VOLTS, smallCase } from '../solver/small-case.ts';

test.each([
  ['ieee-519-2022', 1, 8, { 5: 5, 50: 5, 51: undefined, 4.5: undefined }],
  ['ieee-519-2014', 69, 5, { 5: 3 }],
  ['ieee-519-2014', 161, 2.5, { 5: 1.5 }],
  ['ieee-519-2014', 230, 1.5, { 5: 1 }],
  ['prodist-8', 2.3, 10, { 5: undefined }],
  ['prodist-8', 69, 5, {}],
  ['prodist-8-per-order', 13.8, 8, { 2: 2, 3: 5, 5: 6, 6: 0.5, 9: 1.5, 25: 1.5, 29: 1 }],
  ['prodist-8-per-order', 34.5, 6, { 7: 4, 21: 0.5 }],
  ['en-50160', 0.4, 8, { 5: 6, 15: 0.5, 24: 0.5, 25: 1.5, 29: undefined }],
  ['iec-61000-3-6', 35, 6.5, { 5: 5, 8: 0.5, 10: 0.47, 17: 1.7, 21: 0.2 }],
  ['iec-61000-3-6', 138, 3, { 5: 2, 10: 0.35, 17: 1.2 }],
])('%s at %d kV', (id, kv, thd, orders) => {
  const limits = standards[id].voltageLimits(kv);
  expect(limits.thdPercent).toBe(thd);
  for (const [order, percent] of Object.entries(orders))
    expect(limits.ihdPercent(Number(order))).toEqual(percent && expect.closeTo(percent, 9));
});

test('the editions of IEEE 519 differ on even currents, and a ratio on a boundary takes the stricter row', () => {
  const limits = (year, ratio) => standards[`ieee-519-${year}`].currentLimits(13.8, ratio);
  expect([4, 8, 10, 11, 35].map(limits(2014, 30).orderPercent)).toEqual([1.75, 1.75, 1.75, 3.5, 0.5]);
  expect([4, 8, 12].map(limits(2022, 30).orderPercent)).toEqual([3.5, 7, 3.5]);
  expect([20, 20.1, 1001].map((ratio) => limits(2022, ratio).tddPercent)).toEqual([5, 8, 20]);
});

test("a study's criteria replace the case's, and limits beside a standard tighten it", () => {
  const own = criteriaOf({ limits: { thdPercent: 9 } }, { standard: 'ieee-519-2022' });
  expect([own.voltageLimits(13.8).thdPercent, own.capacitorDuty]).toEqual([9, false]);
  const both = criteriaOf({
    standard: 'ieee-519-2022',
    limits: { thdPercent: 4, ihdPercent: 7 },
  }).voltageLimits(13.8);
  expect([both.thdPercent, both.ihdPercent(5)]).toEqual([4, 3]);
  expect(criteriaOf({ limits: {} }, {})).toBeUndefined();
});

test('a 10 % fifth on a capacitor at its rated voltage', () => {
  const duty = capacitorDuty(
    [
      { order: 1, amps: 10 },
      { order: 5, amps: 5 },
    ],
    { xcOhm: 100, ratedVolts: 1000 },
  );
  expect(Object.values(duty).map((percent) => percent.toFixed(2))).toEqual([
    '100.50',
    '110.00',
    '111.80',
    '105.00',
  ]);
});

test('every typical spectrum makes a valid case', () => {
  const spectra = typicalSpectra.map(({ id, harmonics, origin }) => ({ id, harmonics, origin: origin.en }));
  expect(smallCase({ spectra }).spectra).toHaveLength(typicalSpectra.length);
});

describe('judging a network', () => {
  const plant = smallCase({
    sources: [{ id: 'grid', bus: 'a', voltagePu: 1, shortCircuitMva: 30, xOverR: 1e9 }],
    spectra: [{ id: 's', harmonics: [{ order: 5, percent: 9 }] }],
    loads: [{ id: 'drive', bus: 'b', kw: 1000, kvar: 0, spectrum: 's' }],
    scenarios: [{ id: 'light', loadScale: 0.5 }, { id: 'full' }],
  });

  test('the current at the PCC is measured against the largest demand and the fault level', () => {
    const { pcc, checks, compliant } = runHarmonics(plant, { pcc: { bus: 'a' } });
    expect(pcc.shortCircuitAmps).toBeCloseTo(PHASE_VOLTS / (100 / 30), 6);
    expect(checks[0]).toMatchObject({
      clause: 'current-order',
      order: 5,
      scenario: 'full',
      value: expect.closeTo(9, 9),
      limit: 7,
    });
    expect(compliant).toBe(false);
  });

  test('a PCC further down takes the current of the line that feeds it', () => {
    const { checks } = runHarmonics(plant, { pcc: { bus: 'b', demandAmps: 100, shortCircuitAmps: 9000 } });
    const { value, limit } = checks.find(({ clause }) => clause === 'current-tdd');
    expect([value.toFixed(1), limit]).toEqual(['5.3', 12]);
  });

  test('the cause of the worst voltage is named', () => {
    expect(runHarmonics(plant).causes[0]).toMatchObject({
      bus: 'b',
      order: 5,
      scenario: 'full',
      contributors: [{ id: 'drive', sharePercent: expect.closeTo(100, 6) }],
    });
  });

  test('buses that the standard does not cover are named, and nothing passes by default', () => {
    const source = smallCase({ buses: ['a', 'b'].map((id) => ({ id, kv: 138 })) });
    const result = runHarmonics(source, { standard: 'en-50160' });
    expect(result.compliant).toBeUndefined();
    expect(result.notes.map(({ code }) => code)).toContain('bus-not-covered');
  });
});
