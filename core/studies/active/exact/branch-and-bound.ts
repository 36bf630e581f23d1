import type { SetJudge } from './set-judge.ts';

/**
 * Visits every set of exactly `count` sites that no cut rules out. At each node it takes the cut that the fewest
 * sites could help to meet, and branches on which of those is the first to join: one of them must.
 */
class SetTree {
  /** The sites that the current node has taken, or may not take because an earlier branch had them. */
  private readonly excluded: Uint8Array;
  /** The sites whose every set has been dealt with. */
  readonly finished: Uint8Array;
  private readonly judge: SetJudge;

  constructor(judge: SetJudge) {
    this.judge = judge;
    this.excluded = new Uint8Array(judge.problem.sites.length);
    this.finished = new Uint8Array(judge.problem.sites.length);
  }

  /** False when time ran out. A set must be under the `ceiling`, the best of its subsets, to count. */
  visit(chosen: number[], slots: number, inherited: number): boolean {
    const { judge, excluded } = this;
    if (slots === 0) {
      judge.consider(chosen, inherited);
      return !judge.hurry();
    }
    const ceiling = Math.min(inherited, judge.toBeatAt(chosen));
    const cutoff = (): number => Math.min(ceiling, judge.board.cutoff);
    const ranking = judge.pool.narrowest(chosen, slots, cutoff(), excluded);
    const branched: number[] = [];
    for (let position = 0; position < ranking.order.length; position++) {
      const site = ranking.order[position];
      if (excluded[site]) continue;
      if (judge.pool.tailBound(ranking, chosen, slots, position) >= cutoff()) break;
      excluded[site] = 1;
      branched.push(site);
      if (!this.visit([...chosen, site], slots - 1, ceiling)) return false;
      if (chosen.length === 0) this.finished[site] = 1;
    }
    for (const site of branched) excluded[site] = 0;
    return true;
  }
}

/**
 * Searches the sets of one site, then of two, and so on. Returns a bound on the plans that it had no time for:
 * infinite when it left none.
 */
export function branchAndBound(judge: SetJudge): number {
  const { sites, maxDevices } = judge.problem;
  let bound = Infinity;
  judge.consider([]);
  for (let count = 1; count <= Math.min(maxDevices, sites.length); count++) {
    const tree = new SetTree(judge);
    if (!judge.hurry() && tree.visit([], count, Infinity)) continue;
    bound = Math.min(bound, judge.pool.boundOnAll(count, tree.finished));
  }
  return bound;
}
