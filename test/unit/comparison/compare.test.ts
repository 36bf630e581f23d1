import { expect, test } from 'vitest';
import { comparisonScan, compareVariants } from '../../../core/comparison/compare.ts';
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
  expect(comparisonScan(variants).bus).toBe('b');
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
