import type { Offer } from '../problem/problem.ts';
import type { Cut } from './cut.ts';

const MOST_PIVOTS_PER_VARIABLE = 6;
const LEAST_BREACH = 1e-9;

/** Cuts, by their index, and the weight of each in one combined cut. */
export type Blend = { index: number; weight: number }[];

/**
 * The cheapest ratings at some sites that obey every cut: a linear program in a handful of variables (the ratings,
 * then θ), solved by the dual simplex method. Only its multipliers are used, to blend the cuts into one, so an
 * early stop or a rounding error weakens the bound and never falsifies it.
 */
export class RatingSimplex {
  /** Entries read so far. */
  work = 0;
  private size = 0;
  private point = new Float64Array(0);
  /** Row i: the move that loosens the i-th active constraint by one and keeps the others. */
  private edges = new Float64Array(0);
  private multipliers = new Float64Array(0);
  /** The cut behind each active constraint, or −1 for a bound on one variable. */
  private active = new Int32Array(0);
  private normal = new Float64Array(0);
  private rates = new Float64Array(0);
  private entering = -1;

  /** Stops once the cost reaches `enough`. */
  blend(cuts: readonly Cut[], sites: readonly number[], offers: readonly Offer[], enough: number): Blend {
    this.start(offers);
    let cost = 0;
    for (let pivots = 0; pivots < MOST_PIVOTS_PER_VARIABLE * this.size && cost < enough; pivots++) {
      const breach = this.findBreach(cuts, sites, offers);
      if (breach === 0) break;
      const leaving = this.chooseLeaving();
      if (leaving < 0)
        return [{ index: this.entering, weight: 1 }, ...this.weighted(this.rates, -1)].filter(isCut);
      cost += this.pivot(leaving, breach);
    }
    return this.weighted(this.multipliers, 1).filter(isCut);
  }

  private weighted(weights: Float64Array, sign: number): Blend {
    const blend: Blend = [];
    for (let i = 0; i < this.size; i++) blend.push({ index: this.active[i], weight: sign * weights[i] });
    return blend;
  }

  private start(offers: readonly Offer[]): void {
    const size = (this.size = offers.length + 1);
    if (this.point.length < size) {
      [this.point, this.multipliers, this.normal, this.rates] = [0, 1, 2, 3].map(
        () => new Float64Array(size),
      );
      this.edges = new Float64Array(size * size);
      this.active = new Int32Array(size);
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) this.edges[i * size + j] = i === j ? 1 : 0;
      this.point[i] = 0;
      this.active[i] = -1;
      this.multipliers[i] = i < offers.length ? offers[i].perAmp : 1;
    }
  }

  /** Writes the normal of a broken constraint, and returns by how much it is broken; zero when none is. */
  private findBreach(cuts: readonly Cut[], sites: readonly number[], offers: readonly Offer[]): number {
    const { point, normal } = this;
    const last = sites.length;
    normal.fill(0);
    this.entering = -1;
    for (let i = 0; i <= last; i++) {
      const over = i < last ? point[i] - offers[i].maxAmps * (1 + LEAST_BREACH) : 0;
      if (over <= 0 && point[i] >= -LEAST_BREACH) continue;
      normal[i] = over > 0 ? -1 : 1;
      return over > 0 ? point[i] - offers[i].maxAmps : -point[i];
    }
    let worst = LEAST_BREACH;
    for (let index = 0; index < cuts.length; index++) {
      const { need, relief, reach } = cuts[index];
      let breach = need - relief * point[last];
      for (let i = 0; i < last; i++) breach -= reach[sites[i]] * point[i];
      if (breach <= worst) continue;
      worst = breach;
      this.entering = index;
    }
    this.work += cuts.length * this.size;
    if (this.entering < 0) return 0;
    for (let i = 0; i < last; i++) normal[i] = cuts[this.entering].reach[sites[i]];
    normal[last] = cuts[this.entering].relief;
    return worst;
  }

  /** The active constraint whose multiplier first falls to zero, or −1 when no move mends the breach. */
  private chooseLeaving(): number {
    const { size, edges, normal, rates, multipliers } = this;
    let leaving = -1;
    for (let i = 0; i < size; i++) {
      let rate = 0;
      let scale = 0;
      for (let j = 0; j < size; j++) {
        rate += normal[j] * edges[i * size + j];
        scale += Math.abs(normal[j] * edges[i * size + j]);
      }
      rates[i] = rate;
      if (rate <= 1e-11 * scale) continue;
      const sooner = leaving < 0 ? 1 : multipliers[leaving] * rate - multipliers[i] * rates[leaving];
      if (sooner > 0 || (sooner === 0 && rate > rates[leaving])) leaving = i;
    }
    return leaving;
  }

  /** Returns the rise in cost. */
  private pivot(leaving: number, breach: number): number {
    const { size, edges, rates, multipliers, point } = this;
    const step = multipliers[leaving] / rates[leaving];
    for (let j = 0; j < size; j++) {
      edges[leaving * size + j] /= rates[leaving];
      point[j] += breach * edges[leaving * size + j];
    }
    for (let i = 0; i < size; i++) {
      if (i === leaving) continue;
      multipliers[i] = Math.max(multipliers[i] - step * rates[i], 0);
      for (let j = 0; j < size; j++) edges[i * size + j] -= rates[i] * edges[leaving * size + j];
    }
    multipliers[leaving] = step;
    this.active[leaving] = this.entering;
    return step * breach;
  }
}

function isCut({ index, weight }: Blend[number]): boolean {
  return index >= 0 && weight > 0;
}
