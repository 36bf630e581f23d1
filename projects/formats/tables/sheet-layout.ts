import { settingsField, tabledLists, type CaseList } from '../../../core/editing/case-lists.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { HeaderReader } from '../../../core/editing/headers.ts';
import { columnsIn, rowLayoutOf, type RowLayout } from '../../../core/editing/item-rows.ts';
import { text } from '../../../core/language/text.ts';

export interface ListSheet {
  list: CaseList;
  layout: RowLayout;
  columns: Column[];
  headers: HeaderReader;
}

export const listSheets: ListSheet[] = tabledLists.map((list) => {
  const layout = rowLayoutOf(list.item);
  const columns = columnsIn(layout);
  return { list, layout, columns, headers: new HeaderReader(columns, list.one) };
});

/** The case's own settings, one to a row. */
export const settingsSheet = {
  name: text('Case', 'Caso'),
  header: [text('Setting', 'Parâmetro'), text('Value', 'Valor')],
  columns: rowLayoutOf(settingsField).own.map(({ column }) => column),
};

/** Whatever no other sheet can hold exactly, such as the studies' settings: a JSON value to a row. */
export const otherDataSheet = {
  name: text('Other data', 'Outros dados'),
  header: [text('List', 'Lista'), text('Item', 'Item'), text('Field', 'Campo'), text('Value', 'Valor')],
};
