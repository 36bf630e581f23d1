import type { Note } from '../../../core/language/faults.ts';
import { en, listOf, pt, text, type Text } from '../../../core/language/text.ts';
import type { ReadOptions, TableColumn, TableLayout } from '../../../core/measurements/read-options.ts';
import { assumption, warning } from '../../../core/measurements/recording.ts';
import { BadRows, wrongWidth } from '../bad-rows.ts';
import type { LineSource } from '../lines.ts';
import type { ReportProgress } from '../open-file.ts';
import { checkValueCount, quoted, refusal } from '../refusals.ts';
import { Row } from '../row.ts';
import { sharedValues } from '../shared-values.ts';
import { parseUnit, type Unit } from '../units.ts';
import {
  isDenied,
  isNoReading,
  isRaised,
  kindOf,
  orderOf,
  phaseOf,
  readingOf,
  splitReading,
} from './cells.ts';
import { Clock } from './clock.ts';
import { isMeasure } from './trend-columns.ts';

/** A table's readings as they stand in the file, in base units. */
export interface TableRows {
  /** Milliseconds; absent when the table has no time column. */
  times?: Float64Array;
  dated: boolean;
  flagged: Uint8Array;
  columns: (TableColumn & { values: Float32Array })[];
}

interface KeptColumn extends TableColumn {
  at: number;
  unit: Unit | undefined;
  factor: number;
  values: Float32Array;
}

/** Meters write such values for a reading that is out of range or was not taken. */
const isPlaceholder = (value: number): boolean =>
  !(Math.abs(value) < 1e30) || value === -9999 || value === -99999;
const LONGEST_FOOTER = 30;

/** Takes the rows of a table one by one into an array for each column. */
class RowReader {
  private readonly layout: TableLayout;
  private readonly badRows: BadRows;
  private readonly clock: Clock;
  private readonly kept: KeptColumn[];
  private readonly flags: (TableColumn & { at: number; raised: Uint8Array })[];
  private readonly flagged: Uint8Array;
  private readonly leastWidth: number;
  /** Rows without a time since the last good one: a footer if nothing follows them. */
  private untimed: { line: number; content: string; cell: string }[] = [];
  private count = 0;

  constructor(source: LineSource, layout: TableLayout, options: ReadOptions) {
    const rows = source.countLines();
    const columns = layout.columns.map((column, at) => ({ ...column, at }));
    const kept = columns.filter(
      ({ meaning }) => isMeasure(meaning) || ['samples', 'other', 'order', 'phase'].includes(meaning.use),
    );
    const flags = columns.filter(({ meaning }) => meaning.use === 'flag' || meaning.use === 'valid');
    checkValueCount(source.name, rows * (kept.length + Math.ceil(flags.length / 4) + 3));
    this.layout = layout;
    this.badRows = new BadRows(source.name, options.skipBadRows);
    this.clock = new Clock(layout, rows);
    this.kept = kept.map(({ name, meaning, at }) => {
      const unit = parseUnit(meaning.unit);
      return { name, meaning, at, unit, factor: unit?.factor ?? 1, values: sharedValues(rows) };
    });
    this.flags = flags.map((column) => ({ ...column, raised: new Uint8Array(rows) }));
    this.flagged = new Uint8Array(rows);
    this.leastWidth =
      1 + (columns.findLast(({ meaning }) => meaning.use !== 'ignore' && meaning.use !== 'flag')?.at ?? 0);
    // So that a large file that was cut short is refused at once, and not after all of it has been read.
    const last = new Row(layout.separator).load(source.unendedLine?.() ?? '');
    if (
      !options.skipBadRows &&
      last.count < this.leastWidth &&
      kindOf(last.text(Math.max(0, this.clock.column))) === 'stamp'
    ) {
      this.badRows.meet(rows, wrongWidth(last.count, columns.length));
    }
  }

  take(row: Row, line: number, content: string): void {
    if (row.isEmpty(Math.max(0, this.clock.column)) && row.filled() === 0) return;
    if (!this.clock.read(row, this.count, line)) {
      this.untimed.push({ line, content, cell: row.text(this.clock.column) });
      if (this.untimed.length > LONGEST_FOOTER + this.layout.firstDataLine) this.rejectUntimed();
      return;
    }
    this.rejectUntimed();
    const width = this.layout.columns.length;
    const tooShort = row.count < this.leastWidth;
    const fault =
      tooShort || (row.count > width && row.filled() > width)
        ? wrongWidth(row.count, width)
        : this.readValues(row);
    if (fault) return this.badRows.meet(line, fault);
    for (const { at, meaning, raised } of this.flags) {
      raised[this.count] = Number(meaning.use === 'flag' ? isRaised(row.text(at)) : isDenied(row.text(at)));
    }
    this.count++;
  }

