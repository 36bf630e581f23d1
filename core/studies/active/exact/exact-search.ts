import { resolutionOf } from '../problem/evaluation.ts';
import {
  largestOffer,
  withOffers,
  withoutDistortionTerms,
  type Plan,
  type Problem,
} from '../problem/problem.ts';
import { branchAndBound } from './branch-and-bound.ts';
import { Leaderboard } from './leaderboard.ts';
import { improveLeader, searchLocally } from './local-search.ts';
import { SetJudge } from './set-judge.ts';
import { Sizer } from './sizing.ts';

export interface SearchOptions {
  /** How many plans to return, runners-up included. */
  plans: number;
  seconds: number;
  /** A limit on effort that, unlike time, gives the same answer on every machine. */
  work?: number;
  /** The share of the objective that is not worth seeking. */
  gap?: number;
  /** Called now and then, and whenever a plan takes the lead. */
  onProgress?(fraction: number, leader: Plan | undefined): void;
}

export interface SearchOutcome {
  /** Best first. */
  plans: Plan[];
  /** No plan has a smaller objective. Infinite when it is proven that there is no plan. */
  lowerBound: number;
  /** The first plan is the best there is; or, with no plans, there is none. */
  proven: boolean;
  /** The further plans are the next best, and not merely the next best seen. */
  runnersUpProven: boolean;
  /** With no plans: the one found that passes its worst limit by the least. */
  nearest?: Plan;
  /** Sets of sites solved, or for a heuristic, plans tried. */
  evaluations: number;
  /** The leading objective after each number of evaluations. */
  convergence: { evaluations: number; fixed: number; value: number }[];
}

/** In seeking the nearest plan, what the current that could meet the limits weighs against the limits themselves. */
const NEAREST_AMPS_WEIGHT = 1e-3;
/** The share of the effort that may go to the nearest plan. */
const NEAREST_SHARE = 0.4;
/** The runners-up are not worth a long wait: they get this much work, and a multiple of what the best plan took. */
const RUNNERS_UP = { least: 5e8, multiple: 3 };
const PROGRESS_MILLISECONDS = 200;

/** Minimising the worst share of a limit, with a slight price on current so that none is wasted. */
export function elasticProblem(problem: Problem): Problem {
  const plain = withoutDistortionTerms(problem);
  const { need, reach } = new Sizer(plain).size([], []).cut();
  const bestReach = reach.reduce((most, each) => Math.max(most, each), 0);
  const perAmp = need > 0 ? (NEAREST_AMPS_WEIGHT * bestReach) / need : 0;
  const priced = withOffers(plain, (site) => [{ fixed: 0, perAmp, maxAmps: largestOffer(site).maxAmps }]);
  return { ...priced, elastic: true };
}

/** The best plans of a problem, with proof when the effort allowed is enough. */
export function searchExactly(problem: Problem, options: SearchOptions): SearchOutcome {
  const { plans: wanted, seconds, work = Infinity, gap = 0 } = options;
  const resolution = resolutionOf(problem);
  const judge = new SetJudge(problem, new Leaderboard(1, resolution, gap));
  const convergence: SearchOutcome['convergence'] = [];
  const start = Date.now();
  let [reported, otherWork] = [start, 0];
  let leader: Plan | undefined;
  const spent = (extraWork = 0): number => {
    const now = Date.now();
    const fraction = Math.max((now - start) / (1000 * seconds), (judge.work + otherWork + extraWork) / work);
    if (now - reported > PROGRESS_MILLISECONDS) {
      reported = now;
      options.onProgress?.(Math.min(fraction, 1), leader);
    }
    return fraction;
  };
  judge.hurry = () => spent() >= 1;
  judge.onLead = (plan) => {
    if (leader && plan.value >= leader.value) return;
    leader = plan;
    convergence.push({ evaluations: judge.solved, fixed: plan.fixed, value: plan.value });
  };

  searchLocally(judge);
  let nearest: Plan | undefined;
  if (!leader) {
    // An infeasible set says little about which way to go; the share by which it misses says more.
    const elastic = new SetJudge(elasticProblem(problem), new Leaderboard(1, 0, 1e-3));
    const until = Math.min(spent() + NEAREST_SHARE, 1);
    elastic.hurry = () => spent(elastic.work) >= until;
    searchLocally(elastic);
    otherWork = elastic.work;
    nearest = elastic.board.plans.at(0);
    if (nearest) judge.consider(nearest.sites);
    improveLeader(judge);
  }

  const openBound = Math.min(branchAndBound(judge), judge.unsettledBound);
  const best = judge.board.plans.at(0);
  const searchedTo = Math.min(openBound, judge.board.cutoff);
  const proven = searchedTo >= (best ? judge.board.toBeat(best) : Infinity);
  let runnersUpProven = proven;
  if (best && wanted > 1) {
    const enough = RUNNERS_UP.multiple * judge.work + RUNNERS_UP.least;
    judge.hurry = () => spent() >= 1 || judge.work >= enough;
    judge.board = new Leaderboard(wanted, resolution, gap);
    for (const plan of judge.plansFound()) judge.board.offer(plan);
    runnersUpProven &&= rankRunnersUp(judge, wanted);
  }
  const { plans } = judge.board;
  return {
    plans,
    lowerBound:
      proven && best ? plans[0].value : Math.max(Math.min(searchedTo, plans.at(0)?.value ?? Infinity), 0),
    proven,
    runnersUpProven,
    nearest: best ? undefined : nearest,
    evaluations: judge.solved,
    convergence,
  };
}

/** A bound on every plan, from no more than the solves of one set of sites and of none. */
export function boundFrom(problem: Problem, sites: number[]): number {
  const judge = new SetJudge(problem, new Leaderboard(1, 0, 0));
  judge.explore([]);
  judge.explore(sites);
  judge.hurry = () => true;
  return Math.min(branchAndBound(judge), judge.screen([], Infinity));
}

/** A plan that a subset of its buses displaces raises the cutoff, so the search repeats until the cutoff holds. */
function rankRunnersUp(judge: SetJudge, wanted: number): boolean {
  for (let pass = 0; pass < wanted; pass++) {
    judge.board.lowestCutoff = Infinity;
    if (branchAndBound(judge) < Infinity) return false;
    if (judge.board.cutoff <= judge.board.lowestCutoff) return judge.unsettledBound >= judge.board.cutoff;
  }
  return false;
}
