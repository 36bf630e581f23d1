import { minOf } from '../../../numeric/extremes.ts';
import type { Offer, Problem } from '../problem/problem.ts';
import { Supplies, type Cut } from './cut.ts';
import { RatingSimplex, type Blend } from './rating-simplex.ts';

const MOST_CUTS = 400;
const MOST_PRICING_ROUNDS = 24;

/** A cut with the sites in the order of how cheaply they meet it. */
export interface Ranking {
  cut: Cut;
  order: Int32Array;
  /** For each position of `order`, the most that any one site from there on can give. */
  tailCapacity: Float64Array;
}

/** One offer that never costs more than the site's own, whatever the rating. */
function relax(offers: Offer[]): Offer {
  if (offers.length === 1) return offers[0];
  const costAtSize = ({ fixed, perAmp, maxAmps }: Offer): number => fixed + perAmp * maxAmps;
  const [first, ...rest] = offers;
  const slopes = rest.map(
    (offer) => (costAtSize(offer) - costAtSize(first)) / (offer.maxAmps - first.maxAmps),
  );
  const perAmp = Math.max(Math.min(costAtSize(first) / first.maxAmps, ...slopes), 0);
  const fixed = Math.min(
    ...offers.flatMap((offer) => [offer.fixed, costAtSize(offer) - perAmp * offer.maxAmps]),
  );
  return { fixed, perAmp, maxAmps: offers[offers.length - 1].maxAmps };
}

/** The cuts found so far, and the lower bounds that they give on sets of sites that were never solved. */
export class CutPool {
  readonly relaxed: Offer[];
  private cuts: Cut[] = [];
  private readonly lastUse = new Map<Cut, number>();
  private readonly rankings = new WeakMap<Cut, Ranking>();
  private readonly simplex = new RatingSimplex();
  private readonly supplies = new Supplies();
  private readonly leastFixed: number;
  private uses = 0;
  private rankingWork = 0;

  constructor(problem: Problem) {
    this.relaxed = problem.sites.map(({ offers }) => relax(offers));
    this.leastFixed = minOf(this.relaxed, ({ fixed }) => fixed);
  }

  get work(): number {
    return this.simplex.work + this.rankingWork;
  }

  add(cut: Cut): void {
    if (!(cut.need > 0) || !cut.reach.every(Number.isFinite)) return;
    if (this.cuts.length === MOST_CUTS) {
      this.cuts.sort((a, b) => (this.lastUse.get(b) ?? 0) - (this.lastUse.get(a) ?? 0));
      for (const dropped of this.cuts.splice(MOST_CUTS / 2)) this.lastUse.delete(dropped);
    }
    this.cuts.push(cut);
    this.lastUse.set(cut, this.uses++);
  }

  /** No plan with filters at exactly these sites costs less. The work stops once the bound reaches `cutoff`. */
  bound(sites: readonly number[], offers: readonly Offer[], cutoff: number): number {
    const fixed = offers.reduce((sum, offer) => sum + offer.fixed, 0);
    const blend = this.simplex.blend(this.cuts, sites, offers, cutoff - fixed);
    const total = (part: (cut: Cut) => number): number =>
      blend.reduce((sum, { index, weight }) => sum + weight * part(this.cuts[index]), 0);
    this.supplies.reset(total((cut) => cut.relief));
    sites.forEach((site, at) =>
      this.supplies.addFilter(
        total((cut) => cut.reach[site]),
        offers[at],
      ),
    );
    for (const { index } of blend) this.lastUse.set(this.cuts[index], this.uses++);
    return fixed + this.supplies.costOf(total((cut) => cut.need));
  }

  rank(cut: Cut): Ranking {
    let ranking = this.rankings.get(cut);
    if (ranking) return ranking;
    const capacities = cut.reach.map((reach, site) => reach * this.relaxed[site].maxAmps);
    const prices = cut.reach.map((_, site) => this.priceAt(cut, site));
    const order = new Int32Array(prices.length).map((_, site) => site);
    order.sort((a, b) => prices[a] - prices[b] || capacities[b] - capacities[a]);
    const tailCapacity = new Float64Array(order.length);
    for (let position = order.length - 1, most = 0; position >= 0; position--) {
      tailCapacity[position] = most = Math.max(most, capacities[order[position]]);
    }
    this.rankingWork += 100 * order.length;
    this.rankings.set(cut, (ranking = { cut, order, tailCapacity }));
    return ranking;
  }

