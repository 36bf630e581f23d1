import { applyPatches } from '../../../core/api/patch.ts';
import { checkCase } from '../../../core/case/parse.ts';
import { layoutOf } from '../../../core/diagram/layout.ts';
import { sceneOf } from '../../../core/diagram/scene.ts';
import { tabledLists } from '../../../core/editing/case-lists.ts';
import { readRange } from '../../../core/editing/clipboard.ts';
import { columnsOf } from '../../../core/editing/columns.ts';
import { completeEdit } from '../../../core/editing/complete-edit.ts';
import { pasteRange } from '../../../core/editing/paste.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { writeCsv, writeWorkbook } from '../../../projects/formats/tables/write-tables.ts';
import { read, rewritten } from '../tables/table-files.ts';
import { assertFinite, fuzz, mutateText } from './fuzzing.ts';

const plant = (await examples[0].load()).default;
const csvFiles = ['en', 'pt'].map((language) =>
  new TextDecoder().decode(writeCsv(plant, { language }).content),
);
const { content: workbook } = await writeWorkbook(plant, { language: 'en' });

const cellWords = [
  ',',
  ';',
  '\t',
  '\n',
  '\r',
  '"',
  '""',
  '.',
  '-',
  '|',
  '1e999',
  '1e308 MW',
  'NaN',
  '1.234',
  '%',
  '\0',
  '\ufeff',
  '__proto__',
  'constructor',
  '[Loads]\n',
  'Name,Bus\n',
  '999999999',
  '{',
  '[',
  'null',
  'sep=;\n',
  '(MW)',
  'Total',
];
const xmlWords = [
  '<',
  '>',
  '"',
  '</c>',
  '</row>',
  '<row r="99999999">',
  ' r="XFD1"',
  ' t="e"',
  ' t="b"',
  ' t="d"',
  ' s="9"',
  '<v>Infinity</v>',
  '1e999',
  '-1',
  '&#0;',
  '&x;',
  '<![CDATA[',
  '_x0000_',
  '<f>1</f>',
  '<mergeCell ref="B2:B9"/>',
];

/** What is accepted must hold finite numbers, and be fit to check and to draw. */
function useDraft(draft) {
  assertFinite(draft);
  checkCase(draft);
  assertFinite(sceneOf(draft, layoutOf(draft)).box);
  if (Object.keys(Object.prototype).length > 0) throw new Error('Object.prototype was changed');
}

fuzz('CSV tables', 250, async (random) => {
  const content = mutateText(csvFiles[random.below(2)], cellWords, random);
  useDraft((await read({ 'plant.csv': content })).draft);
});

fuzz('the XML and the archive of a workbook', 80, async (random) => {
  const parts = [
    'xl/sharedStrings.xml',
    'xl/styles.xml',
    'xl/workbook.xml',
    `xl/worksheets/sheet${1 + random.below(9)}.xml`,
  ];
  const part = parts[Math.min(3, random.below(7))];
  const bytes = rewritten(workbook, {
    [part]: (xml) => mutateText(xml, [...xmlWords, ...cellWords], random),
  });
  if (random.below(4) === 0) bytes[random.below(bytes.length)] = random.below(256);
  useDraft((await read({ 'plant.xlsx': bytes })).draft);
});

fuzz('pasted ranges', 200, (random) => {
  const list = tabledLists[random.below(tabledLists.length)];
  const columns = columnsOf(list.item);
  const blocks = csvFiles[1].replaceAll(';', '\t').split('\r\n\r\n');
  const range = readRange(mutateText(blocks[random.below(blocks.length)], cellWords, random));
  const itemCount = plant[list.key]?.length ?? 0;
  const top = random.below(itemCount + 1);
  const target = {
    path: [list.key],
    columns,
    allColumns: columns,
    indexOf: (row) => top + row,
    itemCount,
    language: 'pt',
  };
  const { patches } = pasteRange(range.slice(random.below(2)), target);
  let completed;
  try {
    completed = completeEdit(plant, patches, 'pt');
  } catch (error) {
    throw error.faults?.[0].code === 'patch-misfit'
      ? new Error('the paste does not fit its own table')
      : error;
  }
  useDraft(applyPatches(plant, completed).draft);
});
