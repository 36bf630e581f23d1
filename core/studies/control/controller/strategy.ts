import type { Complex, ComplexVector } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import type { FilterPlan } from '../filter/filter-plan.ts';
import type { OrderTuning } from './order-tuning.ts';

/** What takes the place of one order's droop: the current asked for is `amps` − `siemens`·voltage. */
export interface GivenGain {
  siemens: Complex;
  /** Only where no stable gain can draw the planned current. */
  amps?: Complex;
  dampingDegrees: number;
}

/** What a filter is to hold. It starts from the limits; the supervisor may send others. */
export interface References {
  /** One for each of the filter's targets. */
  percents: number[];
  /** One for each order, or none. */
  gains: GivenGain[];
  /** For this long after they arrive the gains act alone; if no others have come by then, the loops hold `percents`. */
  freshSeconds?: number;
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
  /** The supervisor has lately sent gains. */
  supervised: boolean;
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
