import type { Note } from '../../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import type { ReadOptions } from '../../../core/measurements/read-options.ts';
import { assumption, warning, type Capture, type Recording } from '../../../core/measurements/recording.ts';
import { meterLimits } from '../limits.ts';
import type { OpenFile, ReportProgress } from '../open-file.ts';
import { checkValueCount, refusal } from '../refusals.ts';
import {
  channelDefinitions,
  channelInstances,
  transducerRatios,
  type ChannelDefinition,
  type ChannelInstance,
} from './channels.ts';
import type { Collection } from './elements.ts';
import { addChannel, gridOfFrequencies, type Omission } from './observations.ts';
import { readRecords } from './records.ts';
import { recordKinds, tags } from './tags.ts';
import { Trends } from './trends.ts';

const omissions: Record<Omission, Text> = {
  undefined: text('that the data source does not define', 'que a fonte de dados não define'),
  empty: text('that hold no values', 'que não têm valores'),
  untimed: text('whose times cannot be read', 'cujos horários são ilegíveis'),
  unordered: text(
    "whose order is unknown for want of the grid's frequency (--frequency)",
    'de ordem desconhecida por falta da frequência da rede (--frequency)',
  ),
  unsupported: text(
    'that are not a trend, a spectrum or a waveform',
    'que não são tendência, espectro nem forma de onda',
  ),
};

/** Takes a file's records in turn. Each observation is read with the source and settings last seen. */
class Reader {
  private readonly file: OpenFile;
  private readonly givenHz: number | undefined;
  private readonly trends = new Trends();
  private readonly captures: Capture[] = [];
  private readonly omitted = new Map<Omission, number>();
  private readonly notes = new Map<string, Note>();
  private definitions: ChannelDefinition[] = [];
  private ratios = new Map<number, number>();
  private nominalHz: number | undefined;
  private station: string | undefined;
  private records = 0;
  private observations = 0;
  private values = 0;

  constructor(file: OpenFile, options: ReadOptions) {
    this.file = file;
    this.nominalHz = this.givenHz = options.frequencyHz;
  }

  take(kind: string, content: Collection, fail: (cause: Text) => never): void {
    this.records++;
    if (kind === recordKinds.dataSource) this.takeSource(content);
    if (kind === recordKinds.monitorSettings) this.takeSettings(content);
    if (kind === recordKinds.observation) this.takeObservation(content, fail);
  }

  private note(note: Note): void {
    this.notes.set(note.code, note);
  }

  private takeSource(content: Collection): void {
    const station = content.text(tags.sourceName) ?? '';
    if (this.station !== undefined && station !== this.station) {
      const message = text(
        `The file mixes instruments ("${this.station}" and "${station}"). Export each to its own file.`,
        `O arquivo mistura instrumentos ("${this.station}" e "${station}"). Exporte cada um em seu próprio arquivo.`,
      );
      throw refusal(this.file.name, 'several-sources', message);
    }
    this.station = station;
    this.definitions = channelDefinitions(content);
  }

  private takeSettings(content: Collection): void {
    const hz = content.number(tags.nominalFrequency) ?? NaN;
    this.nominalHz = this.givenHz ?? (hz >= 10 && hz <= 1000 ? hz : undefined);
    this.ratios = transducerRatios(content);
    if (this.ratios.size > 0) {
      const message = text(
        "Values were taken to primary by the file's transducer ratios.",
        'Os valores foram levados ao primário pelas relações de transdutor do arquivo.',
      );
      this.note(assumption('secondary-values', message));
    }
    if (content.number(tags.useCalibration)) {
      const message = text(
        'The file asks for calibration corrections, which were not applied.',
        'O arquivo pede correções de calibração, que não foram aplicadas.',
      );
      this.note(warning('calibration-unused', message));
    }
  }

  /** The nominal frequency is optional in a file, but harmonics that are tagged in hertz need it. */
  private inferFrequency(channels: (ChannelInstance | undefined)[]): number | undefined {
    const hz = gridOfFrequencies(channels);
    if (hz === undefined) return undefined;
    const message = text(
      en`The file states no grid frequency. Its harmonics are those of ${hz} Hz, which was taken.`,
      pt`O arquivo não informa a frequência da rede. Suas harmônicas são as de ${hz} Hz, que foi adotada.`,
    );
    this.note(assumption('frequency-inferred', message));
    return hz;
  }

  private takeObservation(content: Collection, fail: (cause: Text) => never): void {
    this.observations++;
    const reserve = (count: number): void => {
      // A series of increments makes values out of nothing, so the file's own size bounds them too.
      this.values += count;
      if (this.values > 2 ** 22 + meterLimits.pqdifInflation * this.file.size) {
        fail(
          text(
            'it describes far more values than a file of this size can hold',
            'ele descreve muito mais valores do que cabem em um arquivo deste tamanho',
          ),
        );
      }
      checkValueCount(this.file.name, Math.floor(this.values));
    };
    const channels = channelInstances(content, this.definitions, { fail, reserve });
    this.nominalHz ??= this.inferFrequency(channels);
    const { nominalHz, ratios, trends } = this;
    const name = content.text(tags.observationName) ?? '';
    const observation = {
      name,
      startTime: content.number(tags.startTime) ?? NaN,
      nominalHz,
      ratios,
      trends,
      reserve,
    };
    const captures: Capture[] = [];
    for (const channel of channels) {
      const omission = addChannel(channel, { ...observation, captures });
      if (omission) this.omitted.set(omission, (this.omitted.get(omission) ?? 0) + 1);
    }
    const room = meterLimits.captures - this.captures.length;
    this.captures.push(...captures.slice(0, room));
    if (captures.length <= room) return;
    this.note(
      warning(
        'too-many-captures',
        text(
          en`Only the first ${meterLimits.captures} waveform captures were kept.`,
          pt`Só as primeiras ${meterLimits.captures} capturas de forma de onda foram mantidas.`,
        ),
      ),
    );
  }

  finish(): Recording {
    if (this.observations === 0) {
      throw refusal(
        this.file.name,
        'no-observations',
        text(
          'The file holds no observations: it is empty or cut short.',
          'O arquivo não tem observações: está vazio ou truncado.',
        ),
      );
    }
    const notes = [...this.notes.values()];
    for (const [omission, count] of this.omitted) {
      const which = omissions[omission];
      notes.push(
        warning(
          `channels-${omission}`,
          text(
            en`Channels ${which} were left out: ${count}.`,
            pt`Canais ${which} foram deixados de fora: ${count}.`,
          ),
        ),
      );
    }
    const details = [
      { key: 'station', label: text('Station', 'Estação'), value: this.station ?? '' },
      { key: 'records', label: text('Records', 'Registros'), value: this.records },
      { key: 'observations', label: text('Observations', 'Observações'), value: this.observations },
    ];
    return {
      format: 'pqdif',
      details,
      frequencyHz: this.nominalHz,
      ...this.trends.finish(notes),
      captures: this.captures,
      notes,
    };
  }
}

export function readPqdif(file: OpenFile, options: ReadOptions, progress: ReportProgress): Recording {
  const reader = new Reader(file, options);
  for (const { kind, content, fail } of readRecords(file, progress)) reader.take(kind, content, fail);
  return reader.finish();
}
