import { clamp, maxOf, sumOf } from '../../../numeric/extremes.ts';
import { repair, type Gene, type Genome, type SearchSpace } from './genome.ts';
import { sortIntoFronts, thinFront, type Score } from './pareto.ts';

type Member = Score & { genome: Genome };

/** The sites tried and the plans kept at each step, where the budget is USUAL_BUDGET for each design and device. */
const SITES = 14;
const WIDTH = 8;
const USUAL_BUDGET = 500;
/** A further device is tried at full size, and at this share of the largest so far. */
const SMALLER = 0.45;
const FIRST_SIZES = [1 / 6, 1 / 3, 2 / 3, 1];

/** About `count` sites, spread so that every other site is near one of them. */
function spreadSites({ neighbours }: SearchSpace, count: number): number[] {
  const reach = neighbours.length > count ? Math.ceil(neighbours.length / count) + 1 : 0;
  const covered = new Set<number>();
  const sites: number[] = [];
  for (let site = neighbours.length - 1; site >= 0; site--) {
    if (covered.has(site)) continue;
    sites.push(site);
    for (const near of neighbours[site].slice(0, reach)) covered.add(near);
  }
  const stride = Math.max(1, Math.round(sites.length / count));
  return sites.filter((_, index) => index % stride === 0);
}

/**
 * Builds plans one device at a time, trying every design all over the network on the best few plans of the step
 * before. It takes about a quarter of the budget and draws no random number, so whatever the seed, the search
 * goes on from the same good plans of every size.
 */
export class Construction {
  private readonly space: SearchSpace;
  private readonly sites: number[];
  private readonly width: number;
  private waiting: Genome[];
  private readonly offered = new Set<Genome>();
  private rated: Member[] = [];

  constructor(space: SearchSpace, budget: number) {
    const designs = sumOf(space.families, ({ tunings }) => tunings);
    const scale = Math.min(2, Math.sqrt(budget / (USUAL_BUDGET * designs * space.maxDevices)));
    this.space = space;
    this.sites = spreadSites(space, Math.ceil(SITES * scale));
    this.width = Math.floor(WIDTH * scale);
    this.waiting = this.width < 2 ? [] : this.extensions([]);
  }

  /** The next plan to rate. Undefined at the end of a step, until `learn` has been told of its plans. */
  next(): Genome | undefined {
    const genome = this.waiting.pop();
    if (genome) this.offered.add(genome);
    return genome;
  }

  learn(members: readonly Member[]): void {
    this.rated.push(...members.filter(({ genome }) => this.offered.has(genome)));
    if (this.waiting.length > 0) return;
    const kept: Member[] = [];
    for (const front of sortIntoFronts(this.rated)) {
      if (kept.length < this.width) kept.push(...thinFront(front, Math.max(2, this.width - kept.length)));
    }
    this.waiting = kept.flatMap(({ genome }) => this.extensions(genome));
    this.rated = [];
    this.offered.clear();
  }

  private extensions(genome: Genome): Genome[] {
    const { neighbours, families, maxUnits } = this.space;
    const sizes =
      genome.length === 0
        ? FIRST_SIZES.map((share) => share * maxUnits)
        : [SMALLER * maxOf(genome, ({ units }) => units), maxUnits];
    const designs = families.flatMap(({ tunings, qualities }, family) =>
      Array.from({ length: tunings }, (_, tuning) => ({ family, tuning, quality: qualities - 1 })),
    );
    const isFree = (site: number): boolean => genome.every((gene) => gene.site !== site);
    const arrivals = this.sites.flatMap((wanted): Gene[] => {
      const site = [wanted, ...neighbours[wanted]].find(isFree) ?? wanted;
      return designs.flatMap(({ family, tuning, quality }) =>
        sizes.map((size) => ({ site, family, units: clamp(Math.round(size), 1, maxUnits), tuning, quality })),
      );
    });
    return arrivals
      .map((gene) => repair(this.space, [...genome, gene]))
      .filter((longer) => longer.length > genome.length);
  }
}
