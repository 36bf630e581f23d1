import { valueAt } from '../../../core/case/schema-walk.ts';
import type { CaseList, Item } from '../../../core/editing/case-lists.ts';
import { columnsOf, type Column } from '../../../core/editing/columns.ts';
import { labelWithUnit } from '../../../core/editing/fields.ts';
import { cellOf, columnsIn, rowLayoutOf, rowsOfItem } from '../../../core/editing/item-rows.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { faultsWithin } from '../../forms/form-context.ts';
import { language, say } from '../../language.ts';

const columnsByList = new Map<CaseList, Column[]>();

/** The same objects each time, so that a table keeps its sort and its widths. */
export function allColumnsOf(list: CaseList): Column[] {
  const columns = columnsByList.get(list) ?? columnsOf(list.item);
  columnsByList.set(list, columns);
  return columns;
}

interface Circumstances {
  rows: readonly Item[];
  faults: readonly Fault[];
  threePhase: boolean;
  showAll: boolean;
}

/** The usual columns, then any other that holds a value or a fault. Positions are left to the diagram. */
export function shownColumns(list: CaseList, { rows, faults, threePhase, showAll }: Circumstances): Column[] {
  const faulty = new Set(faultsWithin(faults, [list.key]).map(({ path }) => path?.[2]));
  const isPosition = ({ path }: Column): boolean =>
    list.key === 'buses' && (path[0] === 'x' || path[0] === 'y');
  const isUsed = (column: Column): boolean =>
    faulty.has(column.path[0]) ||
    (!isPosition(column) && rows.some((row) => valueAt(row, column.path) !== undefined));
  const isOffered = ({ field }: Column): boolean =>
    (showAll || !field.advanced) && (threePhase || !field.threePhase);
  return allColumnsOf(list)
    .filter((column) => isOffered(column) || isUsed(column))
    .sort((a, b) => Number(a.field.advanced ?? false) - Number(b.field.advanced ?? false));
}

/** A list for a file, as the importer takes it: the columns that are shown, with inner lists spread over rows. */
export function tableContent(list: CaseList, shown: readonly Column[], items: readonly Item[]) {
  const layout = rowLayoutOf(list.item);
  const columns = columnsIn(layout).filter(({ path }) =>
    shown.some((one) => one.path.every((key, depth) => key === path[depth])),
  );
  const rows = items.flatMap((item) => rowsOfItem(layout, item));
  return {
    header: columns.map((column) => say(labelWithUnit(column))),
    rows: rows.map((row) => columns.map((column) => cellOf(column.field, row.get(column), language.value))),
  };
}
