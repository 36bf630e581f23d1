import type { Leg } from '../../../network/leg.ts';
import type { Complex } from '../../../numeric/complex.ts';
import { instant, phaseValue, setFromPhases, type Instant } from '../space-vector.ts';
import { Schedule, type Converter } from './converter.ts';
import { CurrentLoop, type CurrentLoopDesign } from './current-loop.ts';

/**
 * A two-level bridge on a stiff DC link, with a symmetric carrier at the sampling rate. Each step gets the exact
 * volt-seconds of the pulses within it, so an edge need not fall on a step.
 */
export class Inverter implements Converter {
  readonly inductor: Leg;
  readonly schedule: Schedule;
  clippedSamples = 0;
  private readonly design: CurrentLoopDesign;
  private readonly dcVolts: number;
  private readonly loop: CurrentLoop;
  private readonly error = instant();
  private readonly volts = instant();
  private readonly duties = new Float64Array(3);
  private clipped = false;

  constructor(design: CurrentLoopDesign, dcVolts: number) {
    this.design = design;
    this.inductor = design.inductor;
    this.dcVolts = dcVolts;
    this.loop = new CurrentLoop(design);
    this.schedule = new Schedule(design.delaySteps + design.clock.stepsPerSample);
  }

  /** Until its first pulses arrive, the bridge is given the bus's own fundamental. */
  connect(fundamental: Complex, sample: number): void {
    const { clock, delaySteps } = this.design;
    this.loop.reset(fundamental, sample);
    this.schedule.clear();
    for (let ahead = 0; ahead < delaySteps; ahead++) {
      const radians = (sample * clock.stepsPerSample + ahead + 1) * clock.stepRadians;
      const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
      this.volts.set([
        fundamental.re * cos - fundamental.im * sin,
        fundamental.re * sin + fundamental.im * cos,
        0,
      ]);
      this.schedule.add(ahead, this.volts, Math.SQRT2);
    }
  }

  follow(reference: Instant, sensedAmps: Instant): void {
    const { error, volts, duties } = this;
    for (let part = 0; part < 3; part++) error[part] = reference[part] - sensedAmps[part];
    this.loop.regulate(error, this.clipped, volts);
    for (let phase = 0; phase < 3; phase++) duties[phase] = 0.5 + phaseValue(volts, phase) / this.dcVolts;
    this.modulate(duties);
  }

  /** Takes the share of the next carrier period for which each phase's upper switch is on. */
  modulate(duties: ArrayLike<number>): void {
    const { clock, delaySteps } = this.design;
    this.clipped =
      Math.max(duties[0], duties[1], duties[2]) > 1 || Math.min(duties[0], duties[1], duties[2]) < 0;
    if (this.clipped) this.clippedSamples++;
    for (let step = 0; step < clock.stepsPerSample; step++) {
      setFromPhases(
        this.volts,
        this.pole(duties[0], step),
        this.pole(duties[1], step),
        this.pole(duties[2], step),
      );
      this.schedule.add(delaySteps + step, this.volts, this.dcVolts);
    }
  }

  /** A pole's mean voltage to the link's midpoint over one step, as a share of the link's voltage. */
  private pole(duty: number, step: number): number {
    const steps = this.design.clock.stepsPerSample;
    const on = Math.min(step + 1, (steps * (1 + duty)) / 2) - Math.max(step, (steps * (1 - duty)) / 2);
    return Math.max(0, on) - 0.5;
  }
}
