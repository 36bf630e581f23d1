import type { Note } from '../../language/faults.ts';
import { en, listOf, pt, text } from '../../language/text.ts';
import {
  add,
  addToEntry,
  complexVector,
  degreesOf,
  entry,
  magnitude,
  polar,
  ZERO,
} from '../../numeric/complex.ts';
import { reported } from '../percentile.ts';
import { warning, type Capture, type Phase, type Quantity, type Trace } from '../recording.ts';
import { rootMeanSquare } from '../trend/aggregation.ts';
import { bridged, evenlySampled } from './even-sampling.ts';
import { HarmonicFit, highestResolvedOrder } from './harmonic-fit.ts';
import { windowsOf, type Windowing } from './windows.ts';

/** The phasors of one trace, aggregated over its windows as rms values. */
export interface WaveformChannel {
  name: string;
  /** An index into the recording's captures. */
  capture: number;
  unit: string;
  quantity?: Quantity;
  phase?: Phase;
  samples: number;
  rms: number | null;
  fundamental: number | null;
  /** Against the fundamental of the same phase's voltage, where that was recorded too. */
  fundamentalDegrees?: number;
  thdPercent: number | null;
  frequencyHz: number | null;
  windows: number;
  cycles: number;
  /** Angles are on a cosine reference, with this channel's own fundamental at zero. */
  harmonics: { order: number; percent: number; degrees: number }[];
}

/** Below this share of its rms value a channel's fundamental is noise, and percentages of it mean nothing. */
const LEAST_FUNDAMENTAL_SHARE = 0.02;
/** A fundamental that varies by more than this between windows is an event, not a steady state. */
const STEADY_SPREAD = 0.2;

/** Each window's subgroups (an order's line with its two neighbours), summed over the windows. */
function accumulate(trace: Trace, { windows, cycles, standard, frequencyHz }: Windowing, highest: number) {
  const gaps = windows.map(({ start, length }) =>
    trace.samples.subarray(start, start + length).includes(NaN),
  );
  const usesGaps = !gaps.includes(false);
  const samples = usesGaps ? bridged(trace.samples) : trace.samples;
  const squares = new Float64Array(highest + 1);
  const directions = complexVector(highest + 1);
  const skewDegrees = 360 * frequencyHz * (trace.skewSeconds ?? 0);
  const fundamentals = windows.map((window, index) => {
    if (gaps[index] && !usesGaps) return undefined;
    const fit = new HarmonicFit(window, highest);
    const lines = fit.coefficients(samples);
    const first = entry(lines, 1);
    for (let order = 1; order <= fit.highestOrder; order++) {
      const line = entry(lines, order);
      const beside = (side: number): number => fit.sideLineSquared(samples, lines, order, side / cycles);
      squares[order] += 2 * (magnitude(line) ** 2 + (standard ? beside(-1) + beside(1) : 0));
      addToEntry(directions, order, polar(magnitude(line), degreesOf(line) - order * degreesOf(first)));
    }
    return { size: magnitude(first), degrees: degreesOf(first) - skewDegrees };
  });
  const sizes = fundamentals.flatMap((first) => first?.size ?? []);
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return {
    sizes: squares.map((sum) => Math.sqrt(sum / sizes.length)),
    directions,
    fundamentals,
    count: sizes.length,
    steady: sizes.every((size) => size >= (1 - STEADY_SPREAD) * largest),
  };
}

type Accumulated = ReturnType<typeof accumulate>;

function degreesBetween(own: Accumulated, voltage: Accumulated): number {
  const turns = own.fundamentals.map((first, index) => {
    const reference = voltage.fundamentals[index];
    return first && reference ? polar(first.size, first.degrees - reference.degrees) : ZERO;
  });
  return degreesOf(turns.reduce(add));
}

