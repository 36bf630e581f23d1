import type { Task } from '../../study.ts';
import { jobCache, type Job } from '../job.ts';
import { DistortionBounds, type Obstacle } from './bounds/bounds.ts';
import { boundedChildren, pricedChildren, type Child, type Family } from './children.ts';
import { PlacementProblem, type Goal, type RatedPlan } from './problem.ts';
import { placementDefaults, type PlacementSettings } from './settings.ts';
import { Shortlist, TIE } from './shortlist.ts';

/** The plans made of `placed`, one of `pool[from … until)`, and any choices that come after that one in the pool. */
export interface Branch {
  placed: number[];
  pool: number[];
  from: number;
  until: number;
  /** One bit for each group whose choices are already ruled out here. */
  barred: number;
  /** No feasible plan in it has a lower objective. */
  floor: number;
}

/** A stretch of the search. Its outcome depends on this alone, unless the deadline falls within it. */
export interface Stint {
  goal: Goal;
  /** The next to be explored is the last. */
  open: Branch[];
  shortlist: RatedPlan[];
  /** In plans solved, or their equivalent. */
  work: number;
  deadline: number;
}

export interface StintOutcome extends Pick<Stint, 'open' | 'shortlist'> {
  /** Plans solved in full, and single plans ruled out by their own floor. */
  solved: number;
  screened: number;
  /** The lowest floor of anything ruled out. It is below the best objective only within the accepted gap. */
  leastDropped: number;
}

/** Past this many open branches, breadth first goes on in depth, so that memory stays bounded. */
export const MOST_OPEN = 50_000;
/** The time to bound one child, in plans solved. */
const CHILD_WORK = 0.15;

export class PlacementTree {
  readonly problem: PlacementProblem;
  readonly settings: PlacementSettings;
  /** Undefined in an exhaustive search. */
  readonly bounds: DistortionBounds | Obstacle | undefined;

  constructor(problem: PlacementProblem, settings: PlacementSettings) {
    this.problem = problem;
    this.settings = settings;
    this.bounds = settings.search === 'exhaustive' ? undefined : DistortionBounds.of(problem);
  }

  /** Twice what is listed, since plans that only add to a better one are left out of the list. */
  shortlist(plans: readonly RatedPlan[] = []): Shortlist {
    return new Shortlist(2 * (this.settings.plans ?? placementDefaults.plans), plans);
  }

  explore(stint: Stint, breadthFirst: boolean): StintOutcome {
    return new Explorer(this, stint).run(breadthFirst);
  }
}

class Explorer {
  private readonly tree: PlacementTree;
  private readonly stint: Stint;
  private readonly shortlist: Shortlist;
  private work = 0;
  private solved = 0;
  private screened = 0;
  private leastDropped = Infinity;

  constructor(tree: PlacementTree, stint: Stint) {
    this.tree = tree;
    this.stint = stint;
    this.shortlist = tree.shortlist(stint.shortlist);
  }

  run(breadthFirst: boolean): StintOutcome {
    let open = [...this.stint.open];
    let deeper: Branch[] = [];
    while (this.work < this.stint.work && Date.now() < this.stint.deadline) {
      if (open.length === 0) [open, deeper] = [deeper.reverse(), []];
      const branch = open.pop();
      if (!branch) break;
      if (this.drops(branch.floor)) continue;
      const branches = this.expand(branch);
      if (breadthFirst) for (const next of branches) deeper.push(next);
      else for (const next of branches.reverse()) open.push(next);
    }
    const { solved, screened, leastDropped } = this;
    return {
      open: [...deeper.reverse(), ...open],
      shortlist: this.shortlist.plans,
      solved,
      screened,
      leastDropped,
    };
  }

  private get cutoff(): number {
    const { gapPercent = placementDefaults.gapPercent } = this.tree.settings;
    return this.tree.bounds ? this.shortlist.incumbent * (1 - gapPercent / 100) * (1 - TIE) : Infinity;
  }

  private drops(floor: number): boolean {
    if (!(floor >= this.cutoff)) return false;
    this.leastDropped = Math.min(this.leastDropped, floor);
    return true;
  }

