import { seededRandom } from '../../../numeric/random.ts';
import { Construction } from './construction.ts';
import {
  countGenomes,
  everyGenome,
  genomeKey,
  withRoughQualities,
  type Genome,
  type SearchSpace,
} from './genome.ts';
import { LocalSearch } from './local-search.ts';
import { Population } from './nsga.ts';
import { Archive, compareScores, sortIntoFronts, type Score } from './pareto.ts';

export type Member<Rated extends Score> = Rated & { genome: Genome };

export interface FrontSearch<Rated extends Score> {
  space: SearchSpace;
  method: 'improved' | 'plain';
  population: number;
  generations: number;
  seed: number;
  rate(genomes: Genome[]): Rated[] | Promise<Rated[]>;
  /** A further, costly constraint: its violation. Only plans that would join the front are put to it. */
  vet?(member: Member<Rated>): number;
  /** After each generation. */
  watch?(evaluations: number, total: number, front: () => Member<Rated>[]): void;
}

export interface Front<Rated extends Score> {
  members: Member<Rated>[];
  /** The plan that breaks the constraints least. */
  nearest: Member<Rated>;
  evaluations: number;
  /** Every plan was rated, so the front is the true one. */
  exact: boolean;
}

/** The share of each generation that local search takes, at the start and at the end of the run. */
const LOCAL_SHARE = [0.7, 1];
/** Plans that differ only a little in quality would crowd the front, so those steps wait for this much of the run. */
const ROUGH_UNTIL = 0.8;
/** Tries at a plan that has not been rated, for each place in a generation. */
const TRIES = 30;

/** What has been rated so far. */
class Ledger<Rated extends Score> {
  readonly archive = new Archive<Member<Rated>>();
  nearest: Member<Rated> | undefined;
  evaluations = 0;
  private readonly search: FrontSearch<Rated>;

  constructor(search: FrontSearch<Rated>) {
    this.search = search;
  }

  async rate(genomes: Genome[]): Promise<Member<Rated>[]> {
    const ratings = await this.search.rate(genomes);
    const members = ratings.map((rating, index) => Object.assign(rating, { genome: genomes[index] }));
    // In this order no member is vetted that a later one would displace.
    for (const member of members.toSorted(compareScores)) {
      if (this.archive.admits(member)) {
        member.violation = this.search.vet?.(member) ?? 0;
        this.archive.add(member);
      }
      if (!this.nearest || member.violation < this.nearest.violation) this.nearest = member;
    }
    this.evaluations += genomes.length;
    return members;
  }

  front(members: Member<Rated>[], exact: boolean): Front<Rated> {
    if (!this.nearest) throw new RangeError('Nothing has been rated');
    return { members, nearest: this.nearest, evaluations: this.evaluations, exact };
  }
}

async function plainFront<Rated extends Score>(search: FrontSearch<Rated>): Promise<Front<Rated>> {
  const { space, population: size, generations } = search;
  const ledger = new Ledger(search);
  const population = new Population<Member<Rated>>(space, size, seededRandom(search.seed));
  const front = (): Member<Rated>[] => {
    const distinct = new Archive<Member<Rated>>();
    for (const member of sortIntoFronts(population.members)[0]) distinct.add(member);
    return distinct.members;
  };
  for (let generation = 0; generation < generations; generation++) {
    population.select(await ledger.rate(Array.from({ length: size }, () => population.breed())));
    search.watch?.(ledger.evaluations, size * generations, front);
  }
  return ledger.front(
    front().filter((member) => !search.vet?.(member)),
    false,
  );
}

async function improvedFront<Rated extends Score>(search: FrontSearch<Rated>): Promise<Front<Rated>> {
  const { space, population: size, generations } = search;
  const random = seededRandom(search.seed);
  const ledger = new Ledger(search);
  const construction = new Construction(space, size * generations);
  const population = new Population<Member<Rated>>(space, size, random);
  const localSearch = new LocalSearch(space, random);
  const seen = new Set<string>();
  for (let generation = 0; generation < generations; generation++) {
    const progress = generation / generations;
    const fresh: Genome[] = [];
    const offer = (genome: Genome): void => {
      const known = seen.size;
      if (seen.add(genomeKey(genome)).size > known) fresh.push(genome);
    };
    offer([]);
    for (let built; fresh.length < size && (built = construction.next());) offer(built);

    const { members } = ledger.archive;
    const starts = members.length > 0 ? members : population.members.slice(0, 5);
    const local = starts.length > 0 && fresh.length < size && localSearch.about(starts, progress);
    const localShare = LOCAL_SHARE[0] + (LOCAL_SHARE[1] - LOCAL_SHARE[0]) * progress;
    for (let tries = 0; fresh.length < size && tries < TRIES * size; tries++) {
      // When new plans grow scarce, any will do.
      const choosy = tries < (TRIES * size) / 2;
      const genome = choosy && local && fresh.length < localShare * size ? local() : population.breed();
      offer(choosy && progress < ROUGH_UNTIL ? withRoughQualities(space, genome) : genome);
    }
    const rated = await ledger.rate(fresh);
    for (const learner of [construction, localSearch]) learner.learn(rated);
    population.select(rated);
    search.watch?.((generation + 1) * size, size * generations, () => ledger.archive.members);
  }
  return ledger.front(ledger.archive.members, false);
}

async function exactFront<Rated extends Score>(
  search: FrontSearch<Rated>,
  total: number,
): Promise<Front<Rated>> {
  const ledger = new Ledger(search);
  let batch: Genome[] = [];
  for (const genome of everyGenome(search.space)) {
    batch.push(genome);
    if (batch.length < 500) continue;
    await ledger.rate(batch);
    search.watch?.(ledger.evaluations, total, () => ledger.archive.members);
    batch = [];
  }
  await ledger.rate(batch);
  return ledger.front(ledger.archive.members, true);
}

/**
 * Rates at most population × generations plans. The improved method rates none twice, starts from plans built device by
 * device, keeps every non-dominated plan, searches about them, and simply tries all plans when there are no more than that.
 */
export function searchFront<Rated extends Score>(search: FrontSearch<Rated>): Promise<Front<Rated>> {
  if (search.method === 'plain') return plainFront(search);
  const total = countGenomes(search.space);
  return total <= search.population * search.generations ? exactFront(search, total) : improvedFront(search);
}
