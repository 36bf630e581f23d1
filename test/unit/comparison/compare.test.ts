import { expect, test } from 'vitest';
import { comparisonScans, compareVariants } from '../../../core/comparison/compare.ts';
import { inputDifferences } from '../../../core/comparison/differences.ts';
import { say } from '../../../core/language/text.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { smallCase } from '../solver/small-case.ts';

const drive = {
  spectra: [{ id: 's', harmonics: [{ order: 5, percent: 30 }] }],
  loads: [{ id: 'drive', bus: 'b', kw: 2000, kvar: 500, spectrum: 's' }],
};
const filter = { id: 'f', bus: 'b', kind: 'tuned', kvar: 900, tunedOrder: 4.8, quality: 40 };
const variant = (name, lists) => {
  const source = smallCase({ ...drive, ...lists });
  return { name, source, result: runHarmonics(source) };
};

test('lists what was added and changed, and not what was only moved on the diagram', () => {
  const changed = {
    buses: [
      { id: 'a', kv: 10, x: 5, y: 9 },
      { id: 'b', kv: 10 },
    ],
    loads: [{ ...drive.loads[0], kw: 2000.25 }],
    filters: [filter],
  };
  const rows = inputDifferences([smallCase(drive), smallCase({ ...drive, ...changed })]).map(
    ({ element, field, values }) => [element, field, ...values].map((words) => say(words, 'en')),
  );
  expect(rows).toEqual([
    ['Passive filter f', 'Presence', 'absent', expect.stringContaining('Capacitor rating 900 kvar')],
    ['Load drive', 'Active power', '2,000 kW', '2,000.25 kW'],
  ]);
});

test('the scorecard tells which variants comply, and which of them costs least', () => {
  const variants = [
    variant('As found'),
    variant('Dear', { filters: [{ ...filter, cost: 9000 }] }),
    variant('Cheap', { filters: [{ ...filter, kvar: 800, cost: 7000 }] }),
  ];
  const [verdict, table] = compareVariants(variants)[0].blocks;
  expect(verdict.headline.en).toBe('“Dear” and “Cheap” comply');
  expect(verdict.detail.en).toContain('“Cheap” costs least');
  expect(table.rows.map((row) => [row[1].tone, row.at(-1)])).toEqual([
    ['bad', null],
    ['good', 9000],
    ['good', 7000],
  ]);
  expect(comparisonScans(variants).map(({ bus }) => bus)).toEqual(['b', 'b', 'b']);
});

test('variants with different buses compare on those that they have', () => {
  const longer = {
    buses: ['a', 'b', 'c'].map((id) => ({ id, kv: 10 })),
    lines: [
      ['a', 'b'],
      ['b', 'c'],
    ].map(([from, to]) => ({ id: to, from, to, rOhm: 1, xOhm: 2 })),
  };
  const [table] = compareVariants([variant('Short'), variant('Long', longer)]).at(-1).blocks;
  expect(table.rows.find(([bus]) => bus === 'c')).toEqual(['c', null, expect.any(Number), null]);
});

const verdictOf = (variants) => compareVariants(variants)[0].blocks[0];

test('a variant without harmonics is not said to fail, nor to be the cleanest', () => {
  const linear = variant('Linear', { loads: [{ id: 'heater', bus: 'b', kw: 100, kvar: 0 }] });
  expect(verdictOf([linear, linear])).toMatchObject({ tone: 'caution', detail: undefined });
  const { headline, detail } = verdictOf([variant('As found'), variant('F', { filters: [filter] }), linear]);
  expect(headline.en).toBe('Only “F” complies');
  expect(detail.en).toMatch(/^“F” has the lowest.*Nothing produces harmonics in “Linear”/);
});

test('a variant with a filter that has no price is not called the cheapest', () => {
  const partly = [
    { ...filter, cost: 7000 },
    { ...filter, id: 'second', kvar: 100, tunedOrder: 6.7 },
  ];
  const { headline, detail } = verdictOf([
    variant('As found'),
    variant('Priced', { filters: [{ ...filter, cost: 9000 }] }),
    variant('Partly', { filters: partly }),
  ]);
  expect(headline.en).toBe('“Priced” and “Partly” comply');
  expect(detail.en).not.toContain('costs least');
});

test('variants solved in different scenarios are said to be', () => {
  const light = variant('Light', { scenarios: [{ id: 'night', loadScale: 0.2 }] });
  expect(verdictOf([variant('As found'), light]).detail.en).toContain('different scenarios');
});

test('values that differ never read the same, and an added element gives its lists', () => {
  const orders = [5, 7, 11, 13, 17, 19, 23];
  const withLast = (last) => ({
    ...drive,
    spectra: [{ id: 's', harmonics: orders.map((order) => ({ order, percent: order === 23 ? last : 3 })) }],
    scenarios: [{ id: 'day', injections: [{ id: 'i', bus: 'b', harmonics: [{ order: 5, amps: last }] }] }],
  });
  const valuesOf = (...lists) =>
    inputDifferences(lists.map((one) => smallCase(one))).map(({ values }) =>
      values.map((value) => say(value, 'en').replaceAll('\u00a0', ' ')),
    );
  expect(valuesOf(withLast(1), withLast(2))).toEqual([
    [expect.stringContaining('23: 1 %'), expect.stringContaining('23: 2 %')],
    [expect.stringContaining('5: 1 A'), expect.stringContaining('5: 2 A')],
  ]);
  const added = { ...drive, spectra: [...drive.spectra, { id: 't', harmonics: [{ order: 7, percent: 9 }] }] };
  expect(valuesOf(drive, added)).toEqual([
    ['absent', 'present'],
    ['–', '7: 9 % ∠0°'],
  ]);
});

test('a variant is never scanned in a scenario that switches the bus off', () => {
  const off = { id: 'day', outOfService: [{ list: 'buses', id: 'b' }] };
  const scanned = (...scenarios) =>
    comparisonScans(
      scenarios.map((own) => variant('V', { scenarios: own })),
      'b',
    ).map((scan) => scan?.scenarios[0]);
  const night = { id: 'night', loadScale: 0.5 };
  expect(scanned([{ id: 'day' }, night], [off, night])).toEqual(['night', 'night']);
  expect(scanned([{ id: 'day' }], [off, night], [off])).toEqual(['day', 'night', undefined]);
});
