import { en, pt, text } from '../../../language/text.ts';
import { searchExactly } from '../exact/exact-search.ts';
import { Sizer } from '../exact/sizing.ts';
import { networkProblem } from '../network/network-problem.ts';
import { devicesOf } from '../placement/devices.ts';
import { describeBeyondReach } from '../placement/present-verdict.ts';
import { HIGHEST_ACTIVE_KV, type PlacementOptions } from '../placement/settings.ts';
import { placementStates } from '../placement/setup.ts';
import { withScaledLimits, type Plan } from '../problem/problem.ts';
import type { Brief, Tried } from './brief.ts';
import { withChanges, type Changes } from './changes.ts';
import type { FamilyPlans } from './choice.ts';
import { remedyDefaults } from './settings.ts';

/** About four seconds. Counting work rather than time keeps the answer the same on every machine. */
const WORK = 8e8;
/** Only a safeguard: the work is spent long before. */
const SECONDS = 120;
/** The further margins, in percent of the limits, with which a plan that proves fragile is sized again. */
const FURTHER_MARGINS = [8, 16, 25];

export function activeOptions({ source, options }: Brief): PlacementOptions {
  const {
    exclude = [],
    prices,
    catalogue,
    threeWire,
    maxActiveFilters = remedyDefaults.maxActiveFilters,
  } = options;
  const allowed = source.buses.filter(({ id }) => !exclude.includes(id));
  const suited = allowed.filter(({ kv }) => kv <= HIGHEST_ACTIVE_KV);
  const candidates = (suited.length > 0 ? suited : allowed).map(({ id }) => id);
  return { candidates, maxDevices: maxActiveFilters, minimise: { cost: 1 }, prices, catalogue, threeWire };
}

/** The cheapest active filters that finish what some other changes begin. */
export function searchActive(brief: Brief, base: Changes, progress: (fraction: number) => void): FamilyPlans {
  const { stated, criteria, requirements } = brief;
  const options = activeOptions(brief);
  // The limits on current depend on the demand, which other changes move.
  const { pcc } =
    base.banks.length + base.shunts.length > 0 && stated.pcc ? brief.studyWith(base) : brief.study;
  const states = placementStates(withChanges(brief.source, base), stated);
  const network = networkProblem(
    states,
    criteria,
    stated.pcc && pcc && { settings: stated.pcc, result: pcc },
    options,
  );
  const keeping = (marginPercent: number) => withScaledLimits(network.problem, 1 - marginPercent / 100);
  const search = (marginPercent: number) =>
    searchExactly(keeping(marginPercent), { plans: 1, seconds: SECONDS, work: WORK, onProgress: progress });
  const appraise = (plan: Plan): Tried =>
    brief.appraise({ ...base, activeFilters: devicesOf(network, plan, options) });

  let margin = requirements.marginPercent ?? 0;
  let outcome = search(margin);
  if (outcome.plans.length === 0 && margin > 0) outcome = search((margin = 0));
  const best = outcome.plans.at(0);
  const obstacle = network.beyondReach.length > 0 ? describeBeyondReach(network.beyondReach) : undefined;
  if (!best) {
    const proof = text(
      en`It is proven that no plan of up to ${network.problem.maxDevices} active filters complies, at the ${network.sites.length} buses open to them.`,
      pt`Está provado que nenhum plano com até ${network.problem.maxDevices} filtros ativos atende, nas ${network.sites.length} barras permitidas.`,
    );
    return {
      plans: outcome.nearest ? [appraise(outcome.nearest)] : [],
      obstacle: obstacle ?? (outcome.proven ? proof : undefined),
    };
  }
  function* plans(first: Plan): Generator<Tried> {
    yield { ...appraise(first), provenCheapest: outcome.proven };
    for (const further of FURTHER_MARGINS.filter((each) => margin + each < 100)) {
      const { plan } = new Sizer(keeping(margin + further)).sizeLargest(first.sites);
      if (!plan) return;
      yield appraise(plan);
    }
  }
  return { plans: plans(best), obstacle };
}
