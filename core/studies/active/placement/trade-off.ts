import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import { reachOf } from '../exact/cut.ts';
import { elasticProblem } from '../exact/exact-search.ts';
import { Sizer } from '../exact/sizing.ts';
import type { NetworkProblem } from '../network/network-problem.ts';
import { assess, respond, usage } from '../problem/evaluation.ts';
import {
  bandOf,
  largestOffer,
  noCurrents,
  portsOf,
  withOffers,
  withoutDistortionTerms,
  withScaledLimits,
  type Currents,
  type Limit,
  type Loading,
  type Problem,
} from '../problem/problem.ts';
import { thdSlopes } from '../problem/sensitivity.ts';
import type { Sensitivity, TradeOffPoint } from './result.ts';

const POINTS = 12;
const MOST_RANKED = 500;

/** A limit of 1 % on every node's THD, so that its usage is the THD. */
function unitThdLimits({ responses, percentPerUnit }: Loading): Limit[] {
  const band = bandOf(
    responses.map(({ order }) => order),
    Number.isInteger,
  );
  return [...percentPerUnit].flatMap((scale, row) => (scale > 0 ? [{ row, band, bound: 1 / scale }] : []));
}

/**
 * The least current at some sites as every limit is tightened alike, from doing nothing to the best that they can
 * do. `usable` is the share of the real limits that the problem's own stand for.
 */
export function tradeOff(
  original: Problem,
  sites: number[],
  usable: number,
  hurry: () => boolean,
): TradeOffPoint[] {
  const limited = original.loadings.some(({ limits }) => limits.length > 0);
  const thdLimits = original.loadings.map(unitThdLimits);
  const plain = withOffers(withoutDistortionTerms(original), (site) => [
    { fixed: 0, perAmp: 1, maxAmps: largestOffer(site).maxAmps },
  ]);
  const problem = limited
    ? plain
    : { ...plain, loadings: plain.loadings.map((each, at) => ({ ...each, limits: thdLimits[at] })) };
  const pointAt = (currents: Currents) => {
    const { ratings, worstUsage } = assess(problem, sites, currents);
    const maxThdPercent = maxOf(problem.loadings.entries(), ([index, loading]) => {
      const rows = respond(loading, portsOf(problem, sites), currents[index]);
      return maxOf(thdLimits[index], (limit) => usage(limit, rows));
    });
    return { worstUsage, totalAmps: sumOf(ratings, (amps) => amps), maxThdPercent };
  };
  const solve = (each: Problem) => {
    const plan = hurry() ? undefined : new Sizer(each).sizeLargest(sites, hurry).plan;
    return plan && pointAt(plan.currents);
  };
  const [idle, best] = [pointAt(noCurrents(problem, sites)), solve(elasticProblem(problem))];
  if (!best || best.worstUsage >= idle.worstUsage) return [];
  const factors = Array.from(
    { length: POINTS },
    (_, step) => best.worstUsage + ((idle.worstUsage - best.worstUsage) * (step + 0.25)) / POINTS,
  );
  if (limited && best.worstUsage < 1 && idle.worstUsage > 1) factors.push(1);
  const points = [idle, ...factors.flatMap((factor) => solve(withScaledLimits(problem, factor)) ?? [])];
  return points
    .sort((a, b) => a.totalAmps - b.totalAmps)
    .map(({ worstUsage, ...point }) =>
      limited ? { ...point, limitUsePercent: 100 * usable * worstUsage } : point,
    );
}

/** Chang and Grady's index: the steepest fall of the sum of squared THD for a small filter at each bus. */
export function rankBuses({ problem, sites }: NetworkProblem): Sensitivity[] {
  const slopes = problem.loadings.map((loading) => thdSlopes(loading));
  return sites
    .map((site) => {
      const perAmp = 2 * sumOf(slopes, (slope) => reachOf(site, slope));
      return { bus: site.bus, perAmp, perKva: perAmp / site.kvaPerAmp };
    })
    .sort((a, b) => b.perKva - a.perKva)
    .slice(0, MOST_RANKED);
}
