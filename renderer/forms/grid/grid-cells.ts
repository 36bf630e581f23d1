import { valueAt, type Path } from '../../../core/case/schema-walk.ts';
import type { Item } from '../../../core/editing/case-lists.ts';
import { cellText } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { holdsGroups } from '../../../core/editing/fields.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { countOf, text } from '../../../core/language/text.ts';
import { language, say } from '../../language.ts';
import { faultsWithin } from '../form-context.ts';

export const ROW_HEIGHT = 27;
export const HEADER_HEIGHT = 42;

/** As it is edited and copied. */
export function textOf(row: Item | undefined, { field, path }: Column): string {
  return holdsGroups(field) ? '' : cellText(field, valueAt(row, path), language.value);
}

/** As it is shown: long numbers are rounded, and a list of groups is counted. */
export function shownText(row: Item, column: Column): string {
  const value = valueAt(row, column.path);
  if (holdsGroups(column.field)) {
    return Array.isArray(value)
      ? say(countOf(value.length, text('entry', 'item'), text('entries', 'itens')))
      : '';
  }
  return cellText(
    column.field,
    typeof value === 'number' ? Number(value.toPrecision(8)) : value,
    language.value,
  );
}

const CHARACTER_WIDTH = 7.2;
const SAMPLE_ROWS = 60;

/** Wide enough for its header on two lines, and for its first rows. */
export function widthOf(column: Column, rows: readonly Item[], least: number): number {
  const header = `${say(column.label)} ${column.unit ? `(${column.unit})` : ''}`.trim();
  const words = header.split(' ');
  const twoLines = Math.min(
    ...words.map((_, cut) =>
      Math.max(words.slice(0, cut).join(' ').length, words.slice(cut).join(' ').length),
    ),
  );
  const content = rows.slice(0, SAMPLE_ROWS).map((row) => shownText(row, column).length);
  const isWordy = column.field.shape.kind !== 'number' && column.field.shape.kind !== 'boolean';
  const width = Math.max(twoLines * 0.92, ...content) * CHARACTER_WIDTH + 20;
  return Math.round(Math.min(260, Math.max(isWordy ? 1.5 * least : least, width)));
}

/** The faults of a list, by the index of their row. */
export function faultsByRow(faults: readonly Fault[], path: Path): Map<unknown, Fault[]> {
  return Map.groupBy(faultsWithin(faults, path), (fault) => fault.path?.[path.length]);
}
