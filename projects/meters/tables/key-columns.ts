import type { Note } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import { median } from '../../../core/measurements/percentile.ts';
import type { ColumnMeaning } from '../../../core/measurements/read-options.ts';
import { assumption } from '../../../core/measurements/recording.ts';
import { folded, splitUnit } from '../names/words.ts';
import { parseUnit } from '../units.ts';
import { kindOf, orderOf, phaseOf, splitReading } from './cells.ts';
import { parseStamp } from './timestamps.ts';

/** A column as its first rows show it. */
export interface Sample {
  name: string;
  /** The cells that are not empty. */
  cells: string[];
  /** One for each row; NaN where it holds no number. */
  numbers: number[];
}

const TIME_NAME =
  /^(t|x|x.?axis|s|ms|us|sec|seconds?|segundos?)$|time|tempo|tiempo|temps|zeit|hora|heure|\bc[z]?as\b|dat[aeu]|fecha|epoch|unix|utc/;
const FLAG_NAME =
  /^'.'$|flag|marcad|marcac|markier|sinaliz|invalid|^(status|estado|event[os]*|quality|qualidade)$/;
const VALID_NAME = /^(is.?)?(valid|valid[oa]|validity|validade|gultig)$/;
const INDEX_NAME =
  /^(#|n|n[or°º]\.?|num\w*|id|idx|index|indice|item|row|linha|samples?|amostras?|record|registro|point|seq)( ?(n[or]\.?|number|#))?$/;
const ORDER_NAME =
  /^(h|n|ord\w*|rang|harm\w*\.?|armon\w*)([ _]?(order|number|n[or°º]\.?|#|harm\w*|\(?[hn]\)?))?$/;

/** Faster than this, rows are samples of a waveform; no trend is logged so often. */
export const SLOWEST_SAMPLING_SECONDS = 0.005;

const plainName = ({ name }: Sample): string => folded(splitUnit(name).rest).trim();
const steps = (numbers: number[]): number[] => numbers.slice(1).map((value, row) => value - numbers[row]);

function stampUse({ cells }: Sample): 'timestamp' | 'date' | 'time' | undefined {
  const stamps = cells.slice(0, 30).flatMap((cell) => parseStamp(cell) ?? []);
  if (stamps.length <= Math.min(30, cells.length) / 2) return undefined;
  if (!stamps.some((stamp) => stamp.date)) return 'time';
  // A spreadsheet gives a time of day the date of its epoch, and a date the time of midnight.
  if (stamps.every((stamp) => stamp.date?.parts.includes(1899))) return 'time';
  return stamps.some((stamp) => stamp.sinceMidnight) ? 'timestamp' : 'date';
}

/** True of values that swing about zero as a waveform does, and as no rms value can. */
export function alternates({ numbers }: Sample): boolean {
  const size = numbers.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  return numbers.some((value) => value > size / 4) && numbers.some((value) => value < -size / 4);
}

function elapsedUnit(sample: Sample, waveform: boolean, notes: Note[]): string {
  const { rest, unit = /(?:^|[\s_])(s|[mµun]s|sec|seconds?)$/i.exec(rest)?.[1] } = splitUnit(sample.name);
  const written = parseUnit(unit ?? splitReading(sample.cells[0] ?? '').unit);
  if (written?.base === 's') return written.symbol;
  const step = median(steps(sample.numbers));
  const guess =
    !waveform || !(step > SLOWEST_SAMPLING_SECONDS)
      ? 's'
      : step < 1000 * SLOWEST_SAMPLING_SECONDS
        ? 'ms'
        : 'µs';
  const message = text(
    `The time column states no unit and was taken to be in ${guess}.`,
    `A coluna de tempo não traz unidade e foi tomada em ${guess}.`,
  );
  notes.push(assumption('time-unit', message));
  return guess;
}

/** Numbers as times: a spreadsheet's days, Unix time, or time since the start. */
function numericTime(samples: Sample[], notes: Note[]): [number, ColumnMeaning] | undefined {
  const rising = ({ numbers }: Sample): boolean =>
    numbers.length > 2 &&
    steps(numbers).every((step) => step >= 0) &&
    median(steps(numbers)) !== 1 &&
    numbers[0] < (numbers.at(-1) ?? 0);
  const named = samples.findIndex(
    (sample) =>
      (TIME_NAME.test(plainName(sample)) || parseUnit(splitUnit(sample.name).unit)?.base === 's') &&
      sample.numbers.some(Number.isFinite),
  );
  const at =
    named >= 0
      ? named
      : samples.slice(0, 2).findIndex((sample) => plainName(sample).startsWith('column') && rising(sample));
  if (at < 0) return undefined;
  const [first] = samples[at].numbers;
  const step = Math.abs(median(steps(samples[at].numbers)));
  const waveform = samples.some((sample, other) => other !== at && alternates(sample));
  const isSerialDay = first > 32_000 && first < 73_000 && !(step > 1) && !splitUnit(samples[at].name).unit;
  if (isSerialDay || first > 6e8) return [at, { use: 'timestamp' }];
  return [at, { use: 'elapsed', unit: elapsedUnit(samples[at], waveform, notes) }];
}

function timeColumns(samples: Sample[], notes: Note[]): Map<number, ColumnMeaning> {
  const uses = samples.map(stampUse);
  const found = new Map<number, ColumnMeaning>(
    uses.flatMap((use, at) => (use ? [[at, { use: 'ignore' }]] : [])),
  );
  const isDayFraction = (sample: Sample): boolean =>
    TIME_NAME.test(plainName(sample)) && sample.numbers.every((value) => value >= 0 && value <= 1);
  const [whole, date] = [uses.indexOf('timestamp'), uses.indexOf('date')];
  const time = uses.includes('time')
    ? uses.indexOf('time')
    : date >= 0
      ? samples.findIndex(isDayFraction)
      : -1;
  if (date >= 0 && time >= 0 && (whole < 0 || date < whole))
    return found.set(date, { use: 'date' }).set(time, { use: 'time' });
  if (whole >= 0) return found.set(whole, { use: 'timestamp' });
  const numeric = numericTime(
    samples.map((sample, at) => (uses[at] ? { ...sample, numbers: [] } : sample)),
    notes,
  );
  if (time >= 0) {
    found.set(time, { use: 'time' });
    return numeric?.[1].use === 'timestamp' ? found.set(numeric[0], { use: 'date' }) : found;
  }
  if (numeric) return found.set(...numeric);
  return date >= 0 ? found.set(date, { use: 'timestamp' }) : found;
}

function keyUse(sample: Sample, waveform: boolean): ColumnMeaning['use'] | undefined {
  const name = plainName(sample);
  const { cells, numbers } = sample;
  if (VALID_NAME.test(name)) return 'valid';
  if (FLAG_NAME.test(name)) return 'flag';
  const orders = cells.map(orderOf).filter((order) => order <= 200);
  if (!waveform && ORDER_NAME.test(name) && cells.length > 0 && orders.length >= 0.7 * cells.length)
    return 'order';
  if (
    /^(phase|fase|channel|canal)$/.test(name) &&
    cells.length > 0 &&
    cells.every((cell) => phaseOf(cell) > 0)
  )
    return 'phase';
  const counts = numbers.length > 2 && steps(numbers).every((step) => step === 1);
  if (counts && (INDEX_NAME.test(name) || name.startsWith('column'))) return 'ignore';
  const words = cells.filter((cell) => kindOf(cell) === 'text');
  if (words.length > cells.length / 2)
    return cells.every((cell) => /^(flag\w*|[*!x])$/i.test(cell)) ? 'flag' : 'ignore';
  return name.startsWith('column') && cells.length === 0 ? 'ignore' : undefined;
}

/** The columns that are not measurements: times, flags, orders, phases, row numbers and remarks. */
export function keyColumns(samples: Sample[], notes: Note[]): Map<number, ColumnMeaning> {
  const found = timeColumns(samples, notes);
  // Under "n" stand the numbers of a waveform's samples as well as the orders of a spectrum.
  const long = samples.some(
    (sample) => sample.numbers.length > 64 && steps(sample.numbers).every((step) => step === 1),
  );
  for (const [at, sample] of samples.entries()) {
    const use = found.has(at) ? undefined : keyUse(sample, long && /^n$/.test(plainName(sample)));
    if (use) found.set(at, { use });
  }
  return found;
}
