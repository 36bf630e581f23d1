import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../../core/api/patch.ts';
import { valueAt } from '../../../core/case/schema-walk.ts';
import { findList, idOf, isThreePhase, itemsOf, type Item } from '../../../core/editing/case-lists.ts';
import { plainText, readCell } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { labelWithUnit, type Field } from '../../../core/editing/fields.ts';
import { decimalMarks } from '../../../core/editing/number-text.ts';
import {
  itemsOfRows,
  rowsOfItem,
  setValueAt,
  type RowValues,
  cellOf,
} from '../../../core/editing/item-rows.ts';
import type { Language } from '../../../core/language/text.ts';
import type { CaseWriter } from '../format.ts';
import { csvBytes } from './csv-file.ts';
import { otherDataRows } from './other-data.ts';
import { listSheets, otherDataSheet, settingsSheet, type ListSheet } from './sheet-layout.ts';
import type { OutputTable } from './sheet.ts';
import { workbookBytes } from './workbook-file.ts';

const LONGEST_CELL = 30_000;

function fitsCell(field: Field, value: unknown, language: Language): boolean {
  const cell = cellOf(field, value, language) ?? '';
  if (typeof cell === 'number') return true;
  const reading = readCell(field, cell, { mark: decimalMarks[language] });
  return cell.length <= LONGEST_CELL && !reading.problem && isDeepStrictEqual(reading.value, value);
}

/** The rows of an item, and the keys whose values would not come back from them exactly as they are. */
function tabulate(
  { layout }: ListSheet,
  item: Item,
  language: Language,
): { rows: RowValues[]; left: string[] } {
  const rowsOf = (content: Item, keptKey?: string): RowValues[] =>
    rowsOfItem(layout, content).map(
      (row) =>
        new Map(
          [...row].filter(([{ field }, value]) => field.key === keptKey || fitsCell(field, value, language)),
        ),
    );
  const rows = rowsOf(item);
  const [back = {}] = itemsOfRows(layout, rows);
  const left = Object.keys(item).filter((key) => !isDeepStrictEqual(item[key], back[key]));
  if (left.length === 0) return { rows, left };
  // The name stays in any case, since the other data finds the item by it.
  const held = Object.entries(item).filter(([key]) => key === 'id' || !left.includes(key));
  return { rows: rowsOf(Object.fromEntries(held), 'id'), left };
}

export function listTable(
  sheet: ListSheet,
  columns: Column[],
  rows: RowValues[],
  language: Language,
): OutputTable {
  return {
    name: sheet.list.many[language],
    header: columns.map((column) => labelWithUnit(column)[language]),
    required: columns.map(({ field }) => field.required),
    rows: rows.map((row) => columns.map((column) => cellOf(column.field, row.get(column), language))),
  };
}

/** The settings that fit a cell, and the part of the case that they make. */
export function settingsTable(draft: Draft, language: Language): { table: OutputTable; held: Draft } {
  const held = {};
  const rows = settingsSheet.columns.map((column) => {
    const given = valueAt(draft, column.path);
    const value = fitsCell(column.field, given, language) ? given : undefined;
    if (value !== undefined) setValueAt(held, column.path, value);
    return [labelWithUnit(column)[language], cellOf(column.field, value, language)];
  });
  const header = settingsSheet.header.map((title) => title[language]);
  return { table: { name: settingsSheet.name[language], header, rows }, held };
}

function caseTables(original: Draft, language: Language): OutputTable[] {
  const draft: Draft = JSON.parse(JSON.stringify(original));
  const { table, held } = settingsTable(draft, language);
  const tables = [table];
  const otherData: string[][][] = [];
  const keep = (list: string, item: Item, keys: string[]): void => {
    for (const key of keys) otherData.push(otherDataRows(list, idOf(item), [key], item[key]));
  };
  for (const sheet of listSheets) {
    const rows = itemsOf(draft, sheet.list.key).flatMap((item) => {
      const { rows: itemRows, left } = tabulate(sheet, item, language);
      keep(sheet.list.key, item, left);
      return itemRows;
    });
    const used = new Set(rows.flatMap((row) => [...row.keys()]));
    const isUsual = ({ field }: Column): boolean =>
      !field.advanced && (!field.threePhase || isThreePhase(draft));
    const columns = sheet.columns.filter((column) => used.has(column) || isUsual(column));
    if (rows.length > 0) tables.push(listTable(sheet, columns, rows, language));
  }
  for (const study of itemsOf(draft, 'studies'))
    keep(
      'studies',
      study,
      Object.keys(study).filter((key) => key !== 'id' || plainText(idOf(study)).trim() !== study.id),
    );
  for (const [key, value] of Object.entries(draft)) {
    const isHeld =
      key === 'format' || (findList(key) && Array.isArray(value)) || isDeepStrictEqual(held[key], value);
    if (!isHeld) otherData.push(otherDataRows('', '', [key], value));
  }
  if (otherData.length === 0) return tables;
  const header = otherDataSheet.header.map((title) => title[language]);
  return [...tables, { name: otherDataSheet.name[language], header, rows: otherData.flat() }];
}

export const writeWorkbook: CaseWriter = async (draft, { language }) => ({
  content: await workbookBytes(caseTables(draft, language)),
  notes: [],
});

export const writeCsv: CaseWriter = (draft, { language }) => ({
  content: csvBytes(caseTables(draft, language), language),
  notes: [],
});
