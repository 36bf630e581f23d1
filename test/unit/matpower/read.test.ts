import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { parseMatpower } from '../../../projects/formats/matpower/read.ts';
import { readScript } from '../../../projects/formats/matpower/script.ts';

const feeder = readFileSync(new URL('fixtures/feeder.m', import.meta.url), 'utf8');
const read = (source) => parseCase(parseMatpower(source, 'feeder.m').draft);

test('honours the conversions after the matrices, and lists what it assumed', () => {
  expect(read(feeder)).toMatchObject({
    name: 'feeder',
    sources: [{ bus: '1', voltagePu: 1.02 }],
    loads: [
      { bus: '2', kw: 500, kvar: 200 },
      { bus: '3', kw: 250, kvar: -50 },
    ],
    capacitors: [{ bus: '2', kvar: 300 }],
    lines: [{ id: '1-2', rOhm: 0.5, xOhm: 1 }, { id: '2-3' }, { id: '1-3', inService: false }],
  });
  expect(parseMatpower(feeder, 'feeder.m').notes.map(({ code }) => code)).toEqual([
    'matpower-frequency',
    'matpower-harmonic-data',
  ]);
});

test('follows a conversion by power factor', () => {
  const { loads } = read(
    `${feeder}pf = 0.8;\nmpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(pf));\nmpc.bus(end, PD) = 0.1;`,
  );
  expect(loads.map(({ kw, kvar }) => [kw, kvar])).toEqual([
    [500, 300],
    [100, 150],
  ]);
});

test.each([
  ['if on\n x = 1;\nend', 0],
  [
    'if on\n k = find(isinf(a(end, :)) & b); for i = 1:2, if i, x = 9; else, x = 8; end, end\nelse x = 2;\nend',
    2,
  ],
  ['if on + 1\n x = 1;\nelseif crash(), x = 2;\nelse\n x = 3;\nend', 1],
  ['if on > 0, x = 1; elseif on == 0, if 0, x = 5; end, x = x + 2; else, x = 3; end', 2],
])('takes the branch that MATLAB would: %j', (statements, x) => {
  const source = `function mpc = f\non = 0; x = 0;\n${statements}\nmpc.x = x;\nend`;
  expect(readScript(source, 'x.m').field('x').rows).toEqual([[x]]);
});

test('reads version 1 files', () => {
  const old = feeder.replace('mpc = feeder', '[baseMVA, bus, gen, branch] = feeder').replaceAll('mpc.', '');
  expect(read(old)).toEqual(read(feeder));
});

test.each([
  ['[1 -2, 3 - 1 4-1]', [[1, -2, 2, 3]]],
  ['[12/sqrt(4) (1 -2) -2^2 2^-1]', [[6, -1, -4, 0.5]]],
  ['[1e3 1.5D-1 .5 5.]', [[1000, 0.15, 0.5, 5]]],
  [
    '[1 ... the rest follows\n 2 % note\n%{\n9 9\n%}\n3 4]',
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ["[1 2]' .* [3; 4]", [[3], [8]]],
])('evaluates %j as MATLAB does', (expression, rows) => {
  expect(readScript(`mpc.x = ${expression};`, 'x.m').field('x').rows).toEqual(rows);
});

test.each([
  ['a call', `${feeder}mpc = scale_load(2, mpc);`, /line 26: "scale_load" is not a number/],
  ['a command', `${feeder}system('true');`, /line 26: unknown statement "system\('true'\);"/],
  ['a call in a branch that is taken', `${feeder}if 1\nk = find(1);\nend`, /line 27: "find" is not a number/],
  ['a condition on a matrix', `${feeder}if mpc.bus\nend`, /line 26: a condition must be one number/],
  ['a branch that never ends', `${feeder}if 1\nx = 1;`, /probably truncated/],
  ['a skipped branch that never ends', `${feeder}if 0\nx = 1;`, /probably truncated/],
  ['a loop', `${feeder}for k = 1:3\nend`, /line 26: unknown statement "for k = 1:3"/],
  [
    'a truncated matrix',
    feeder.slice(0, feeder.indexOf('3\t1\t250')),
    /ends inside the matrix opened on line 7/,
  ],
  ['a missing matrix', feeder.slice(0, feeder.indexOf('mpc.branch')), /mpc.branch is missing/],
  ['a short row', feeder.replace('250\t-50', '250'), /line 10: this row has 12 values, but the first has 13/],
  ['text for a number', feeder.replace('250', 'many'), /line 10: "many" is not a number/],
  [
    'an unknown bus',
    feeder.replace('2\t3\t0.25', '2\t7\t0.25'),
    /line 17: mpc.branch names the unknown bus 7/,
  ],
  [
    'a division by zero',
    feeder.replace('0\t10\t1\t1.1', '0\t0\t1\t1.1'),
    /line 16: column 3 of mpc.branch is not a finite number/,
  ],
  ['endless nesting', `x = ${'('.repeat(10_000)}`, /nested too deeply/],
  ['an endless range', 'x = 1:1e12;', /at most 5,000,000 numbers/],
])('stops at %s, naming the place', (_, source, message) => {
  expect(() => read(source)).toThrow(message);
});
