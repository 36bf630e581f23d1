import { maxOf, sumOf } from '../../../../numeric/extremes.ts';
import type { ScenarioSolver } from '../../evaluation/scenario-solver.ts';
import { Tally } from '../../evaluation/voltage-judge.ts';
import type { PlacementProblem } from '../problem.ts';
import { Enclosure } from './enclosure.ts';
import { Taps } from './taps.ts';

/** Why distortion cannot be bounded on a network. */
export type Obstacle = 'regulated' | 'unknown-law' | 'too-large';

/** Taps of the choices × nodes × orders × scenarios that the anchors may hold. */
const MOST_VALUES = 6_000_000;

function obstacleIn(solver: ScenarioSolver): Obstacle | undefined {
  if (!solver.solvesLoadFlow) return undefined;
  if (solver.regulated) return 'regulated';
  const unknown =
    solver.dependences.includes(undefined) ||
    solver.followers.draws.some(({ scale, steepness }) => scale && steepness === undefined);
  return unknown ? 'unknown-law' : undefined;
}

/** Floors under the distortion of the plans that extend an anchor, over all scenarios. */
export class DistortionBounds {
  /** About how many plans could be solved in the time that one anchor takes. */
  readonly anchorWork: number;
  private readonly enclosures: Enclosure[];

  private constructor(enclosures: Enclosure[]) {
    this.enclosures = enclosures;
    this.anchorWork =
      2 +
      maxOf(enclosures, ({ anchor: { solver } }) => (solver.solvesLoadFlow ? solver.followers.count / 8 : 0));
  }

  static of({ evaluator, choices, groups }: PlacementProblem): DistortionBounds | Obstacle {
    const sites = new Set(choices.map(({ site }) => site)).size;
    const perSite = evaluator.scenarios[0].solver.network.phasesPerNode === 1 ? 3 : 1;
    const limbValues = sumOf(
      evaluator.scenarios,
      ({ solver }) => perSite * solver.orders.length * choices.length,
    );
    if ((sites * perSite + groups) * evaluator.size + limbValues > MOST_VALUES) return 'too-large';
    const enclosures: Enclosure[] = [];
    for (const scenario of evaluator.scenarios) {
      const obstacle = obstacleIn(scenario.solver);
      if (obstacle) return obstacle;
      const taps = new Taps(scenario.solver, choices);
      if (!taps.limbs) return 'unknown-law';
      enclosures.push(new Enclosure(scenario, taps, taps.limbs, groups));
    }
    return new DistortionBounds(enclosures);
  }

  /** The evaluator must have just solved `placed`. */
  settle(placed: readonly number[], remaining: readonly number[]): void {
    for (const enclosure of this.enclosures) enclosure.settle(placed, remaining);
  }

  take(choice: number): void {
    for (const enclosure of this.enclosures) enclosure.take(choice);
  }

  cover(group: number): void {
    for (const enclosure of this.enclosures) enclosure.cover(group);
  }

  /** For every plan made of the anchor's, the choice in hand and up to `others` of those covered, or of one group. */
  floor(others: number, group?: number): Tally {
    const tally = new Tally();
    for (const enclosure of this.enclosures) enclosure.judge(tally, others, group);
    return tally;
  }

  /** For the choice in hand alone, as if the load flow stayed as it is. Good only for ranking. */
  estimate(): Tally {
    const tally = new Tally();
    for (const enclosure of this.enclosures) enclosure.estimate(tally);
    return tally;
  }

  lowestVoltage(choices: readonly number[]): number {
    return Math.min(...this.enclosures.map((enclosure) => enclosure.lowestVoltage(choices)));
  }

  drift(others: number): number {
    return maxOf(this.enclosures, (enclosure) => enclosure.driftWith(others));
  }
}
