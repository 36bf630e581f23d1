import { expect, test } from 'vitest';
import { compileKernel } from '../../../build/kernel.ts';
import { addToEntry, complex, complexVector, entry, multiply } from '../../../core/numeric/complex.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { SparsePattern } from '../../../core/numeric/sparse-pattern.ts';
import { Elimination, eliminationTables } from '../../../core/studies/passive/evaluation/elimination.ts';
import { binary } from '../../../core/studies/passive/evaluation/kernel/binary.ts';
import { lodge } from '../../../core/studies/passive/evaluation/kernel/kernel.ts';

test('the committed binary is what `npm run kernel` makes of its source', { timeout: 60_000 }, async () => {
  expect(await compileKernel()).toEqual(binary);
});

/** `entries` are [row, column, value]. The right-hand side is made from a known solution. */
function system(size, entries, solution) {
  const pattern = new SparsePattern(
    size,
    entries.map(([row, column]) => [row, column]),
  );
  const tables = eliminationTables(pattern);
  const own = { b: complexVector(size) };
  const lu = new Elimination(lodge(tables, own), tables, pattern);
  const fillVector = () => {
    own.b.fill(0);
    for (const [row, column, value] of entries)
      addToEntry(own.b, row, multiply(value, entry(solution, column)));
    return own.b;
  };
  const fill = () => {
    lu.values.fill(0);
    for (const [row, column, value] of entries) addToEntry(lu.values, pattern.slot(row, column), value);
    return fillVector();
  };
  const error = () => Math.max(...own.b.map((value, at) => Math.abs(value - solution[at])));
  return { lu, fill, fillVector, error };
}

test.each([
  ['a tree', 0],
  ['a mesh', 25],
])('it solves %s with unsymmetric values, and again for another right-hand side', (_, ties) => {
  const random = seededRandom(ties);
  const size = 40;
  const value = () => complex(random.normal(), random.normal());
  const pairs = [
    ...Array.from({ length: size - 1 }, (_, node) => [node + 1, random.below(node + 1)]),
    ...Array.from({ length: ties }, () => [random.below(20), 20 + random.below(20)]),
  ];
  const entries = [
    ...Array.from({ length: size }, (_, node) => [node, node, complex(9, -7)]),
    ...pairs.flatMap(([a, b]) => [
      [a, b, value()],
      [b, a, value()],
    ]),
  ];
  const solution = complexVector(size).map(random.normal);
  const { lu, fill, fillVector, error } = system(size, entries, solution);
  expect(lu.solve(fill())).toBe(true);
  expect(error()).toBeLessThan(1e-12);
  solution.set(solution.map(random.normal));
  lu.solveAgain(fillVector());
  expect(error()).toBeLessThan(1e-12);
});

const pair = (pivot, coupling) => [
  [0, 0, complex(0, pivot)],
  [1, 1, complex(0, pivot)],
  [0, 1, complex(0, coupling)],
  [1, 0, complex(0, coupling)],
];

test.each([0, 1e-12])('a pivot of %s, as in a lossless resonance, goes to the careful solver', (pivot) => {
  const { lu, fill, fillVector, error } = system(2, pair(pivot, 1), Float64Array.of(1, 2, 3, 4));
  expect(lu.solve(fill())).toBe(false);
  expect(lu.solveCarefully(fill())).toBe(true);
  expect(error()).toBeLessThan(1e-9);
  lu.solveAgain(fillVector());
  expect(error()).toBeLessThan(1e-9);
});

test('a singular matrix fails both ways', () => {
  const { lu, fill } = system(2, pair(1, -1), Float64Array.of(1, 2, 3, 4));
  expect([lu.solve(fill()), lu.solveCarefully(fill())]).toEqual([false, false]);
});

test('tables keep their values when later ones need a new memory', () => {
  const small = { values: Float64Array.of(1, 2, 3), places: Int32Array.of(4) };
  const large = { values: new Float64Array(3_000_000).fill(5) };
  expect(lodge(small)).not.toBe(lodge(large));
  expect([...small.values, ...small.places, large.values.at(-1)]).toEqual([1, 2, 3, 4, 5]);
});
