import type { Note } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import type { ColumnUse, DateOrder, TableLayout } from '../../../core/measurements/read-options.ts';
import { assumption, MS_PER_DAY } from '../../../core/measurements/recording.ts';
import { isPlausibleTime, timeOfSerialDay } from '../calendar.ts';
import type { Row } from '../row.ts';
import { parseUnit } from '../units.ts';
import { readingOf } from './cells.ts';
import { settleDateOrder, type SeenDate } from './date-order.ts';
import { dayOf, parseStamp, type Stamp } from './timestamps.ts';

const NO_DATE = -1;

/** A number as a time: a spreadsheet's days, or Unix seconds or milliseconds. */
function timeOfNumber(value: number): number {
  const time =
    value < 1e6 ? Math.round(timeOfSerialDay(value) / 100) * 100 : value < 1e11 ? 1000 * value : value;
  return value > 20_000 && isPlausibleTime(time) ? time : NaN;
}

/** Reads the time of each row. Dates are put off to the end, when their order is known. */
export class Clock {
  /** The column that every row of readings must fill; −1 when the table has no times. */
  readonly column: number;
  readonly isElapsed: boolean;
  private readonly dateColumn: number;
  private readonly layout: TableLayout;
  private readonly millisecondsPerUnit: number;
  private readonly times: Float64Array;
  private readonly dateOfRow: Int32Array;
  private readonly dates: SeenDate[] = [];
  private readonly dateIndexes = new Map<string, number>();
  private firstZone: number | undefined;

  constructor(layout: TableLayout, rows: number) {
    const find = (...uses: ColumnUse[]): number =>
      uses
        .map((use) => layout.columns.findIndex(({ meaning }) => meaning.use === use))
        .find((at) => at >= 0) ?? -1;
    this.layout = layout;
    this.column = find('timestamp', 'time', 'elapsed', 'date');
    const meaning = layout.columns[this.column]?.meaning;
    this.dateColumn = meaning?.use === 'time' ? find('date') : -1;
    this.isElapsed = meaning?.use === 'elapsed';
    this.millisecondsPerUnit = 1000 * (parseUnit(meaning?.unit)?.factor ?? 1);
    this.times = new Float64Array(rows);
    this.dateOfRow = new Int32Array(this.isElapsed ? 0 : rows).fill(NO_DATE);
  }

  /** False when the row has no time that can be read. */
  read(row: Row, index: number, line: number): boolean {
    if (this.column < 0) return true;
    this.times[index] = this.isElapsed ? this.elapsed(row) : this.stamped(row, index, line);
    return Math.abs(this.times[index]) < 8e12;
  }

  private elapsed(row: Row): number {
    const value = row.number(this.column);
    return (
      this.millisecondsPerUnit *
      (Number.isNaN(value) ? readingOf(row.text(this.column), this.layout.decimalMark) : value)
    );
  }

  private stamped(row: Row, index: number, line: number): number {
    const stamp = parseStamp(row.text(this.column));
    this.dateOfRow[index] = NO_DATE;
    if (this.layout.columns[this.column].meaning.use !== 'time') {
      if (!stamp) return timeOfNumber(row.number(this.column));
      return this.noteDate(stamp, row.text(this.column), index, line) ? this.sinceMidnight(stamp) : NaN;
    }
    const fraction = stamp ? NaN : row.number(this.column);
    const clock = stamp
      ? this.sinceMidnight(stamp)
      : fraction >= 0 && fraction <= 1
        ? Math.round(fraction * MS_PER_DAY)
        : NaN;
    if (this.dateColumn < 0 || Number.isNaN(clock)) return clock;
    const cell = row.text(this.dateColumn);
    // Some exports write the date only on the first row of each day.
    if (cell === '' && index > 0) {
      this.dateOfRow[index] = this.dateOfRow[index - 1];
      return this.dateOfRow[index] === NO_DATE ? NaN : clock;
    }
    return this.noteDate(parseStamp(cell), cell, index, line)
      ? clock
      : clock + timeOfNumber(Math.floor(row.number(this.dateColumn)));
  }

  /** Times with a zone are brought to the zone of the first, so a change of summer time makes no jump. */
  private sinceMidnight({ sinceMidnight = 0, zone }: Stamp): number {
    this.firstZone ??= zone;
    return sinceMidnight + (zone === undefined ? 0 : (this.firstZone ?? 0) - zone);
  }

  private noteDate(stamp: Stamp | undefined, cell: string, index: number, line: number): boolean {
    if (!stamp?.date) return false;
    const key = `${stamp.date.parts.join()} ${stamp.date.order}`;
    const known = this.dateIndexes.get(key) ?? this.dates.push({ ...stamp.date, cell, line }) - 1;
    this.dateIndexes.set(key, known);
    this.dateOfRow[index] = known;
    return true;
  }

  /** The milliseconds of each row, and whether they have dates. */
  finish(
    file: string,
    count: number,
    given: DateOrder | undefined,
    notes: Note[],
  ): { times: Float64Array; dated: boolean } {
    const times = this.times.subarray(0, count);
    if (this.dates.length > 0) {
      const order = settleDateOrder(file, this.dates, given, notes);
      const days = this.dates.map((date) => dayOf(date, order));
      for (let row = 0; row < count; row++) times[row] += days[this.dateOfRow[row]] ?? 0;
    }
    const dated = !this.isElapsed && times[0] > 2 * MS_PER_DAY;
    if (!dated && !this.isElapsed && this.column >= 0) {
      for (let row = 1, days = 0; row < count; row++) {
        if (times[row] + days * MS_PER_DAY < times[row - 1] - MS_PER_DAY / 2) days++;
        times[row] += days * MS_PER_DAY;
      }
      const message = text(
        'The rows have times of day but no dates. They are shown from 1970-01-01, a day later at each midnight.',
        'As linhas têm horário, mas não data. São mostradas a partir de 1970-01-01, um dia a mais a cada meia-noite.',
      );
      notes.push(assumption('no-dates', message));
    }
    return { times, dated };
  }
}