  private priceAt({ reach }: Cut, site: number): number {
    return reach[site] > 0 ? this.relaxed[site].perAmp / reach[site] : Number.MAX_VALUE;
  }

  /** A bound on the chosen sites together with any `slots` more from `position` on in the ranking. */
  tailBound(
    { cut, order, tailCapacity }: Ranking,
    chosen: readonly number[],
    slots: number,
    position: number,
  ): number {
    let fixed = slots * this.leastFixed;
    this.supplies.reset(cut.relief).add(this.priceAt(cut, order[position]), slots * tailCapacity[position]);
    for (const site of chosen) {
      fixed += this.relaxed[site].fixed;
      this.supplies.addFilter(cut.reach[site], this.relaxed[site]);
    }
    return fixed + this.supplies.costOf(cut.need);
  }

  /**
   * To cost less than the cutoff, a set that grows from the chosen sites must take one from the head of every
   * ranking. This is the ranking with the fewest sites there that are not `excluded`.
   */
  narrowest(chosen: readonly number[], slots: number, cutoff: number, excluded: Uint8Array): Ranking {
    let best = this.rank(this.combine(this.blendAt(chosen)));
    let fewest = this.countHead(best, chosen, slots, cutoff, excluded, Infinity);
    for (let index = this.cuts.length - 1; index >= 0 && fewest > 0; index--) {
      const ranking = this.rank(this.cuts[index]);
      const count = this.countHead(ranking, chosen, slots, cutoff, excluded, fewest);
      if (count < fewest) [best, fewest] = [ranking, count];
    }
    if (this.lastUse.has(best.cut)) this.lastUse.set(best.cut, this.uses++);
    return best;
  }

  private countHead(
    ranking: Ranking,
    chosen: readonly number[],
    slots: number,
    cutoff: number,
    excluded: Uint8Array,
    enough: number,
  ): number {
    let low = 0;
    let high = ranking.order.length;
    this.rankingWork += 100;
    // Most cuts say nothing about these sites, which one look at the ranking's end shows.
    if (high > 0 && this.tailBound(ranking, chosen, slots, high - 1) < cutoff) return high;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tailBound(ranking, chosen, slots, middle) < cutoff) low = middle + 1;
      else high = middle;
    }
    let count = 0;
    for (let position = 0; position < low && count < enough; position++)
      count += 1 - excluded[ranking.order[position]];
    return count;
  }

  /** A bound on every set of `slots` sites that are not `excluded`, by pricing sites into the linear program. */
  boundOnAll(slots: number, excluded: Uint8Array): number {
    const priced: number[] = [];
    let bound = 0;
    for (let round = 0; round < MOST_PRICING_ROUNDS; round++) {
      const ranking = this.rank(this.combine(this.blendAt(priced)));
      const position = ranking.order.findIndex((site) => !excluded[site]);
      if (position < 0) return Infinity;
      bound = Math.max(bound, this.tailBound(ranking, [], slots, position));
      if (priced.includes(ranking.order[position])) break;
      priced.push(ranking.order[position]);
    }
    return bound;
  }

  private blendAt(sites: readonly number[]): Blend {
    return this.simplex.blend(
      this.cuts,
      sites,
      sites.map((site) => this.relaxed[site]),
      Infinity,
    );
  }

  private combine(blend: Blend): Cut {
    const sum = { need: 0, relief: 0, reach: new Float64Array(this.relaxed.length) };
    for (const { index, weight } of blend) {
      const { need, relief, reach } = this.cuts[index];
      sum.need += weight * need;
      sum.relief += weight * relief;
      for (let site = 0; site < reach.length; site++) sum.reach[site] += weight * reach[site];
    }
    return sum;
  }
}
