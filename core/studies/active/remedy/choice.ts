import type { Text } from '../../../language/text.ts';
import { highest } from '../../../numeric/extremes.ts';
import { assessRobustness, type Robustness } from '../../passive/robustness/run.ts';
import type { RobustnessDemand } from '../../passive/robustness/settings.ts';
import type { StudyContext } from '../../study.ts';
import { byMerit, type Brief, type Tried } from './brief.ts';
import { countChanges, withChanges } from './changes.ts';
import { followingFilters } from './following-filters.ts';
import { isRobust, type Proposed, type Remedy } from './result.ts';

/** How many networks are drawn for one plan, and the most that they may come to in `Brief.size`. */
const SAMPLES = { least: 10, most: 100, size: 150_000 };
const MOST_PLANS_SAMPLED = 4;
/** After a fragile plan, only one with this many points more margin is worth sampling. */
const MARGIN_STEP = 4;
/** Chances nearer than this, in points, are too close to choose by. */
const CHANCE_STEP = 5;

export interface FamilyPlans {
  /** The most attractive first. They may be worked out only when asked for. */
  plans: Iterable<Tried>;
  obstacle?: Text;
}

/** Zero when the network is too large to draw a telling number in the time of one action. */
export function sampleCount({ options, size }: Brief): number {
  const affordable = Math.min(Math.floor(SAMPLES.size / size / 10) * 10, SAMPLES.most);
  return options.robustness?.samples ?? (affordable >= SAMPLES.least ? affordable : 0);
}

export function robustnessDemand(brief: Brief): RobustnessDemand {
  return { seed: brief.options.seed, ...brief.options.robustness, samples: sampleCount(brief) };
}

async function robustnessOf(
  brief: Brief,
  { changes }: Tried,
  host: StudyContext<never>,
): Promise<Robustness> {
  const { source, stated, options, criteria } = brief;
  const variant = withChanges(source, changes);
  const study = brief.studyWith(changes);
  const installed = changes.activeFilters.map((device, at) => ({
    ...device,
    id: variant.activeFilters[source.activeFilters.length + at].id,
  }));
  const pcc = stated.pcc && study.pcc && { settings: stated.pcc, result: study.pcc };
  const adapt =
    installed.length > 0 ? followingFilters(installed, criteria, pcc, options.threeWire) : undefined;
  return assessRobustness(variant, stated, robustnessDemand(brief), { host, study, adapt });
}

/** Among plans that comply: the worthiest robust one; failing that, the worthiest of the least fragile. */
export function preferred<Plan extends Proposed>(plans: readonly Plan[]): Plan | undefined {
  const compliant = plans.filter((plan) => plan.compliant);
  const robust = compliant.filter(isRobust);
  const chanceOf = ({ robustness }: Plan): number => robustness?.chancePercent ?? 100;
  const bestChance = Math.max(...compliant.map(chanceOf));
  const eligible =
    robust.length > 0 ? robust : compliant.filter((plan) => chanceOf(plan) > bestChance - CHANCE_STEP);
  return highest(eligible, ({ npv }) => npv);
}

/** Samples a family's plans in turn until one is robust. If none complies, gives the nearest. */
export async function chooseFrom(
  brief: Brief,
  plans: Iterable<Tried>,
  host: StudyContext<never>,
): Promise<Tried | undefined> {
  const sampled: Tried[] = [];
  let nearest: Tried | undefined;
  for (const plan of plans) {
    if (countChanges(plan.changes) === 0) continue;
    if (!plan.compliant) {
      if (!nearest || byMerit(plan, nearest) < 0) nearest = plan;
      continue;
    }
    if (sampleCount(brief) === 0) return plan;
    const last = sampled.at(-1);
    if (last && (plan.marginPercent ?? 0) < (last.marginPercent ?? 0) + MARGIN_STEP) continue;
    const robustness = await robustnessOf(brief, plan, host);
    sampled.push({ ...plan, robustness });
    if (robustness.robust || sampled.length === MOST_PLANS_SAMPLED) break;
  }
  return preferred(sampled) ?? nearest;
}

export function recommend(remedies: readonly Remedy[]): Remedy | undefined {
  const best = preferred(remedies.flatMap(({ plan }) => plan ?? []));
  return best && remedies.find(({ plan }) => plan === best);
}
