import type { Check } from '../../standards/compliance.ts';
import type { CriteriaSettings } from '../../standards/criteria.ts';
import type { BusResult, CurrentHarmonic, ScenarioResult } from '../harmonics/result.ts';
import type { StudyResult } from '../study.ts';
import type { Agreement } from './bayes/disagreement.ts';

export interface EstimatedBus extends BusResult {
  /** The true THD lies between these with 95 % probability. */
  thdLowPercent: number;
  thdHighPercent: number;
  /**
   * The largest sources here, largest first. A share is a source's voltage projected on the total, over all
   * orders, so that they add up to 100 with `otherSharePercent`. One that cancels the rest is negative.
   */
  shares: { bus: string; sharePercent: number }[];
  /** Smaller sources, and those that the case fixes, such as the background. */
  otherSharePercent: number;
}

/** Into the bus, on the network's time reference. */
export interface EstimatedInjection {
  id: string;
  bus: string;
  phase?: number;
  harmonics: CurrentHarmonic[];
}

/** A source bus's harmonic current: the root sum of squares over the measured orders, as the rms of its phases. */
export interface SourceResult {
  bus: string;
  amps: number;
  lowAmps: number;
  highAmps: number;
  /** The fundamental current that its prior was sized by. */
  loadAmps: number;
  /** Its likely current would move no meter by more than the meter's error. */
  unseen: boolean;
}

export interface MeterResult extends Agreement {
  /** Its place in the study's `meters`. */
  index: number;
  name: string;
  hasAngles: boolean;
  unit: 'V' | 'A';
  /** Root sum of squares of measured less estimated, in percent of that of the measured. */
  misfitPercent: number;
  harmonics: { order: number; measured: number; estimated: number }[];
}

export interface EstimatedScenario extends ScenarioResult {
  buses: EstimatedBus[];
  injections: EstimatedInjection[];
  sourceBuses: SourceResult[];
  /** Groups of source buses whose currents look alike to every meter: their sum is known better than any one. */
  indistinguishable: string[][];
  meters: MeterResult[];
  /** Where one more voltage meter with angles would help most, best first, and by how much it would narrow the intervals. */
  nextMeters: { bus: string; narrowingPercent: number }[];
  /** Of the evolution strategy: the best individual's error in per unit, at each generation. */
  convergence?: { order: number; errors: number[] }[];
}

export interface EstimationResult extends StudyResult {
  kind: 'estimation';
  method: 'bayesian' | 'evolution-strategy';
  criteria: CriteriaSettings;
  checks: Check[];
  scenarios: EstimatedScenario[];
  /** Those of the first scenario. */
  injections: EstimatedInjection[];
}
