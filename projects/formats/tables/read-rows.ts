import { didYouMean } from '../../../core/case/nearest.ts';
import { readCell, type CellStyle } from '../../../core/editing/cell-text.ts';
import { isIdColumn, type Column } from '../../../core/editing/columns.ts';
import { labelWithUnit } from '../../../core/editing/fields.ts';
import { HeaderReader, type HeaderMatch } from '../../../core/editing/headers.ts';
import type { DecimalMark } from '../../../core/editing/number-text.ts';
import { itemsOfRows, rowsByItem, setValueAt, type RowValues } from '../../../core/editing/item-rows.ts';
import type { Fault, Note, Place } from '../../../core/language/faults.ts';
import { both, en, languages, listOf, pt, text, type Text } from '../../../core/language/text.ts';
import { filledCells, type FoundList, type FoundTable } from './find-tables.ts';
import { withoutRemarks } from './remarks.ts';
import { settingsSheet } from './sheet-layout.ts';
import { columnLetters, NOT_CALCULATED, isBlank, type SheetCell, type SheetRow } from './sheet.ts';

/** What reading has met so far. */
export interface Findings {
  faults: Fault[];
  notes: Note[];
  /** For each list, the sheet and the row where each of its items starts. */
  origins: Map<unknown, Place[]>;
}

const DATE = text(
  'the spreadsheet has turned this cell into a date. Format the column as text or as a number, and type it again.',
  'a planilha transformou esta célula em data. Formate a coluna como texto ou número e digite de novo.',
);

const NO_RESULT = text(
  'its formula was never calculated. Open the workbook in a spreadsheet program and save it again.',
  'sua fórmula nunca foi calculada. Abra a pasta em um programa de planilhas e salve de novo.',
);

const FORMULA_ERROR = /^#(REF!|N\/[AD]|DIV\/0!|VAL(UE|OR)!|NAME\?|NOME\?|N[UÚ]M!|NULL!|NULO!)$/;

function readValue(cell: SheetCell, { field }: Column, style: CellStyle): ReturnType<typeof readCell> {
  if (cell instanceof Date) return { problem: DATE };
  if (cell === NOT_CALCULATED) return { problem: NO_RESULT };
  if (typeof cell !== 'string' || !FORMULA_ERROR.test(cell)) return readCell(field, cell, style);
  return { problem: text(`its formula gives the error ${cell}.`, `sua fórmula dá o erro ${cell}.`) };
}

function aboutColumn(index: number, title: SheetCell, cause: Text): Text {
  const column = `${columnLetters(index)} "${String(title).slice(0, 60)}"`;
  return both`${text(`column ${column}`, `coluna ${column}`)}: ${cause}`;
}

function wrongUnit({ column, unit }: HeaderMatch): Text {
  const wanted = labelWithUnit(column);
  return text(
    en`"${unit ?? ''}" cannot be converted. Give it as ${wanted}.`,
    pt`"${unit ?? ''}" não pode ser convertido. Informe como ${wanted}.`,
  );
}

function ignored(title: string, columns: Column[]): Text {
  const guess = didYouMean(
    title,
    columns.flatMap(({ label }) => languages.map((language) => label[language])),
  );
  return text(en`not known, so it was left out.${guess}`, pt`não é conhecida, e foi ignorada.${guess}`);
}

function checkHeader(
  { sheet, header, rows, matches, listSheet }: FoundList,
  { faults, notes }: Findings,
): void {
  const place = { file: sheet.file, line: header.line };
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const taken = new Map<Column, number>();
  for (let index = 0; index < width; index++) {
    const [match, title] = [matches[index], header.cells[index] ?? ''];
    const filled = rows.find((row) => !isBlank(row.cells[index]) && filledCells(row).length > 1);
    if (!filled) continue;
    const about = (code: string, cause: Text): Fault => ({
      ...place,
      code,
      message: aboutColumn(index, title, cause),
    });
    const earlier = match && taken.get(match.column);
    if (!match && title === '' && sheet.separator === ',' && index >= header.cells.length) {
      const cause = text(
        'this row has more cells than the header. A decimal comma or a comma in a name needs quotes around its cell.',
        'esta linha tem mais células que o cabeçalho. Uma vírgula decimal ou dentro de um nome exige aspas em volta da célula.',
      );
      return void faults.push({ ...place, line: filled.line, code: 'extra-cells', message: cause });
    }
    if (!match)
      notes.push({ ...about('unknown-column', ignored(String(title), listSheet.columns)), level: 'warning' });
    else if (match.wrongUnit) faults.push(about('wrong-unit', wrongUnit(match)));
    else if (earlier !== undefined) {
      const other = columnLetters(earlier);
      faults.push(
        about(
          'repeated-column',
          text(
            `it means the same as column ${other}. Keep one.`,
            `significa o mesmo que a coluna ${other}. Mantenha uma.`,
          ),
        ),
      );
    } else if (match.unit) {
      const wanted = labelWithUnit(match.column);
      notes.push({
        ...about('converted-unit', text(en`converted to ${wanted}.`, pt`convertida para ${wanted}.`)),
        level: 'assumption',
      });
    }
    if (match) taken.set(match.column, index);
  }
  const named = new Set(matches.map((match) => match?.column));
  const lacking = listSheet.columns.filter(
    (one) => one.field.required && !isIdColumn(one) && !named.has(one),
  );
  if (lacking.length === 0 || rows.length === 0) return;
  const names = listOf(lacking.map(labelWithUnit));
  const message = text(
    en`the table of ${listSheet.list.many} has no column for ${names}.`,
    pt`a tabela de ${listSheet.list.many} não tem coluna para ${names}.`,
  );
  faults.push({ ...place, code: 'missing-column', message });
}

