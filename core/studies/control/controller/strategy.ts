import type { Complex, ComplexVector } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import type { FilterPlan } from '../filter/filter-plan.ts';
import type { OrderTuning } from './order-tuning.ts';

/** What a filter is to hold. It starts from the limits; the supervisor may send others. */
export interface References {
  /** One for each of the filter's targets. */
  percents: number[];
  /** For each order, the gain that takes the place of its droop, where there is one. */
  gains: ({ siemens: Complex; dampingDegrees: number } | undefined)[];
}

/** What a linked filter tells the others. */
export interface PeerReport {
  /** The share by which its distortion is above its reference. */
  excess: number;
  loading: number;
}

/** All that a controller knows at one sample. Phasors are rms, one for each order. */
export interface Knowledge {
  volts: ComplexVector;
  magnitudes: Float64Array;
  fundamentalVolts: number;
  /** Drawn by the nonlinear loads of its bus; detected only for a strategy that asks. */
  loadAmps: ComplexVector;
  /** Its rms current over its rating. */
  loading: number;
  limited: boolean;
  references: References;
  /** The reports that are still fresh. */
  peers: PeerReport[];
}

export interface Strategy {
  readonly sensesLoad?: boolean;
  /** The gain that its loop on total distortion adds now. */
  readonly loopSiemens: number;
  /** Writes the current that it asks for at each order, into the bus. */
  ask(knowledge: Knowledge, amps: ComplexVector): void;
  report?(knowledge: Knowledge): PeerReport;
}

export interface StrategySetup {
  plan: FilterPlan;
  tuning: readonly OrderTuning[];
  clock: Clock;
}

/** amps[k] = −(re + j·im)·volts[k] */
export function drawThrough(
  amps: ComplexVector,
  volts: ComplexVector,
  k: number,
  re: number,
  im: number,
): void {
  amps[2 * k] = im * volts[2 * k + 1] - re * volts[2 * k];
  amps[2 * k + 1] = -im * volts[2 * k] - re * volts[2 * k + 1];
}
