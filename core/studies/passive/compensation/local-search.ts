import type { Random } from '../../../numeric/random.ts';
import type { Genome, SearchSpace } from './genome.ts';
import { Archive, boxSizes, type Score } from './pareto.ts';
import { borrow, leap, mutate, neighbourOf } from './variation.ts';

type Member = Score & { genome: Genome };

const END_SHARE = 0.25;
const NICHE_SHARE = 0.15;
/** After this many draws a plan is half as likely to be drawn again. */
const FRESH_DRAWS = 30;
/** An end that has stood this many draws gives half its turns to the rest of the front. */
const SETTLED_DRAWS = 100;

/** Plans with the same tunings resonate alike, and no small step leads from one such family to another. */
function nicheOf(space: SearchSpace, genome: Genome): string {
  const tuned = genome.filter(({ family }) => space.families[family].tunings > 1);
  return tuned
    .map(({ family, tuning }) => `${family} ${tuning}`)
    .sort()
    .join();
}

/**
 * Draws members of a front by the room about them and by how seldom they have been drawn, so that neither a
 * crowded stretch nor a well-searched one takes the effort.
 */
function roomyDraw(front: readonly Member[], draws: WeakMap<Member, number>, random: Random): () => Genome {
  let total = 0;
  const cumulative = boxSizes(front).map(
    (room, index) => (total += (room + 1e-9) / (1 + (draws.get(front[index]) ?? 0) / FRESH_DRAWS)),
  );
  return () => {
    const lot = random.uniform() * total;
    const member = front[cumulative.findIndex((sum) => sum >= lot)];
    draws.set(member, (draws.get(member) ?? 0) + 1);
    return member.genome;
  };
}

const bestIn = (members: readonly Member[], k: number): Member =>
  members.reduce((best, member) => (member.objectives[k] < best.objectives[k] ? member : best));

/** Steps away from good plans: those on the front, its ends, and the best of each set of tunings. */
export class LocalSearch {
  private readonly space: SearchSpace;
  private readonly random: Random;
  private readonly draws = new WeakMap<Member, number>();
  private readonly endDraws = new WeakMap<Member, number>();
  private readonly niches = new Map<string, Archive<Member>>();

  constructor(space: SearchSpace, random: Random) {
    this.space = space;
    this.random = random;
  }

  learn(members: readonly Member[]): void {
    for (const member of members) {
      if (member.violation > 0) continue;
      const key = nicheOf(this.space, member.genome);
      const niche = this.niches.get(key) ?? new Archive();
      this.niches.set(key, niche);
      niche.add(member);
    }
  }

  /** A source of new plans about a front. `progress` runs from 0 to 1, and narrows the search as it grows. */
  about(front: readonly Member[], progress: number): () => Genome {
    const { space, random } = this;
    const niches = [...this.niches.values()].map(({ members }) => members);
    const onFront = roomyDraw(front, this.draws, random);
    const ends = front[0].objectives.map((_, k) =>
      [front, ...niches]
        .map((members) => bestIn(members, k))
        .sort((a, b) => a.objectives[k] - b.objectives[k]),
    );
    const nearBest = <Item>(ranked: readonly Item[]): Item =>
      ranked[Math.floor(-(0.5 + 4 * (1 - progress)) * Math.log(1 - random.uniform())) % ranked.length];
    const start = (): Genome => {
      const lot = random.uniform();
      if (lot < END_SHARE) {
        const ranked = ends[random.below(ends.length)];
        const draws = this.endDraws.get(ranked[0]) ?? 0;
        if (random.uniform() * (SETTLED_DRAWS + draws) > SETTLED_DRAWS) return onFront();
        this.endDraws.set(ranked[0], draws + 1);
        return nearBest(ranked).genome;
      }
      if (niches.length === 0 || lot > END_SHARE + NICHE_SHARE * (1 - progress)) return onFront();
      const niche = niches[random.below(niches.length)];
      return niche[random.below(niche.length)].genome;
    };
    return () => {
      let genome = start();
      do {
        const lot = random.below(100);
        if (lot >= 96) genome = leap(space, genome, random);
        else if (lot < 20) genome = borrow(space, genome, front[random.below(front.length)].genome, random);
        else genome = (lot < 28 ? mutate : neighbourOf)(space, genome, random);
      } while (random.below(5) === 0);
      return genome;
    };
  }
}
