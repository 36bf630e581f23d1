import type { Case } from '../../../case/schema.ts';
import { InputError } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import { settingFault } from '../../setting-fault.ts';
import { boundFrom, searchExactly, type SearchOutcome } from '../exact/exact-search.ts';
import { Sizer } from '../exact/sizing.ts';
import { searchHeuristically } from '../heuristics/heuristics.ts';
import type { NetworkProblem } from '../network/network-problem.ts';
import type { Plan, Problem } from '../problem/problem.ts';
import type { Method, MethodRun } from './result.ts';
import { placementDefaults, placementLimits, type PlacementOptions } from './settings.ts';

const MOST_CONVERGENCE_POINTS = 80;

export interface MethodEffort {
  seconds: number;
  onProgress(fraction: number, leader: Plan | undefined): void;
}

/** A plan's objective, without the slight price that only breaks ties, and without rounding noise. */
export function objectiveOf(
  { breaksTies, resolution }: NetworkProblem,
  plan: Pick<Plan, 'fixed' | 'value'>,
): number {
  return breaksTies || plan.value - plan.fixed <= resolution ? plan.fixed : plan.value;
}

export function refuseIfTooManyGenes(
  { sites, loadings, maxDevices }: Problem,
  source: Case,
  options: PlacementOptions,
): void {
  const currents =
    sumOf(loadings, ({ responses }) => responses.length) * maxOf(sites, ({ ports }) => ports.length);
  const genes = maxDevices * (1 + 2 * currents);
  if (genes <= placementLimits.genes) return;
  const message = text(
    en`a heuristic would have to search ${genes} numbers at once; the limit is ${placementLimits.genes}. Use the exact method, or fewer scenarios or filters.`,
    pt`uma heurística teria de buscar ${genes} números de uma vez; o limite é ${placementLimits.genes}. Use o método exato, ou menos cenários ou filtros.`,
  );
  throw new InputError(settingFault(source, options, ['method'], 'too-large', message));
}

export function searchBy(
  method: Method,
  problem: Problem,
  options: PlacementOptions,
  effort: MethodEffort,
): SearchOutcome {
  const {
    plans = placementDefaults.plans,
    gapPercent = 0,
    seed = 1,
    evaluations = placementDefaults.evaluations,
  } = options;
  if (method === 'exact') return searchExactly(problem, { plans, gap: gapPercent / 100, ...effort });
  const tally = searchHeuristically(problem, method, {
    seed,
    evaluations,
    seconds: effort.seconds,
    onProgress: (fraction, { best }) => effort.onProgress(fraction, best?.excess === 0 ? best : undefined),
  });
  const found = tally.best?.excess === 0 ? tally.best : undefined;
  return {
    plans: found ? [found] : [],
    nearest: found ? undefined : tally.best,
    lowerBound: found ? Math.min(boundFrom(problem, found.sites), found.value) : 0,
    proven: false,
    runnersUpProven: false,
    evaluations: tally.evaluations,
    convergence: tally.convergence,
  };
}

export function methodRun(method: Method, network: NetworkProblem, outcome: SearchOutcome): MethodRun {
  const best = outcome.plans.at(0);
  const sites = (best ?? outcome.nearest)?.sites ?? [];
  const resized = method === 'exact' ? best : new Sizer(network.problem).sizeLargest(sites).plan;
  const stride = Math.ceil(outcome.convergence.length / MOST_CONVERGENCE_POINTS);
  return {
    method,
    objective: best ? objectiveOf(network, best) : null,
    buses: sites.map((site) => network.sites[site].bus),
    evaluations: outcome.evaluations,
    resizedObjective: resized
      ? Math.min(objectiveOf(network, resized), best ? objectiveOf(network, best) : Infinity)
      : null,
    convergence: outcome.convergence
      .filter((_, at, all) => (all.length - 1 - at) % stride === 0)
      .map(({ evaluations, ...plan }) => ({ evaluations, objective: objectiveOf(network, plan) })),
  };
}
