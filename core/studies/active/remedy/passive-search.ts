import type { Case } from '../../../case/schema.ts';
import type { Appraisal } from '../../passive/appraisal.ts';
import { cheapestCompensation } from '../../passive/compensation/cheapest.ts';
import type { StudyContext } from '../../study.ts';
import type { Brief, Tried } from './brief.ts';
import { withChanges, type Changes } from './changes.ts';
import { robustnessDemand, type FamilyPlans } from './choice.ts';

export interface PassiveSearch {
  kinds: 'capacitors' | 'any';
  /** Only plans that pass the check of robustness count. It takes longer. */
  robust?: boolean;
}

/** A heuristic that finds nothing may only have been unlucky. Up to this `Brief.size` there is time to start again. */
const SMALL_NETWORK = 1000;
const RESTARTS = 2;

const shareOf = (plan: Appraisal | undefined): number => plan?.findings.at(0)?.share ?? Infinity;

export const skipsLoadFlow = ({ assumptions }: Case): boolean => assumptions?.operatingPoint === 'nominal';

/**
 * The capacitors or passive filters that finish what some other changes begin. Their search needs a load flow, so
 * a case that skips it is searched with one; the plans are then judged on the case as it is.
 */
export async function searchPassive(
  brief: Brief,
  base: Changes,
  { kinds, robust }: PassiveSearch,
  host: StudyContext<never>,
): Promise<FamilyPlans> {
  const { costs, seed = 1, exclude } = brief.options;
  const changed = withChanges(brief.source, base);
  const searched: Case = { ...changed, assumptions: { ...changed.assumptions, operatingPoint: 'load-flow' } };
  const { marginPercent } = brief.requirements;
  const requirements = skipsLoadFlow(changed) ? { ...brief.stated, marginPercent } : brief.requirements;
  const settings = {
    ...requirements,
    costs,
    seed,
    exclude,
    kinds,
    robustness: robust ? robustnessDemand(brief) : undefined,
  };
  let { plans, nearest } = await cheapestCompensation(searched, settings, host);
  const restarts = kinds === 'any' && !robust && brief.size <= SMALL_NETWORK ? RESTARTS : 0;
  for (let restart = 1; restart <= restarts && plans.length === 0; restart++) {
    const again = await cheapestCompensation(searched, { ...settings, seed: seed + restart }, host);
    plans = again.plans;
    if (shareOf(again.nearest) < shareOf(nearest)) nearest = again.nearest;
  }
  const found = plans.length === 0 && nearest ? [nearest] : plans.toSorted((a, b) => b.npv - a.npv);
  function* appraised(): Generator<Tried> {
    let lastUse = Infinity;
    for (const { elements, limitUsePercent } of found) {
      // A plan that is worth less is of interest only for its margin.
      if ((limitUsePercent ?? 0) >= lastUse) continue;
      lastUse = limitUsePercent ?? 0;
      yield brief.appraise({ ...base, shunts: elements });
    }
  }
  return { plans: appraised() };
}
