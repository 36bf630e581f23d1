import { computed, shallowRef } from 'vue';
import { clamp } from '../../../core/numeric/extremes.ts';

export interface CellPlace {
  row: number;
  column: number;
}

const PAGE_ROWS = 15;

export function sequence(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, step) => first + step);
}

/** The selected cells of a table, moved as in a spreadsheet. `last` is its bottom right cell. */
export function useCellRange(last: () => CellPlace) {
  const active = shallowRef<CellPlace>({ row: 0, column: 0 });
  /** The corner opposite the active cell. */
  const far = shallowRef(active.value);
  /** The selection was made on the row numbers, so Delete takes the rows away rather than emptying them. */
  const wholeRows = shallowRef(false);

  const range = computed(() => ({
    top: Math.min(active.value.row, far.value.row),
    bottom: Math.max(active.value.row, far.value.row),
    left: wholeRows.value ? 0 : Math.min(active.value.column, far.value.column),
    right: wholeRows.value ? last().column : Math.max(active.value.column, far.value.column),
  }));

  function select({ row, column }: CellPlace, extend = false, asRows = false): void {
    far.value = { row: clamp(row, 0, last().row), column: clamp(column, 0, last().column) };
    if (!extend) active.value = far.value;
    wholeRows.value = asRows || (extend && wholeRows.value);
  }

  /** False for a key that moves nothing, such as Tab in the last column, which leaves the table. */
  function moveBy({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const command = ctrlKey || metaKey;
    const extend = shiftKey && key !== 'Tab';
    const { row, column } = extend ? far.value : active.value;
    const step = command ? Infinity : 1;
    const lastFilled = Math.max(row, last().row - 1);
    const moves: Record<string, CellPlace | undefined> = {
      ArrowUp: { row: row - step, column },
      ArrowDown: { row: command ? lastFilled : row + 1, column },
      ArrowLeft: { row, column: column - step },
      ArrowRight: { row, column: column + step },
      PageUp: { row: row - PAGE_ROWS, column },
      PageDown: { row: row + PAGE_ROWS, column },
      Home: { row: command ? 0 : row, column: 0 },
      End: { row: command ? lastFilled : row, column: Infinity },
      Tab:
        column === (shiftKey ? 0 : last().column) ? undefined : { row, column: column + (shiftKey ? -1 : 1) },
    };
    const target = moves[key];
    if (target) select(target, extend);
    else if (key === ' ' && shiftKey) select(far.value, true, true);
    else if (command && key.toLowerCase() === 'a') {
      select({ row: 0, column: 0 });
      select({ row: Math.max(0, last().row - 1), column: 0 }, true, true);
    } else return false;
    return true;
  }

  return { active, far, wholeRows, range, select, moveBy };
}
