import type { Note } from '../../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../../core/language/text.ts';
import type { ReadOptions, TableLayout } from '../../../core/measurements/read-options.ts';
import {
  assumption,
  dropRepeatedRoles,
  unitOf,
  warning,
  type Capture,
  type Recording,
  type Series,
} from '../../../core/measurements/recording.ts';
import type { ReportProgress } from '../open-file.ts';
import { quoted, refusal } from '../refusals.ts';
import { splitUnit } from '../names/words.ts';
import { inTimeOrder } from '../timeline-order.ts';
import { parseUnit } from '../units.ts';
import { detectLayout, type TableSource } from './layout.ts';
import { pivoted } from './pivot.ts';
import { readRows, type TableRows } from './rows.ts';
import { isMeasure } from './trend-columns.ts';

type Column = TableRows['columns'][number];

/** Refuses a mapping that cannot be read before any time is spent on the rows. */
function checkLayout(file: string, { columns, sampleRateHz }: TableLayout): void {
  const has = (...uses: string[]): boolean => columns.some(({ meaning }) => uses.includes(meaning.use));
  const timed = has('timestamp', 'date', 'time', 'elapsed');
  if (!has('rms', 'thd', 'harmonic', 'samples')) {
    const names = listOf(columns.map(({ name }) => quoted(name)));
    const message = text(
      en`No column was recognised as a voltage or a current among ${names}. Say what they hold, in the preview or with --mapping.`,
      pt`Nenhuma coluna foi reconhecida como tensão ou corrente entre ${names}. Informe o que contêm, na prévia ou com --mapping.`,
    );
    throw refusal(file, 'no-measurements', message);
  }
  if (has('samples') && !timed && !sampleRateHz) {
    const message = text(
      'The waveform has no time column. Give its sampling rate (--sample-rate).',
      'A forma de onda não tem coluna de tempo. Informe a taxa de amostragem (--sample-rate).',
    );
    throw refusal(file, 'no-sample-rate', message);
  }
  if (!has('samples', 'order') && !timed) {
    throw refusal(
      file,
      'no-time-column',
      text(
        'No column holds dates or times that can be read.',
        'Nenhuma coluna traz datas ou horários legíveis.',
      ),
    );
  }
  for (const { name, meaning } of columns) {
    if (!isMeasure(meaning)) continue;
    const absolute = unitOf(meaning.quantity ?? 'voltage');
    const units = { rms: [absolute], thd: ['%'], harmonic: [absolute, '%'], angle: ['°'] }[meaning.use];
    const lacksOrder =
      (meaning.use === 'harmonic' || meaning.use === 'angle') && !meaning.order && !has('order');
    if (!lacksOrder && units.includes(parseUnit(meaning.unit)?.base ?? '')) continue;
    const need = lacksOrder
      ? text('an order', 'uma ordem')
      : text(`a unit of ${units.join(' or ')}`, `uma unidade de ${units.join(' ou ')}`);
    throw refusal(
      file,
      'bad-mapping',
      text(en`Column ${quoted(name)} needs ${need}.`, pt`A coluna ${quoted(name)} precisa de ${need}.`),
    );
  }
}

function seriesOf({ name, meaning, values }: Column): Series {
  const unit = parseUnit(meaning.unit)?.base ?? meaning.unit ?? '';
  if (!isMeasure(meaning)) return { name, unit, timeline: 0, values };
  const { quantity = 'voltage', phase = 1, use: measure } = meaning;
  const order = measure === 'harmonic' || measure === 'angle' ? meaning.order : undefined;
  return { name, unit, role: { quantity, phase, measure, order }, timeline: 0, values };
}

/** Makes the values positive, and says whether any was not. */
function unsign(values: Float32Array): boolean {
  let signed = false;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < 0) [values[row], signed] = [-values[row], true];
  }
  return signed;
}

