import type { Scalar } from '../../../core/editing/fields.ts';
import { InputError } from '../../../core/language/faults.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import type { Separator } from '../../text/separator.ts';

/** An empty cell is `''`. Only a workbook gives dates, and no field takes one. */
export type SheetCell = Scalar | Date;

export interface SheetRow {
  /** From 1, as a spreadsheet or a text editor numbers it. */
  line: number;
  /** Where a row of a CSV file ends, if a cell has line ends in it. */
  lastLine?: number;
  cells: SheetCell[];
}

/** Stands for a formula that was saved without its result, as scripts save them. */
export const NOT_CALCULATED = '#UNCALCULATED!';

/** A cell merged with those under it. `column` counts from 0. */
export interface Merge {
  column: number;
  line: number;
  lastLine: number;
}

/** A sheet of a workbook, or a CSV file, without its empty rows. */
export interface Sheet {
  /** The sheet's name, or the file's without its extension. */
  name: string;
  /** As faults name it: `plant.xlsx [Loads]`. */
  file: string;
  rows: SheetRow[];
  separator?: Separator;
  merges?: Merge[];
}

/** A table to write. */
export interface OutputTable {
  name: string;
  header: string[];
  rows: (string | number | null)[][];
  /** Lines of guidance above the header. */
  preamble?: string[];
  /** Columns whose headers stand out because they must be filled in. */
  required?: boolean[];
}

export const tableLimits = {
  /** All the XML of a workbook once it is inflated. */
  inflatedBytes: 200_000_000,
  archiveEntries: 2_000,
  /** Rows × columns, over all sheets. */
  cells: 10_000_000,
  columns: 16_384,
  tablesInSheet: 200,
};

export function tooManyCells(file: string): InputError {
  const { cells, columns } = tableLimits;
  const message = text(
    en`its tables span more than ${cells} cells or ${columns} columns. Look for a stray cell far from the data.`,
    pt`suas tabelas ocupam mais de ${cells} células ou ${columns} colunas. Procure uma célula perdida longe dos dados.`,
  );
  return new InputError({ code: 'too-large', file, message });
}

export function isBlank(cell: SheetCell | undefined): boolean {
  return cell === undefined || cell === '';
}

export function followsGap(row: SheetRow, previous: SheetRow): boolean {
  return row.line > (previous.lastLine ?? previous.line) + 1;
}

/** Trims the cells, and drops the rows that are empty. */
export function filledRows(rows: SheetRow[]): SheetRow[] {
  return rows
    .map(({ cells, ...place }) => ({
      ...place,
      cells: cells.map((cell) => (typeof cell === 'string' ? cell.trim() : cell)),
    }))
    .filter(({ cells }) => !cells.every(isBlank));
}

/** 0 is A, 26 is AA. */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}
