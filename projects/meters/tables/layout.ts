import { createHash } from 'node:crypto';
import {
  detectDecimalMark,
  isAmbiguousNumber,
  parseEitherNumber,
  type DecimalMark,
} from '../../../core/editing/number-text.ts';
import type { Note } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import type {
  ColumnMeaning,
  ReadOptions,
  TableColumn,
  TableLayout,
} from '../../../core/measurements/read-options.ts';
import { warning } from '../../../core/measurements/recording.ts';
import type { LineSource } from '../lines.ts';
import { recogniseColumn, recogniseTrace } from '../names/recognise.ts';
import { folded, splitUnit } from '../names/words.ts';
import { quoted } from '../refusals.ts';
import { isNoReading, readingOf, splitReading } from './cells.ts';
import { possibleOrders } from './date-order.ts';
import { fillUnits } from './harmonic-units.ts';
import { alternates, keyColumns, SLOWEST_SAMPLING_SECONDS, type Sample } from './key-columns.ts';
import { findStructure, type Structure } from './structure.ts';
import { parseStamp } from './timestamps.ts';
import { recogniseTrend, unitInCells } from './trend-columns.ts';
import { parseUnit } from '../units.ts';

const PREVIEW_ROWS = 6;
/** A wide table is judged from fewer rows. */
const SAMPLED_CELLS = 60_000;

/** Text to read as a table, and where it came from. */
export interface TableSource extends LineSource, Pick<TableLayout, 'encoding' | 'sheet' | 'sheets'> {
  /** A workbook's cells are written out with these, whatever the user says. */
  fixed?: Pick<ReadOptions, 'separator' | 'decimalMark'>;
}

function decimalMarkOf({ rows, separator }: Structure, notes: Note[]): DecimalMark {
  const cells = rows.flat().map((cell) => splitReading(cell).digits);
  const found = detectDecimalMark(cells);
  const doubtful = found ? undefined : cells.find(isAmbiguousNumber);
  if (doubtful === undefined || (separator === ',' && doubtful.includes('.'))) return found ?? '.';
  const mark = doubtful.includes(',') ? ',' : '.';
  const message = text(
    `In numbers such as ${quoted(doubtful)} the "${mark}" may mark decimals or thousands. It was read as decimals; if that is wrong, give the other decimal mark (--decimal).`,
    `Em números como ${quoted(doubtful)}, "${mark}" pode marcar decimais ou milhares. Foi lido como decimal; se estiver errado, informe o outro separador decimal (--decimal).`,
  );
  notes.push(warning('decimal-mark-assumed', message));
  return mark;
}

function samplesOf({ names, rows }: Structure, mark: DecimalMark): Sample[] {
  const seen = new Map<string, number>();
  return names.map((written, at) => {
    const repeats = seen.get(written) ?? 0;
    seen.set(written, repeats + 1);
    const name =
      written === ''
        ? `Column ${at + 1}`
        : written + '′'.repeat(Math.min(repeats, 3)) + (repeats > 3 ? at : '');
    const cells = rows.map((row) => row[at] ?? '');
    return {
      name,
      cells: cells.filter((cell) => !isNoReading(cell)),
      numbers: cells.map((cell) => readingOf(cell, mark)),
    };
  });
}

