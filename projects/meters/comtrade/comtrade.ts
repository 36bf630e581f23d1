import { existsSync, readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import iconv from 'iconv-lite';
import type { Note } from '../../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../../core/language/text.ts';
import type { ReadOptions } from '../../../core/measurements/read-options.ts';
import {
  assumption,
  warning,
  type Detail,
  type Recording,
  type Trace,
} from '../../../core/measurements/recording.ts';
import { tooLarge } from '../../files/file-limits.ts';
import { BadRows } from '../bad-rows.ts';
import { chooseEncoding } from '../encoding.ts';
import { meterLimits } from '../limits.ts';
import { textLines } from '../lines.ts';
import { recogniseTrace } from '../names/recognise.ts';
import { withFile, type OpenFile, type ReportProgress } from '../open-file.ts';
import { refusal } from '../refusals.ts';
import { parseUnit } from '../units.ts';
import { parseConfiguration, type AnalogChannel, type Configuration } from './configuration.ts';
import { readAscii, readBinary } from './samples.ts';
import { sampleSeconds } from './timing.ts';

const LONGEST_SECONDS = 1e9;

/** The file beside `path` with the same stem and this extension, whatever the case of either. */
export function companionOf(path: string, extension: string): string | undefined {
  const { dir, name } = parse(path);
  const exact = [extension, extension.toUpperCase()]
    .map((ending) => join(dir, name + ending))
    .find(existsSync);
  if (exact || !existsSync(path)) return exact;
  const found = readdirSync(dir || '.').find(
    (entry) => entry.toLowerCase() === (name + extension).toLowerCase(),
  );
  return found && join(dir, found);
}

function configurationOf(file: OpenFile, options: ReadOptions, firstLine?: number): Configuration {
  if (file.size > meterLimits.configurationBytes) throw tooLarge(file.name, meterLimits.configurationBytes);
  const notes: Note[] = [];
  const content = iconv.decode(file.read(0, file.size), chooseEncoding(file, options.encoding, notes));
  const configuration = parseConfiguration(file.name, content, firstLine);
  return { ...configuration, notes: [...notes, ...configuration.notes] };
}

function traceOf(channel: AnalogChannel, samples: Float32Array): Trace {
  const unit = parseUnit(channel.unit);
  const factor = (unit?.factor ?? 1) * (channel.toPrimary || 1);
  for (let n = 0; n < samples.length; n++) {
    samples[n] *= factor;
    if (!Number.isFinite(samples[n])) samples[n] = NaN;
  }
  const { name, skewSeconds } = channel;
  return {
    name,
    unit: unit?.base ?? channel.unit,
    ...recogniseTrace(name, channel.unit, channel.phase),
    skewSeconds,
    samples,
  };
}

function remarks({ analog, rates }: Configuration, count: number): Note[] {
  const notes: Note[] = [];
  const declared = rates.at(-1)?.lastSample ?? count;
  if (declared !== count) {
    const message = text(
      en`The configuration declares ${declared} samples, but the data hold ${count}; all ${count} were loaded.`,
      pt`A configuração declara ${declared} amostras, mas os dados têm ${count}; as ${count} foram carregadas.`,
    );
    notes.push(warning('sample-count', message));
  }
  const named = (channels: { name: string }[]) => listOf(channels.map(({ name }) => name));
  const secondary = analog.filter(({ toPrimary }) => toPrimary > 0 && toPrimary !== 1);
  if (secondary.length > 0) {
    const message = text(
      en`Secondary values were taken to primary by the file's own ratios: ${named(secondary)}.`,
      pt`Valores secundários foram levados ao primário pelas relações do próprio arquivo: ${named(secondary)}.`,
    );
    notes.push(assumption('secondary-values', message));
  }
  const unrated = analog.filter(({ toPrimary }) => Number.isNaN(toPrimary));
  if (unrated.length > 0) {
    const message = text(
      en`These stay secondary values, for want of a ratio: ${named(unrated)}.`,
      pt`Estes seguem em valores secundários, por falta de relação: ${named(unrated)}.`,
    );
    notes.push(warning('no-ratio', message));
  }
  return notes;
}

function detailsOf(configuration: Configuration): Detail[] {
  const { station, device, revision, dataType, analog, digitalCount } = configuration;
  return [
    { key: 'station', label: text('Station', 'Estação'), value: station },
    { key: 'device', label: text('Instrument', 'Instrumento'), value: device },
    { key: 'revision', label: text('Revision', 'Revisão'), value: `COMTRADE ${revision} ${dataType}` },
    { key: 'analogChannels', label: text('Analog channels', 'Canais analógicos'), value: analog.length },
    { key: 'digitalChannels', label: text('Digital channels', 'Canais digitais'), value: digitalCount },
  ];
}

function readData(
  data: OpenFile,
  configuration: Configuration,
  options: ReadOptions,
  progress: ReportProgress,
): Recording {
  const badRows = new BadRows(data.name, options.skipBadRows);
  const { ticks, values } =
    configuration.dataType === 'ASCII'
      ? readAscii(textLines(data, chooseEncoding(data, undefined, [])), configuration, badRows, progress)
      : readBinary(data, configuration, badRows, progress);
  if (ticks.length === 0)
    throw refusal(data.name, 'no-samples', text('The file holds no samples.', 'O arquivo não tem amostras.'));
  const traces = configuration.analog.map((channel, index) => traceOf(channel, values[index]));
  const notes = [...configuration.notes, ...badRows.notes(), ...remarks(configuration, ticks.length)];
  const seconds = sampleSeconds(data.name, ticks, configuration, options.sampleRateHz, notes);
  if (!(seconds[seconds.length - 1] < LONGEST_SECONDS)) {
    const message = text(
      'By its sampling rate or time multiplier the record would last for decades: the configuration is damaged.',
      'Pela taxa de amostragem ou pelo multiplicador de tempo, o registro duraria décadas: a configuração está danificada.',
    );
    throw refusal(data.name, 'bad-comtrade-configuration', message);
  }
  const { lineHz, startTime, station } = configuration;
  return {
    format: 'comtrade',
    details: detailsOf(configuration),
    frequencyHz: options.frequencyHz ?? (lineHz >= 10 && lineHz <= 1000 ? lineHz : undefined),
    timelines: [],
    series: [],
    captures: [{ name: station, startTime, seconds, traces }],
    notes,
  };
}

/** Reads a .cfg with the .dat that is given, or else the one beside it. */
export async function readComtradePair(
  path: string,
  givenData: string | undefined,
  options: ReadOptions,
  progress: ReportProgress,
): Promise<Recording> {
  const configuration = await withFile(path, (file) => configurationOf(file, options));
  const dataPath = givenData ?? companionOf(path, '.dat');
  if (dataPath) return withFile(dataPath, (data) => readData(data, configuration, options, progress));
  const { base, name, ext } = parse(path);
  const wanted = name + (ext === ext.toUpperCase() ? '.DAT' : '.dat');
  const message = text(
    `Its data file ${wanted} is missing. Keep the two in one folder, and choose or drop both (--data names another).`,
    `Falta o arquivo de dados ${wanted}. Mantenha os dois na mesma pasta e escolha ou arraste ambos (--data indica outro).`,
  );
  throw refusal(base, 'data-file-missing', message);
}

const SECTION =
  /^(?:\xef\xbb\xbf|\ufeff)?[ \t]*-{2,} *file type *: *([a-z]+)[^:\r\n]*?(?:: *(\d+))? *-{2,}[ \t]*(?:\r?\n|\r)/gim;

/** Reads a .cff, which holds the configuration and the data as sections of one file. */
export function readComtradeCombined(
  file: OpenFile,
  options: ReadOptions,
  progress: ReportProgress,
): Recording {
  const bytes = file.read(0, meterLimits.configurationBytes);
  // Either way a character is a fixed number of bytes, so a place in the text is a place in the file.
  const width = bytes.toString('hex', 0, 2) === 'fffe' ? 2 : 1;
  const head = bytes.toString(width === 2 ? 'utf16le' : 'latin1');
  const sections = [...head.matchAll(SECTION)];
  const [cfg, dat] = ['CFG', 'DAT'].map((kind) => {
    const index = sections.findIndex((section) => section[1].toUpperCase() === kind);
    if (index >= 0) return { index, start: width * (sections[index].index + sections[index][0].length) };
    throw refusal(
      file.name,
      'section-missing',
      text(
        `The file has no ${kind} section: it is cut short or damaged.`,
        `O arquivo não tem a seção ${kind}: está truncado ou danificado.`,
      ),
    );
  });
  const until = ({ index, start }: typeof cfg): number =>
    width * (sections[index + 1]?.index ?? file.size) - start;
  const firstLine = head.slice(0, cfg.start / width).split('\n').length;
  const configuration = configurationOf(file.stretch(cfg.start, until(cfg)), options, firstLine);
  const declaredBytes = configuration.dataType === 'ASCII' ? 0 : Number(sections[dat.index][2]);
  return readData(file.stretch(dat.start, declaredBytes || until(dat)), configuration, options, progress);
}
