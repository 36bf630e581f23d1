import { defaults } from './settings.ts';

/** The network is stepped; controllers act once a sample, which is a whole number of steps. */
export interface Clock {
  frequencyHz: number;
  stepSeconds: number;
  stepsPerSample: number;
  sampleSeconds: number;
  /** Rarely a whole number. */
  samplesPerCycle: number;
  /** The fundamental's advance in one step. */
  stepRadians: number;
}

export function clockOf(frequencyHz: number, settings: { sampleHz?: number; stepSeconds?: number }): Clock {
  const sampleSeconds = 1 / (settings.sampleHz ?? defaults.sampleHz);
  const stepsPerSample = Math.ceil(sampleSeconds / (settings.stepSeconds ?? defaults.stepSeconds) - 1e-9);
  const stepSeconds = sampleSeconds / stepsPerSample;
  return {
    frequencyHz,
    stepSeconds,
    stepsPerSample,
    sampleSeconds,
    samplesPerCycle: 1 / (frequencyHz * sampleSeconds),
    stepRadians: 2 * Math.PI * frequencyHz * stepSeconds,
  };
}

export const sampleAt = (clock: Clock, seconds: number): number => Math.round(seconds / clock.sampleSeconds);

/** The trapezoidal rule gives every reactance the value that it truly has at this slightly higher order. */
export function warpedOrder({ stepRadians }: Clock, order: number): number {
  return (2 / stepRadians) * Math.tan((order * stepRadians) / 2);
}

/** The order at which the stepped network has the impedance that the true one has at `order`. */
export function unwarpedOrder({ stepRadians }: Clock, order: number): number {
  return (2 / stepRadians) * Math.atan((order * stepRadians) / 2);
}
