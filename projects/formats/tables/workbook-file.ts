import readExcelFile from 'read-excel-file/universal';
import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { InputError } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import { filledRows, type OutputTable, type Sheet, type SheetCell } from './sheet.ts';
import { checkedArchive } from './workbook-archive.ts';

const ZIP = [0x50, 0x4b];
/** The container of Excel 97–2003 files, and of any workbook with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** By content, since files are often saved under the wrong extension. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return (startsWith(bytes, ZIP) && bytes[2] < 9) || startsWith(bytes, COMPOUND_FILE);
}

function sheetCell(cell: unknown): SheetCell {
  const isKept = typeof cell === 'number' || typeof cell === 'boolean' || cell instanceof Date;
  return isKept ? cell : String(cell ?? '');
}

export async function readWorkbook(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  if (startsWith(bytes, COMPOUND_FILE)) {
    const message = text(
      'this is an old Excel file (.xls), or has a password. Save it as .xlsx without one.',
      'este é um arquivo antigo do Excel (.xls), ou tem senha. Salve-o como .xlsx sem senha.',
    );
    throw new InputError({ code: 'old-workbook', file, message });
  }
  try {
    const { archive, merges } = checkedArchive(bytes, file);
    const sheets = await readExcelFile(new Blob([Buffer.from(archive)]));
    return sheets.map(({ sheet, data }, index) => ({
      name: sheet,
      file: `${file} [${sheet}]`,
      merges: merges[index],
      rows: filledRows(data.map((cells, row) => ({ line: row + 1, cells: cells.map(sheetCell) }))),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = text(
      'this is not an Excel workbook (.xlsx), or it is damaged or cut short. Open it in a spreadsheet program and save it again as .xlsx.',
      'isto não é uma pasta de trabalho do Excel (.xlsx), ou está danificada ou cortada. Abra-a em um programa de planilhas e salve de novo como .xlsx.',
    );
    throw new InputError({ code: 'damaged-workbook', file, message });
  }
}

/** Excel takes 31 characters, none of them its own punctuation. */
function sheetName(name: string): string {
  return (
    name
      .replace(/[[\]/\\:*?'\p{Cc}]/gu, ' ')
      .slice(0, 31)
      .trim() || 'Sintonia'
  );
}

/** A workbook reads `_x0041_` as an escape, so one that the user typed is itself escaped, as are controls. */
function escaped(content: string): string {
  const escape = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  return content.replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\n\t]|[\ufffd-\uffff]/giu, escape);
}

/** Text is stored as text and formatted as text, so that `=1+1` stays as it is even once the cell is edited. */
function bodyCell(value: string | number | null): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  return value ? { type: String, value: escaped(value), format: '@' } : null;
}

function headerCell(header: string, required: boolean): Cell {
  const colours = required
    ? { backgroundColor: '#1F4E79', textColor: '#FFFFFF' }
    : { backgroundColor: '#DDE8F3', textColor: '#1C2733' };
  return {
    type: String,
    value: escaped(header),
    fontWeight: 'bold',
    wrap: true,
    alignVertical: 'center',
    ...colours,
  };
}

const WIDTH_SAMPLE_ROWS = 200;

function columnWidth({ header, rows }: OutputTable, column: number): { width: number } {
  const lengths = rows.slice(0, WIDTH_SAMPLE_ROWS).map((row) => String(row[column] ?? '').length);
  return { width: Math.min(60, Math.max(10, Math.min(header[column].length, 22), ...lengths) + 2) };
}

export function workbookBytes(tables: OutputTable[]): Promise<Uint8Array> {
  const sheets = tables.map((table) => {
    const { name, header, rows, preamble = [], required } = table;
    return {
      sheet: sheetName(name),
      stickyRowsCount: preamble.length + 1,
      columns: header.map((_, column) => columnWidth(table, column)),
      data: [
        ...preamble.map((line): Cell[] => [{ value: line, fontStyle: 'italic', textColor: '#5B6878' }]),
        header.map((title, column) => headerCell(title, required?.[column] ?? true)),
        ...rows.map((row) => row.map(bodyCell)),
      ],
    };
  });
  return writeExcelFile(sheets).toBuffer();
}
