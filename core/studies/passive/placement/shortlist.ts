import { comparePlans, type RatedPlan } from './problem.ts';

/** Objectives this close, as a share, are equal. */
export const TIE = 1e-9;

/** The best few plans met so far, best first. Infeasible ones follow the feasible. */
export class Shortlist {
  plans: RatedPlan[];
  private readonly length: number;

  constructor(length: number, plans: readonly RatedPlan[] = []) {
    this.length = length;
    this.plans = [...plans];
  }

  /** The objective to beat; infinite until a feasible plan is known. */
  get incumbent(): number {
    const [best] = this.plans;
    return best?.violation === 0 ? best.objective : Infinity;
  }

  readonly admits = (plan: RatedPlan): boolean =>
    this.plans.length < this.length || comparePlans(plan, this.plans[this.length - 1]) < 0;

  offer(plan: RatedPlan): void {
    if (!this.admits(plan) || this.plans.some((kept) => comparePlans(kept, plan) === 0)) return;
    this.plans = [...this.plans, plan].sort(comparePlans).slice(0, this.length);
  }
}
