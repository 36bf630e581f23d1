import { describe, expect, test } from 'vitest';
import { text } from '../../../core/language/text.ts';
import { headerText, matchingRows, plainCell, sortedRows } from '../../../renderer/blocks/table-rows.ts';

const table = {
  kind: 'table',
  title: 'Buses',
  columns: [
    { label: text('Bus', 'Barra') },
    { label: text('THD', 'DHT'), unit: '%', decimals: 2 },
    { label: 'Verdict' },
  ],
  rows: [
    ['bus 10', { value: 12.5, tone: 'bad' }, text('Fail', 'Não atende')],
    ['bus 2', null, null],
    ['Estação', 2.123456, text('Pass', 'Atende')],
    ['bus 1', 100, text('Fail', 'Não atende')],
  ],
};
const names = (rows) => rows.map(([name]) => name);

describe('sorting', () => {
  test('names sort as people count', () => {
    expect(names(sortedRows(table.rows, { column: 0, descending: false }, 'en'))).toEqual([
      'bus 1',
      'bus 2',
      'bus 10',
      'Estação',
    ]);
  });

  test('numbers sort by value, with or without a tone, and empty cells come last both ways', () => {
    expect(names(sortedRows(table.rows, { column: 1, descending: true }, 'en'))).toEqual([
      'bus 1',
      'bus 10',
      'Estação',
      'bus 2',
    ]);
    expect(names(sortedRows(table.rows, { column: 1, descending: false }, 'en'))).toEqual([
      'Estação',
      'bus 10',
      'bus 1',
      'bus 2',
    ]);
  });
});

describe('searching', () => {
  test('ignores case and accents, in the language shown', () => {
    expect(names(matchingRows(table, 'ESTACAO', 'pt'))).toEqual(['Estação']);
    expect(names(matchingRows(table, 'nao 10', 'pt'))).toEqual(['bus 10']);
    expect(matchingRows(table, 'nao', 'en')).toEqual([]);
  });

  test("a bus's number does not match other rows' figures", () => {
    expect(names(matchingRows(table, '2', 'en'))).toEqual(['bus 2']);
  });
});

test('an export keeps every digit, and puts units in the headings', () => {
  expect(table.rows[2].map((cell) => plainCell(cell, 'pt'))).toEqual(['Estação', 2.123456, 'Atende']);
  expect(headerText(table.columns[1], 'pt')).toBe('DHT (%)');
});
