import { placementDefaults, type Converter } from './settings.ts';

/** A converter samples as it switches, and needs this many samples in a cycle of the highest order that it makes. */
const SAMPLES_PER_CYCLE = 8;
/** The step of a converter for which neither inductance nor ADC is given, as a share of its full scale. */
const FINEST_STEP = 1e-6;

export function highestOrderOf(converter: Converter | undefined, frequencyHz: number): number {
  return converter ? converter.switchingHz / (SAMPLES_PER_CYCLE * frequencyHz) : Infinity;
}

/** One switching period, as an angle of the fundamental (Gehrke 2014, equation 2.8). */
export function stepRadiansOf({ switchingHz }: Converter, frequencyHz: number): number {
  return (2 * Math.PI * frequencyHz) / switchingHz;
}

/** The larger of the switching ripple V·(1 − m)·m / (f·L) and one count of the ADC (equations 2.5 to 2.7). */
export function stepAmpsOf(converter: Converter, phaseVolts: number, fullScaleAmps: number): number {
  const {
    switchingHz,
    inductanceMh,
    adcBits,
    modulationIndex: m = placementDefaults.modulationIndex,
  } = converter;
  const ripple = inductanceMh ? (1000 * phaseVolts * (1 - m) * m) / (switchingHz * inductanceMh) : 0;
  const count = adcBits ? fullScaleAmps / 2 ** adcBits : 0;
  return Math.max(ripple, count, FINEST_STEP * Math.max(fullScaleAmps, 1));
}
