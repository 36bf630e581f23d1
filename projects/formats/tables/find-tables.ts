import { folded, spellingsOf } from '../../../core/editing/cell-text.ts';
import { isIdColumn } from '../../../core/editing/columns.ts';
import { HeaderReader, type HeaderMatch } from '../../../core/editing/headers.ts';
import { parseEitherNumber } from '../../../core/editing/number-text.ts';
import { InputError } from '../../../core/language/faults.ts';
import { en, listOf, pt, text, type Text } from '../../../core/language/text.ts';
import { listSheets, otherDataSheet, settingsSheet, type ListSheet } from './sheet-layout.ts';
import {
  filledRows,
  followsGap,
  isBlank,
  tableLimits,
  type Sheet,
  type SheetCell,
  type SheetRow,
} from './sheet.ts';

interface Found {
  sheet: Sheet;
  header: SheetRow;
  rows: SheetRow[];
}

export interface FoundList extends Found {
  kind: 'list';
  listSheet: ListSheet;
  /** For each cell of the header. */
  matches: (HeaderMatch | undefined)[];
  /** A table with no title that could be of loads is taken so. This is the other list that it fits. */
  rival?: ListSheet;
}

export type FoundTable = FoundList | (Found & { kind: 'settings' | 'other-data' });

export function filledCells({ cells }: SheetRow): SheetCell[] {
  return cells.filter((cell) => !isBlank(cell));
}

const otherNames: Record<string, string[]> = {
  buses: ['busbars', 'barramentos', 'nodes', 'nos'],
  lines: ['branches', 'ramos', 'trechos', 'cables', 'cabos'],
  transformers: ['trafos'],
  capacitors: ['capacitorbanks', 'bancosdecapacitores'],
};

function namesOf({ list }: ListSheet): string[] {
  return [
    folded(list.key),
    ...spellingsOf(list.many),
    ...spellingsOf(list.one),
    ...(otherNames[list.key] ?? []),
  ];
}

/** The lists that a title, a sheet's name or a file's names: all of it, or else one of its words. */
function listsNamedBy(title: string): ListSheet[] {
  const named = (word: string): ListSheet[] =>
    listSheets.filter((sheet) => namesOf(sheet).includes(folded(word)));
  const whole = named(title);
  return whole.length > 0
    ? whole
    : title
        .slice(0, 200)
        .split(/[^\p{L}\p{M}]+/u)
        .flatMap(named);
}

/** Rules out most rows of words at a fraction of the cost of trying each list. */
const anyHeader = new HeaderReader(listSheets.flatMap(({ columns }) => columns));

function tooManyTables({ file }: Sheet): InputError {
  const most = tableLimits.tablesInSheet;
  const message = text(
    en`it has more than ${most} rows of headers. Give each list one table.`,
    pt`tem mais de ${most} linhas de cabeçalho. Use uma tabela para cada lista.`,
  );
  return new InputError({ code: 'too-large', file, message });
}

/** Where each of some titles stands in a row; −1 for one that it lacks. */
function placesOf(titles: Text[], { cells }: SheetRow): number[] {
  const written = cells.map((cell) => folded(String(cell).slice(0, 60)));
  return titles.map((title) => {
    const spellings = spellingsOf(title);
    return written.findIndex((word) => spellings.includes(word));
  });
}

const fixedHeaders = { settings: settingsSheet.header, 'other-data': otherDataSheet.header };

/** Settings and other data, with their own columns alone and in the usual order. */
function inUsualOrder(table: FoundTable): FoundTable {
  if (table.kind === 'list') return table;
  const places = placesOf(fixedHeaders[table.kind], table.header);
  const rows = table.rows.map((row) => ({ ...row, cells: places.map((at) => row.cells[at] ?? '') }));
  return { ...table, rows: filledRows(rows) };
}

function isWord(cell: SheetCell): boolean {
  return typeof cell === 'string' && parseEitherNumber(cell, '.') === undefined;
}

/** How a row fits as the header of a list: the columns that it names, and the needed ones that it lacks. */
function fitOf(listSheet: ListSheet, { cells }: SheetRow) {
  const matches = cells.map((cell) => listSheet.headers.match(String(cell)));
  const found = new Set(matches.flatMap((match) => match?.column ?? []));
  const lacking = listSheet.columns.filter(
    (one) => one.field.required && !found.has(one) && !isIdColumn(one),
  );
  return { listSheet, matches, found: found.size, lacking: lacking.length };
}

