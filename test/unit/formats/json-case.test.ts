import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/language/faults.ts';
import { readCaseFile } from '../../../projects/formats/case-files.ts';
import { writeJsonCase } from '../../../projects/formats/json/json-case.ts';
import { parseJson } from '../../../projects/formats/json/json-syntax.ts';
import { scratch } from '../../scratch.ts';
import { smallPlant } from '../../small-plant.ts';

const { content } = writeJsonCase(smallPlant);

test.each([
  ['{\n"kw": 1\n"kvar": 2\n}', /line 3: .*comma is missing/],
  ['{\n"kw": 1,5,\n"kvar": 2}', /line 2: .*decimal comma/],
  ['{"buses": [\n1,\n]}', /line 3: .*comma is left over/],
  ["{\n'kw': 1}", /line 2: .*double quotes/],
  ['{\n// loads\n}', /line 2: .*no comments/],
  ['{"kw": NaN}', /at NaN in column 8/],
  ['{"kw": 1,\n"kw": 2}', /line 2: The key "kw" appears twice/],
  ['', /empty or was cut short/],
])('%j is refused with its line and cause', (source, words) => {
  expect(() => parseJson(source, 'case.json')).toThrow(words);
});

test('a case cut anywhere is called cut short', () => {
  for (let length = 0; length < content.trim().length; length++)
    expect(() => parseJson(content.slice(0, length), 'case.json')).toThrow(/cut short/);
});

test('any text is read as JSON.parse reads it, or refused as bad input', () => {
  const edit = fc.tuple(
    fc.nat(content.length),
    fc.nat(3),
    fc.constantFrom(...'{}[]",:\\-.e01 \n\t\v\u00a0\u2028/', ''),
  );
  const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
    const source = edits.reduce(
      (all, [at, drop, put]) => all.slice(0, at) + put + all.slice(at + drop),
      content,
    );
    let value;
    try {
      value = parseJson(source, 'case.json');
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    expect(value).toEqual(JSON.parse(source));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('a fault is given the line of its element', async () => {
  const path = scratch();
  writeFileSync(path('case.json'), content.replace('"to":"plant"', '"to":"plnt"'));
  const { faults } = await readCaseFile([path('case.json')]);
  const line = content.split('\n').findIndex((each) => each.includes('"feeder"')) + 1;
  expect(faults[0]).toMatchObject({ file: path('case.json'), line, path: ['lines', 0, 'to'] });
});

test('UTF-16 with a byte-order mark and Windows line ends reads the same', async () => {
  const path = scratch();
  writeFileSync(path('CASE.JSON'), Buffer.from(`\ufeff${content.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(await readCaseFile([path('CASE.JSON')])).toEqual({ draft: smallPlant, notes: [], faults: [] });
});
