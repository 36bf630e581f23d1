import { sequenceOf } from '../../network/device.ts';
import { complex, scale, type Complex } from '../../numeric/complex.ts';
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

/**
 * Three phases are carried as a space vector α + jβ, whose real part is phase a, and a zero sequence. An order
 * turns the space vector forwards (1) or backwards (−1), or lies in the zero sequence (0).
 */
export function turnOf(order: number): 1 | -1 | 0 {
  return ({ positive: 1, negative: -1, zero: 0 } as const)[sequenceOf(order)];
}

/** One value of α, β and zero. */
export type Instant = Float64Array;
export const instant = (): Instant => new Float64Array(3);

const SIN_120 = Math.sqrt(3) / 2;

export function phaseValue(value: Instant, phase: number): number {
  if (phase === 0) return value[0] + value[2];
  return -0.5 * value[0] + (phase === 1 ? SIN_120 : -SIN_120) * value[1] + value[2];
}

export function setFromPhases(value: Instant, a: number, b: number, c: number): void {
  value[2] = (a + b + c) / 3;
  value[0] = a - value[2];
  value[1] = (b - c) / (2 * SIN_120);
}

export const rotation = (radians: number): Complex => complex(Math.cos(radians), Math.sin(radians));

/** The response at an order of a delay of some steps. */
export const delayResponse = (clock: Clock, order: number, steps: number): Complex =>
  rotation(-order * clock.stepRadians * steps);

/** The response of the mean of the last `count` values, each `radians` of the signal behind the next. */
export function meanResponse(count: number, radians: number): Complex {
  const below = count * Math.sin(radians / 2);
  const gain = Math.abs(below) < 1e-12 ? 1 : Math.sin((count * radians) / 2) / below;
  return scale(rotation((-(count - 1) * radians) / 2), gain);
}

/** A sensor gives the mean over the sample period, which keeps switching ripple from aliasing. */
export const sensorResponse = (clock: Clock, order: number): Complex =>
  meanResponse(clock.stepsPerSample, order * clock.stepRadians);

/** e^(j·order·θ) for several orders, advanced by multiplication. */
export class Rotors {
  /** Real and imaginary parts, interleaved. */
  readonly values: Float64Array;
  private readonly orders: readonly number[];
  private readonly advances: Float64Array;

  constructor(orders: readonly number[], advanceRadians: number, radians = 0) {
    this.orders = orders;
    this.values = new Float64Array(2 * orders.length);
    this.set(advanceRadians);
    this.advances = this.values.slice();
    this.set(radians);
  }

  set(radians: number): void {
    for (let k = 0; k < this.orders.length; k++) {
      this.values[2 * k] = Math.cos(this.orders[k] * radians);
      this.values[2 * k + 1] = Math.sin(this.orders[k] * radians);
    }
  }

  advance(): void {
    const { values, advances } = this;
    for (let at = 0; at < values.length; at += 2) {
      const re = values[at];
      values[at] = re * advances[at] - values[at + 1] * advances[at + 1];
      values[at + 1] = re * advances[at + 1] + values[at + 1] * advances[at];
    }
  }
}

/** Adds the waves of rms phasors, one for each rotor, to an instant. */
export function addWaves(out: Instant, phasors: Float64Array, rotors: Float64Array, turns: Int8Array): void {
  for (let k = 0; k < turns.length; k++) {
    const re = Math.SQRT2 * phasors[2 * k];
    const im = Math.SQRT2 * phasors[2 * k + 1];
    out[turns[k] === 0 ? 2 : 0] += re * rotors[2 * k] - im * rotors[2 * k + 1];
    out[1] += turns[k] * (re * rotors[2 * k + 1] + im * rotors[2 * k]);
  }
}