function ambiguousTable(sheet: Sheet, header: SheetRow, rivals: ListSheet[]): InputError {
  const names = listOf(rivals.map(({ list }) => list.many));
  const message = text(
    en`these columns fit several lists (${names}). Name the sheet or the file after its list, or write the list's name in a row above the header.`,
    pt`estas colunas servem para várias listas (${names}). Dê à planilha ou ao arquivo o nome da lista, ou escreva-o em uma linha acima do cabeçalho.`,
  );
  return new InputError({ code: 'ambiguous-table', file: sheet.file, line: header.line, message });
}

/** `titles` are the lone cells just above the row, nearest first. Within a table, a header must be plainer. */
function tableHeadedBy(
  sheet: Sheet,
  header: SheetRow,
  titles: string[],
  within: boolean,
): FoundTable | undefined {
  const cells = filledCells(header);
  if (cells.length < 2 || !cells.every(isWord)) return undefined;
  const found = { sheet, header, rows: [] };
  for (const kind of ['settings', 'other-data'] as const) {
    if (!placesOf(fixedHeaders[kind], header).includes(-1)) return { kind, ...found };
  }

  if (!cells.some((cell) => anyHeader.match(String(cell)))) return undefined;
  const fits = listSheets.map((listSheet) => fitOf(listSheet, header)).filter((fit) => fit.found >= 2);
  const most = Math.max(0, ...fits.map((fit) => fit.found));
  const isPlain = (fit: (typeof fits)[number]): boolean => fit.lacking === 0 && fit.found >= most;
  const named = [...titles, sheet.name]
    .flatMap(listsNamedBy)
    .flatMap((listSheet) => fits.filter((fit) => fit.listSheet === listSheet))
    .filter((fit) => fit.found >= most - 1 && (fit.lacking === 0 || !within));
  const candidates = named.length > 0 ? [named.find(isPlain) ?? named[0]] : fits.filter(isPlain);
  if (candidates.length === 0 || (within && titles.length === 0 && most <= cells.length / 2))
    return undefined;
  const rivals = candidates.map((fit) => fit.listSheet);
  const best =
    rivals.length === 1 ? candidates[0] : candidates.find((fit) => fit.listSheet.list.key === 'loads');
  if (!best) throw ambiguousTable(sheet, header, rivals);
  const rival = rivals.find((listSheet) => listSheet !== best.listSheet);
  return { kind: 'list', ...found, listSheet: best.listSheet, matches: best.matches, rival };
}

/** The rows that end a table and are really the title of the next: after a gap, or naming a list. */
function takeTitles({ header, rows }: FoundTable): void {
  const loneFrom = rows.findLastIndex((row) => filledCells(row).length > 1) + 1;
  const startsTitle = (row: SheetRow, index: number): boolean => {
    const [title] = filledCells(row).map(String);
    return (
      index >= loneFrom &&
      (followsGap(row, rows[index - 1] ?? header) ||
        (index === rows.length - 1 && (/^\[.*\]$/.test(title) || listsNamedBy(title).length > 0)))
    );
  };
  const start = rows.findIndex(startsTitle);
  if (start >= 0) rows.length = start;
}

const MOST_TITLES = 5;

/** The tables on a sheet, wherever they start. One may follow another, under a title or not. */
export function findTables(sheet: Sheet): FoundTable[] {
  const tables: FoundTable[] = [];
  let titles: string[] = [];
  sheet.rows.forEach((row, index) => {
    const current = tables.at(-1);
    const within = current !== undefined && titles.length === 0;
    // Settings and other data are mostly words, so only a gap or a title ends their tables.
    const runsOn = within && current.kind !== 'list' && !followsGap(row, sheet.rows[index - 1]);
    const table = runsOn ? undefined : tableHeadedBy(sheet, row, titles, within);
    if (table && current) takeTitles(current);
    if (table) tables.push(table);
    else current?.rows.push(row);
    if (tables.length > tableLimits.tablesInSheet) throw tooManyTables(sheet);
    const cells = filledCells(row);
    titles = cells.length === 1 ? [String(cells[0]), ...titles.slice(0, MOST_TITLES)] : [];
  });
  return tables.map(inUsualOrder);
}

/** Above a sheet's first table, a row of words with numbers under it is a table whose headers are not known. */
export function unknownTableAbove({ sheet, header }: FoundTable): SheetRow | undefined {
  const above = sheet.rows.filter(({ line }) => line < header.line);
  return above.find((row, index) => {
    const [words, under] = [row, above[index + 1] ?? row].map(filledCells);
    const isCaption = /:$/.test(String(words[0]));
    return words.length > 1 && under.length > 1 && !isCaption && words.every(isWord) && !under.every(isWord);
  });
}
