import type { Check } from '../../standards/compliance.ts';
import type { CriteriaSettings } from '../../standards/criteria.ts';
import type { CurrentHarmonic, ScenarioResult } from '../harmonics/result.ts';
import type { StudyResult } from '../study.ts';
import type { OrderTuning } from './controller/order-tuning.ts';
import type { StrategyName } from './settings.ts';
import type { Cause } from './supervision/supervisor.ts';

/** The code of the note on a study in which no state of the network has a harmonic source. */
export const NOTHING_INJECTED = 'no-harmonic-source';

export type Outcome = 'settled' | 'settling' | 'oscillating';

/** A filter in the last cycle. */
export interface FilterResult {
  bus: string;
  /** The rms of its harmonic orders. */
  amps: number;
  /** Its true rms, with any switching ripple or oscillation. */
  rmsAmps: number;
  maxAmps: number;
  running: boolean;
  /** It stands at its rating. */
  limited: boolean;
  /** Into the bus. */
  harmonics: CurrentHarmonic[];
}

/** One value for each of `Traces.seconds`. A list of them has one for each of the result's `orders`. */
export type Series = number[];

export interface BusTrace {
  id: string;
  thdPercent: Series;
  percent: Series[];
}

export interface FilterTrace {
  bus: string;
  amps: Series;
  orderAmps: Series[];
  siemens: Series[];
  /** The gain that the loop on total distortion adds. */
  loopSiemens: Series;
  /** Empty where no total is limited. */
  referencePercent: Series;
}

/** Each value is measured over the cycle that ends at its time. */
export interface Traces {
  seconds: Series;
  /** Over all buses. */
  worstThdPercent: Series;
  buses: BusTrace[];
  filters: FilterTrace[];
}

export interface WaveChannel {
  bus: string;
  quantity: 'volts' | 'amps';
  phase: 'a' | 'b' | 'c';
  /** The value of one count. */
  scale: number;
  /** Signed 16-bit counts, low byte first, in base 64. */
  counts: string;
}

export interface Waveforms {
  /** The time of the first sample. */
  startSeconds: number;
  sampleHz: number;
  samples: number;
  channels: WaveChannel[];
}

export interface SupervisorAction {
  seconds: number;
  cause: Cause;
  /** False when no currents within the ratings meet every limit. */
  feasible: boolean;
  plannedAmps: number;
  /** `fixedOrders` are those for which the filter was sent a current in place of a gain. */
  references: { bus: string; thdPercent: number | null; fixedOrders: number[] }[];
}

/** A run with every filter on one strategy. */
export interface Comparison {
  strategy: StrategyName;
  outcome: Outcome;
  compliant: boolean;
  worstThdPercent: number;
  filters: { bus: string; amps: number; thdPercent: number; worstOrderPercent: number }[];
  traces: { worstThdPercent: Series; totalAmps: Series };
}

export interface ControlScenario extends ScenarioResult {
  outcome: Outcome;
  filters: FilterResult[];
  traces: Traces;
  waveforms: Waveforms;
  supervisor?: SupervisorAction[];
  link?: { sent: number; lost: number };
  comparisons: Comparison[];
}

export interface FilterDesign {
  bus: string;
  maxAmps: number;
  strategy: StrategyName;
  inverter?: { inductorMillihenries: number; dcVolts: number };
  tuning: OrderTuning[];
}

/** How a run against an outside controller went. */
export interface OutsideRun {
  controller: string;
  output: 'currents' | 'duties';
  paced: boolean;
  samples: number;
  /** Samples that got no answer in time, for which the last one was held. */
  overruns: number;
  /** Samples that the simulation itself was too slow to send on time. */
  slips: number;
  /** Simulated time over the time that it took. */
  speed: number;
  /** The same run with the built-in controllers. */
  builtIn: Comparison;
}

export interface ControlResult extends StudyResult {
  kind: 'control';
  criteria: CriteriaSettings;
  checks: Check[];
  stepSeconds: number;
  sampleHz: number;
  orders: number[];
  /** Each filter's largest last-cycle current over the scenarios. */
  filters: (FilterDesign & { amps: number })[];
  scenarios: ControlScenario[];
  outside?: OutsideRun;
}
