import { strFromU8, unzipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { writeTable } from '../../../projects/formats/tables/table-writer.ts';
import { writeTemplate } from '../../../projects/formats/tables/template.ts';
import { writeCsv, writeWorkbook } from '../../../projects/formats/tables/write-tables.ts';
import { importCase } from '../../opendss/reference.ts';
import { describeWithReference, referencePath } from '../../shared-material.ts';
import { smallPlant } from '../../small-plant.ts';
import { read } from './table-files.ts';

const ways = [
  ['xlsx', 'en', writeWorkbook],
  ['xlsx', 'pt', writeWorkbook],
  ['csv', 'en', writeCsv],
  ['csv', 'pt', writeCsv],
];

describe.each(ways)('through %s in %s', (extension, language, write) => {
  async function roundTrip(draft) {
    const { content } = await write(draft, { language, stem: 'case' });
    const back = await read({ [`case.${extension}`]: content });
    // An item that is really named "Total" is kept, and pointed out.
    expect(back.notes.filter(({ code }) => code !== 'doubtful-row')).toEqual([]);
    return back.draft;
  }

  test.each(examples.map((example) => [example.id, example]))(
    '%s comes back as it was',
    async (_, example) => {
      const original = (await example.load()).default;
      expect(parseCase(await roundTrip(original))).toEqual(parseCase(original));
    },
  );

  test('the results are identical to the last digit', async () => {
    const original = (await examples[0].load()).default;
    const results = [original, await roundTrip(original)].map((draft) => runHarmonics(parseCase(draft), {}));
    expect(results[1]).toEqual(results[0]);
    expect(results[0].scenarios.length).toBeGreaterThan(1);
  });

  test('lists within lists, limits and faults are kept', async () => {
    const harmonics = (amps) => [5, 7].map((order) => ({ order, amps, degrees: -1.234 }));
    const draft = {
      ...smallPlant,
      limits: { thdPercent: 5, orders: [{ order: 5, percent: 2.5 }] },
      assumptions: { skinEffect: true },
      loads: [{ id: 'drive', bus: 'nowhere', kw: 'a lot', kvar: 1.234, colour: 'red', impedances: [] }],
      activeFilters: [
        {
          id: 'af',
          bus: 'plant',
          currents: [{ scenario: 'day', harmonics: harmonics(1) }, { harmonics: harmonics(2) }],
        },
      ],
      scenarios: [
        {
          id: 'day',
          injections: ['a', 'b'].map((id) => ({ id, bus: 'plant', harmonics: harmonics(3) })),
          outOfService: [{ list: 'loads', id: 'drive' }],
        },
        { id: 'night' },
        { id: 'Loads' },
      ],
      studies: [
        {
          id: 'long',
          kind: 'scan',
          transferBuses: Array.from({ length: 3200 }, (_, index) => `bus ${index}`),
        },
      ],
    };
    expect(await roundTrip(draft)).toEqual(draft);
  });

  test('any name stays the text that it was', async () => {
    const awkward = [
      '=1+1',
      '<img src=x>',
      '007',
      '1e5',
      '1,5',
      "'quoted",
      "'=x",
      '-3',
      '@a',
      'a;b',
      'a"b',
      'TRUE',
      '_x0041_',
      'Name',
      'Bus',
      'Total',
      ' padded ',
      'two\nlines',
      '[Loads]',
      '(a)',
      '-',
    ];
    const name = fc.oneof(
      fc.constantFrom(...awkward),
      fc.string({ minLength: 1, unit: 'grapheme' }).filter((one) => one.trim() !== ''),
    );
    const survives = async (ids) => {
      const { spectra, studies, lines, sources, ...rest } = smallPlant;
      const draft = {
        ...rest,
        name: ids[0],
        buses: ids.map((id) => ({ id, kv: 13.8 })),
        loads: ids.map((id) => ({ id, bus: id, kw: 1, kvar: 2 })),
        scenarios: ids.map((id) => ({ id })),
      };
      expect(await roundTrip(draft)).toEqual(draft);
    };
    await survives(awkward);
    const names = fc.uniqueArray(name, {
      minLength: 1,
      maxLength: 4,
      selector: (one) => one.trim().normalize(),
    });
    await fc.assert(fc.asyncProperty(names, survives), { seed: 3, numRuns: 25 });
  });
});

describeWithReference('three-phase feeders through Excel', () => {
  test.each([
    ['ieee13', 'en'],
    ['ieee34', 'pt'],
    ['elements', 'pt'],
  ])('%s in %s gives identical results', async (circuit, language) => {
    const original = importCase(referencePath('opendss', circuit, 'master.dss'));
    const { content } = await writeWorkbook(original, { language });
    const back = parseCase((await read({ 'case.xlsx': content })).draft);
    expect(back).toEqual(original);
    expect(runHarmonics(back, {})).toEqual(runHarmonics(original, {}));
  });
});

test.each(['en', 'pt'])('the template in %s holds a plant that solves', async (language) => {
  const { draft, notes } = await read({ 'template.xlsx': await writeTemplate(language) });
  expect(notes).toEqual([]);
  expect(runHarmonics(parseCase(draft), {}).scenarios[0].buses[1].thdPercent).toBeGreaterThan(1);
});

describe('a table of results', () => {
  const table = {
    name: 'THD: by/bus',
    header: ['Bus', 'THD (%)'],
    rows: [
      ['=1+1', 1.5],
      ['a;b', null],
      ['-2+3', -2],
    ],
  };

  test('in CSV, no text can run as a formula', async () => {
    const written = new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      await writeTable({ format: 'csv', table, language: 'pt' }),
    );
    expect(written).toBe(`\ufeffBus;THD (%)\r\n'=1+1;1,5\r\n"a;b";\r\n'-2+3;-2\r\n`);
  });

  test('in Excel, text is stored as text and numbers as numbers', async () => {
    const parts = unzipSync(await writeTable({ format: 'xlsx', table, language: 'en' }));
    const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']);
    expect(sheet).not.toContain('<f>');
    expect(sheet).toContain('<c r="B2"><v>1.5</v></c>');
    expect(strFromU8(parts['xl/sharedStrings.xml'])).toContain('>=1+1<');
  });
});
