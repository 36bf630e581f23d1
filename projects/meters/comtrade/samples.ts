import { en, pt, text } from '../../../core/language/text.ts';
import { wrongWidth, type BadRows } from '../bad-rows.ts';
import type { LineSource } from '../lines.ts';
import type { OpenFile, ReportProgress } from '../open-file.ts';
import { checkValueCount, quoted, refusal } from '../refusals.ts';
import { Row } from '../row.ts';
import { sharedValues } from '../shared-values.ts';
import type { Configuration } from './configuration.ts';

/** What a .dat holds: the timestamps (NaN where blank), and `a·raw + b` of each analog channel. */
export interface Samples {
  ticks: Float64Array;
  values: Float32Array[];
}

const MISSING_ASCII = 99_999;
const MISSING_TICK = 0xffff_ffff;
const HEADER_BYTES = 8;

function allocate(file: string, rows: number, { analog }: Configuration): Samples {
  checkValueCount(file, rows * (analog.length + 2));
  return { ticks: new Float64Array(rows), values: analog.map(() => sharedValues(rows)) };
}

function leading({ ticks, values }: Samples, count: number): Samples {
  return { ticks: ticks.subarray(0, count), values: values.map((channel) => channel.subarray(0, count)) };
}

export function readAscii(
  source: LineSource,
  configuration: Configuration,
  badRows: BadRows,
  progress: ReportProgress,
): Samples {
  const { analog, digitalCount, revision } = configuration;
  const samples = allocate(source.name, source.countLines(), configuration);
  const missing = revision === 1991 ? 999_999 : MISSING_ASCII;
  const width = 2 + analog.length + digitalCount;
  const row = new Row(',');
  let count = 0;
  let line = 0;
  for (const content of source.lines(progress)) {
    line++;
    row.load(content);
    if (row.isEmpty(0) && row.filled() === 0) continue;
    const fits = row.count >= width && (row.count === width || row.filled() <= width);
    if (!fits) badRows.meet(line, wrongWidth(row.count, width));
    samples.ticks[count] = row.number(1);
    for (let k = 0; k < analog.length; k++) {
      const raw = fits ? row.number(2 + k) : NaN;
      if (fits && Number.isNaN(raw) && row.text(2 + k) !== '') {
        const found = quoted(row.text(2 + k));
        badRows.meet(
          line,
          text(`The sample ${found} is not a number.`, `A amostra ${found} não é um número.`),
        );
      }
      samples.values[k][count] = raw === missing ? NaN : analog[k].multiplier * raw + analog[k].offset;
    }
    count++;
  }
  return leading(samples, count);
}

/** Reads one raw value; the most negative integer marks a missing one. */
function rawReader({ dataType }: Configuration): (view: DataView, at: number) => number {
  if (dataType === 'FLOAT32') {
    return (view, at) => (Math.abs(view.getFloat32(at, true)) < 3e38 ? view.getFloat32(at, true) : NaN);
  }
  if (dataType === 'BINARY32') {
    return (view, at) => (view.getInt32(at, true) === -(2 ** 31) ? NaN : view.getInt32(at, true));
  }
  return (view, at) => (view.getInt16(at, true) === -(2 ** 15) ? NaN : view.getInt16(at, true));
}

const isPadding = (bytes: Buffer): boolean => bytes.every((byte) => [0x1a, 0x0a, 0x0d].includes(byte));

/** Sample numbers that do not count up show that the records are not laid out as the configuration says. */
function checkNumbering(file: OpenFile, recordBytes: number, count: number): void {
  const numbers = Array.from({ length: Math.min(count, 64) }, (_, n) =>
    file.read(n * recordBytes, 4).readUInt32LE(),
  );
  const steps = numbers.slice(1).map((number, n) => number - numbers[n]);
  if (steps.filter((step) => step === 0 || step === 1).length >= steps.length / 2) return;
  const message = text(
    en`The data do not fall into the ${recordBytes}-byte records that the configuration describes. The two files may not belong together.`,
    pt`Os dados não formam os registros de ${recordBytes} bytes que a configuração descreve. Os dois arquivos podem não ser do mesmo par.`,
  );
  throw refusal(file.name, 'bad-comtrade-data', message);
}

export function readBinary(
  file: OpenFile,
  configuration: Configuration,
  badRows: BadRows,
  progress: ReportProgress,
): Samples {
  const { analog, digitalCount, dataType, rates } = configuration;
  const valueBytes = dataType === 'BINARY' ? 2 : 4;
  const recordBytes = HEADER_BYTES + valueBytes * analog.length + 2 * Math.ceil(digitalCount / 16);
  const declaredBytes = (rates.at(-1)?.lastSample ?? 0) * recordBytes;
  // Padding to a disk sector can be longer than a record.
  const padded =
    file.size > declaredBytes &&
    file.size - declaredBytes <= 4096 &&
    isPadding(file.read(declaredBytes, 4096));
  const count = Math.floor((padded ? declaredBytes : file.size) / recordBytes);
  checkNumbering(file, recordBytes, count);
  if (!isPadding(file.read(count * recordBytes, recordBytes)) && count * recordBytes !== declaredBytes) {
    badRows.meet(
      undefined,
      text(
        en`The data end in the middle of sample ${count + 1}: the file is cut short.`,
        pt`Os dados terminam no meio da amostra ${count + 1}: o arquivo está truncado.`,
      ),
    );
  }
  const samples = allocate(file.name, count, configuration);
  const raw = rawReader(configuration);
  let n = 0;
  for (const chunk of file.stretch(0, count * recordBytes).chunks(progress, recordBytes)) {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let at = 0; at + recordBytes <= chunk.length; at += recordBytes, n++) {
      const tick = view.getUint32(at + 4, true);
      samples.ticks[n] = tick === MISSING_TICK ? NaN : tick;
      for (let k = 0; k < analog.length; k++) {
        samples.values[k][n] =
          analog[k].multiplier * raw(view, at + HEADER_BYTES + k * valueBytes) + analog[k].offset;
      }
    }
  }
  return leading(samples, n);
}
