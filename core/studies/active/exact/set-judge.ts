import type { Offer, Plan, Problem } from '../problem/problem.ts';
import { CutPool } from './cut-pool.ts';
import type { Cut } from './cut.ts';
import type { Leaderboard } from './leaderboard.ts';
import { Sizer, type Sizing } from './sizing.ts';

/** A filter with less than this share of the plan's largest rating is doing nothing. */
const IDLE_SHARE = 1e-4;
/** What it takes to look at one set, in the units of `Sizer.work`. */
const SCREENING_WORK = 1000;

type Verdict = Pick<Sizing, 'status' | 'bound' | 'plan'>;

/** Decides about one set of sites at a time: by bounds where they suffice, and by solving it where they do not. */
export class SetJudge {
  readonly problem: Problem;
  readonly pool: CutPool;
  readonly sizer: Sizer;
  board: Leaderboard;
  onLead: (plan: Plan) => void = () => {};
  hurry = (): boolean => false;
  screened = 0;
  solved = 0;
  /** The least bound among the sets on which the solver reached no conclusion. */
  unsettledBound = Infinity;
  private readonly verdicts = new Map<string, Verdict>();
  private readonly bestAt = new Map<string, Plan>();

  constructor(problem: Problem, board: Leaderboard) {
    this.problem = problem;
    this.pool = new CutPool(problem);
    this.sizer = new Sizer(problem);
    this.board = board;
  }

  get work(): number {
    return this.sizer.work + this.pool.work + SCREENING_WORK * this.screened;
  }

  plansFound(): Plan[] {
    return [...this.bestAt.values()].filter(({ sites }) => sites.length <= this.problem.maxDevices);
  }

  /** The objective that a plan must be under to better the best one found at these sites. */
  toBeatAt(sites: readonly number[]): number {
    const plan = this.bestAt.get(rising(sites).join());
    return plan ? this.board.toBeat(plan) : Infinity;
  }

  /** A lower bound on the plans at these sites, worked out only as far as the cutoff. */
  screen(sites: readonly number[], cutoff: number, offers = this.relaxedAt(sites)): number {
    this.screened++;
    const squares = offers.reduce((sum, { fixed }) => sum + fixed, this.sizer.leastSquares.bound(sites));
    return squares >= cutoff ? squares : Math.max(squares, this.pool.bound(sites, offers, cutoff));
  }

  /** Puts the best plan at these sites on the board, if it is under both the board's cutoff and the ceiling. */
  consider(sites: readonly number[], ceiling = Infinity): void {
    if (this.screen(sites, Math.min(ceiling, this.board.cutoff)) >= Math.min(ceiling, this.board.cutoff))
      return;
    const sorted = rising(sites);
    const known = this.bestAt.get(sorted.join());
    if (known && known.value < ceiling) this.submit(known);
    this.chooseOffers(sorted, this.relaxedAt(sorted), 0, ceiling);
  }

  /** Solves a set to the end, whatever its bounds, for the sake of its cut. */
  explore(sites: readonly number[]): { plan?: Plan; cut: Cut } {
    const sorted = rising(sites);
    return this.solve(sorted, this.relaxedAt(sorted), Infinity);
  }

  private relaxedAt(sites: readonly number[]): Offer[] {
    return sites.map((site) => this.pool.relaxed[site]);
  }

  /** Tries each size at each site in turn; the sites still to come keep their relaxed offers meanwhile. */
  private chooseOffers(sites: number[], offers: Offer[], next: number, ceiling: number): void {
    const cutoff = (): number => Math.min(ceiling, this.board.cutoff, this.toBeatAt(sites));
    if (next === sites.length) return this.settle(sites, offers, cutoff());
    const choices = this.problem.sites[sites[next]].offers;
    for (const offer of choices) {
      const trial = offers.with(next, offer);
      if (choices.length > 1 && (this.hurry() || this.screen(sites, cutoff(), trial) >= cutoff())) continue;
      this.chooseOffers(sites, trial, next + 1, ceiling);
    }
  }

  private settle(sites: number[], offers: Offer[], cutoff: number): void {
    let verdict = this.verdicts.get(keyOf(sites, offers));
    if (!verdict || (verdict.status === 'beaten' && verdict.bound < cutoff))
      verdict = this.solve(sites, offers, cutoff);
    if (verdict.status !== 'unsettled' || this.hurry()) return;
    const bound = Math.max(verdict.bound, this.screen(sites, cutoff, offers));
    if (bound < cutoff) this.unsettledBound = Math.min(this.unsettledBound, bound);
  }

  private solve(sites: number[], offers: Offer[], cutoff: number): Verdict & { cut: Cut } {
    const sizing = this.sizer.size(sites, offers, cutoff, this.hurry);
    const { status, bound, plan } = sizing;
    const cut = sizing.cut();
    this.solved++;
    this.pool.add(cut);
    if (!this.hurry()) this.verdicts.set(keyOf(sites, offers), { status, bound });
    if (plan && plan.value < this.toBeatAt(sites)) {
      this.bestAt.set(sites.join(), plan);
      this.submit(plan);
    }
    return { status, bound, plan, cut };
  }

  private submit(plan: Plan): void {
    if (plan.sites.length > this.problem.maxDevices) return;
    if (this.board.offer(plan)) this.onLead(plan);
    const largest = Math.max(...plan.ratings);
    const working = plan.sites.filter((_, index) => plan.ratings[index] > IDLE_SHARE * largest);
    const isNew =
      working.length < plan.sites.length && !this.verdicts.has(keyOf(working, this.relaxedAt(working)));
    if (isNew && this.board.plans.includes(plan)) this.explore(working);
  }
}

function rising(sites: readonly number[]): number[] {
  return sites.toSorted((a, b) => a - b);
}

function keyOf(sites: number[], offers: Offer[]): string {
  return sites.map((site, index) => `${site}:${offers[index].fixed}:${offers[index].maxAmps}`).join();
}