  /** Exports that were joined repeat their preamble and header. */
  forgetUntimed(): void {
    this.untimed = [];
  }

  private rejectUntimed(): void {
    if (this.untimed.length === 0) return;
    for (const { line, cell } of this.untimed.splice(0)) {
      this.badRows.meet(
        line,
        text(`${quoted(cell)} is not a date or a time.`, `${quoted(cell)} não é uma data nem um horário.`),
      );
    }
  }

  private readValues(row: Row): Text | undefined {
    this.flagged[this.count] = 0;
    for (const column of this.kept) {
      const plain = row.number(column.at);
      const value = Number.isNaN(plain) ? this.readWords(row.text(column.at), column) : plain * column.factor;
      if (value === undefined) {
        const [cell, name] = [quoted(row.text(column.at)), quoted(column.name)];
        const mark = this.layout.decimalMark;
        return text(
          `${cell} in column ${name} is not a reading with "${mark}" for decimals.`,
          `${cell} na coluna ${name} não é uma leitura com "${mark}" como separador decimal.`,
        );
      }
      column.values[this.count] = isPlaceholder(plain || 0) || isPlaceholder(value) ? NaN : value;
    }
    return undefined;
  }

  /** A cell that is not a plain number; undefined when it cannot be made sense of. */
  private readWords(cell: string, { meaning, unit }: KeptColumn): number | undefined {
    if (meaning.use === 'order') return orderOf(cell);
    if (meaning.use === 'phase') return phaseOf(cell);
    if (isNoReading(cell)) return NaN;
    const value = readingOf(cell, this.layout.decimalMark);
    const { unit: written, flagged } = splitReading(cell);
    const own = parseUnit(written) ?? unit;
    if (meaning.use === 'other') return value * (own?.factor ?? 1);
    if (flagged) this.flagged[this.count] = 1;
    const fits = !unit || (own?.base === unit.base && (written === undefined || parseUnit(written)));
    return Number.isNaN(value) || !fits ? undefined : value * (own?.factor ?? 1);
  }

  private mergeFlags(notes: Note[]): Uint8Array {
    const flagged = this.flagged.subarray(0, this.count);
    const constant = this.flags.filter(({ raised }) => !raised.subarray(0, this.count).includes(0));
    for (const flag of this.flags) {
      if (!constant.includes(flag)) flagged.forEach((_, row) => (flagged[row] |= flag.raised[row]));
    }
    if (constant.length > 0) {
      const names = listOf(constant.map(({ name }) => name));
      notes.push(
        warning(
          'always-flagged',
          text(
            en`Every row is flagged by ${names}, so that flag was disregarded.`,
            pt`Todas as linhas são marcadas por ${names}; essa marcação foi desconsiderada.`,
          ),
        ),
      );
    }
    return flagged;
  }

  finish(file: string, options: ReadOptions, notes: Note[]): TableRows {
    if (
      this.untimed.some(
        ({ content, cell }) => /^\d[\d\s:./T-]*$/.test(cell) || /[^\P{Cc}\t\r]|\uFFFD/u.test(content),
      )
    )
      this.rejectUntimed();
    if (this.untimed.length > 0) {
      const message = text(
        'This line and those after it have no time, and were taken as a footer.',
        'Esta linha e as seguintes não têm horário e foram tomadas como rodapé.',
      );
      notes.push({ ...assumption('footer', message), line: this.untimed[0].line });
    }
    if (this.count === 0)
      throw refusal(file, 'no-readings', text('No row could be read.', 'Nenhuma linha pôde ser lida.'));
    notes.push(...this.badRows.notes());
    const { times, dated } = this.clock.finish(file, this.count, options.dateOrder, notes);
    const columns = this.kept.map(({ name, meaning, values }) => ({
      name,
      meaning,
      values: values.subarray(0, this.count),
    }));
    return {
      times: this.clock.column < 0 ? undefined : times,
      dated,
      flagged: this.mergeFlags(notes),
      columns,
    };
  }
}

export function readRows(
  source: LineSource,
  layout: TableLayout,
  options: ReadOptions,
  progress: ReportProgress,
  notes: Note[],
): TableRows {
  const reader = new RowReader(source, layout, options);
  const row = new Row(layout.separator, layout.decimalMark);
  const header = new Set<string>();
  let line = 0;
  for (const content of source.lines(progress)) {
    if (++line < layout.firstDataLine) {
      if (line >= (layout.headerLine ?? Infinity) && content.trim() !== '') header.add(content.trim());
    } else if (!/^\d/.test(content) && header.has(content.trim())) reader.forgetUntimed();
    else reader.take(row.load(content), line, content);
  }
  return reader.finish(source.name, options, notes);
}
