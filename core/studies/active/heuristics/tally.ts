import type { ComplexVector } from '../../../numeric/complex.ts';
import { assess, type Assessment } from '../problem/evaluation.ts';
import type { Problem } from '../problem/problem.ts';

type Merit = Pick<Assessment, 'value' | 'excess'>;

/** The papers add a very large multiple of the excess to the objective, which comes to this order. */
export function compare(a: Merit, b: Merit): number {
  return a.excess - b.excess || a.value - b.value;
}

/** Keeps the best plan that a method has tried, and tells the method when to stop. */
export class Tally {
  best: Assessment | undefined;
  evaluations = 0;
  /** The best objective within the limits, each time that it fell. */
  readonly convergence: { evaluations: number; fixed: number; value: number }[] = [];
  readonly problem: Problem;
  readonly isSpent: () => boolean;

  constructor(problem: Problem, isSpent: (tally: Tally) => boolean) {
    this.problem = problem;
    this.isSpent = () => isSpent(this);
  }

  assess(sites: number[], currents: ComplexVector[]): Assessment {
    const plan = assess(this.problem, sites, currents);
    this.evaluations++;
    if (!this.best || compare(plan, this.best) < 0) {
      this.best = plan;
      if (plan.excess === 0)
        this.convergence.push({ evaluations: this.evaluations, fixed: plan.fixed, value: plan.value });
    }
    return plan;
  }
}
