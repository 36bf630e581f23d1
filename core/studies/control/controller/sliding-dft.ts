import * as c from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import { meanResponse, rotation, sensorResponse } from '../responses.ts';
import { Rotors, turnOf, type Instant } from '../space-vector.ts';

/** The response of the one-cycle window to a wave that lies `offset` orders from the one detected. */
export function windowResponse({ samplesPerCycle }: Clock, offset: number): c.Complex {
  const whole = Math.floor(samplesPerCycle);
  const radians = (2 * Math.PI * offset) / samplesPerCycle;
  const oldest = c.scale(rotation(-radians * whole), samplesPerCycle - whole);
  return c.scale(c.add(c.scale(meanResponse(whole, radians), whole), oldest), 1 / samplesPerCycle);
}

/**
 * The rms phasors of the last cycle, updated in constant time at each sample. A cycle is rarely a whole number
 * of samples, so the oldest counts in part.
 */
class CycleWindow {
  readonly phasors: c.ComplexVector;
  private readonly turns: Int8Array;
  private readonly history: Float64Array;
  /** For each order, the weights of the sample that comes in and of the two that are leaving. */
  private readonly weights: Float64Array;
  private newest = 0;

  constructor(orders: readonly number[], clock: Clock) {
    const { samplesPerCycle } = clock;
    const whole = Math.floor(samplesPerCycle);
    const part = samplesPerCycle - whole;
    this.phasors = c.complexVector(orders.length);
    this.turns = Int8Array.from(orders, turnOf);
    this.history = new Float64Array(3 * (whole + 2));
    this.weights = Float64Array.from(
      orders.flatMap((order) => {
        const radians = (2 * Math.PI * order) / samplesPerCycle;
        const size = (turnOf(order) === 0 ? 2 : 1) / (Math.SQRT2 * samplesPerCycle);
        const gain = c.scale(c.invert(sensorResponse(clock, order)), size);
        const leaving = (age: number, share: number) =>
          c.scale(c.multiply(gain, rotation(radians * age)), -share);
        return [gain, leaving(whole, 1 - part), leaving(whole + 1, part)].flatMap(({ re, im }) => [re, im]);
      }),
    );
  }

  add(alpha: number, beta: number, zero: number, rotors: Float64Array): void {
    const { history, weights: w, phasors, turns } = this;
    const now = (this.newest = (this.newest + 3) % history.length);
    const oldest = (now + 3) % history.length;
    const old = (now + 6) % history.length;
    history[now] = alpha;
    history[now + 1] = beta;
    history[now + 2] = zero;
    for (let k = 0, at = 0; k < turns.length; k++, at += 6) {
      const turn = turns[k];
      const real = turn === 0 ? 2 : 0;
      const a0 = history[now + real];
      const a1 = history[old + real];
      const a2 = history[oldest + real];
      const b0 = turn * beta;
      const b1 = turn * history[old + 1];
      const b2 = turn * history[oldest + 1];
      const re =
        w[at] * a0 - w[at + 1] * b0 + w[at + 2] * a1 - w[at + 3] * b1 + w[at + 4] * a2 - w[at + 5] * b2;
      const im =
        w[at] * b0 + w[at + 1] * a0 + w[at + 2] * b1 + w[at + 3] * a1 + w[at + 4] * b2 + w[at + 5] * a2;
      phasors[2 * k] += re * rotors[2 * k] + im * rotors[2 * k + 1];
      phasors[2 * k + 1] += im * rotors[2 * k] - re * rotors[2 * k + 1];
    }
  }
}

/** Detects the fundamental, takes it out of the signal so that none of it leaks, and detects the harmonics. */
export class SlidingDft {
  /** The rms phasors, corrected for the sensor. They are right after two cycles of samples. */
  readonly fundamental: c.ComplexVector;
  readonly harmonics: c.ComplexVector;
  /** e^(j·order·θ) at the last sample. */
  readonly rotors: Rotors;
  private readonly first: CycleWindow;
  private readonly rest: CycleWindow;
  private readonly firstRotor: Rotors;
  private readonly sensed: c.Complex;

  constructor(orders: readonly number[], clock: Clock) {
    const radians = clock.stepRadians * clock.stepsPerSample;
    this.first = new CycleWindow([1], clock);
    this.rest = new CycleWindow(orders, clock);
    this.fundamental = this.first.phasors;
    this.harmonics = this.rest.phasors;
    this.firstRotor = new Rotors([1], radians);
    this.rotors = new Rotors(orders, radians);
    this.sensed = c.scale(sensorResponse(clock, 1), Math.SQRT2);
  }

  /** Takes every sample from the first on. */
  add(value: Instant): void {
    const { fundamental, sensed } = this;
    const rotor = this.firstRotor.values;
    this.firstRotor.advance();
    this.rotors.advance();
    this.first.add(value[0], value[1], 0, rotor);
    const re = fundamental[0] * sensed.re - fundamental[1] * sensed.im;
    const im = fundamental[0] * sensed.im + fundamental[1] * sensed.re;
    const alpha = value[0] - (re * rotor[0] - im * rotor[1]);
    const beta = value[1] - (re * rotor[1] + im * rotor[0]);
    this.rest.add(alpha, beta, value[2], this.rotors.values);
  }
}
