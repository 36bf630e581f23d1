import { getDocumentProxy } from 'unpdf';
import { expect, test } from 'vitest';
import { runStudy } from '../../../core/studies/studies.ts';
import { writeReport } from '../../../projects/report/report.ts';
import { pdfText } from '../../pdf-text.ts';
import { randomCase } from '../../random-network.ts';
import { smallCase } from '../solver/small-case.ts';

const HOSTILE = '<img src=x>&=1+1';
const lists = {
  buses: [
    { id: 'a', kv: 10 },
    { id: HOSTILE, kv: 10 },
  ],
  lines: [{ id: 'ab', from: 'a', to: HOSTILE, rOhm: 1, xOhm: 2 }],
  spectra: [{ id: 's', harmonics: [{ order: 5, percent: 30 }] }],
  loads: [{ id: 'drive', bus: HOSTILE, kw: 2000, kvar: 500, spectrum: 's' }],
};
const filtered = {
  ...lists,
  filters: [{ id: 'f', bus: HOSTILE, kind: 'tuned', kvar: 900, tunedOrder: 4.8, quality: 40 }],
};

async function variant(name, source) {
  const settings = { id: 'base', kind: 'harmonics' };
  return {
    name,
    source,
    runs: [{ settings, result: await runStudy(source, settings), inputHash: 'c0ffee'.repeat(4) }],
  };
}

const details = {
  name: 'Mill study',
  client: 'Client Ltd',
  site: 'North yard',
  author: 'The consultant',
  revision: 'B',
  remarks: 'Measured in the dry season.',
};
const report = (variants, options = {}) =>
  writeReport({ details, options, variants, version: '1.2.3', date: '2026-03-04T12:00:00Z' });

test('holds the cover, the verdict, the comparison, the assumptions and the record of inputs', async () => {
  const variants = [
    await variant('As found', smallCase(lists)),
    await variant('Filtered', smallCase(filtered)),
  ];
  const text = await pdfText(await report(variants));
  const thd = variants[0].runs[0].result.scenarios[0].buses[1].thdPercent.toFixed(2);
  const expected = [
    ...Object.values(details),
    'March 4, 2026',
    'Contents',
    'Does not comply with IEEE 519-2022',
    `${thd} %`,
    'Only “Filtered” complies',
    'Filtered · Harmonic study',
    'Compliance by clause',
    'taken as ideal',
    'Sintonia 1.2.3',
    'c0ffee'.repeat(4),
    'Page 2 of',
  ];
  for (const words of expected) expect(text).toContain(words);
  // The axis titles exist only inside the charts, so the charts are text and vectors.
  expect(text).toContain('Time (ms)');
  expect(text).toContain(`Voltage spectrum at bus ${HOSTILE}`);
});

test('is written in Portuguese on Letter paper, with only the chosen sections and always the warnings', async () => {
  const source = smallCase({ ...lists, sources: [{ id: 'grid', bus: 'a', voltagePu: 1.15 }] });
  const pdf = await report([await variant('Base', source)], {
    language: 'pt',
    paper: 'letter',
    sections: ['summary'],
  });
  const text = await pdfText(pdf);
  expect(text).toMatch(/Não conforme com IEEE 519-2022.* \d,\d\d %/);
  expect(text).toContain('fora de 0,9 a 1,1 pu');
  expect(text).not.toMatch(/Diagrama unifilar|Conformidade por critério|Page \d/);
  const page = await (await getDocumentProxy(new Uint8Array(pdf))).getPage(1);
  expect(page.view).toEqual([0, 0, 612, 792]);
});

test('stays within its margins, and of a length that can be sent, for 2,000 buses and 25 orders', async () => {
  const orders = Array.from({ length: 25 }, (_, index) => index + 2);
  const variants = [await variant('Feeder', randomCase(3, { buses: 2000, orders }))];
  const pdf = await getDocumentProxy(new Uint8Array(await report(variants)));
  expect(pdf.numPages).toBeLessThan(45);
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    const outside = items.filter(
      ({ str, transform: [, turn, , , x], width }) => str.trim() && turn === 0 && x + width > 560,
    );
    expect(outside.map(({ str }) => `page ${number}: ${str}`)).toEqual([]);
  }
});
