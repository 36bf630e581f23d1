import type { Note } from '../../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { assumption, warning } from '../../../core/measurements/recording.ts';
import { midnight } from '../calendar.ts';
import { meterLimits } from '../limits.ts';
import { quoted, refusal } from '../refusals.ts';

const dataTypes = ['ASCII', 'BINARY', 'BINARY32', 'FLOAT32'] as const;
export type DataType = (typeof dataTypes)[number];

/** A value is `multiplier · raw + offset`, in `unit`. */
export interface AnalogChannel {
  name: string;
  phase: string;
  unit: string;
  multiplier: number;
  offset: number;
  skewSeconds: number;
  /** The instrument transformer's ratio when the values are secondary, else 1. */
  toPrimary: number;
}

export interface Configuration {
  station: string;
  device: string;
  revision: number;
  analog: AnalogChannel[];
  digitalCount: number;
  lineHz: number;
  /** A rate of zero leaves the timing to the timestamps. */
  rates: { hz: number; lastSample: number }[];
  startTime?: number;
  dataType: DataType;
  secondsPerTick: number;
  notes: Note[];
}

/** The lines of a .cfg, taken one at a time, with faults that name the line. */
class Lines {
  private readonly file: string;
  private readonly lines: { content: string; line: number }[];
  private taken = 0;

  constructor(file: string, content: string, firstLine: number) {
    this.file = file;
    this.lines = content
      .split(/\r*\n|\r/)
      .map((line, index) => ({ content: line.replaceAll('\x1a', '').trim(), line: index + firstLine }))
      .filter((line) => line.content !== '');
  }

  peek(): string | undefined {
    return this.lines[this.taken]?.content;
  }

  next(what: Text): string[] {
    const content = this.peek();
    if (content === undefined) {
      this.fail(
        text(
          en`The configuration ends before ${what}: the file is cut short.`,
          pt`A configuração termina antes de chegar a ${what}: o arquivo está truncado.`,
        ),
      );
    }
    this.taken++;
    return content.split(',').map((field) => field.trim().replace(/^"(.*)"$/, '$1'));
  }

  number(field: string | undefined, what: Text, fallback?: number): number {
    if (!field && fallback !== undefined) return fallback;
    // Fortran writes its exponents with a D.
    const value = /^[-+]?[\d.]+([ed][-+]?\d+)?$/i.test(field ?? '') ? Number(field?.replace(/d/i, 'e')) : NaN;
    if (Number.isFinite(value)) return value;
    const found = quoted(field ?? '');
    this.fail(
      text(
        en`Expected a number for ${what}, but found ${found}.`,
        pt`Esperava-se um número para ${what}, mas há ${found}.`,
      ),
    );
  }

  count(field: string | undefined, what: Text, most: number): number {
    const value = this.number(field, what);
    if (Number.isInteger(value) && value >= 0 && value <= most) return value;
    this.fail(
      text(
        en`Expected a whole number from 0 to ${most} for ${what}, but found ${value}.`,
        pt`Esperava-se um inteiro de 0 a ${most} para ${what}, mas há ${value}.`,
      ),
    );
  }

  fail(message: Text): never {
    throw refusal(this.file, 'bad-comtrade-configuration', message, this.lines[this.taken - 1]?.line);
  }
}

function readIdentity(lines: Lines, notes: Note[]) {
  const fields = lines.next(text('the station', 'a estação'));
  const written = fields.length > 2 && /^\d*$/.test(fields.at(-1) ?? '') ? (fields.pop() ?? '') : '';
  const year = Number(written.length === 2 ? `${Number(written) < 70 ? 20 : 19}${written}` : written);
  const revision = year >= 2013 ? 2013 : year > 1991 ? 1999 : 1991;
  if (written !== '' && written !== String(revision)) {
    const message = text(
      `The revision year ${written} is not 1991, 1999 or 2013; the file was read as ${revision}.`,
      `O ano de revisão ${written} não é 1991, 1999 nem 2013; o arquivo foi lido como ${revision}.`,
    );
    notes.push(warning('odd-revision', message));
  }
  const device = fields.length > 1 ? (fields.pop() ?? '') : '';
  return { station: fields.join(','), device, revision };
}

function readCounts(lines: Lines, notes: Note[]) {
  const what = text('the count of channels', 'a contagem de canais');
  const [total, ...parts] = lines.next(what);
  const declared = lines.count(total, what, meterLimits.columns);
  const [analogCount, digitalCount] = [/a$/i, /d$/i].map((suffix, index) => {
    const part =
      parts.find((field) => suffix.test(field)) ?? (/^\d+$/.test(parts[index] ?? '') ? parts[index] : '0');
    return lines.count(part.replace(suffix, '').trim(), what, meterLimits.columns);
  });
  if (declared !== analogCount + digitalCount) {
    const message = text(
      en`The file declares ${declared} channels, but ${analogCount} analog and ${digitalCount} digital; the latter were used.`,
      pt`O arquivo declara ${declared} canais, mas ${analogCount} analógicos e ${digitalCount} digitais; valeram estes.`,
    );
    notes.push(warning('channel-count', message));
  }
  return { analogCount, digitalCount };
}

