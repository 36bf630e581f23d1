import type { Capture, Role } from '../../../core/measurements/recording.ts';
import { isPlausibleTime } from '../calendar.ts';
import { recogniseColumn, recogniseTrace } from '../names/recognise.ts';
import type { ChannelInstance } from './channels.ts';
import { characteristics, quantityTypes, valueTypes } from './tags.ts';
import type { Trends } from './trends.ts';

type Stored = ChannelInstance['series'][number];

/** Why a channel of an observation gave nothing. */
export type Omission = 'undefined' | 'empty' | 'untimed' | 'unsupported' | 'unordered';

export interface Observation {
  name: string;
  startTime: number;
  nominalHz?: number;
  ratios: Map<number, number>;
  trends: Trends;
  captures: Capture[];
  reserve(count: number): void;
}

/** In order of preference: the statistic of an interval that the standards judge is its average. */
const magnitudes = [
  valueTypes.average,
  valueTypes.value,
  valueTypes.instant,
  valueTypes.maximum,
  valueTypes.minimum,
];
const angles = [valueTypes.averageAngle, valueTypes.angle];

function pick(series: Stored[], preferred: string[]): Stored | undefined {
  return preferred.flatMap((type) => series.filter(({ valueType }) => valueType === type))[0];
}

/** Values in the unit that a role needs, on the system side of the transducer. */
function converted(channel: ChannelInstance, stored: Stored, role: boolean, observation: Observation) {
  const perUnit = role && stored.unit === 'pu';
  const ratio = ['V', 'A'].includes(stored.unit) ? (observation.ratios.get(channel.index) ?? 1) : 1;
  const source = stored.values();
  observation.reserve(source.length);
  const values = Float32Array.from(source, (value) => value * ratio * (perUnit ? 100 : 1));
  return {
    unit: perUnit ? '%' : stored.unit,
    values: values.map((value) => (Math.abs(value) < 1e30 ? value : NaN)),
  };
}

function orderAt(hz: number | undefined, nominalHz: number | undefined): number | undefined {
  const order = (hz ?? NaN) / (nominalHz ?? NaN);
  return Math.abs(order - Math.round(order)) < 0.02 ? Math.round(order) : undefined;
}

