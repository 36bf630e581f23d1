import { isRecord, valueAt } from '../case/schema-walk.ts';
import { cellText } from './cell-text.ts';
import { columnsOf, columnWithin, type Column } from './columns.ts';
import { holdsGroups, type Field } from './fields.ts';
import type { Language } from '../language/text.ts';

/**
 * How the items of a list lie on a sheet. An item has a row; one that holds lists of its own, as a spectrum
 * holds harmonics, runs on over as many rows as they need.
 */
export interface RowLayout {
  /** `path` leads from the item to the value, and `column` is how the sheet heads it. */
  own: { path: string[]; column: Column }[];
  nested: { path: string[]; required: boolean; layout: RowLayout }[];
}

export function rowLayoutOf(item: Field, outer?: Column): RowLayout {
  const layout: RowLayout = { own: [], nested: [] };
  for (const inner of columnsOf(item)) {
    const { path, field } = inner;
    const column = outer ? columnWithin(outer, inner) : inner;
    if (!holdsGroups(field)) layout.own.push({ path, column });
    else if (field.shape.kind === 'list') {
      layout.nested.push({ path, required: field.required, layout: rowLayoutOf(field.shape.item, column) });
    }
  }
  return layout;
}

export function columnsIn({ own, nested }: RowLayout): Column[] {
  return [...own.map(({ column }) => column), ...nested.flatMap(({ layout }) => columnsIn(layout))];
}

/** The values of one row, by column. */
export type RowValues = Map<Column, unknown>;

export function setValueAt(
  root: object,
  [step, ...rest]: readonly (string | number)[],
  value: unknown,
): void {
  const put = (content: unknown): void =>
    void Reflect.defineProperty(root, step, {
      value: content,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  if (rest.length === 0) return put(value);
  const child: unknown = Object.hasOwn(root, step) ? Reflect.get(root, step) : undefined;
  const isList = typeof rest[0] === 'number';
  const fitting = isList ? Array.isArray(child) && child : isRecord(child) && child;
  const container = fitting || (isList ? [] : {});
  put(container);
  setValueAt(container, rest, value);
}

/** The name is repeated on every row of an item, so that the rows can be sorted and filtered. */
export function rowsOfItem({ own, nested }: RowLayout, item: unknown): RowValues[] {
  const rows: RowValues[] = [new Map()];
  for (const { path, layout } of nested) {
    const inner = valueAt(item, path);
    const innerRows = Array.isArray(inner) ? inner.flatMap((one) => rowsOfItem(layout, one)) : [];
    innerRows.forEach((values, index) => (rows[index] = new Map([...(rows[index] ?? []), ...values])));
  }
  for (const { path, column } of own) {
    const value = valueAt(item, path);
    if (value !== undefined) for (const row of path[0] === 'id' ? rows : [rows[0]]) row.set(column, value);
  }
  return rows;
}

/** Gathers the rows of each item. A row carries on an item when it adds to its lists and contradicts nothing. */
export function rowsByItem({ own, nested }: RowLayout, rows: RowValues[]): RowValues[][] {
  const idColumn = own.find(({ path }) => path[0] === 'id')?.column;
  const nestedColumns = nested.flatMap(({ layout }) => columnsIn(layout));
  const items: RowValues[][] = [];
  const byId = new Map<unknown, RowValues[]>();
  let current: RowValues[] | undefined;
  for (const row of rows) {
    const given = own.map(({ column }) => column).filter((column) => row.has(column));
    const addsToLists = nestedColumns.some((column) => row.has(column));
    if (given.length === 0 && !addsToLists) continue;
    const id = idColumn && row.get(idColumn);
    const earlier = id === undefined ? current : byId.get(id);
    const agrees = (column: Column): boolean => String(earlier?.[0].get(column)) === String(row.get(column));
    current = earlier && addsToLists && given.every(agrees) ? earlier : [];
    if (current.length === 0) items.push(current);
    current.push(row);
    if (id !== undefined) byId.set(id, current);
  }
  return items;
}

/** The inverse of `rowsOfItem`, for a whole list. */
export function itemsOfRows(layout: RowLayout, rows: RowValues[]): Record<string, unknown>[] {
  return rowsByItem(layout, rows).map((itemRows) => {
    const item = {};
    for (const { path, column } of layout.own) {
      if (itemRows[0].has(column)) setValueAt(item, path, itemRows[0].get(column));
    }
    for (const { path, required, layout: inner } of layout.nested) {
      const items = itemsOfRows(inner, itemRows);
      if (items.length > 0 || required) setValueAt(item, path, items);
    }
    return item;
  });
}

/** A value as a spreadsheet holds it: a number as a number, and anything else in words. */
export function cellOf(field: Field, value: unknown, language: Language): string | number | null {
  if (value === undefined) return null;
  return typeof value === 'number' && field.shape.kind === 'number'
    ? value
    : cellText(field, value, language);
}
