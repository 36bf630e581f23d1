import type { OrderTuning } from './order-tuning.ts';
import type { Knowledge, StrategySetup } from './strategy.ts';
import { measure, type Target } from './targets.ts';

/** The time constant, in cycles, with which distortion comes to its reference. */
const REGULATOR_CYCLES = 8;

/** The share by which a target's distortion is above `percent`, at most 1. */
export function excessOver(
  percent: number,
  target: Target,
  { magnitudes, fundamentalVolts }: Knowledge,
): number {
  return Math.min(1, (100 * measure(target, magnitudes)) / (percent * fundamentalVolts) - 1);
}

/**
 * Raises a gain while distortion is above its reference, and lowers it while it is below, but never under zero:
 * it cannot add distortion. The integral is scaled to the network and the proportional part cancels the
 * smoothing, so it answers alike on every network.
 */
export class GainRegulator {
  siemens = 0;
  private integral = 0;
  private readonly tuning: readonly OrderTuning[];
  private readonly members: number[];
  private readonly topSiemens: number;
  private readonly seconds: number;
  private readonly sampleSeconds: number;

  constructor(members: readonly number[], { tuning, clock }: StrategySetup) {
    this.tuning = tuning;
    this.members = members.filter((k) => tuning[k].topSiemens > 0 && tuning[k].networkOhms > 0);
    this.topSiemens = Math.max(0, ...this.members.map((k) => tuning[k].topSiemens));
    this.seconds = REGULATOR_CYCLES / clock.frequencyHz;
    this.sampleSeconds = clock.sampleSeconds;
  }

  release(): void {
    this.siemens = this.integral = 0;
  }

  /** `gains` are the orders' present gains, from every cause. */
  regulate(excess: number, { magnitudes, limited }: Knowledge, gains: Float64Array): void {
    this.siemens = 0;
    if (excess <= 0 && this.integral === 0) return;
    let weights = 0;
    let ohms = 0;
    let gain = 0;
    let smoothing = 0;
    for (const k of this.members) {
      const weight = magnitudes[k] * magnitudes[k] + Number.EPSILON;
      weights += weight;
      ohms += weight * this.tuning[k].networkOhms;
      gain += weight * gains[k];
      smoothing += weight * this.tuning[k].smoothingSeconds;
    }
    if (weights === 0) return;
    const rate = excess / this.seconds;
    if (!limited || excess < 0)
      this.integral += rate * this.sampleSeconds * (weights / ohms + gain / weights);
    this.integral = Math.min(this.topSiemens, Math.max(0, this.integral));
    this.siemens = Math.max(0, this.integral + (rate * smoothing) / ohms);
  }
}