/** A second row of the header that gives only units, as "(kW)" does. */
function isUnitRow({ cells }: SheetRow): boolean {
  return cells.every((cell) => cell === '' || /^[([]\D*[)\]]$/.test(String(cell)));
}

function withUnitRow(table: FoundList): FoundList {
  const [units, ...rows] = table.rows;
  const isOverNumbers = (cell: SheetCell, index: number): boolean =>
    cell !== '' && table.matches[index]?.column.field.shape.kind === 'number';
  if (!units || !isUnitRow(units) || !units.cells.some(isOverNumbers)) return table;
  const cells = table.header.cells.map((title, index) =>
    `${String(title)} ${String(units.cells[index] ?? '').replace(/^[([]-?[)\]]$/, '')}`.trim(),
  );
  const matches = cells.map((cell) => table.listSheet.headers.match(cell));
  return { ...table, header: { ...table.header, cells }, rows, matches };
}

/** A cell merged down several rows holds for each. A needed number is not repeated, since it may be their sum. */
function withMergedCells({ sheet, matches }: FoundList, rows: SheetRow[], notes: Note[]): SheetRow[] {
  const merges = new Map(sheet.merges?.map((merge) => [`${merge.line} ${merge.column}`, merge.lastLine]));
  if (merges.size === 0) return rows;
  const above: { cell: SheetCell; lastLine: number }[] = [];
  let firstFilled: number | undefined;
  const filled = rows.map((row) => {
    const cells = row.cells.map((cell, at) => {
      const field = matches[at]?.column.field;
      if (!field || (field.required && field.shape.kind === 'number')) return cell;
      const lastLine = merges.get(`${row.line} ${at}`);
      if (lastLine !== undefined) above[at] = { cell, lastLine };
      if (!isBlank(cell) || !(row.line <= above[at]?.lastLine) || isBlank(above[at].cell)) return cell;
      firstFilled ??= row.line;
      return above[at].cell;
    });
    return { ...row, cells };
  });
  if (firstFilled === undefined) return rows;
  const message = text(
    'A cell merged down several rows was taken to hold for each of them.',
    'Uma célula mesclada por várias linhas foi tomada como válida para cada uma delas.',
  );
  notes.push({ level: 'assumption', code: 'merged-cells', file: sheet.file, line: firstFilled, message });
  return filled;
}

function guessedList({ sheet, header, listSheet }: FoundList, rival: Text): Note {
  const message = text(
    en`This table has no title and was taken as ${listSheet.list.many}. If it holds ${rival}, write that above it.`,
    pt`Esta tabela não tem título e foi tomada como ${listSheet.list.many}. Se contém ${rival}, escreva isso acima dela.`,
  );
  return { level: 'assumption', code: 'guessed-list', file: sheet.file, line: header.line, message };
}

export function readList(found: FoundList, mark: DecimalMark, findings: Findings): Record<string, unknown>[] {
  const whole = withUnitRow(found);
  const { sheet, header, matches } = whole;
  const rows = withMergedCells(whole, withoutRemarks(whole, mark, findings.notes), findings.notes);
  checkHeader({ ...whole, rows }, findings);
  if (whole.rival) findings.notes.push(guessedList(whole, whole.rival.list.many));
  const values = rows.map(({ line, cells }) => {
    const row: RowValues = new Map();
    matches.forEach((match, index) => {
      if (!match || match.wrongUnit) return;
      const reading = readValue(cells[index] ?? '', match.column, { mark, unit: match.unit });
      if (reading.problem) {
        const message = aboutColumn(index, header.cells[index], reading.problem);
        findings.faults.push({ code: 'unreadable-cell', file: sheet.file, line, message });
      } else if (reading.value !== undefined) row.set(match.column, reading.value);
    });
    return row;
  });
  const { layout, list } = whole.listSheet;
  const lines = new Map(values.map((row, index) => [row, rows[index].line]));
  const origins = rowsByItem(layout, values).map(([first]) => ({ file: sheet.file, line: lines.get(first) }));
  findings.origins.set(list.key, [...(findings.origins.get(list.key) ?? []), ...origins]);
  return itemsOfRows(layout, values);
}

const settingHeaders = new HeaderReader(settingsSheet.columns);

export function readSettings(
  { sheet, rows }: FoundTable,
  mark: DecimalMark,
  draft: object,
  findings: Findings,
): void {
  for (const { line, cells } of rows) {
    const [title, cell] = [String(cells[0]).slice(0, 200), cells[1]];
    if (cell === '') continue;
    const about = (code: string, cause: Text): Fault => ({
      code,
      file: sheet.file,
      line,
      message: both`"${title}": ${cause}`,
    });
    const match = settingHeaders.match(title);
    if (!match) {
      findings.notes.push({
        ...about('unknown-setting', ignored(title, settingsSheet.columns)),
        level: 'warning',
      });
      continue;
    }
    const reading = match.wrongUnit
      ? { problem: wrongUnit(match) }
      : readValue(cell, match.column, { mark, unit: match.unit });
    if (reading.problem) findings.faults.push(about('unreadable-cell', reading.problem));
    else if (reading.value !== undefined) setValueAt(draft, match.column.path, reading.value);
  }
}
