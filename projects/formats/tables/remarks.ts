import { isIdColumn } from '../../../core/editing/columns.ts';
import { parseEitherNumber, type DecimalMark } from '../../../core/editing/number-text.ts';
import type { Note } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import { filledCells, type FoundList } from './find-tables.ts';
import { followsGap, isBlank, type SheetCell, type SheetRow } from './sheet.ts';

/** A comment, a caption with a colon, a sentence, or a rule of dashes. */
const LIKE_A_REMARK = /^(#|\/\/)|:| \S+ |^[^\p{L}\p{N}]+$/u;
const TOTAL = /^(Σ|((grand|sub)[ -]?)?tota(l|ls|is)( geral)?|som(a|at[oó]ri[oa])|sum)[:.]?$/iu;
/** These also start real names, such as "Média tensão" or "Total Foods". */
const SUMMARY =
  /^(Σ|((grand|sub)[ -]?)?tota(l|ls|is)|som(a|at[oó]ri[oa])|sum|average|mean|m[eé]dia|count|thd[iv]?|dht[iv]?)(?![\p{L}\p{N}])/iu;
/** A total may be shown with fewer digits than its parts. */
const ROUNDING_SHARE = 1e-3;

export function isTotalLabel(cell: SheetCell): boolean {
  return typeof cell === 'string' && TOTAL.test(cell);
}

function numberIn(cell: SheetCell | undefined, mark: DecimalMark): number | undefined {
  return typeof cell === 'number' ? cell : parseEitherNumber(String(cell ?? ''), mark);
}

/** Goes down a table, telling its items from the totals, comments and footnotes among them. */
class RemarkFinder {
  private readonly table: FoundList;
  private readonly mark: DecimalMark;
  private readonly idAt: number;
  private readonly requiredAt: number[];
  private readonly sums: number[] = [];
  private items = 0;

  constructor(table: FoundList, mark: DecimalMark) {
    const columns = table.matches.map((match) => match?.column);
    this.table = table;
    this.mark = mark;
    this.idAt = columns.findIndex((column) => column !== undefined && isIdColumn(column));
    this.requiredAt = columns.flatMap((column, at) => (column?.field.required && at !== this.idAt ? at : []));
  }

  isRemark(index: number): boolean {
    const row = this.table.rows[index];
    if (this.isSummary(index) || (filledCells(row).length === 1 && this.standsApart(index))) return true;
    this.items++;
    row.cells.forEach(
      (cell, at) => (this.sums[at] = (this.sums[at] ?? 0) + (numberIn(cell, this.mark) ?? 0)),
    );
    return false;
  }

  private kindAt(at: number): string | undefined {
    return this.table.matches[at]?.column.field.shape.kind;
  }

  /** A name alone on its row may head the rows of its own list, as a spectrum's name heads its harmonics. */
  private headsRows(index: number): boolean {
    const { rows, listSheet } = this.table;
    const next = rows.at(index + 1);
    return (
      listSheet.layout.nested.some(({ required }) => required) &&
      !isBlank(rows[index].cells[this.idAt]) &&
      next !== undefined &&
      isBlank(next.cells[this.idAt])
    );
  }

  private standsApart(index: number): boolean {
    const { rows, header } = this.table;
    if (this.headsRows(index)) return false;
    if (this.requiredAt.length > 0 && LIKE_A_REMARK.test(String(filledCells(rows[index])[0]))) return true;
    return followsGap(rows[index], rows[index - 1] ?? header) && (index > 0 || this.requiredAt.length > 0);
  }

  private addsUp({ cells }: SheetRow): boolean {
    const shares = cells.flatMap((cell, at) => {
      const number = this.kindAt(at) === 'number' ? numberIn(cell, this.mark) : undefined;
      return number ? number / this.sums[at] : [];
    });
    return (
      this.items > 1 && shares.length > 0 && shares.every((share) => Math.abs(share - 1) < ROUNDING_SHARE)
    );
  }

  /** A row that could also be an item, as "Total, 8760" could be a scenario, is a total only if it adds up. */
  private isSummary(index: number): boolean {
    const { rows } = this.table;
    const { cells } = rows[index];
    const labelAt = cells.findIndex((cell) => typeof cell === 'string' && SUMMARY.test(cell));
    const namesSomething = (cell: SheetCell, at: number): boolean =>
      this.kindAt(at) === 'text' && at !== labelAt && !isBlank(cell);
    if (labelAt >= 0 && this.kindAt(labelAt) === 'number') return true;
    if (cells.some(namesSomething) || this.headsRows(index)) return false;
    if (labelAt < 0) return this.idAt >= 0 && index === rows.length - 1 && this.addsUp(rows[index]);
    return (
      this.requiredAt.some((at) => isBlank(cells[at])) ||
      (isTotalLabel(cells[labelAt]) && this.addsUp(rows[index]))
    );
  }
}

/** The rows of a table without its remarks, each of which gets a warning. */
export function withoutRemarks(table: FoundList, mark: DecimalMark, notes: Note[]): SheetRow[] {
  const finder = new RemarkFinder(table, mark);
  const hasValues = table.rows.some((row) => filledCells(row).length > 1);
  return table.rows.filter((row, index) => {
    const [first, ...rest] = filledCells(row);
    const start = String(first).slice(0, 60);
    const warning = { level: 'warning', file: table.sheet.file, line: row.line } as const;
    if (finder.isRemark(index)) {
      const message = text(
        `The row that starts "${start}" was taken for a total or a remark, and left out.`,
        `A linha que começa com "${start}" foi tomada como total ou observação, e ignorada.`,
      );
      notes.push({ ...warning, code: 'skipped-row', message });
      return false;
    }
    if (hasValues && rest.length === 0 && /^(#|\/\/)|: /.test(start)) {
      const message = text(
        `"${start}" was read as a name. If it is a remark, delete it.`,
        `"${start}" foi lido como um nome. Se for uma observação, apague-a.`,
      );
      notes.push({ ...warning, code: 'doubtful-row', message });
    }
    return true;
  });
}
