import { seededRandom } from '../../../numeric/random.ts';
import type { Problem } from '../problem/problem.ts';
import { beeColony } from './bee-colony.ts';
import { genetic } from './genetic.ts';
import { particleSwarm } from './particle-swarm.ts';
import { SearchSpace } from './search-space.ts';
import { sequential } from './sequential.ts';
import { Tally } from './tally.ts';

const populationMethods = { 'bee-colony': beeColony, genetic, 'particle-swarm': particleSwarm };

export const heuristics = ['bee-colony', 'genetic', 'particle-swarm', 'sequential'] as const;
export type Heuristic = (typeof heuristics)[number];

export interface HeuristicOptions {
  seed: number;
  evaluations: number;
  seconds: number;
  onProgress?(fraction: number, tally: Tally): void;
}

export function searchHeuristically(problem: Problem, method: Heuristic, options: HeuristicOptions): Tally {
  const start = Date.now();
  const tally = new Tally(problem, (so) => {
    const fraction = Math.max(
      so.evaluations / options.evaluations,
      (Date.now() - start) / (1000 * options.seconds),
    );
    options.onProgress?.(Math.min(fraction, 1), so);
    return fraction >= 1;
  });
  if (method === 'sequential') sequential(tally);
  else populationMethods[method](new SearchSpace(tally, seededRandom(options.seed)));
  return tally;
}
