import { describe, expect, test } from 'vitest';
import { addProduct, ProgramBuilder } from '../../../core/numeric/conic/program.ts';
import { solveConic } from '../../../core/numeric/conic/solver.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { prepareForScs } from './outside-solver.ts';

/**
 * Groups of variables, each in a few limits of its own and all within shared ratings, as filters are. With
 * `decades`, the same program with variables, cones and objective each scaled by up to that many powers of ten.
 */
function randomProgram(seed, { groups, width, decades = 0 }) {
  const random = seededRandom(seed);
  const scaling = seededRandom(seed + 1000);
  const scale = () => 10 ** (decades * (2 * scaling.uniform() - 1));
  const builder = new ProgramBuilder();
  const costScale = scale();
  const units = [];
  const variable = (cost) => {
    units.push(scale());
    return builder.variable(cost * costScale * units.at(-1));
  };
  const cone = (rows) => {
    const factor = scale();
    rows.forEach(([offset, terms], index) => {
      builder[index === 0 ? 'cone' : 'row'](offset * factor);
      for (const [column, value] of terms) builder.term(column, value * factor * units[column]);
    });
  };
  const blocks = Array.from({ length: groups }, () => Array.from({ length: width }, () => variable(0)));
  const ratings = [variable(1), variable(0.5 + random.uniform())];
  ratings.forEach((rating, half) => {
    const owned = blocks.flat().filter((column) => column % 2 === half);
    cone([[0, [[rating, 1]]], ...owned.map((column) => [0, [[column, 1]]])]);
    cone([[3 * Math.sqrt(groups), [[rating, -1]]]]);
  });
  const rowOf = (block) => [random.normal(), block.map((column) => [column, random.normal()])];
  for (let limit = random.below(width); limit >= 0; limit--) {
    cone([
      [(0.3 + random.uniform()) * Math.sqrt(2 * groups), []],
      ...blocks.flatMap((b) => [rowOf(b), rowOf(b)]),
    ]);
  }
  for (const block of blocks) cone([[0.5 + random.uniform(), []], rowOf(block), rowOf(block)]);
  for (const block of seed % 2 === 0 ? blocks : []) {
    const along = block.map((column) => random.normal() * units[column]);
    block.forEach((a, i) =>
      block.forEach((b, j) => builder.quadratic(a, b, costScale * along[i] * along[j])),
    );
  }
  return { program: builder.build(), costScale };
}

function worstBreach({ matrix, offsets, cones }, x) {
  const s = offsets.slice();
  addProduct(matrix, x, 1, s);
  const breaches = [...cones.subarray(1)].map(
    (end, k) => Math.hypot(...s.subarray(cones[k] + 1, end)) - s[cones[k]],
  );
  return Math.max(...breaches);
}

describe.each([
  { name: 'small', groups: 3, width: 4, seeds: 120 },
  { name: 'wide', groups: 20, width: 6, seeds: 16 },
])('on $name seeded random programs', ({ groups, width, seeds }) => {
  const answers = Array.from({ length: seeds }, (_, seed) =>
    prepareForScs(randomProgram(seed, { groups, width }).program, 1e-9)(),
  );

  test('the outside solver concludes on all, and most are feasible', () => {
    const statuses = answers.map(({ status }) => status);
    expect(statuses).not.toContain('stalled');
    expect(statuses.filter((status) => status === 'optimal').length).toBeGreaterThan(seeds / 2);
  });

  test.each([0, 3, 6])('agrees with the outside solver, scaled by up to 1e±%i', (decades) => {
    answers.forEach((answer, seed) => {
      const { program, costScale } = randomProgram(seed, { groups, width, decades });
      const solution = solveConic(program);
      expect(solution.status, `seed ${seed}`).toBe(answer.status);
      if (answer.status !== 'optimal') return;
      const error = Math.abs(solution.objective / costScale - answer.objective);
      expect(error, `seed ${seed}`).toBeLessThan(1e-6 * Math.max(answer.objective, 0.01));
      if (decades === 0) expect(worstBreach(program, solution.x)).toBeLessThan(1e-7);
    });
  });
});

test('proves that two discs which do not meet have no common point', () => {
  const builder = new ProgramBuilder();
  const x = builder.variable(1);
  for (const centre of [-1.001, 1.001]) {
    builder.cone(1);
    builder.row(-centre);
    builder.term(x, 1);
  }
  const program = builder.build();
  const { status, duals } = solveConic(program);
  expect(status).toBe('infeasible');
  const value = duals.reduce((sum, dual, row) => sum + dual * program.offsets[row], 0);
  expect(value).toBeLessThan(0);
  expect(Math.abs(duals[1] + duals[3])).toBeLessThan(-1e-6 * value);
});

test('tells an unbounded program', () => {
  const builder = new ProgramBuilder();
  const x = builder.variable(-1);
  builder.cone(1);
  builder.term(x, 1);
  expect(solveConic(builder.build()).status).toBe('unbounded');
});