function unanalysed({ name, unit, quantity, phase, samples }: Trace, capture: number): WaveformChannel {
  const nothing = {
    fundamental: null,
    thdPercent: null,
    frequencyHz: null,
    windows: 0,
    cycles: 0,
    harmonics: [],
  };
  return {
    name,
    capture,
    unit,
    quantity,
    phase,
    samples: samples.length,
    rms: reported(rootMeanSquare(samples)),
    ...nothing,
  };
}

function describe(
  channel: WaveformChannel,
  sums: Accumulated,
  { frequencyHz, cycles }: Windowing,
): WaveformChannel {
  const [, fundamental, ...rest] = sums.sizes;
  if (!(fundamental > LEAST_FUNDAMENTAL_SHARE * (channel.rms ?? 0))) return channel;
  const harmonics = rest.map((size, index) => ({
    order: index + 2,
    percent: reported((100 * size) / fundamental) ?? 0,
    degrees: reported(degreesOf(entry(sums.directions, index + 2))) ?? 0,
  }));
  return {
    ...channel,
    fundamental: reported(fundamental),
    thdPercent: rest.length > 0 ? reported((100 * Math.hypot(...rest)) / fundamental) : null,
    frequencyHz: reported(frequencyHz),
    windows: sums.count,
    cycles,
    harmonics,
  };
}

function noteLimits(highest: number, unsteady: string[], notes: Note[]): void {
  if (highest < 40) {
    const message = text(
      en`The sampling rate reaches only order ${highest}, so THD leaves out the orders above it.`,
      pt`A taxa de amostragem só alcança a ordem ${highest}; a DHT não inclui as ordens acima dela.`,
    );
    notes.push(warning('few-orders', message));
  }
  if (unsteady.length > 0) {
    const message = text(
      en`The fundamental of ${listOf(unsteady)} changes by more than ${100 * STEADY_SPREAD} % during the record, so its harmonics do not describe a steady state.`,
      pt`A fundamental de ${listOf(unsteady)} varia mais de ${100 * STEADY_SPREAD} % durante o registro; suas harmônicas não descrevem um regime permanente.`,
    );
    notes.push(warning('not-steady', message));
  }
}

function noteGaps({ traces }: Capture, notes: Note[]): void {
  const names = traces.filter(({ samples }) => samples.includes(NaN)).map(({ name }) => name);
  if (names.length === 0) return;
  const message = text(
    en`Samples are missing from ${listOf(names)}. Windows with a gap are left out, or bridged when no other is whole.`,
    pt`Faltam amostras em ${listOf(names)}. Janelas com lacuna são descartadas, ou interpoladas se nenhuma estiver inteira.`,
  );
  notes.push(warning('samples-missing', message));
}

/** The phasors of every trace of a capture, after IEC 61000-4-7. */
export function analyseCapture(capture: Capture, index: number, nominalHz: number | undefined) {
  const notes: Note[] = [];
  const blank = capture.traces.map((trace) => unanalysed(trace, index));
  noteGaps(capture, notes);
  const even = evenlySampled(capture, notes);
  const windowing = windowsOf(even, nominalHz, notes);
  if (!windowing) return { channels: blank, notes };
  const fastest = windowing.windows.reduce((most, window) => Math.max(most, window.radiansPerSample), 0);
  const highest = Math.max(1, highestResolvedOrder(fastest));
  const sums = even.traces.map((trace) => accumulate(trace, windowing, highest));
  const channels = blank.map((channel, k) => describe(channel, sums[k], windowing));
  for (const [k, channel] of channels.entries()) {
    const voltage = channels.findIndex(
      (other) => other.quantity === 'voltage' && other.phase === channel.phase && other.fundamental !== null,
    );
    if (channel.quantity !== 'current' || channel.fundamental === null || voltage < 0) continue;
    channel.fundamentalDegrees = reported(degreesBetween(sums[k], sums[voltage])) ?? 0;
  }
  const unsteady = channels.filter((channel, k) => channel.fundamental !== null && !sums[k].steady);
  noteLimits(
    highest,
    unsteady.map((channel) => channel.name),
    notes,
  );
  return { channels, notes };
}
