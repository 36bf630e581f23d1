import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { smallPlant } from '../../small-plant.ts';

const background = [{ order: 5, percent: 2 }];

function solveWithSecond(second) {
  const ideal = { bus: 'grid', voltagePu: 1, background };
  const sources = [
    { id: 'first', ...ideal },
    { id: 'second', ...ideal, ...second },
  ];
  return runHarmonics(parseCase({ ...smallPlant, sources }));
}

test('two ideal sources may share a bus if they agree', () => {
  expect(solveWithSecond({}).scenarios[0].buses[0].thdPercent).toBeCloseTo(2, 9);
});

test.each([
  ['voltagePu', 1.02],
  ['background', [{ order: 5, percent: 1 }]],
  ['background', []],
])('they are refused where they differ in %s', (field, value) => {
  const fault = expect.objectContaining({ code: 'conflicting-voltages', path: ['sources', 1, field] });
  expect(() => solveWithSecond({ [field]: value })).toThrow(expect.objectContaining({ faults: [fault] }));
});
