import { legImpedance, type Leg } from '../../../network/leg.ts';
import * as c from '../../../numeric/complex.ts';
import { warpedOrder, type Clock } from '../clock.ts';
import { delayResponse, rotation, sensorResponse } from '../responses.ts';
import { addWaves, Rotors, sidebandsOf, turnOf, type Channel, type Instant } from '../space-vector.ts';
import type { ConverterResponse } from './converter.ts';

/** The proportional loop's crossover times its delay, in radians: a phase margin of about 65°. */
const CROSSOVER_DELAY = 0.42;
/** The time constant, in cycles, with which the error at each order dies away. */
const RESONANT_CYCLES = 0.75;

/** The gains of an inverter's current loop: proportional, and an integrator turning with each order. */
export class CurrentLoopDesign {
  readonly clock: Clock;
  readonly inductor: Leg;
  readonly delaySteps: number;
  /** The fundamental, then the harmonics. */
  readonly orders: number[];
  readonly ohms: number;
  readonly resonantOhms: c.Complex[];

  constructor(clock: Clock, inductor: Leg, delaySteps: number, harmonics: readonly number[]) {
    this.clock = clock;
    this.inductor = inductor;
    this.delaySteps = delaySteps;
    this.orders = [1, ...harmonics];
    this.ohms =
      (CROSSOVER_DELAY * inductor.xlOhm) / (clock.stepRadians * (delaySteps + clock.stepsPerSample));
    this.resonantOhms = this.orders.map((order) => {
      const path = c.multiply(this.bridge(order), sensorResponse(clock, order));
      const ohms = c.add(c.divide(this.coupling(order), path), c.complex(this.ohms));
      return c.scale(ohms, 1 / (RESONANT_CYCLES * clock.samplesPerCycle));
    });
  }

  /** From the voltage asked of the bridge to the voltage that it gives. */
  bridge(order: number): c.Complex {
    return c.multiply(
      delayResponse(this.clock, order, this.delaySteps + 1),
      sensorResponse(this.clock, order),
    );
  }

  response(channel: Channel, order: number): ConverterResponse {
    let resonant = c.ZERO;
    for (const { k, sign } of sidebandsOf(this.orders, channel)) {
      const radians = (2 * Math.PI * (sign * order - this.orders[k] || 1e-9)) / this.clock.samplesPerCycle;
      const { re, im } = c.divide(this.resonantOhms[k], c.subtract(c.complex(1), rotation(-radians)));
      resonant = c.add(resonant, c.complex(re, sign * im));
    }
    const forward = c.multiply(c.add(c.complex(this.ohms), resonant), this.bridge(order));
    const admittance = c.invert(
      c.add(this.coupling(order), c.multiply(forward, sensorResponse(this.clock, order))),
    );
    return { drive: c.multiply(forward, admittance), admittance };
  }

  private coupling(order: number): c.Complex {
    return legImpedance(this.inductor, warpedOrder(this.clock, order));
  }
}

export class CurrentLoop {
  private readonly design: CurrentLoopDesign;
  private readonly turns: Int8Array;
  private readonly rotors: Rotors;
  /** The rms voltage asked for at each order. */
  private readonly integrals: c.ComplexVector;

  constructor(design: CurrentLoopDesign) {
    const { orders, clock } = design;
    this.design = design;
    this.turns = Int8Array.from(orders, turnOf);
    this.rotors = new Rotors(orders, clock.stepRadians * clock.stepsPerSample);
    this.integrals = c.complexVector(orders.length);
  }

  /** The next call of `regulate` is for `sample`. */
  reset(fundamental: c.Complex, sample: number): void {
    const { clock } = this.design;
    this.rotors.set((sample - 1) * clock.stepRadians * clock.stepsPerSample);
    this.integrals.fill(0);
    c.setEntry(this.integrals, 0, c.divide(fundamental, this.design.bridge(1)));
  }

  /** Writes the bridge voltage for an error of current. Integrators leak while the bridge is `clipped`. */
  regulate(error: Instant, clipped: boolean, volts: Instant): void {
    const { integrals, turns, design } = this;
    const rotors = this.rotors.values;
    const kept = clipped ? 1 - 1 / design.clock.samplesPerCycle : 1;
    this.rotors.advance();
    for (let k = 0; k < turns.length; k++) {
      const a = (turns[k] === 0 ? 2 * error[2] : error[0]) / Math.SQRT2;
      const b = (turns[k] * error[1]) / Math.SQRT2;
      const re = a * rotors[2 * k] + b * rotors[2 * k + 1];
      const im = b * rotors[2 * k] - a * rotors[2 * k + 1];
      const gain = design.resonantOhms[k];
      const keep = k === 0 ? 1 : kept;
      integrals[2 * k] = keep * integrals[2 * k] + gain.re * re - gain.im * im;
      integrals[2 * k + 1] = keep * integrals[2 * k + 1] + gain.re * im + gain.im * re;
    }
    for (let part = 0; part < 3; part++) volts[part] = design.ohms * error[part];
    addWaves(volts, integrals, rotors, turns);
  }
}
