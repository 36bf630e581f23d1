import type { Note } from '../../../core/language/faults.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import { isPhase, phaseName, warning } from '../../../core/measurements/recording.ts';
import { meterLimits } from '../limits.ts';
import { checkValueCount, refusal } from '../refusals.ts';
import type { TableRows } from './rows.ts';
import { isMeasure } from './trend-columns.ts';

/** Turns a table with a row for each order or phase into one with a row for each time. */
export function pivoted(file: string, table: TableRows, notes: Note[]): TableRows {
  const [orders, phases] = ['order', 'phase'].map(
    (use) => table.columns.find(({ meaning }) => meaning.use === use)?.values,
  );
  if (!orders && !phases) return table;
  const rowTimes = table.times ?? new Float64Array(table.flagged.length);
  const times = Float64Array.from(new Set(rowTimes));
  const places = new Map([...times].map((time, place) => [time, place]));
  const flagged = new Uint8Array(times.length);
  const spread = new Map<string, TableRows['columns'][number]>();
  const measures = table.columns.filter(({ meaning }) => isMeasure(meaning));
  let unplaced = 0;
  for (const [row, time] of rowTimes.entries()) {
    const [order, phase] = [orders?.[row], phases?.[row]];
    if (order === 0) continue;
    if (
      (order !== undefined && !(Number.isInteger(order) && order > 0 && order <= 200)) ||
      (phase !== undefined && !isPhase(phase))
    ) {
      unplaced++;
      continue;
    }
    const place = places.get(time) ?? 0;
    flagged[place] |= table.flagged[row];
    for (const { name: written, meaning, values } of measures) {
      const ofOrder =
        order !== undefined && (meaning.use === 'harmonic' || meaning.use === 'angle') && !meaning.order;
      const name = [written, phase && phaseName(phase), ofOrder && `h${order}`].filter(Boolean).join(' ');
      let column = spread.get(name);
      if (!column) {
        checkValueCount(
          file,
          spread.size >= meterLimits.columns ? Infinity : (spread.size + 1) * times.length,
        );
        const own = { ...meaning, phase: phase ?? meaning.phase, order: ofOrder ? order : meaning.order };
        spread.set(name, (column = { name, meaning: own, values: new Float32Array(times.length).fill(NaN) }));
      }
      if (
        !Number.isNaN(column.values[place]) &&
        !Number.isNaN(values[row]) &&
        column.values[place] !== values[row]
      ) {
        const message = text(
          `"${name}" has two different readings for one time.`,
          `"${name}" tem duas leituras diferentes para o mesmo horário.`,
        );
        throw refusal(file, 'readings-clash', message);
      }
      if (!Number.isNaN(values[row])) column.values[place] = values[row];
    }
  }
  if (unplaced > 0) {
    notes.push(
      warning(
        'rows-unplaced',
        text(
          en`Rows without a whole order or a known phase were left out: ${unplaced}.`,
          pt`Linhas sem ordem inteira ou fase conhecida foram deixadas de fora: ${unplaced}.`,
        ),
      ),
    );
  }
  return { times, dated: table.dated, flagged, columns: [...spread.values()] };
}