/** From a line such as "Sample rate: 12.8 kHz". */
function rateInPreamble(preamble: string[]): number | undefined {
  const named =
    /(?:sampl\w* ?(?:rate|freq\w*)|(?:taxa|frequencia) de amostragem|abtast\w+|\bfs\b)([^\d\n]*)(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)[\s,;"]*(k?)/;
  const [, before = '', digits = '', kilo] = named.exec(folded(preamble.join('\n'))) ?? [];
  const rate =
    (parseEitherNumber(digits, digits.includes(',') ? ',' : '.') ?? 0) *
    (kilo || /k(hz|s)/.test(before) ? 1000 : 1);
  return rate > 1 / SLOWEST_SAMPLING_SECONDS ? rate : undefined;
}

/** The seconds from one row to the next, on average; NaN without a time column. */
function rowSeconds(samples: Sample[], keys: Map<number, ColumnMeaning>): number {
  const [at, meaning] = [...keys].find(([, { use }]) => ['elapsed', 'timestamp', 'time'].includes(use)) ?? [];
  if (at === undefined) return NaN;
  const { numbers, cells } = samples[at];
  const factor = parseUnit(meaning?.unit)?.factor ?? 1;
  const seconds =
    meaning?.use === 'elapsed'
      ? numbers.map((value) => value * factor)
      : cells.map((cell) => (parseStamp(cell)?.sinceMidnight ?? NaN) / 1000);
  const distance = seconds.slice(1).reduce((sum, second, row) => sum + Math.abs(second - seconds[row]), 0);
  return distance > 0 ? distance / (seconds.length - 1) : NaN;
}

function holdsWaveform(measured: Sample[], step: number, rateHz: number | undefined): boolean {
  if (!Number.isNaN(step)) return step < SLOWEST_SAMPLING_SECONDS;
  const analysed = measured.some(({ name }) =>
    ['thd', 'harmonic', 'angle'].includes(recogniseColumn(name).meaning.use),
  );
  return !analysed && (rateHz !== undefined || measured.some(alternates));
}

function columnsOf(
  samples: Sample[],
  title: string,
  rateHz: number | undefined,
  options: ReadOptions,
  notes: Note[],
): TableColumn[] {
  const corrections = new Map(Object.entries(options.columns ?? {}));
  const keys = keyColumns(samples, notes);
  for (const [at, { name }] of samples.entries()) {
    const given = corrections.get(name);
    if (given && ['rms', 'thd', 'harmonic', 'angle', 'samples', 'other'].includes(given.use)) keys.delete(at);
    else if (given) keys.set(at, given);
  }
  const measured = samples.filter((_, at) => !keys.has(at));
  const ordersInRows = [...keys.values()].some(({ use }) => use === 'order');
  const meanings = new Map<Sample, ColumnMeaning>();
  if (!ordersInRows && holdsWaveform(measured, rowSeconds(samples, keys), rateHz)) {
    for (const sample of measured) {
      const unit = splitUnit(sample.name).unit ?? unitInCells(sample);
      const detected: ColumnMeaning = {
        use: 'samples',
        ...recogniseTrace(sample.name, unit),
        unit: parseUnit(unit)?.symbol ?? unit,
      };
      meanings.set(
        sample,
        corrections.get(sample.name) ?? (sample.cells.length > 0 ? detected : { use: 'ignore' }),
      );
    }
  } else {
    const candidates = recogniseTrend(measured, title, ordersInRows, options, notes);
    fillUnits(candidates, title, options.harmonicUnit, notes);
    for (const { sample, meaning } of candidates) meanings.set(sample, meaning);
  }
  return samples.map((sample, at) => ({
    name: sample.name,
    meaning: keys.get(at) ?? meanings.get(sample) ?? { use: 'ignore' },
  }));
}

/** Works out from its first rows how a table is to be read. */
export function detectLayout(source: TableSource, given: ReadOptions, notes: Note[]): TableLayout {
  const options = { ...given, ...source.fixed };
  const found = findStructure(source, options);
  const structure = { ...found, rows: found.rows.slice(0, Math.max(20, SAMPLED_CELLS / found.names.length)) };
  const { separator, preamble, headerLine, firstDataLine, names, rows } = structure;
  const decimalMark = options.decimalMark ?? decimalMarkOf(structure, notes);
  const samples = samplesOf(structure, decimalMark);
  const sampleRateHz = options.sampleRateHz ?? rateInPreamble(preamble);
  const title = [source.name, source.sheet ?? '', ...preamble].join('\n');
  const columns = columnsOf(samples, title, sampleRateHz, options, notes);
  const dated = columns.findIndex(({ meaning }) => meaning.use === 'timestamp' || meaning.use === 'date');
  const dates = (samples[dated]?.cells ?? []).flatMap((cell) => parseStamp(cell)?.date ?? []);
  return {
    signature: createHash('sha256').update(JSON.stringify(names)).digest('hex').slice(0, 24),
    encoding: source.encoding,
    sheet: source.sheet,
    sheets: source.sheets,
    separator,
    decimalMark,
    dateOrders: dates.some((date) => !date.order) ? possibleOrders(dates) : [],
    headerLine,
    firstDataLine,
    sampleRateHz,
    preamble: preamble.slice(0, 30),
    columns,
    rows: rows.slice(0, PREVIEW_ROWS).map((cells) => cells.map((cell) => cell.slice(0, 60))),
  };
}
