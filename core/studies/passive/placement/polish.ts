import { comparePlans, type Goal, type PlacementProblem } from './problem.ts';
import type { Shortlist } from './shortlist.ts';

/** The plans that differ from one by a device taken out, exchanged or added. */
function* neighbours(
  problem: PlacementProblem,
  plan: readonly number[],
  maxDevices: number,
): Generator<number[]> {
  const cores = plan.map((out) => plan.filter((choice) => choice !== out));
  yield* cores;
  if (plan.length < maxDevices) cores.unshift([...plan]);
  for (const [choice, { site }] of problem.choices.entries()) {
    if (plan.includes(choice)) continue;
    for (const core of cores)
      if (core.every((other) => problem.choices[other].site !== site)) yield [...core, choice];
  }
}

/**
 * Local search about the best plan. It proves nothing: it gives a long search an early plan to beat, settles
 * ties, finds the nearest plan when none is feasible, and fills the list with close alternatives.
 */
export function polish(
  problem: PlacementProblem,
  { weights, maxDevices }: Goal,
  shortlist: Shortlist,
  { work, deadline }: { work: number; deadline: number },
): void {
  const seen = new Set<string>();
  for (let [centre] = shortlist.plans; ; [centre] = shortlist.plans) {
    for (const plan of neighbours(problem, centre.choices, maxDevices)) {
      if (seen.size >= work || Date.now() >= deadline) return;
      const known = seen.size;
      if (seen.add(plan.sort((a, b) => a - b).join()).size > known)
        shortlist.offer(problem.rate(plan, weights, shortlist.admits));
    }
    if (comparePlans(shortlist.plans[0], centre) === 0) return;
  }
}
