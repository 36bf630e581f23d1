import type { Note } from '../../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { dateOrders, type DateOrder } from '../../../core/measurements/read-options.ts';
import { assumption, clockText, MS_PER_DAY } from '../../../core/measurements/recording.ts';
import { quoted, refusal } from '../refusals.ts';
import { dayOf, type WrittenDate } from './timestamps.ts';

/** A date of the file, where it first stands. */
export interface SeenDate extends WrittenDate {
  line: number;
  cell: string;
}

const orderNames: Record<DateOrder, Text> = {
  dmy: text('day first', 'com o dia primeiro'),
  mdy: text('month first', 'com o mês primeiro'),
  ymd: text('year first', 'com o ano primeiro'),
};

const isoDay = (time: number): string => clockText(time).slice(0, 10);

/** The orders in which every date exists, leaving out those that give the same days as an earlier one. */
export function possibleOrders(dates: WrittenDate[]): DateOrder[] {
  const valid = dateOrders.filter((order) => dates.every((date) => !Number.isNaN(dayOf(date, order))));
  const same = (a: DateOrder, b: DateOrder): boolean =>
    dates.every((date) => dayOf(date, a) === dayOf(date, b));
  return valid.filter((order, at) => !valid.slice(0, at).some((earlier) => same(earlier, order)));
}

/** True when there are several days, and each follows the one before. */
function runsDayByDay(dates: WrittenDate[], order: DateOrder): boolean {
  const days = [...new Set(dates.map((date) => dayOf(date, order)))].sort((a, b) => a - b);
  return days.length > 1 && days.every((day, at) => at === 0 || day - days[at - 1] === MS_PER_DAY);
}

function refuseImpossible(file: string, dates: SeenDate[], given: DateOrder | undefined): never {
  let left: readonly DateOrder[] = given ? [given] : dateOrders;
  const culprit =
    dates.find((date) => (left = left.filter((order) => !Number.isNaN(dayOf(date, order)))).length === 0) ??
    dates[0];
  const how = given ? orderNames[given] : text('like the dates before it', 'como as datas anteriores');
  const cell = quoted(culprit.cell);
  throw refusal(
    file,
    'bad-date',
    text(en`${cell} is not a date when read ${how}.`, pt`${cell} não é uma data se lida ${how}.`),
    culprit.line,
  );
}

/** Settles day, month and year from all the dates of a file. What it infers it says; what it cannot, it asks. */
export function settleDateOrder(
  file: string,
  dates: SeenDate[],
  given: DateOrder | undefined,
  notes: Note[],
): DateOrder {
  if (given) {
    return dates.some((date) => Number.isNaN(dayOf(date, given)))
      ? refuseImpossible(file, dates, given)
      : given;
  }
  const possible = possibleOrders(dates);
  if (possible.length === 0) refuseImpossible(file, dates, undefined);
  if (possible.length === 1) return possible[0];
  const first = dates.find((date) => !date.order) ?? dates[0];
  const cell = quoted(first.cell);
  const unbroken = possible.filter((order) => runsDayByDay(dates, order));
  const yearLast = possible.filter((order) => order !== 'ymd');
  const [left, reason] =
    unbroken.length === 1
      ? [unbroken, text('only so do the days follow one another', 'só assim os dias são consecutivos')]
      : [
          yearLast,
          text('a two-digit year usually comes last', 'um ano de dois dígitos costuma vir por último'),
        ];
  if (left.length === 1) {
    const day = isoDay(dayOf(first, left[0]));
    const message = text(
      en`Dates were read ${orderNames[left[0]]}, because ${reason}: ${cell} is ${day}.`,
      pt`As datas foram lidas ${orderNames[left[0]]}, porque ${reason}: ${cell} é ${day}.`,
    );
    notes.push(assumption('date-order', message));
    return left[0];
  }
  const [one, other] = left.map((order) => isoDay(dayOf(first, order)));
  const message = text(
    `The date ${cell} is ambiguous: it can be ${one} or ${other}, and no other row settles it. Say whether the day or the month comes first (--date-order dmy or mdy).`,
    `A data ${cell} é ambígua: pode ser ${one} ou ${other}, e nenhuma outra linha resolve a dúvida. Informe se o dia ou o mês vem primeiro (--date-order dmy ou mdy).`,
  );
  throw refusal(file, 'ambiguous-date', message, first.line);
}