/** The grid's frequency, if only one of 50 and 60 Hz has most of an observation's frequencies as its harmonics. */
export function gridOfFrequencies(channels: (ChannelInstance | undefined)[]): number | undefined {
  const listed = channels.flatMap((channel) =>
    channel?.type === quantityTypes.response
      ? [...(frequenciesOf(channel)?.values().subarray(0, 2000) ?? [])]
      : (channel?.frequencyHz ?? []),
  );
  const frequencies = [...new Set(listed)].filter((hz) => hz > 0);
  const fitting = [50, 60].filter(
    (gridHz) => frequencies.filter((hz) => orderAt(hz, gridHz)).length > frequencies.length / 2,
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

const frequenciesOf = ({ series }: ChannelInstance): Stored | undefined =>
  series.find(({ unit }) => unit === 'Hz');

/** The tags say what a series is, but writers reuse them loosely, so a name that says otherwise overrules. */
function roleOf(channel: ChannelInstance, stored: Stored, order: number | undefined): Role | undefined {
  const named = recogniseColumn(channel.name);
  const { quantity, phase, frequencyHz } = channel;
  if (!quantity || !phase || named.foreign) return undefined;
  const absolute = stored.unit === (quantity === 'voltage' ? 'V' : 'A');
  const relative = stored.unit === '%' || stored.unit === 'pu';
  if (stored.valueType === valueTypes.maximum || stored.valueType === valueTypes.minimum) return undefined;
  if (stored.characteristic === characteristics.thd)
    return relative ? { quantity, phase, measure: 'thd' } : undefined;
  if (frequencyHz && order === undefined) return undefined;
  // An rms value tagged with a harmonic's frequency is that harmonic's. Some writers tag every channel with the grid's.
  const spectral =
    [characteristics.spectrum, characteristics.harmonicGroup].includes(stored.characteristic ?? '') ||
    (stored.characteristic === characteristics.rms && Boolean(frequencyHz) && order !== 1);
  if (!spectral && stored.characteristic !== characteristics.rms) return undefined;
  const harmonic = (spectral ? order : undefined) ?? named.meaning.order;
  if (harmonic === undefined) return !spectral && absolute ? { quantity, phase, measure: 'rms' } : undefined;
  return (absolute || relative) && harmonic >= 1 && harmonic <= 200
    ? { quantity, phase, measure: 'harmonic', order: harmonic }
    : undefined;
}

/** Adds a series of magnitudes, with its angles if there are any. */
function addTrend(
  channel: ChannelInstance,
  stored: Stored,
  times: Float64Array,
  observation: Observation,
): void {
  const order = channel.frequencyHz
    ? orderAt(channel.frequencyHz, observation.nominalHz)
    : channel.group || undefined;
  const role = roleOf(channel, stored, order);
  const suffix = channel.frequencyHz
    ? ` ${channel.frequencyHz} Hz`
    : channel.group
      ? ` ${channel.group}`
      : '';
  const add = (name: string, series: Stored, itsRole: Role | undefined): void => {
    const { unit, values } = converted(channel, series, itsRole !== undefined, observation);
    const count = Math.min(times.length, values.length);
    if (count === 0) return;
    observation.trends.add(name, unit, itsRole, {
      times: times.subarray(0, count),
      values: values.subarray(0, count),
    });
  };
  add(channel.name + suffix, stored, role);
  const angle = pick(channel.series, angles);
  if (angle?.unit === '°' && role?.measure === 'harmonic')
    add(`${channel.name}${suffix} ∠`, angle, { ...role, measure: 'angle' });
}

/** A spectrum at one instant: one reading of each order. */
function addSpectrum(channel: ChannelInstance, observation: Observation): Omission | undefined {
  const frequencies = frequenciesOf(channel);
  const stored = pick(
    channel.series.filter((series) => series !== frequencies),
    magnitudes,
  );
  if (!frequencies || !stored) return 'unsupported';
  const times = Float64Array.of(observation.startTime);
  const seen = new Set<number>();
  for (const [index, frequencyHz] of frequencies.values().entries()) {
    const order = orderAt(frequencyHz, observation.nominalHz);
    if (!order || order > 200 || order < 1 || seen.has(order)) continue;
    seen.add(order);
    const line = (series: Stored): Stored => ({
      ...series,
      characteristic: characteristics.spectrum,
      values: () => series.values().subarray(index, index + 1),
    });
    addTrend(
      { ...channel, frequencyHz: undefined, group: order, series: channel.series.map(line) },
      line(stored),
      times,
      observation,
    );
  }
  return seen.size > 0 ? undefined : 'unsupported';
}

function addWaveform(
  channel: ChannelInstance,
  stored: Stored,
  seconds: Float64Array,
  observation: Observation,
): void {
  const { unit, values } = converted(channel, stored, false, observation);
  const count = Math.min(seconds.length, values.length);
  const startTime = observation.startTime + 1000 * seconds[0];
  const sameTimes = (other: Capture): boolean =>
    other.startTime === startTime &&
    other.seconds.length === count &&
    other.seconds[count - 1] === seconds[count - 1] - seconds[0];
  let capture = observation.captures.find(sameTimes);
  if (!capture) {
    const sinceStart = seconds.subarray(0, count).map((second) => second - seconds[0]);
    capture = { name: observation.name, startTime, seconds: sinceStart, traces: [] };
    observation.captures.push(capture);
  }
  const named = recogniseTrace(channel.name, unit);
  const [quantity, phase] = [channel.quantity ?? named.quantity, channel.phase ?? named.phase];
  capture.traces.push({ name: channel.name, unit, quantity, phase, samples: values.subarray(0, count) });
}

function secondsOf(time: Stored, { startTime, nominalHz }: Observation): Float64Array {
  if (time.timestamps) return time.values().map((instant) => (instant - startTime) / 1000);
  return time.unit === 'cycles' ? time.values().map((cycles) => cycles / (nominalHz ?? NaN)) : time.values();
}

/** Adds one channel to the trends or the captures of its observation, or says why not. */
export function addChannel(
  channel: ChannelInstance | undefined,
  observation: Observation,
): Omission | undefined {
  if (!channel) return 'undefined';
  if (!isPlausibleTime(observation.startTime)) return 'untimed';
  if (channel.type === quantityTypes.response)
    return observation.nominalHz ? addSpectrum(channel, observation) : 'unordered';
  const time = pick(channel.series, [valueTypes.time]);
  const stored = pick(channel.series, magnitudes);
  if (!time || !stored || !Object.values(quantityTypes).includes(channel.type ?? '')) return 'unsupported';
  if (stored.values().length === 0 || time.values().length === 0) return 'empty';
  if (channel.frequencyHz && !observation.nominalHz && channel.type !== quantityTypes.waveform)
    return 'unordered';
  const seconds = secondsOf(time, observation);
  observation.reserve(seconds.length / 8);
  const times = seconds.map((second) => observation.startTime + 1000 * second);
  if (!times.every(isPlausibleTime)) return 'untimed';
  if (channel.type !== quantityTypes.waveform) addTrend(channel, stored, times, observation);
  else if (seconds.some((second, n) => second < seconds[n - 1])) return 'untimed';
  else addWaveform(channel, stored, seconds, observation);
  return undefined;
}
