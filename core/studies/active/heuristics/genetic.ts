import type { Candidate, SearchSpace } from './search-space.ts';
import { compare } from './tally.ts';

const POPULATION = 40;
/** The share of mutations in which a filter jumps to another bus. */
const JUMP_SHARE = 0.15;
/** How far beyond its parents a child's gene may lie, as a share of their distance. */
const BLEND_OVERREACH = 0.4;
/** A mutation's spread is drawn between the whole range and this many powers of ten below it. */
const MUTATION_DECADES = 3;

/** Crossover doubles the population, mutation doubles it again, and tournaments bring it back to size. */
export function genetic(space: SearchSpace): void {
  const { random, dimension } = space;
  const anyOf = (group: Candidate[]): Candidate => group[random.below(group.length)];
  const cross = ({ genes }: Candidate, mate: Candidate): Candidate =>
    space.evaluate(
      genes.map(
        (gene, at) =>
          gene + ((1 + 2 * BLEND_OVERREACH) * random.uniform() - BLEND_OVERREACH) * (mate.genes[at] - gene),
      ),
    );
  const mutate = (parent: Candidate): Candidate => {
    if (random.uniform() < JUMP_SHARE) return space.relocate(parent);
    const genes = parent.genes.slice();
    genes[random.below(dimension)] += random.normal() * 10 ** (-MUTATION_DECADES * random.uniform());
    return space.evaluate(genes);
  };

  let population = Array.from({ length: POPULATION }, () => space.scout());
  while (!space.tally.isSpent()) {
    const crossed = [...population, ...population.map((parent) => cross(parent, anyOf(population)))];
    const entrants = [...crossed, ...crossed.map(mutate)];
    // Every entrant plays in exactly one tournament of four, so the best always survives.
    const draw = entrants
      .map((entrant) => ({ entrant, lot: random.uniform() }))
      .sort((a, b) => a.lot - b.lot);
    population = population.map(
      (_, group) =>
        draw
          .slice(4 * group, 4 * group + 4)
          .map(({ entrant }) => entrant)
          .sort(compare)[0],
    );
  }
}
