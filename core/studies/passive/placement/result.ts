import type { StudyResult } from '../../study.ts';
import type { Appraisal, Baseline } from '../appraisal.ts';
import type { Robustness } from '../robustness/run.ts';
import type { PlacedDevice } from './problem.ts';
import type { Terms, Weights } from './settings.ts';

/** A plan with the figures of the plain harmonic study. */
export interface PlacedPlan extends Appraisal {
  objective: number;
  devices: PlacedDevice[];
  terms: Terms;
  /** When the search required robustness. */
  chancePercent?: number;
}

export interface FeasiblePlan extends PlacedPlan {
  /** No feasible plan has a lower objective. */
  lowerBound: number;
  provenOptimal: boolean;
}

export interface SearchAccount {
  /** Every plan was solved or ruled out, within the accepted gap. False when the time ran out. */
  finished: boolean;
  plansTotal: number;
  /** With their own load flow and harmonic solution. */
  plansSolved: number;
  /** Ruled out one at a time by a bound. All the rest went in whole branches. */
  plansScreened: number;
  /** The share that was never solved; `null` when the search did not finish. */
  prunedPercent: number | null;
}

/** One search of a sweep. */
export interface TradeOffPoint {
  sweep: 'count' | 'weights';
  weights: Weights;
  maxDevices: number;
  finished: boolean;
  /** `null` when no feasible plan was found. */
  plan: FeasiblePlan | null;
}

export interface PlacementResult extends StudyResult {
  kind: 'passive-placement';
  /** Best first. Empty when no plan found meets the requirements. */
  plans: FeasiblePlan[];
  /** With no plans: the one found that breaks the requirements least, and whether it is sure that none meets them. */
  nearest?: PlacedPlan;
  provenInfeasible?: boolean;
  before: Baseline;
  search: SearchAccount;
  tradeOff: TradeOffPoint[];
  /** Of the first plan, when the search required it. */
  robustness?: Robustness;
  /** Only in a partial result. */
  running?: true;
}
