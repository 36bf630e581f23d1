import { sumOf } from '../../../numeric/extremes.ts';
import type { StudyContext } from '../../study.ts';
import type { Job } from '../job.ts';
import { polish } from './polish.ts';
import type { Goal, RatedPlan } from './problem.ts';
import type { Shortlist } from './shortlist.ts';
import { exploreTask, MOST_OPEN, type Branch, type PlacementTree, type StintOutcome } from './tree.ts';

export interface SearchState {
  /** Best first; the feasible ones before the rest. */
  plans: RatedPlan[];
  /** No feasible plan has a lower objective. Infinite when there is none at all. */
  lowerBound: number;
  /** No branch is left open. */
  finished: boolean;
  solved: number;
  screened: number;
}

export interface SearchHost extends Pick<StudyContext, 'spread'> {
  deadline: number;
  watch(state: SearchState, fraction: number): void;
}

/** Every round has this many stints, whatever the number of threads, so that all explore the same tree. */
const STINTS = 16;
const BRANCHES_A_ROUND = 2_000;
/** In nodes × orders × scenarios × plans. A stint takes some tens of milliseconds. */
const STINT_WORK = 300_000;
const POLISH_STINTS = 20;

/** Roughly how many plans a branch holds, for the progress bar. */
function roughSize({ placed, pool, from, until }: Branch, maxDevices: number): number {
  const atMost = (count: number): number => {
    let [ways, sum] = [1, 0];
    for (let n = 1; n <= maxDevices - placed.length; n++) sum += ways *= Math.max(0, count - n + 1) / n;
    return sum;
  };
  return atMost(pool.length - from) - atMost(pool.length - until);
}

/** Branch and bound, in rounds that share the open branches among the threads. */
export class PlacementSearch {
  private readonly tree: PlacementTree;
  private readonly goal: Goal;
  private readonly shortlist: Shortlist;
  private readonly work: number;
  private open: Branch[];
  private solved = 1;
  private screened = 0;
  private leastDropped = Infinity;

  constructor(tree: PlacementTree, goal: Goal) {
    const { problem } = tree;
    const pool = [...problem.choices.keys()];
    this.tree = tree;
    this.goal = goal;
    this.shortlist = tree.shortlist([problem.rate([], goal.weights, () => true)]);
    this.work = Math.max(4, STINT_WORK / problem.evaluator.size);
    this.open =
      goal.maxDevices > 0 ? [{ placed: [], pool, from: 0, until: pool.length, barred: 0, floor: 0 }] : [];
  }

  async run(job: Job, host: SearchHost): Promise<SearchState> {
    const { tree, goal, shortlist, work } = this;
    const { deadline } = host;
    const size = (): number => sumOf(this.open, (branch) => roughSize(branch, goal.maxDevices));
    const whole = size();
    const improve = (): void =>
      polish(tree.problem, goal, shortlist, { work: POLISH_STINTS * work, deadline });
    // A small search ends within this first stretch, and never starts another thread.
    const first = {
      goal,
      open: this.open.splice(0),
      shortlist: shortlist.plans,
      work: STINTS * work,
      deadline,
    };
    this.absorb([tree.explore(first, this.breadthFirst)]);
    if (this.open.length > 0) improve();
    while (this.open.length > 0 && Date.now() < deadline) {
      host.watch(this.state(), 1 - size() / whole);
      const { breadthFirst } = this;
      const stints = this.deal().map((open) => ({ goal, open, shortlist: shortlist.plans, work, deadline }));
      this.absorb(
        await host.spread(
          exploreTask,
          stints.map((stint) => ({ job, stint, breadthFirst })),
        ),
      );
    }
    improve();
    return this.state();
  }

  private get breadthFirst(): boolean {
    return this.tree.settings.search === 'breadth-first' && this.open.length < MOST_OPEN;
  }

  /** Takes the next branches off the list, and deals them out in turn. */
  private deal(): Branch[][] {
    const next = this.open.splice(-BRANCHES_A_ROUND).reverse();
    return [...Map.groupBy(next, (_, index) => index % STINTS).values()].map((hand) => hand.reverse());
  }

  private absorb(outcomes: readonly StintOutcome[]): void {
    for (const outcome of outcomes) {
      for (const plan of outcome.shortlist) this.shortlist.offer(plan);
      this.solved += outcome.solved;
      this.screened += outcome.screened;
      this.leastDropped = Math.min(this.leastDropped, outcome.leastDropped);
    }
    const returned = outcomes.flatMap(({ open }) =>
      open.map((branch, index) => ({ branch, turn: open.length - index })),
    );
    const direction = this.breadthFirst ? -1 : 1;
    this.open = [...this.open, ...returned.sort((a, b) => b.turn - a.turn).map(({ branch }) => branch)];
    this.open.sort((a, b) => direction * (a.placed.length - b.placed.length));
  }

  private state(): SearchState {
    const { shortlist, open, solved, screened } = this;
    const lowerBound = open.reduce(
      (least, { floor }) => Math.min(least, floor),
      Math.min(shortlist.incumbent, this.leastDropped),
    );
    return { plans: shortlist.plans, lowerBound, finished: open.length === 0, solved, screened };
  }
}
