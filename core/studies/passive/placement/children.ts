import { sumOf } from '../../../numeric/extremes.ts';
import type { Tally } from '../evaluation/voltage-judge.ts';
import { isBreach } from '../findings.ts';
import type { DistortionBounds } from './bounds/bounds.ts';
import { distortionTerm, type Goal, type PlacementProblem } from './problem.ts';

/** A plan one choice longer than its parent. A floor is infinite where the limits are surely broken. */
export interface Child {
  choice: number;
  /** Under its own objective. */
  floor: number;
  /**
   * Under that of every longer plan that adds only later choices to it: one floor for them all, or one for each
   * group, under those that add a choice of that group.
   */
  floorsBeyond: number[];
}

/** The choices that may extend a plan: `heads` as its next, and those and `tail` as further ones. */
export interface Family {
  placed: readonly number[];
  heads: number[];
  tail: number[];
  /** Plans whose objective is not below this are of no interest. */
  cutoff: number;
}

const NOTHING_BEYOND: number[] = [];

/** Allows for rounding in the load flow and the factorisations. */
const SAFETY = 1 - 2e-6;

/** Floors under the part of the objective that counts and prices the devices. */
class Outlay {
  private readonly problem: PlacementProblem;
  private readonly goal: Goal;
  private readonly family: Family;
  private readonly placed: { fixed: number; duty: number };
  private readonly cheapest = { fixed: Infinity, duty: Infinity };

  constructor(problem: PlacementProblem, goal: Goal, family: Family) {
    this.problem = problem;
    this.goal = goal;
    this.family = family;
    const placed = family.placed.map((choice) => this.of(choice));
    this.placed = { fixed: sumOf(placed, ({ fixed }) => fixed), duty: sumOf(placed, ({ duty }) => duty) };
  }

  /** Counts a choice among those that may follow. */
  cover(choice: number): void {
    const { fixed, duty } = this.of(choice);
    this.cheapest.fixed = Math.min(this.cheapest.fixed, fixed);
    this.cheapest.duty = Math.min(this.cheapest.duty, duty);
  }

  /** With the choice and `others` more. `voltagePu` is a floor under the voltage of every device. */
  floor(choice: number, others: number, voltagePu: number): number {
    const { placed, cheapest } = this;
    const own = this.of(choice);
    const share = Math.min(1, voltagePu) ** 2 * SAFETY;
    const further = others > 0 ? others * (cheapest.fixed + share * cheapest.duty) : 0;
    return cheapest.fixed === Infinity && others > 0
      ? Infinity
      : placed.fixed + own.fixed + share * (placed.duty + own.duty) + further;
  }

  /** How many more could follow the choice before their outlay alone reached the cutoff. */
  room(choice: number, voltagePu: number): number {
    const most = this.goal.maxDevices - this.family.placed.length - 1;
    let others = most;
    while (others > 0 && this.floor(choice, others, voltagePu) >= this.family.cutoff) others--;
    return others;
  }

  private of(choice: number): { fixed: number; duty: number } {
    const { deviceCount = 0, cost = 0 } = this.goal.weights;
    const { fixedCost, dutyCost } = this.problem.choices[choice];
    return { fixed: deviceCount + cost * fixedCost, duty: cost * dutyCost };
  }
}

/** The children in the order given, bounded by their count and price alone. */
export function pricedChildren(problem: PlacementProblem, goal: Goal, family: Family): Child[] {
  const outlay = new Outlay(problem, goal, family);
  const last = family.placed.length + 1 === goal.maxDevices;
  for (const choice of family.tail) outlay.cover(choice);
  const children = family.heads.toReversed().map((choice) => {
    const child = {
      choice,
      floor: outlay.floor(choice, 0, 0),
      floorsBeyond: last ? NOTHING_BEYOND : [outlay.floor(choice, 1, 0)],
    };
    outlay.cover(choice);
    return child;
  });
  return children.reverse();
}

/**
 * The children with the most helpful first, bounded in distortion too. That order leaves only weak choices
 * to follow the later children, which is what lets whole branches be cut. `bounds` is settled on the parent.
 */
export function boundedChildren(
  problem: PlacementProblem,
  goal: Goal,
  family: Family,
  bounds: DistortionBounds,
): Child[] {
  const { placed, heads, tail } = family;
  const outlay = new Outlay(problem, goal, family);
  const lowest = goal.weights.cost ? bounds.lowestVoltage([...placed, ...heads, ...tail]) : 0;
  const voltagePu = (others: number): number =>
    lowest > 0 ? lowest * Math.max(0, 1 - bounds.drift(others)) : 0;
  const distortion = (floors: Tally): number =>
    isBreach({ share: floors.share * SAFETY }) ? Infinity : SAFETY * distortionTerm(goal.weights, floors);
  const last = placed.length + 1 === goal.maxDevices;

  const ranked = heads.map((choice) => {
    bounds.take(choice);
    const floors = bounds.floor(0);
    const likely = last ? floors : bounds.estimate();
    const floor = outlay.floor(choice, 0, voltagePu(0)) + distortion(floors);
    return {
      choice,
      floor,
      floorsBeyond: NOTHING_BEYOND,
      rank: distortionTerm(goal.weights, likely) || likely.thdSquaredSum,
    };
  });
  ranked.sort((a, b) => a.rank - b.rank);
  if (last) return ranked;

  const covered = Array.from({ length: problem.groups }, () => false);
  const cover = (choice: number): void => {
    const { group } = problem.choices[choice];
    covered[group] = true;
    bounds.cover(group);
    outlay.cover(choice);
  };
  for (const choice of tail) {
    bounds.take(choice);
    cover(choice);
  }
  const most = goal.maxDevices - placed.length - 1;
  for (const child of ranked.toReversed()) {
    bounds.take(child.choice);
    const others = outlay.room(child.choice, voltagePu(most));
    const unaffordable = others < most ? outlay.floor(child.choice, others + 1, voltagePu(most)) : Infinity;
    const price = outlay.floor(child.choice, 1, voltagePu(others));
    const floorOf = (group?: number): number =>
      Math.min(unaffordable, price + distortion(bounds.floor(others, group)));
    const overall = others > 0 ? floorOf() : unaffordable;
    // One more filter acts on its own orders only, so each group is bounded far better by itself.
    const byGroup = others === 1 && overall < family.cutoff && problem.groups > 1;
    child.floorsBeyond = byGroup ? covered.map((any, group) => (any ? floorOf(group) : Infinity)) : [overall];
    cover(child.choice);
  }
  return ranked;
}
