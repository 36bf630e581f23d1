import type { Note } from '../../language/faults.ts';
import { en, pt, text } from '../../language/text.ts';
import { warning, type Capture } from '../recording.ts';

/** Steps within this share of each other belong to one rate; recorders that track the grid drift less. */
const SAME_STEP = 0.1;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 0.01;

/** True when the times stray from an even grid by no more than their rounding. */
function isEven(seconds: Float64Array): boolean {
  const step = (seconds[seconds.length - 1] - seconds[0]) / (seconds.length - 1);
  let least = Infinity;
  let most = 0;
  let stray = 0;
  for (let n = 1; n < seconds.length; n++) {
    const advance = seconds[n] - seconds[n - 1];
    least = Math.min(least, advance);
    most = Math.max(most, advance);
    stray = Math.max(stray, Math.abs(seconds[n] - seconds[0] - n * step));
  }
  // Rounded times advance by one of two amounts, a tick of the clock apart. A lost sample makes a whole step.
  const tick = most - least;
  const rounded = seconds.every((time, n) => n === 0 || isWhole((time - seconds[n - 1] - least) / tick));
  return stray <= (rounded && (least === 0 || tick < 0.8 * step) ? 1.01 * tick : SAME_STEP * step);
}

/** The stretch at one rate that has the most samples. */
function longestRun(seconds: Float64Array): [number, number] {
  let best: [number, number] = [0, 1];
  let start = 0;
  for (let n = 2; n <= seconds.length; n++) {
    const step = seconds[start + 1] - seconds[start];
    if (n < seconds.length && Math.abs(seconds[n] - seconds[n - 1] - step) <= SAME_STEP * step) continue;
    if (n - start > best[1] - best[0]) best = [start, n];
    start = n - 1;
  }
  return best;
}

/** Lagrange's cubic through the four samples about each new time. */
function resample(seconds: Float64Array, samples: Float32Array, times: Float64Array): Float32Array {
  let first = 0;
  return Float32Array.from(times, (time) => {
    while (first + 4 < seconds.length && seconds[first + 2] < time) first++;
    let value = 0;
    for (let i = first; i < first + 4; i++) {
      let term = samples[i];
      for (let j = first; j < first + 4; j++) {
        if (j !== i) term *= (time - seconds[j]) / (seconds[i] - seconds[j]);
      }
      value += term;
    }
    return Number.isFinite(value) ? value : samples[first + 1];
  });
}

/** The capture at one steady rate: itself, its longest even stretch, or an interpolation. */
export function evenlySampled(capture: Capture, notes: Note[]): Capture {
  const { seconds } = capture;
  const count = seconds.length;
  if (count < 4 || isEven(seconds)) return capture;
  const [from, to] = longestRun(seconds);
  if (to - from === count) return capture;
  if (to - from >= Math.max(32, count / 10)) {
    const message = text(
      en`The sampling rate changes or pauses. Only samples ${from + 1} to ${to}, the longest steady stretch, were analysed.`,
      pt`A taxa de amostragem muda ou é interrompida. Só as amostras ${from + 1} a ${to}, o maior trecho uniforme, foram analisadas.`,
    );
    notes.push(warning('several-rates', message));
    const traces = capture.traces.map((trace) => ({ ...trace, samples: trace.samples.subarray(from, to) }));
    return { ...capture, seconds: seconds.subarray(from, to), traces };
  }
  const message = text(
    'The samples are unevenly spaced and were interpolated, which can understate the high orders.',
    'As amostras têm espaçamento irregular e foram interpoladas, o que pode subestimar as ordens altas.',
  );
  notes.push(warning('uneven-sampling', message));
  const step = (seconds[count - 1] - seconds[0]) / (count - 1);
  const times = seconds.map((_, n) => seconds[0] + n * step);
  const traces = capture.traces.map((trace) => ({
    ...trace,
    samples: resample(seconds, trace.samples, times),
  }));
  return { ...capture, seconds: times, traces };
}

/** The samples with each gap bridged by a straight line; the same array when there is none. */
export function bridged(samples: Float32Array): Float32Array {
  if (!samples.includes(NaN)) return samples;
  const filled = samples.slice();
  let known = -1;
  for (let n = 0; n <= samples.length; n++) {
    if (n < samples.length && Number.isNaN(samples[n])) continue;
    const after = samples[n] ?? samples[known] ?? 0;
    const before = samples[known] ?? after;
    for (let gap = known + 1; gap < n; gap++) {
      filled[gap] = before + ((after - before) * (gap - known)) / (n - known);
    }
    known = n;
  }
  return filled;
}
