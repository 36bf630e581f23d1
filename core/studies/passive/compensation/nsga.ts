import type { Random } from '../../../numeric/random.ts';
import { randomGenome, type Genome, type SearchSpace } from './genome.ts';
import { crowdingDistances, sortIntoFronts, type Score } from './pareto.ts';
import { crossover, mutate } from './variation.ts';

const CROSSOVER_CHANCE = 0.9;
const MUTATION_CHANCE = 0.7;

/** The population of NSGA-II (Deb and others, 2002), kept best first: by front, then by crowding distance. */
export class Population<Individual extends Score & { genome: Genome }> {
  members: Individual[] = [];
  private readonly space: SearchSpace;
  private readonly size: number;
  private readonly random: Random;

  constructor(space: SearchSpace, size: number, random: Random) {
    this.space = space;
    this.size = size;
    this.random = random;
  }

  /** A child of two parents chosen by binary tournament, or a random plan before there are any. */
  breed(): Genome {
    const { space, random } = this;
    if (this.members.length === 0) return randomGenome(space, random);
    const mother = this.tournament();
    const child =
      random.uniform() < CROSSOVER_CHANCE ? crossover(space, mother, this.tournament(), random) : mother;
    return random.uniform() < MUTATION_CHANCE ? mutate(space, child, random) : child;
  }

  /** Parents and children compete for the next generation. */
  select(children: readonly Individual[]): void {
    const next: Individual[] = [];
    for (const front of sortIntoFronts([...this.members, ...children])) {
      if (next.length >= this.size) break;
      const room = crowdingDistances(front);
      const roomiest = front.map((_, index) => index).sort((a, b) => room[b] - room[a] || 0);
      next.push(...roomiest.map((index) => front[index]));
    }
    this.members = next.slice(0, this.size);
  }

  private tournament(): Genome {
    const { members, random } = this;
    return members[Math.min(random.below(members.length), random.below(members.length))].genome;
  }
}
