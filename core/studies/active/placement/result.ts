import type { Scenario } from '../../../case/scenario.ts';
import type { CriteriaSettings } from '../../../standards/criteria.ts';
import type { CurrentHarmonic } from '../../harmonics/result.ts';
import type { StudyResult } from '../../study.ts';
import type { LimitName } from '../network/network-limits.ts';
import type { Standing } from '../standing.ts';
import type { methodTitles } from './settings.ts';

export type Method = keyof typeof methodTitles;

export interface ActiveDevice {
  bus: string;
  /** Its rating: the largest rms current over the scenarios and phases. */
  amps: number;
  /** The catalogue size that carries it; without a catalogue, the same. */
  ratedAmps: number;
  /** `ratedAmps` at the bus's nominal voltage. */
  kva: number;
  cost: number;
  /** Into the bus. A three-phase result has an entry for each phase. */
  currents: { scenario: string; phase?: number; harmonics: CurrentHarmonic[] }[];
}

export interface ActivePlan {
  objective: number;
  /** No plan at all has a smaller objective. */
  lowerBound: number;
  provenOptimal: boolean;
  devices: ActiveDevice[];
  /** The plan put through the plain harmonic study. Absent while the search runs. */
  after?: Standing;
}

/** Why there is no plan. */
export interface Infeasibility {
  /**
   * `beyond-reach`: a limit is broken by what no active filter can touch. `proven`: no allowed set of buses will do.
   * `not-found`: the search ended without a plan or a proof. `steps`: only currents off the converter's steps will do.
   */
  reason: 'beyond-reach' | 'proven' | 'not-found' | 'steps';
  /** The limits that cause it, each with its bus and order, the worst first. */
  causes: LimitName[];
  /** The filters found that come nearest to the limits. */
  nearest?: Pick<ActivePlan, 'devices' | 'after'>;
}

export interface MethodRun {
  method: Method;
  /** `null` when it found no plan within the limits. */
  objective: number | null;
  buses: string[];
  /** Plans tried; for the exact method, sets of buses solved. */
  evaluations: number;
  /** What its buses reach with the best currents for them. */
  resizedObjective: number | null;
  convergence: { evaluations: number; objective: number }[];
}

export interface Sensitivity {
  bus: string;
  /** How fast the sum of squared THD falls with the first amp, and the first kVA, of a filter there. */
  perAmp: number;
  perKva: number;
}

export interface TradeOffPoint {
  totalAmps: number;
  maxThdPercent: number;
  /** The largest share of any limit that is used. */
  limitUsePercent?: number;
}

export interface PlacementResult extends StudyResult {
  kind: 'active-placement';
  /** Absent when nothing binds. */
  criteria?: CriteriaSettings;
  /** Best first. */
  plans: ActivePlan[];
  infeasibility?: Infeasibility;
  /** The buses of the best plan at which a filter that detects its own voltage would be unstable. */
  unstableBuses: string[];
  before: Standing;
  search: {
    method: Method;
    finished: boolean;
    candidates: number;
    /** How many sets of buses there are, and for how many the currents had to be solved. */
    sets: number;
    setsSolved: number;
    runnersUpProven: boolean;
  };
  /** The most sensitive first. */
  sensitivity: Sensitivity[];
  /** The least current for each level of distortion, at the best plan's buses. */
  tradeOff: TradeOffPoint[];
  methods?: MethodRun[];
  /** The generated loadings, each with its most distorted bus before any filter. */
  worstCases?: { scenario: Scenario; bus: string; maxThdPercent: number; meanThdPercent: number }[];
}
