import { z } from 'zod';
import { add, degreesOf, polar, ZERO } from '../numeric/complex.ts';
import { percentile, reported } from './percentile.ts';
import { HIGHEST_ORDER, NEUTRAL, type Phase, type Quantity } from './recording.ts';
import { rootMeanSquare } from './trend/aggregation.ts';
import type { TrendChannel } from './trend/trend-channel.ts';
import type { WaveformChannel } from './waveform/phasors.ts';

/** Which readings of a trend stand for it. */
export const snapshotSchema = z.strictObject({
  /** `worst` is the instant at which voltage THD is at its 95th percentile; `instant` is the reading nearest `time`. */
  statistic: z.enum(['mean', 'p95', 'worst', 'instant']),
  time: z.number().optional(),
  /** Exports seldom say what their angles refer to, so they are used only when the user does. */
  angles: z.enum(['none', 'cosine', 'sine']),
});
export type Snapshot = z.infer<typeof snapshotSchema>;

/** One channel at one moment, or on average. */
export interface MeasuredSpectrum {
  quantity: Quantity;
  phase: Phase;
  /** Volts or amps. */
  fundamental: number | null;
  /** Of a current, against the fundamental voltage of its phase. */
  fundamentalDegrees?: number;
  /** Angles are on a cosine reference, with this channel's own fundamental at zero. */
  harmonics: { order: number; percent: number; degrees?: number }[];
}

/** The valid row nearest to a time; −1 when the record does not reach it. */
function rowAt(channel: TrendChannel, time: number): number {
  const { times } = channel.timeline;
  const after = times.findIndex((other) => other >= time);
  const row =
    after < 0
      ? times.length - 1
      : after > 0 && time - times[after - 1] < times[after] - time
        ? after - 1
        : after;
  return Math.abs(times[row] - time) <= 1000 * (channel.intervalSeconds || 1) ? row : -1;
}

function worstTime(channel: TrendChannel): number {
  const thd = channel.thd(HIGHEST_ORDER) ?? new Float32Array();
  return channel.timeline.times[thd.indexOf(percentile(thd, 95))] ?? NaN;
}

function meanDegrees(degrees: Float32Array): number | undefined {
  const valid = [...degrees].filter(Number.isFinite);
  return valid.length > 0
    ? degreesOf(valid.reduce((sum, angle) => add(sum, polar(1, angle)), ZERO))
    : undefined;
}

function spectrumOf(
  channel: TrendChannel,
  voltage: TrendChannel | undefined,
  { statistic, angles }: Snapshot,
  time: number,
): MeasuredSpectrum {
  const row = statistic === 'worst' || statistic === 'instant' ? rowAt(channel, time) : undefined;
  const chosen = (values: Float32Array): Float32Array =>
    row === undefined ? values : values.subarray(row, row + 1);
  const size = (values: Float32Array | undefined, high: boolean): number | null =>
    values ? reported(high ? percentile(values, 95) : rootMeanSquare(chosen(values))) : null;
  const first = channel.degrees(1);
  const angleOf = (order: number): number | undefined => {
    // sin(x) is cos(x − 90°), at the fundamental as at the harmonic.
    const shift = angles === 'sine' ? 90 * (order - 1) : 0;
    const own =
      angles === 'none'
        ? undefined
        : channel.degrees(order)?.map((value, at) => value - order * (first?.[at] ?? 0) + shift);
    return own && meanDegrees(chosen(own));
  };
  const reference =
    voltage?.timeline === channel.timeline && angles !== 'none' ? voltage.degrees(1) : undefined;
  const lag = reference && first?.map((value, at) => value - reference[at]);
  return {
    quantity: channel.quantity,
    phase: channel.phase,
    fundamental: size(channel.fundamental(), false),
    fundamentalDegrees: channel.quantity === 'current' && lag ? meanDegrees(chosen(lag)) : undefined,
    harmonics: channel.orders.flatMap((order) => {
      const percent = size(channel.percent(order), statistic === 'p95');
      return percent === null ? [] : [{ order, percent, degrees: angleOf(order) }];
    }),
  };
}

/** The spectra of a recording's trends, and the time that they are of, if of one. */
export function trendSpectra(
  channels: TrendChannel[],
  snapshot: Snapshot,
): { time?: number; spectra: MeasuredSpectrum[] } {
  const usable = channels.filter(({ orders, phase }) => orders.length > 0 && phase !== NEUTRAL);
  if (usable.length === 0) return { spectra: [] };
  const time =
    snapshot.statistic === 'worst'
      ? worstTime(usable[0])
      : snapshot.statistic === 'instant'
        ? (snapshot.time ?? NaN)
        : NaN;
  const spectra = usable.map((channel) => {
    const voltage = channels.find(({ quantity, phase }) => quantity === 'voltage' && phase === channel.phase);
    return spectrumOf(channel, voltage, snapshot, time);
  });
  return {
    time: Number.isFinite(time) ? time : undefined,
    spectra: spectra.filter(({ harmonics }) => harmonics.length > 0),
  };
}

/** One for each phase: the first trace that has it, where a recorder took several. */
export function waveformSpectra(waveforms: WaveformChannel[], capture: number): MeasuredSpectrum[] {
  const analysed = waveforms.filter((channel) => channel.capture === capture && channel.harmonics.length > 0);
  const spectra = analysed.flatMap(
    ({ quantity, phase, fundamental, fundamentalDegrees, harmonics }): MeasuredSpectrum[] => {
      const isSpare =
        phase === undefined && analysed.some((other) => other.quantity === quantity && other.phase);
      return quantity && phase !== NEUTRAL && !isSpare
        ? [{ quantity, phase: phase ?? 1, fundamental, fundamentalDegrees, harmonics }]
        : [];
    },
  );
  return [...Map.groupBy(spectra, ({ quantity, phase }) => `${quantity} ${phase}`).values()].map(
    ([first]) => first,
  );
}

/** Several phases as one, for a balanced network: sizes in rms and angles as phasors. */
export function meanOfPhases(spectra: MeasuredSpectrum[]): MeasuredSpectrum {
  const rms = (values: number[]): number => rootMeanSquare(Float64Array.from(values));
  const direction = (parts: { percent: number; degrees?: number }[]): number | undefined =>
    parts.every(({ degrees }) => degrees !== undefined)
      ? degreesOf(parts.reduce((sum, { percent, degrees = 0 }) => add(sum, polar(percent, degrees)), ZERO))
      : undefined;
  const byOrder = Map.groupBy(
    spectra.flatMap(({ harmonics }) => harmonics),
    ({ order }) => order,
  );
  return {
    ...spectra[0],
    fundamental: reported(rms(spectra.map(({ fundamental }) => fundamental ?? NaN))),
    fundamentalDegrees: direction(
      spectra.map(({ fundamentalDegrees }) => ({ percent: 1, degrees: fundamentalDegrees })),
    ),
    harmonics: [...byOrder].map(([order, parts]) => ({
      order,
      percent: rms(parts.map(({ percent }) => percent)),
      degrees: direction(parts),
    })),
  };
}
