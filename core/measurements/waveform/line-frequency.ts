import { conjugate, entry, magnitude, multiply } from '../../numeric/complex.ts';
import { HarmonicFit, spectralLine } from './harmonic-fit.ts';

const TURN = 2 * Math.PI;
/** How far from nominal a fundamental is looked for. */
const SEARCH_SPAN = 0.15;
const UNKNOWN_GRID_HZ = [42, 69];

/** The samples of a window without their mean, and their rms value about it. */
function alternatingPart(samples: Float32Array): { values: Float32Array; rms: number } {
  const mean = samples.reduce((sum, value) => sum + value, 0) / samples.length;
  const values = samples.map((value) => value - mean);
  return { values, rms: Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length) };
}

/** The strongest line near the grid's frequency, in radians a sample, and its share of the signal's rms. */
export function strongestLine(samples: Float32Array, rateHz: number, nominalHz: number | undefined) {
  const [lowHz, highHz] = nominalHz
    ? [nominalHz * (1 - SEARCH_SPAN), nominalHz * (1 + SEARCH_SPAN)]
    : UNKNOWN_GRID_HZ;
  const { values, rms } = alternatingPart(samples.subarray(0, Math.ceil((8 * rateHz) / lowHz)));
  let best = { radiansPerSample: (TURN * (nominalHz ?? lowHz)) / rateHz, share: 0 };
  for (let hz = lowHz; hz <= highHz; hz += lowHz / 100) {
    const radiansPerSample = (TURN * hz) / rateHz;
    const line = spectralLine(values, { start: 0, length: values.length, radiansPerSample }, 1);
    const share = (Math.SQRT2 * magnitude(line)) / rms;
    if (share > best.share) best = { radiansPerSample, share };
  }
  return best;
}

/**
 * The real frequency over a stretch, from how far the fundamental turns between its first and last cycles.
 * Undefined when the stretch is too short to tell, or holds no steady fundamental near `guess`.
 */
export function followFrequency(samples: Float32Array, guess: number): number | undefined {
  let radiansPerSample = guess;
  for (let pass = 0; pass < 12; pass++) {
    const cycles = (samples.length * radiansPerSample) / TURN;
    if (!(cycles >= 1.25)) return undefined;
    const length = Math.round((Math.max(1, Math.floor(cycles / 2)) * TURN) / radiansPerSample);
    const shift = samples.length - length;
    const fit = new HarmonicFit({ start: 0, length, radiansPerSample });
    if (fit.highestOrder < 1) return undefined;
    const first = entry(fit.coefficients(samples), 1);
    const last = entry(fit.coefficients(samples.subarray(shift)), 1);
    const turned = multiply(last, conjugate(first));
    if (!(magnitude(turned) > 0)) return undefined;
    const slip = Math.atan2(turned.im, turned.re) - shift * radiansPerSample;
    const correction = (slip - TURN * Math.round(slip / TURN)) / shift;
    radiansPerSample += correction;
    if (!(Math.abs(radiansPerSample / guess - 1) < 2 * SEARCH_SPAN)) return undefined;
    // What is left after a correction is a small fraction of it.
    if (Math.abs(correction) < (cycles < 4 ? 1e-6 : 1e-4) * radiansPerSample) return radiansPerSample;
  }
  return undefined;
}