  /** Solves the children that their floors do not rule out, and gives the branches beyond them, best first. */
  private expand(branch: Branch): Branch[] {
    const { placed, pool, from, until, barred, floor } = branch;
    const { problem } = this.tree;
    const { goal, deadline } = this.stint;
    const taken = placed.map((choice) => problem.choices[choice].site);
    const free = (choice: number): boolean => {
      const { site, group } = problem.choices[choice];
      return !taken.includes(site) && !(barred & (1 << group));
    };
    const tail = placed.length + 1 < goal.maxDevices ? pool.slice(until).filter(free) : [];
    const started = this.work;
    const children = this.childrenOf({
      placed,
      heads: pool.slice(from, until).filter(free),
      tail,
      cutoff: this.cutoff,
    });
    const order = [...children.map(({ choice }) => choice), ...tail];
    const pauseAt = this.work + Math.max(this.stint.work, 4 * (this.work - started));
    const branches: Branch[] = [];
    for (const [index, child] of children.entries()) {
      if (this.work >= pauseAt || Date.now() >= deadline)
        return [...branches, ...halves({ ...branch, pool: order, from: index }, children)];
      const plan = [...placed, child.choice];
      if (this.drops(child.floor)) this.screened++;
      else this.solve(plan);
      const beyond = this.sift(child.floorsBeyond.map((own) => Math.max(floor, own)));
      if (beyond)
        branches.push({ placed: plan, pool: order, from: index + 1, until: order.length, ...beyond });
    }
    return branches;
  }

  /** What is left of a branch with these floors by group, if anything. */
  private sift(floors: readonly number[]): Pick<Branch, 'barred' | 'floor'> | undefined {
    let [barred, floor] = [0, Infinity];
    floors.forEach((own, group) => {
      if (this.drops(own)) barred |= 1 << group;
      else floor = Math.min(floor, own);
    });
    return floor < Infinity ? { barred, floor } : undefined;
  }

  private solve(plan: number[]): void {
    this.shortlist.offer(this.tree.problem.rate(plan, this.stint.goal.weights, this.shortlist.admits));
    this.solved++;
    this.work++;
  }

  /** Distortion is bounded only where solving the plans outright would take longer. */
  private childrenOf(family: Family): Child[] {
    const { problem, bounds } = this.tree;
    const { goal } = this.stint;
    const { placed, heads, tail } = family;
    const last = placed.length + 1 === goal.maxDevices;
    const plans = heads.length * (last ? 1 : (heads.length + 1) / 2 + tail.length);
    this.work += 0.01 * (heads.length + tail.length + 1);
    if (typeof bounds !== 'object' || plans <= bounds.anchorWork || !problem.evaluate(placed)) {
      return pricedChildren(problem, goal, family);
    }
    bounds.settle(placed, [...heads, ...tail]);
    this.work +=
      bounds.anchorWork + CHILD_WORK * (heads.length * (last ? 1 : 3 + problem.groups / 2) + tail.length);
    return boundedChildren(problem, goal, family, bounds);
  }
}

/** What is left of an interrupted branch, in two parts that different threads can take. */
function halves(branch: Branch, children: readonly Child[]): Branch[] {
  const middle = Math.ceil((branch.from + children.length) / 2);
  return [
    [branch.from, middle],
    [middle, children.length],
  ]
    .filter(([from, until]) => from < until)
    .map(([from, until]) => {
      const least = children
        .slice(from, until)
        .reduce((low, child) => Math.min(low, child.floor, ...child.floorsBeyond), Infinity);
      return { ...branch, from, until, floor: Math.max(branch.floor, least) };
    });
}

export const treeOfJob = jobCache(
  (source, settings: PlacementSettings) =>
    new PlacementTree(new PlacementProblem(source, settings), settings),
);

export const exploreTask: Task<{ job: Job; stint: Stint; breadthFirst: boolean }, StintOutcome> = {
  name: 'passive-placement/explore',
  run: ({ job, stint, breadthFirst }) => treeOfJob(job).explore(stint, breadthFirst),
};
