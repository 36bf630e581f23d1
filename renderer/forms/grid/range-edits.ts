import { onBeforeUnmount } from 'vue';
import type { Patch } from '../../../core/api/patch.ts';
import type { Path } from '../../../core/case/schema-walk.ts';
import type { Item } from '../../../core/editing/case-lists.ts';
import { readRange, writeRange } from '../../../core/editing/clipboard.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { pasteRange } from '../../../core/editing/paste.ts';
import { text, type Words } from '../../../core/language/text.ts';
import { language } from '../../language.ts';
import { useNotices } from '../../stores/notices.ts';
import { sequence } from './cell-range.ts';
import { textOf } from './grid-cells.ts';

interface Table {
  rows: readonly Item[];
  columns: readonly Column[];
  allColumns?: readonly Column[];
  itemName?: Words;
  path: Path;
}

interface Selection {
  hasFocus(): boolean;
  range(): { top: number; bottom: number; left: number; right: number };
  indexOf(row: number): number;
  edit(patches: Patch[], label: Words): void;
}

/** Copy, cut, paste and clear, on the selected cells of a table while it has the focus. */
export function useRangeEdits(table: Table, { hasFocus, range, indexOf, edit }: Selection) {
  const notices = useNotices();
  const selectedColumns = (): Column[] => table.columns.slice(range().left, range().right + 1);
  const selectedIndices = (): number[] =>
    sequence(range().top, range().bottom)
      .map(indexOf)
      .filter((index) => index < table.rows.length);

  function clear(): void {
    const patches = selectedIndices().flatMap((index) =>
      selectedColumns()
        .filter((column) => textOf(table.rows[index], column) !== '')
        .map((column): Patch => ({ op: 'remove', path: [...table.path, index, ...column.path] })),
    );
    if (patches.length > 0) edit(patches, text('Clear cells', 'Limpar células'));
  }

  /** A single row is repeated down a taller selection, and a single cell over all of it. */
  function paste(clipboard: string): void {
    const { top, bottom, left, right } = range();
    let cells = readRange(clipboard);
    if (cells.length === 1) {
      const [row] = cells;
      cells = sequence(top, bottom).map(() =>
        row.length === 1 ? sequence(left, right).map(() => row[0]) : row,
      );
    }
    const { patches, remarks } = pasteRange(cells, {
      path: table.path,
      columns: table.columns.slice(left),
      allColumns: table.allColumns ?? table.columns,
      itemName: table.itemName,
      indexOf: (row) => indexOf(top + row),
      itemCount: table.rows.length,
      language: language.value,
    });
    if (patches.length > 0) edit(patches, text('Paste', 'Colar'));
    for (const remark of remarks) notices.toast(remark);
  }

  function onClipboard(event: ClipboardEvent): void {
    if (!hasFocus() || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'paste') return paste(event.clipboardData.getData('text/plain'));
    const cells = selectedIndices().map((index) =>
      selectedColumns().map((column) => textOf(table.rows[index], column)),
    );
    event.clipboardData.setData('text/plain', writeRange(cells));
    if (event.type === 'cut') clear();
  }

  // A table is not editable content, so the browser sends these events to the document.
  const listening = new AbortController();
  for (const type of ['copy', 'cut', 'paste'] as const)
    document.addEventListener(type, onClipboard, { signal: listening.signal });
  onBeforeUnmount(() => listening.abort());

  return { clear, selectedIndices };
}
