import type { Draft } from '../../../core/api/patch.ts';
import { itemsOf } from '../../../core/editing/case-lists.ts';
import { cellText, optionsOf } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { labelWithUnit } from '../../../core/editing/fields.ts';
import { rowsOfItem } from '../../../core/editing/item-rows.ts';
import { say, text, type Language } from '../../../core/language/text.ts';
import { listSheets } from './sheet-layout.ts';
import type { OutputTable } from './sheet.ts';
import { workbookBytes } from './workbook-file.ts';
import { listTable, settingsTable } from './write-tables.ts';

export const guideName = text('Guide', 'Guia');

const instructions = [
  text(
    'Fill in a row for each element, in place of the sample plant. Dark headers must be filled in; unused columns and sheets can be deleted.',
    'Preencha uma linha por elemento, no lugar da planta de exemplo. Os cabeçalhos escuros são obrigatórios; colunas e planilhas sem uso podem ser apagadas.',
  ),
  text(
    'A spectrum, or any element with a list of its own, takes a row for each entry, with its name repeated.',
    'Um espectro, ou qualquer elemento com lista própria, ocupa uma linha por item, com o nome repetido.',
  ),
  text(
    'Voltages are line to line, powers are three-phase, and impedances and currents are per phase.',
    'As tensões são entre fases, as potências são trifásicas, e as impedâncias e correntes são por fase.',
  ),
];

/** A plant small enough to overwrite, which shows how the sheets refer to one another. */
function samplePlant(language: Language): Draft {
  const [service, board, drive] = [
    text('Service', 'Entrada'),
    text('Main board', 'QGBT'),
    text('Drive', 'Inversor'),
  ].map((name) => name[language]);
  return {
    name: text('Sample plant', 'Planta de exemplo')[language],
    frequencyHz: 60,
    buses: [
      { id: service, kv: 13.8 },
      { id: board, kv: 0.48 },
    ],
    sources: [
      {
        id: text('Utility', 'Concessionária')[language],
        bus: service,
        voltagePu: 1,
        shortCircuitMva: 250,
        xOverR: 8,
      },
    ],
    transformers: [
      {
        id: 'T1',
        from: service,
        to: board,
        ratedKva: 1500,
        impedancePercent: 5.75,
        loadLossKw: 14,
        vectorGroup: 'Dyn1',
      },
    ],
    loads: [{ id: `${drive} 1`, bus: board, kw: 400, kvar: 130, spectrum: drive }],
    spectra: [
      { id: drive, harmonics: [5, 7, 11, 13].map((order) => ({ order, percent: Math.round(100 / order) })) },
    ],
  };
}

function guideRow({ field, ...column }: Column, language: Language): string[] {
  const choices = optionsOf(field).map((option) => say(option.label, language));
  const whenEmpty = field.required
    ? text('Required', 'Obrigatório')[language]
    : cellText(field, field.fallback, language);
  return [labelWithUnit(column)[language], whenEmpty, choices.join('; '), field.help?.[language] ?? ''];
}

function guide(language: Language): OutputTable {
  const header = [
    text('Sheet', 'Planilha'),
    text('Column', 'Coluna'),
    text('When empty', 'Quando vazio'),
    text('Choices', 'Opções'),
    text('Remarks', 'Observações'),
  ];
  return {
    name: guideName[language],
    preamble: instructions.map((line) => line[language]),
    header: header.map((title) => title[language]),
    rows: listSheets.flatMap(({ list, columns }) =>
      columns.map((column) => [list.many[language], ...guideRow(column, language)]),
    ),
  };
}

/** A workbook with a sheet for every list, the usual columns first, and a guide to the columns. */
export function writeTemplate(language: Language): Promise<Uint8Array> {
  const plant = samplePlant(language);
  const rarity = ({ field }: Column): number =>
    Number(field.advanced ?? false) + 2 * Number(field.threePhase ?? false);
  const sheets = listSheets.map((sheet) => {
    const rows = itemsOf(plant, sheet.list.key).flatMap((item) => rowsOfItem(sheet.layout, item));
    return listTable(
      sheet,
      sheet.columns.toSorted((a, b) => rarity(a) - rarity(b)),
      rows,
      language,
    );
  });
  return workbookBytes([guide(language), settingsTable(plant, language).table, ...sheets]);
}
