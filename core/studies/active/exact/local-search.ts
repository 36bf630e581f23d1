import type { Plan } from '../problem/problem.ts';
import type { SetJudge } from './set-judge.ts';

/** Growing past the allowed count and dropping the weakest filters finds sets that growing alone misses. */
const OVERSHOOT = 2;
const TRIES_PER_SLOT = 8;
/** A least-squares bound costs solves of the network at each new site, so only this many are looked at. */
const SHORTLIST = 200;

/** Adds the site that the last solve's duals value most, then takes the weakest filters away again. */
function growAndShrink(judge: SetJudge): void {
  const { sites, maxDevices } = judge.problem;
  let chosen: number[] = [];
  let { plan, cut } = judge.explore(chosen);
  while (chosen.length < Math.min(maxDevices + OVERSHOOT, sites.length) && !judge.hurry()) {
    const next = judge.pool.rank(cut).order.find((site) => !chosen.includes(site));
    if (next === undefined) break;
    const toBeat = plan ? judge.board.toBeat(plan) : Infinity;
    chosen = [...chosen, next];
    ({ plan, cut } = judge.explore(chosen));
    if (plan && plan.value >= toBeat) break;
  }
  while (plan && plan.sites.length > 1 && !judge.hurry()) {
    const weakest = plan.ratings.indexOf(Math.min(...plan.ratings));
    ({ plan } = judge.explore(plan.sites.toSpliced(weakest, 1)));
  }
}

/** Tries the most promising sites for the one slot left beside the kept ones. */
function fillSlot(judge: SetJudge, kept: number[]): void {
  const { pool, board, problem } = judge;
  const taken = new Uint8Array(problem.sites.length);
  for (const site of kept) taken[site] = 1;
  const ranking = pool.narrowest(kept, 1, board.cutoff, taken);
  let open = [...ranking.order].filter(
    (site, position) => !taken[site] && pool.tailBound(ranking, kept, 1, position) < board.cutoff,
  );
  if (!judge.sizer.leastSquares.isEmpty) {
    const stride = Math.ceil(open.length / SHORTLIST);
    open = open.filter((_, position) => position % stride === 0);
  }
  for (let tries = 0; tries < TRIES_PER_SLOT; tries++) {
    const promising = open
      .map((site) => ({
        site,
        bound: judge.hurry() ? Infinity : judge.screen([...kept, site], board.cutoff),
      }))
      .filter(({ bound }) => bound < board.cutoff)
      .sort((a, b) => a.bound - b.bound);
    if (promising.length === 0) return;
    judge.consider([...kept, promising[0].site]);
    open = promising.slice(1).map(({ site }) => site);
  }
}

/** Moves one filter of the leading plan at a time, merges two into one, or adds one, while that pays. */
export function improveLeader(judge: SetJudge): void {
  let leader: Plan | undefined = judge.board.plans.at(0);
  while (leader && !judge.hurry()) {
    const { sites } = leader;
    const lessOne = sites.map((_, index) => sites.toSpliced(index, 1));
    const lessTwo = lessOne.flatMap((rest, first) =>
      rest.slice(first).map((_, at) => rest.toSpliced(first + at, 1)),
    );
    const moves = [...lessOne, ...lessTwo, ...(sites.length < judge.problem.maxDevices ? [sites] : [])];
    judge.consider(sites);
    for (const kept of moves) if (!judge.hurry()) fillSlot(judge, kept);
    leader = judge.board.plans[0] === leader ? undefined : judge.board.plans[0];
  }
}

/** Finds a good plan quickly, and with it cuts that bound most others. */
export function searchLocally(judge: SetJudge): void {
  growAndShrink(judge);
  improveLeader(judge);
}
