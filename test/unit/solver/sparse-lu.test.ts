import { expect, test } from 'vitest';
import { SparseLu } from '../../../core/numeric/sparse-lu.ts';
import { SparsePattern } from '../../../core/numeric/sparse-pattern.ts';

function factored(rows) {
  const pattern = new SparsePattern(rows.length, [[...rows.keys()]]);
  const lu = new SparseLu(pattern);
  rows.forEach((row, i) => row.forEach((value, j) => lu.values.set(value, 2 * pattern.slot(i, j))));
  return { lu, singularAt: lu.factor() };
}

function solved(lu, right, transposed) {
  const x = Float64Array.from(right);
  lu.solve(x, transposed);
  return [...x].map((value) => Math.round(value * 1e12) / 1e12 + 0);
}

// prettier-ignore
const swap = [[[0, 0], [0, 2]], [[4, 0], [0, 0]]];

test('solves a regular matrix whose pivots are all zero, and its transpose', () => {
  const { lu, singularAt } = factored(swap);
  expect(singularAt).toBe(-1);
  expect(solved(lu, [0, 2, 8, 0])).toEqual([2, 0, 1, 0]);
  expect(solved(lu, [8, 0, 0, 2], true)).toEqual([1, 0, 2, 0]);
});

test('reports a singular matrix', () => {
  // prettier-ignore
  expect(factored([[[1, 0], [-1, 0]], [[-1, 0], [1, 0]]]).singularAt).toBeGreaterThanOrEqual(0);
});

test('orders a tree so that it gains no entries', () => {
  const branches = Array.from({ length: 999 }, (_, index) => [index + 1, Math.floor(index / 3)]);
  expect(new SparsePattern(1000, branches).slotCount).toBe(1000 + 2 * 999);
});
