import type { Note } from '../../language/faults.ts';
import { en, pt, text } from '../../language/text.ts';
import { NEUTRAL, warning, type Capture, type Trace } from '../recording.ts';
import { bridged } from './even-sampling.ts';
import { highestResolvedOrder, type Window } from './harmonic-fit.ts';
import { followFrequency, strongestLine } from './line-frequency.ts';

const TURN = 2 * Math.PI;
/** A record this much short of a whole number of cycles still counts as that many. */
const CYCLE_SLACK = 0.03;
/** Below this share of a signal's rms, a line is not its fundamental. */
const LEAST_FUNDAMENTAL_SHARE = 0.2;

export interface Windowing {
  windows: Window[];
  cycles: number;
  /** False when the record is shorter than one window of IEC 61000-4-7. */
  standard: boolean;
  frequencyHz: number;
}

/** The trace whose frequency is followed: the cleanest phase voltage, or failing that the cleanest of all. */
function referenceOf(traces: Trace[], rateHz: number, nominalHz: number | undefined) {
  const lines = traces.map((trace) => {
    const line = strongestLine(bridged(trace.samples.subarray(0, Math.ceil(rateHz))), rateHz, nominalHz);
    const preferred = trace.quantity === 'voltage' && trace.phase !== NEUTRAL && line.share > 0.8;
    return { trace, ...line, rank: line.share + (preferred ? 1 : 0) };
  });
  const [best] = lines.sort((a, b) => b.rank - a.rank);
  return best?.share > LEAST_FUNDAMENTAL_SHARE ? best : undefined;
}

function unusable(notes: Note[], code: string, english: string, portuguese: string): undefined {
  const message = text(
    `${english}, so no harmonics were taken.`,
    `${portuguese}; não há harmônicas a extrair.`,
  );
  notes.push(warning(code, message));
}

function tile(samples: Float32Array, cycles: number, first: number): Window[] {
  const windows: Window[] = [];
  let radiansPerSample = first;
  for (let start = 0; ;) {
    const lengthAt = (step: number): number => Math.round((cycles * TURN) / step);
    const stretch = samples.subarray(start, start + lengthAt(radiansPerSample));
    const followed = followFrequency(stretch, radiansPerSample);
    // Through a fault or an interruption the last good frequency is held.
    if (followed && Math.abs(followed / first - 1) < 0.1) radiansPerSample = followed;
    const left = samples.length - start;
    if (windows.length > 0 && (left * radiansPerSample) / TURN < cycles - CYCLE_SLACK) return windows;
    const length = Math.min(left, lengthAt(radiansPerSample));
    windows.push({ start, length, radiansPerSample });
    start += length;
  }
}

/** Cuts an evenly sampled capture into gapless windows of 10 cycles at 50 Hz or 12 at 60 Hz. */
export function windowsOf(
  capture: Capture,
  nominalHz: number | undefined,
  notes: Note[],
): Windowing | undefined {
  const { seconds } = capture;
  const count = seconds.length;
  const rateHz = (count - 1) / (seconds[count - 1] - seconds[0]);
  const tooShort = (): undefined =>
    unusable(
      notes,
      'under-one-cycle',
      'The record is shorter than one cycle',
      'O registro tem menos de um ciclo',
    );
  if (!(Number.isFinite(rateHz) && count / rateHz >= 0.95 / (nominalHz ?? 60))) return tooShort();
  if (highestResolvedOrder((TURN * (nominalHz ?? 50)) / rateHz) < 1) {
    const [english, portuguese] = [
      en`${rateHz} samples a second are too few`,
      pt`${rateHz} amostras por segundo não bastam`,
    ];
    return unusable(notes, 'rate-too-low', english, portuguese);
  }
  // A file may declare the wrong grid; the samples decide.
  const lookNear = nominalHz === 50 || nominalHz === 60 ? undefined : nominalHz;
  const reference = referenceOf(capture.traces, rateHz, lookNear);
  if (!reference) {
    return unusable(
      notes,
      'no-fundamental',
      'No channel alternates at the grid frequency',
      'Nenhum canal alterna na frequência da rede',
    );
  }
  const samples = bridged(reference.trace.samples);
  const lead = samples.subarray(0, Math.ceil((8 * TURN) / reference.radiansPerSample));
  let radiansPerSample = followFrequency(lead, reference.radiansPerSample);
  if (radiansPerSample === undefined) {
    const assumedHz = nominalHz ?? ((reference.radiansPerSample * rateHz) / TURN < 54.5 ? 50 : 60);
    radiansPerSample = (TURN * assumedHz) / rateHz;
    const message = text(
      en`The frequency could not be followed at the start of the record and was taken as ${assumedHz} Hz.`,
      pt`Não foi possível acompanhar a frequência no início do registro; adotou-se ${assumedHz} Hz.`,
    );
    notes.push(warning('frequency-assumed', message));
  }
  const hz = (radiansPerSample * rateHz) / TURN;
  const full = Math.max(1, Math.round((lookNear ?? (hz < 55 ? 50 : 60)) / 5));
  const cycles = Math.min(full, Math.floor((count * radiansPerSample) / TURN + CYCLE_SLACK));
  if (cycles < 1 || highestResolvedOrder(radiansPerSample) < 1) return tooShort();
  const windows = tile(samples, cycles, radiansPerSample);
  const meanStep = windows.reduce((sum, window) => sum + window.radiansPerSample, 0) / windows.length;
  const frequencyHz = (meanStep * rateHz) / TURN;
  if (nominalHz !== undefined && Math.abs(frequencyHz / nominalHz - 1) > 0.1) {
    const message = text(
      en`The grid is said to run at ${nominalHz} Hz, but the samples alternate at ${frequencyHz} Hz. Check the sampling rate.`,
      pt`A rede é declarada em ${nominalHz} Hz, mas as amostras alternam a ${frequencyHz} Hz. Confira a taxa de amostragem.`,
    );
    notes.push(warning('frequency-differs', message));
  }
  if (cycles < full) {
    const message = text(
      en`The record holds ${cycles} of the ${full} cycles that IEC 61000-4-7 asks for. Harmonics are single spectral lines over those cycles, not subgroups.`,
      pt`O registro tem ${cycles} dos ${full} ciclos que a IEC 61000-4-7 pede. As harmônicas são raias isoladas nesses ciclos, não subgrupos.`,
    );
    notes.push(warning('short-waveform', message));
  }
  return { windows, cycles, standard: cycles === full, frequencyHz };
}
