import { text, type Text } from '../../../core/language/text.ts';
import type { Phase, Quantity } from '../../../core/measurements/recording.ts';
import type { Collection } from './elements.ts';
import { storageMethods, tags, unitSymbols } from './tags.ts';

export interface SeriesDefinition {
  valueType?: string;
  characteristic?: string;
  unit: string;
  storage: number;
}

export interface ChannelDefinition {
  name: string;
  type?: string;
  quantity?: Quantity;
  phase?: Phase;
  series: SeriesDefinition[];
}

/** One channel of one observation. Its series are decoded only when asked for. */
export interface ChannelInstance extends ChannelDefinition {
  index: number;
  frequencyHz?: number;
  group?: number;
  series: (SeriesDefinition & { timestamps: boolean; values(): Float64Array })[];
}

const phaseCodes: Partial<Record<number, Phase>> = { 1: 1, 2: 2, 3: 3, 4: 4, 5: 12, 6: 23, 7: 31 };
const quantityCodes: Partial<Record<number, Quantity>> = { 1: 'voltage', 2: 'current' };
/** Sharing is one step deep by the standard; a few more are let through, but no loop. */
const MOST_SHARING_STEPS = 4;

export function channelDefinitions(dataSource: Collection): ChannelDefinition[] {
  return dataSource.list(tags.channelDefinitions).map((channel, index) => ({
    name: channel.text(tags.channelName) || `#${index + 1}`,
    type: channel.guid(tags.quantityType),
    quantity: quantityCodes[channel.number(tags.quantityMeasured) ?? 0],
    phase: phaseCodes[channel.number(tags.phase) ?? 0],
    series: channel.list(tags.seriesDefinitions).map((series) => ({
      valueType: series.guid(tags.valueType),
      characteristic: series.guid(tags.characteristic),
      unit: unitSymbols[series.number(tags.units) ?? 0] ?? '',
      storage: series.number(tags.storageMethod) ?? 0,
    })),
  }));
}

/** The transducer ratio of each channel definition, where the settings say that it must be applied. */
export function transducerRatios(settings: Collection): Map<number, number> {
  if (!settings.number(tags.useTransducer)) return new Map();
  const ratios = settings
    .list(tags.channelSettings)
    .map((channel): [number, number] => [
      channel.number(tags.definitionIndex) ?? -1,
      (channel.number(tags.systemSideRatio) ?? 1) / (channel.number(tags.monitorSideRatio) ?? 1),
    ]);
  return new Map(ratios.filter(([, ratio]) => Number.isFinite(ratio) && ratio > 0 && ratio !== 1));
}

export interface Decoding {
  fail(cause: Text): never;
  /** Counts values against the file's limit before they are made. */
  reserve(count: number): void;
}

/** Unrolls `[runs, count, step, count, step, …]`. */
function unrolled(packed: Float64Array, { fail, reserve }: Decoding): Float64Array {
  const counts = packed.filter((_, at) => at % 2 === 1 && at < 2 * packed[0]);
  if (2 * packed[0] >= packed.length || counts.some((count) => !Number.isInteger(count) || count < 0)) {
    fail(text('a series of increments is malformed', 'uma série de incrementos está malformada'));
  }
  const total = counts.reduce((sum, count) => sum + count, 0);
  reserve(total);
  const values = new Float64Array(total);
  let filled = 0;
  let start = 0;
  for (const [run, count] of counts.entries()) {
    const step = packed[2 * run + 2];
    for (let n = 0; n < count; n++) values[filled++] = start + n * step;
    start += count * step;
  }
  return values;
}

/** The channels of an observation; undefined stands for one that has no definition. */
export function channelInstances(
  observation: Collection,
  definitions: ChannelDefinition[],
  decoding: Decoding,
): (ChannelInstance | undefined)[] {
  const channels = observation.list(tags.channelInstances).map((content) => {
    const index = content.number(tags.definitionIndex) ?? -1;
    const definition: ChannelDefinition | undefined = definitions[index];
    return { content, index, definition, stored: content.list(tags.seriesInstances) };
  });
  const decoded = new Map<Collection, Float64Array>();

  function owner(series: Collection, storage: number, steps = 0): { series: Collection; storage: number } {
    const shared = series.number(tags.sharedChannel);
    if (shared === undefined) return { series, storage };
    const position = series.number(tags.sharedSeries) ?? 0;
    const target = channels[shared]?.stored[position];
    if (!target || steps >= MOST_SHARING_STEPS) {
      decoding.fail(
        text(
          'a series shares the values of one that has none',
          'uma série compartilha os valores de outra que não os tem',
        ),
      );
    }
    return owner(target, channels[shared].definition?.series[position]?.storage ?? storage, steps + 1);
  }

  function valuesOf(own: Collection, ownStorage: number): Float64Array {
    const { series, storage } = owner(own, ownStorage);
    const rescaled = own.number(tags.scale) !== undefined || own.number(tags.offset) !== undefined;
    const key = rescaled ? own : series;
    const known = decoded.get(key);
    if (known) return known;
    const packed = series.numbers(tags.values) ?? new Float64Array();
    decoding.reserve(packed.length);
    const increments = (storage & storageMethods.increments) !== 0 && packed.length > 0;
    const factor = (tag: string): number | undefined => own.number(tag) ?? series.number(tag);
    const scaled = (storage & storageMethods.scaled) !== 0 && !series.holdsTimestamps(tags.values);
    const scale = scaled ? (factor(tags.scale) ?? 1) : 1;
    // An offset is also where a series of increments starts.
    const offset = scaled || increments ? (factor(tags.offset) ?? 0) : 0;
    const values = (increments ? unrolled(packed, decoding) : packed).map((value) => offset + scale * value);
    decoded.set(key, values);
    return values;
  }

  return channels.map(
    ({ content, index, definition, stored }) =>
      definition && {
        ...definition,
        index,
        frequencyHz: content.number(tags.channelFrequency),
        group: content.number(tags.channelGroup),
        series: definition.series.slice(0, stored.length).map((series, position) => ({
          ...series,
          timestamps: owner(stored[position], 0).series.holdsTimestamps(tags.values),
          values: () => valuesOf(stored[position], series.storage),
        })),
      },
  );
}
