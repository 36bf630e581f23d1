import { shallowRef, watch } from 'vue';
import { valueAt } from '../../../core/case/schema-walk.ts';
import type { Item } from '../../../core/editing/case-lists.ts';
import { folded } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { textOf } from './grid-cells.ts';

interface Source {
  rows: readonly Item[];
  columns: readonly Column[];
  filter?: string;
}

/** The column is kept by its path, since a form makes its columns afresh at each edit. */
export interface Sort {
  key: string;
  sign: 1 | -1;
}

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** Which rows a table shows, and in what order. An edit moves no row; new rows join at the end. */
export function useRowOrder(source: Source) {
  const order = shallowRef<number[]>([]);
  const sort = shallowRef<Sort>();

  function compare(a: Item, b: Item, column: Column): number {
    const [one, other] = [valueAt(a, column.path), valueAt(b, column.path)];
    if (typeof one === 'number' && typeof other === 'number') return one - other;
    return collator.compare(textOf(a, column), textOf(b, column));
  }

  function arrange(): void {
    const { rows, columns } = source;
    const wanted = folded(source.filter ?? '');
    const worded = columns.filter(
      ({ field }) => field.shape.kind === 'text' || field.shape.kind === 'choice',
    );
    const shown = [...rows.keys()].filter(
      (index) => !wanted || worded.some((column) => folded(textOf(rows[index], column)).includes(wanted)),
    );
    const { key, sign = 1 } = sort.value ?? {};
    const by = columns.find(({ path }) => path.join() === key);
    order.value = by ? shown.sort((a, b) => sign * compare(rows[a], rows[b], by)) : shown;
  }

  watch([sort, () => source.filter], arrange, { immediate: true });
  watch(
    () => source.rows.length,
    (count, before) => {
      if (count < before) return arrange();
      const kept = order.value.filter((index) => index < before);
      order.value = [...kept, ...Array.from({ length: count - before }, (_, added) => before + added)];
    },
  );

  /** Ascending, then descending, then as listed. */
  function sortBy(column: Column): void {
    const key = column.path.join();
    const sign = sort.value?.key === key ? sort.value.sign : 0;
    sort.value = sign === -1 ? undefined : { key, sign: sign === 1 ? -1 : 1 };
  }

  /** The place in the list of a shown row, or of one to be added below them. */
  function indexOf(row: number): number {
    return order.value[row] ?? source.rows.length + row - order.value.length;
  }

  return { order, sort, sortBy, indexOf };
}
