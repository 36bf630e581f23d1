import { sequenceOf } from '../../network/device.ts';

/**
 * Three phases are carried as a space vector α + jβ, whose real part is phase a, and a zero sequence. An order
 * turns the space vector forwards (1) or backwards (−1), or lies in the zero sequence (0).
 */
export function turnOf(order: number): 1 | -1 | 0 {
  return ({ positive: 1, negative: -1, zero: 0 } as const)[sequenceOf(order)];
}

/** The space vector's network serves the positive and the negative sequence alike. */
export type Channel = 'space' | 'zero';

export const channelOf = (order: number): Channel => (turnOf(order) === 0 ? 'zero' : 'space');

/**
 * Where the k-th order lies in a channel's signed spectrum: at `sign` times itself. A backward order sees the mirror
 * image of a wave, and one of the zero sequence sees both.
 */
export function sidebandsOf(orders: readonly number[], channel: Channel): { k: number; sign: number }[] {
  return orders.flatMap((order, k) => {
    if (channelOf(order) !== channel) return [];
    return (channel === 'zero' ? [1, -1] : [turnOf(order)]).map((sign) => ({ k, sign }));
  });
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
