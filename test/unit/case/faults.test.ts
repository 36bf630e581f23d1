import { expect, test } from 'vitest';
import { checkCase, parseCase } from '../../../core/case/parse.ts';
import { describeFault, SolveError } from '../../../core/language/faults.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { smallCase, smallDraft } from '../solver/small-case.ts';

const sentences = (lists) => checkCase(smallDraft(lists)).map((fault) => describeFault(fault).en);
const load = { id: 'pump', bus: 'b', kw: 100, kvar: 20 };

test.each([
  [
    'an unknown bus',
    { loads: [{ ...load, bus: 'B' }] },
    /^loads "pump", field bus: unknown bus "B". Did you mean "b"\?$/,
  ],
  ['a duplicate id', { loads: [load, load] }, /^loads "pump", field id: duplicate id: entries 1 and 2/],
  ['an island', { lines: [] }, /^buses "b": island: .* connects "b" to a source/],
  [
    'an open line',
    { lines: [{ id: 'ab', from: 'a', to: 'b', rOhm: 1, xOhm: 1, inService: false }] },
    /island/,
  ],
  [
    'a zero impedance',
    { lines: [{ id: 'ab', from: 'a', to: 'b', rOhm: 0, xOhm: 0 }] },
    /^lines "ab", field xOhm: zero impedance/,
  ],
  ['no source', { sources: [] }, /^sources: the network has no source/],
  [
    'text for a number',
    { loads: [{ ...load, kw: '1,5' }] },
    /^loads "pump", field kw: expected a number, but found the text "1,5"/,
  ],
  [
    'a misspelt key',
    { loads: [{ ...load, spectrun: 'x' }] },
    /field spectrun: unknown key "spectrun". Did you mean "spectrum"\?/,
  ],
  ['a misspelt choice', { loads: [{ ...load, harmonicModel: 'paralel' }] }, /Did you mean "parallel"\?/],
  [
    'an unknown study',
    { studies: [{ id: 's', kind: 'scna' }] },
    /^studies "s", field kind: .*Did you mean "scan"\?/,
  ],
  [
    'a study of an unknown bus',
    { studies: [{ id: 's', kind: 'scan', bus: 'z' }] },
    /^studies "s", field bus: unknown bus "z"/,
  ],
  [
    'a negative rating',
    { capacitors: [{ id: 'c', bus: 'b', kvar: -3 }] },
    /field kvar: it is -3, and must be above 0/,
  ],
  [
    'a line between two levels',
    {
      buses: [
        { id: 'a', kv: 10 },
        { id: 'b', kv: 0.4 },
      ],
    },
    /joins 10 kV to 0.4 kV/,
  ],
  [
    'a scenario that islands a bus',
    { scenarios: [{ id: 'n-1', outOfService: [{ list: 'lines', id: 'ab' }] }] },
    /^scenarios "n-1", field outOfService: island/,
  ],
  ['a newer format', { format: 'sintonia-case/2' }, /not "sintonia-case\/2"/],
])('%s is named with its place and cause', (_, lists, sentence) => {
  expect(sentences(lists)).toEqual([expect.stringMatching(sentence)]);
});

test('faults of every kind come at once', () => {
  const faults = checkCase(
    smallDraft({
      buses: ['a', 'b', 'c'].map((id) => ({ id, kv: 10 })),
      lines: [{ id: 'ab', from: 'a', to: 'b', rOhm: 0, xOhm: 0 }],
      loads: [{ ...load, kw: 'many', bus: 'nowhere' }, load],
    }),
  );
  expect(faults.map(({ code }) => code).sort()).toEqual([
    'duplicate-id',
    'island',
    'unknown-reference',
    'wrong-type',
    'zero-impedance',
  ]);
});

test.each([
  null,
  3,
  [],
  {},
  { buses: 3 },
  { buses: [null, 4, []], lines: [{}], studies: [7], scenarios: 'x' },
])('%j gives faults, not a crash', (draft) => {
  expect(checkCase(draft).length).toBeGreaterThan(0);
});

test('a load flow that diverges names the load, the field and how much the network carries', () => {
  // A unity-power-factor load behind 1 + j2 Ω can draw at most 100 / (2·(1 + √5)) = 15.45 MW.
  const solve = () =>
    runHarmonics(smallCase({ loads: [load, { id: 'mill', bus: 'b', kw: 100_000, kvar: 0 }] }));
  expect(solve).toThrow(SolveError);
  expect(solve).toThrow(
    /^loads "mill", field kw: the load flow does not converge .* about 15 % .* at bus "b"/,
  );
});

test.each(examples)('the example $id is a valid case', async ({ load: read }) => {
  expect(parseCase((await read()).default).studies.length).toBeGreaterThan(0);
});
