import type { StudyResult } from '../../study.ts';
import type { Appraisal, Baseline } from '../appraisal.ts';
import type { CompensationDevice, PlanFigures } from './problem.ts';
import type { Objective } from './settings.ts';

/** A plan as the search knows it, while the study runs. */
export interface PlanSketch extends PlanFigures {
  devices: CompensationDevice[];
}

/** A plan with the figures of the plain harmonic study. */
export interface CompensationPlan extends PlanSketch, Appraisal {
  /** When the search required robustness. */
  chancePercent?: number;
}

export interface CompensationResult<Plan extends PlanSketch = CompensationPlan> extends StudyResult {
  kind: 'compensation';
  /** The Pareto front, least distorted first. Empty when no plan found meets the requirements. */
  plans: Plan[];
  /** With an empty front: the plan that breaks the requirements least. */
  nearest?: CompensationPlan;
  before: Baseline;
  objectives: Objective[];
  method: 'improved' | 'plain';
  evaluations: number;
  /** Every possible plan was evaluated, so the front is the true one. */
  exact: boolean;
  /** Only in a partial result. */
  running?: true;
}

export const isConfirmed = (plan: PlanSketch): plan is CompensationPlan => 'elements' in plan;