function readAnalog(lines: Lines, index: number, blankSkews: string[]): AnalogChannel {
  const fields = lines.next(text(en`analog channel ${index + 1}`, pt`o canal analógico ${index + 1}`));
  // Commas in a name push the other fields along; the closing P or S shows by how many.
  const extra = fields.findLastIndex((field) => /^[ps]$/i.test(field)) - 12;
  if (extra > 0) fields.splice(1, extra + 1, fields.slice(1, extra + 2).join(','));
  const [, written, phase = '', , unit = '', multiplier, offset, skew, , , primary, secondary, side] = fields;
  const name = written || `#${index + 1}`;
  const of = (english: string, portuguese: string): Text =>
    text(`the ${english} of ${quoted(name)}`, `${portuguese} de ${quoted(name)}`);
  if (!skew) blankSkews.push(name);
  const ratio = of('ratio', 'a relação');
  const toPrimary = /^s/i.test(side ?? '')
    ? lines.number(primary, ratio, 1) / lines.number(secondary, ratio, 1)
    : 1;
  return {
    name,
    phase,
    unit,
    multiplier: lines.number(multiplier, of('multiplier', 'o multiplicador')),
    offset: lines.number(offset, of('offset', 'o deslocamento'), 0),
    skewSeconds: 1e-6 * lines.number(skew, of('skew', 'a defasagem'), 0),
    toPrimary: Number.isFinite(toPrimary) && toPrimary > 0 ? toPrimary : NaN,
  };
}

function readRates(lines: Lines): Configuration['rates'] {
  const what = text('the sampling rates', 'as taxas de amostragem');
  const count = lines.count(lines.next(what)[0], what, 999);
  // With no rates a line "0,count" should follow, but some recorders go straight on to the date.
  if (count === 0 && /[/:]/.test(lines.peek() ?? '')) return [];
  return Array.from({ length: Math.max(1, count) }, () => {
    const [hz, lastSample] = lines.next(what);
    return { hz: Math.max(0, lines.number(hz, what, 0)), lastSample: lines.count(lastSample, what, 1e10) };
  });
}

/** The 1991 revision writes the month first and the later ones the day. */
function readStart([date = '', clock = '']: string[], revision: number, notes: Note[]): number | undefined {
  const [first, second, third] = date.split(/[/.-]/).map(Number);
  const [hours, minutes, seconds] = clock.split(':').map(Number);
  const candidates = [midnight(third, second, first), midnight(third, first, second)];
  const [proper, swapped] = revision === 1991 ? candidates.reverse() : candidates;
  const day = first > 31 ? midnight(first, second, third) : Number.isNaN(proper) ? swapped : proper;
  const sinceMidnight = 1000 * (3600 * hours + 60 * minutes + seconds);
  const found = quoted(date);
  if (Number.isNaN(day) || !(sinceMidnight >= 0 && sinceMidnight < 9e7)) {
    notes.push(
      warning('no-start-time', text('The start time cannot be read.', 'O horário de início é ilegível.')),
    );
    return undefined;
  }
  if (first <= 31 && Number.isNaN(proper)) {
    const message = text(
      `The date ${found} has day and month the other way round from its revision.`,
      `A data ${found} tem dia e mês na ordem inversa à da sua revisão.`,
    );
    notes.push(warning('date-swapped', message));
  } else if (first <= 12 && second <= 12 && first !== second) {
    const part = revision === 1991 ? text('month', 'mês') : text('day', 'dia');
    const message = text(
      en`The date ${found} was read ${part} first, as COMTRADE ${String(revision)} prescribes.`,
      pt`A data ${found} foi lida com o ${part} primeiro, como prescreve o COMTRADE ${String(revision)}.`,
    );
    notes.push(assumption('date-order', message));
  }
  return day + sinceMidnight;
}

function readDataType(lines: Lines): DataType {
  const [written] = lines.next(text('the type of data', 'o tipo de dados'));
  const dataType = dataTypes.find((type) => type === written.toUpperCase().replace(/16$/, ''));
  const known = dataTypes.join(', ');
  return (
    dataType ??
    lines.fail(
      text(
        `The type of data ${quoted(written)} is none of ${known}.`,
        `O tipo de dados ${quoted(written)} não é nenhum de ${known}.`,
      ),
    )
  );
}

export function parseConfiguration(file: string, content: string, firstLine = 1): Configuration {
  const lines = new Lines(file, content, firstLine);
  const notes: Note[] = [];
  const identity = readIdentity(lines, notes);
  const { analogCount, digitalCount } = readCounts(lines, notes);
  const blankSkews: string[] = [];
  const analog = Array.from({ length: analogCount }, (_, index) => readAnalog(lines, index, blankSkews));
  if (blankSkews.length > 0) {
    notes.push(
      warning(
        'blank-skew',
        text(
          'The skew between channels is blank and was taken as zero.',
          'A defasagem entre canais está em branco e foi tomada como zero.',
        ),
      ),
    );
  }
  for (let index = 1; index <= digitalCount; index++)
    lines.next(text(en`digital channel ${index}`, pt`o canal digital ${index}`));
  const frequency = text('the line frequency', 'a frequência da rede');
  const [writtenHz, ...surplus] = lines.next(frequency);
  if (surplus.some((field) => field !== '')) {
    lines.fail(
      text(
        'Expected the line frequency: the channels listed do not match their count.',
        'Esperava-se a frequência da rede: os canais listados não correspondem à contagem.',
      ),
    );
  }
  const lineHz = lines.number(writtenHz, frequency, 0);
  const rates = readRates(lines);
  const start = lines.next(text('the start time', 'o horário de início'));
  lines.next(text('the trigger time', 'o horário de disparo'));
  const dataType = readDataType(lines);
  const multiplier = Number(lines.peek()?.split(',')[0]);
  // A start time given to the nanosecond makes that the unit of the timestamps.
  const tick = identity.revision === 2013 && /\.\d{9}$/.test(start[1] ?? '') ? 1e-9 : 1e-6;
  const secondsPerTick = tick * (multiplier > 0 && Number.isFinite(multiplier) ? multiplier : 1);
  const startTime = readStart(start, identity.revision, notes);
  return { ...identity, analog, digitalCount, lineHz, rates, startTime, dataType, secondsPerTick, notes };
}
