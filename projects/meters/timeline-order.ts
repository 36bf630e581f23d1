import type { Note } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { clockText, warning, type Timeline } from '../../core/measurements/recording.ts';

/** Moves the rows of `order` to the front of an array, in place, and returns that front. */
function rearranged<Values extends Float32Array | Float64Array | Uint8Array>(
  values: Values,
  order: Uint32Array,
  scratch: Float64Array,
) {
  for (let row = 0; row < order.length; row++) scratch[row] = values[order[row]];
  values.set(scratch);
  return values.subarray(0, order.length) as Values;
}

/** Puts readings in time order and drops those that repeat another exactly. The arrays are reused. */
export function inTimeOrder({ times, flagged }: Timeline, columns: Float32Array[], notes: Note[]) {
  const rises = (strictly: boolean): boolean =>
    times.every((time, row) => row === 0 || time > times[row - 1] || (!strictly && time === times[row - 1]));
  if (rises(true)) return { timeline: { times, flagged }, columns };
  if (!rises(false)) {
    notes.push(
      warning(
        'rows-sorted',
        text(
          'Readings were out of time order and were sorted.',
          'As leituras estavam fora de ordem e foram ordenadas no tempo.',
        ),
      ),
    );
  }
  const sorted = Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b);
  const sharesTime = (row: number, at: number, rows: Uint32Array): boolean =>
    at > 0 && times[row] === times[rows[at - 1]];
  const order = sorted.filter(
    (row, at) =>
      !(
        sharesTime(row, at, sorted) &&
        columns.every((values) => Object.is(values[row], values[sorted[at - 1]]))
      ),
  );
  if (order.length < sorted.length) {
    const count = sorted.length - order.length;
    const message = text(
      en`Readings that repeat another exactly were left out: ${count}.`,
      pt`Leituras que repetem outra exatamente foram deixadas de fora: ${count}.`,
    );
    notes.push(warning('rows-repeated', message));
  }
  const clashes = order.filter(sharesTime);
  if (clashes.length > 0) {
    const first = clockText(times[clashes[0]]);
    const message = text(
      en`Readings with the time of another but different values, as when a clock is put back: ${clashes.length}, the first at ${first}. All were kept.`,
      pt`Leituras com o horário de outra mas valores diferentes, como ao atrasar o relógio: ${clashes.length}, a primeira em ${first}. Todas foram mantidas.`,
    );
    notes.push(warning('times-repeated', message));
  }
  const scratch = new Float64Array(order.length);
  return {
    timeline: { times: rearranged(times, order, scratch), flagged: rearranged(flagged, order, scratch) },
    columns: columns.map((values) => rearranged(values, order, scratch)),
  };
}