function dropSigns(series: Series[], notes: Note[]): void {
  const signed = series.filter(({ role, values }) => role && role.measure !== 'angle' && unsign(values));
  if (signed.length === 0) return;
  const names = listOf(
    signed.map(({ name }) => name),
    2,
  );
  notes.push(
    assumption(
      'signs-dropped',
      text(
        en`Magnitudes carry a sign, which was dropped: ${names}.`,
        pt`Há módulos com sinal, que foi descartado: ${names}.`,
      ),
    ),
  );
}

function noteGaps(series: Series[], notes: Note[]): void {
  const gappy = series.filter(({ role, values }) => role && values.includes(NaN));
  if (gappy.length === 0) return;
  const names = listOf(
    gappy.map(({ name }) => name),
    3,
  );
  const message = text(
    en`Some rows have no reading, and do not count, in ${names}.`,
    pt`Algumas linhas não têm leitura, e não contam, em ${names}.`,
  );
  notes.push(warning('readings-missing', message));
}

function trendOf(file: string, rows: TableRows, notes: Note[]): Pick<Recording, 'timelines' | 'series'> {
  const { times = new Float64Array(1), flagged, columns } = pivoted(file, rows, notes);
  const filled = columns.filter(({ values }) => values.some((value) => !Number.isNaN(value)));
  const ordered = inTimeOrder(
    { times, flagged },
    filled.map(({ values }) => values),
    notes,
  );
  const series = filled.map((column, at) => seriesOf({ ...column, values: ordered.columns[at] }));
  dropRepeatedRoles(series);
  dropSigns(series, notes);
  noteGaps(series, notes);
  return { timelines: [ordered.timeline], series };
}

function captureOf(file: string, rows: TableRows, rateHz: number | undefined, notes: Note[]): Capture {
  const columns = rows.columns.filter(({ meaning }) => meaning.use === 'samples');
  let arrays = columns.map(({ values }) => values);
  let times = rateHz
    ? Float64Array.from(rows.flagged, (_, row) => (1000 * row) / rateHz)
    : (rows.times ?? new Float64Array());
  if (times.some((time, row) => time < times[row - 1])) {
    const ordered = inTimeOrder({ times, flagged: rows.flagged }, arrays, notes);
    [times, arrays] = [ordered.timeline.times, ordered.columns];
  }
  const first = times[0];
  const startTime = rows.dated ? rows.times?.[0] : undefined;
  times.forEach((time, row) => (times[row] = (time - first) / 1000));
  const traces = columns.map(({ name, meaning: { unit, quantity, phase } }, at) => ({
    name: splitUnit(name).rest.trim() || name,
    unit: parseUnit(unit)?.base ?? unit ?? (quantity ? unitOf(quantity) : ''),
    quantity,
    phase,
    samples: arrays[at],
  }));
  return { name: file, startTime, seconds: times, traces };
}

/** Reads an analyser's export or a sampled waveform. `notes` holds what opening the source assumed. */
export function readTable(
  source: TableSource,
  options: ReadOptions,
  progress: ReportProgress,
  notes: Note[],
): Recording {
  const layout = detectLayout(source, options, notes);
  checkLayout(source.name, layout);
  const rows = readRows(source, layout, options, progress, notes);
  const details = [
    { key: 'rows', label: text('Rows', 'Linhas'), value: rows.flagged.length },
    { key: 'columns', label: text('Columns', 'Colunas'), value: layout.columns.length },
  ];
  const recording = { format: 'table' as const, details, frequencyHz: options.frequencyHz, notes };
  if (!layout.columns.some(({ meaning }) => meaning.use === 'samples')) {
    return { ...recording, ...trendOf(source.name, rows, notes), captures: [] };
  }
  const rateHz = rows.times ? options.sampleRateHz : layout.sampleRateHz;
  return { ...recording, timelines: [], series: [], captures: [captureOf(source.name, rows, rateHz, notes)] };
}
