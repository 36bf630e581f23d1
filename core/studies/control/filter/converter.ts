import type { Leg } from '../../../network/leg.ts';
import type { Complex } from '../../../numeric/complex.ts';
import type { Instant } from '../space-vector.ts';

/** What a converter is in the frequency domain: current = drive·reference − admittance·voltage. */
export interface ConverterResponse {
  drive: Complex;
  admittance: Complex;
}

/** The power stage of a filter, which turns a sampled current reference into what the network sees at each step. */
export interface Converter {
  /** An inverter is an EMF behind this leg; without it the converter is a current source. */
  readonly inductor?: Leg;
  readonly schedule: Schedule;
  /** Samples at which the reference could not be followed for want of voltage. */
  clippedSamples: number;
  /** Starts afresh, in step with the bus's fundamental voltage. */
  connect(fundamental: Complex, sample: number): void;
  follow(reference: Instant, sensedAmps: Instant): void;
}

/** The values that a converter will give the network in the coming steps. */
export class Schedule {
  private readonly values: Float64Array;
  private next = 0;

  constructor(steps: number) {
    this.values = new Float64Array(3 * (steps + 1));
  }

  /** `ahead` is 0 for the coming step. */
  add(ahead: number, value: Instant, weight: number): void {
    const { values } = this;
    const at = (this.next + 3 * ahead) % values.length;
    values[at] += weight * value[0];
    values[at + 1] += weight * value[1];
    values[at + 2] += weight * value[2];
  }

  take(out: Instant): void {
    const { values, next } = this;
    for (let part = 0; part < 3; part++) {
      out[part] = values[next + part];
      values[next + part] = 0;
    }
    this.next = next + 3 === values.length ? 0 : next + 3;
  }

  clear(): void {
    this.values.fill(0);
  }
}
