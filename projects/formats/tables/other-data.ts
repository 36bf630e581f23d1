import { isRecord, valueAt, type Path } from '../../../core/case/schema-walk.ts';
import { findList, idOf } from '../../../core/editing/case-lists.ts';
import { parseFiniteJson, plainText } from '../../../core/editing/cell-text.ts';
import { setValueAt } from '../../../core/editing/item-rows.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import type { SheetRow } from './sheet.ts';

/** Longer values are spread over rows, so that they can be read and stay far below a cell's capacity. */
const LONGEST_VALUE = 2_000;
const DEEPEST_PATH = 16;

/** The rows that hold `value` at `path`, within one item of a list or, without a list, within the case. */
export function otherDataRows(list: string, id: string, path: Path, value: unknown): string[][] {
  const json = JSON.stringify(value);
  if (json.length <= LONGEST_VALUE || typeof value !== 'object' || value === null) {
    return [[list, id, path.join('.'), json]];
  }
  const parts = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  const isPlainKey = ([key]: [string | number, unknown]): boolean =>
    typeof key === 'number' || /^[a-z]\w*$/i.test(key);
  if (!parts.every(isPlainKey)) return [[list, id, path.join('.'), json]];
  return parts.flatMap(([key, part]) =>
    part === undefined ? [] : otherDataRows(list, id, [...path, key], part),
  );
}

function readValue(cell: unknown): unknown {
  if (typeof cell !== 'string') return cell;
  return /^([[{"]|-?\d|true$|false$|null$)/.test(cell) ? parseFiniteJson(cell) : cell;
}

/** An index may only name an item that is there, or the next one. */
function isReachable(root: unknown, path: Path): boolean {
  return path.every((step, depth) => {
    const parent = valueAt(root, path.slice(0, depth));
    return typeof step === 'string' || step <= (Array.isArray(parent) ? parent.length : 0);
  });
}

const MISFIT = text(
  'this row was changed and can no longer be read. Export the workbook again, or delete the row and make the change in Sintonia.',
  'esta linha foi alterada e não pode mais ser lida. Exporte a pasta de novo, ou apague a linha e faça a alteração no Sintonia.',
);

/** Adds the rows' values to `draft`. An item that no sheet had, such as a study, is added to its list. */
export function applyOtherData(draft: Record<string, unknown>, rows: SheetRow[], file: string): Fault[] {
  const indexes = new Map<string, Map<string, object>>();
  const itemOf = (list: string, id: string): object => {
    const items: unknown[] = Array.isArray(draft[list]) ? draft[list] : (draft[list] = []);
    const byId = indexes.get(list) ?? new Map(items.filter(isRecord).map((item) => [idOf(item), item]));
    indexes.set(list, byId);
    const item = byId.get(id) ?? { id };
    if (!byId.has(id)) items.push(item);
    byId.set(id, item);
    return item;
  };
  const apply = ({ cells }: SheetRow): boolean => {
    const [list, id, field] = [0, 1, 2].map((index) => plainText(String(cells[index])));
    const path = field.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    const isPlace =
      (list === '' || findList(list)) && typeof path[0] === 'string' && path.length <= DEEPEST_PATH;
    if (!isPlace || path.includes('') || cells[3] instanceof Date || cells[3] === '') return false;
    const target = list === '' ? draft : itemOf(list, id);
    if (!isReachable(target, path)) return false;
    try {
      setValueAt(target, path, readValue(cells[3]));
      return true;
    } catch {
      return false;
    }
  };
  return rows.flatMap((row) =>
    apply(row) ? [] : { code: 'unreadable-row', file, line: row.line, message: MISFIT },
  );
}
