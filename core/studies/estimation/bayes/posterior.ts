import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import type { Random } from '../../../numeric/random.ts';
import type { OrderModel, PortSizes } from '../linear-model.ts';
import { indexAtShare, normalised } from './distributions.ts';
import { fewSourceHypotheses } from './few-sources.ts';
import { plainHypotheses, type Hypothesis } from './prior.ts';
import { unevenVersions } from './uneven-sources.ts';
import { heaviest, weighed, type Weighed } from './weighed.ts';

/** A hypothesis less probable than this is dropped. */
const NEGLIGIBLE = 1e-4;
/** An uneven version of a hypothesis costs about as much as this many draws from it. */
const DRAWS_PER_VERSION = 20;
/** Like equipment injects in step, so the versions may have a part that is common to all sources. */
const LEAST_COHERENCE = 0.1;

const hasEveryAngle = ({ readings }: OrderModel): boolean => readings.every(({ hasAngle }) => hasAngle);

/**
 * The injections at every order, given the meters: an average over hypotheses, each weighed by how well it
 * predicted the readings. All orders share a hypothesis.
 */
export class Posterior {
  /** The likeliest first. */
  readonly kept: Weighed[];
  /** The likeliest of those in which every source may inject. */
  readonly likeliestPlain: Weighed;
  private readonly weights: number[];
  private readonly models: OrderModel[];
  private readonly weigh: (hypothesis: Hypothesis) => Weighed;

  constructor(models: OrderModel[], ports: PortSizes, random: Random, thorough = false) {
    const weigh = (hypothesis: Hypothesis): Weighed => weighed(hypothesis, models, ports, random);
    const plain = plainHypotheses(models).map(weigh);
    this.likeliestPlain = heaviest(plain);
    const all = [...plain, ...fewSourceHypotheses(this.likeliestPlain, models, ports, weigh, thorough)];
    const least = heaviest(all).logWeight + Math.log(NEGLIGIBLE);
    this.models = models;
    this.weigh = weigh;
    this.kept = all.filter(({ logWeight }) => logWeight >= least).sort((a, b) => b.logWeight - a.logWeight);
    this.weights = normalised(this.kept.map(({ logWeight }) => logWeight)).weights;
  }

  /** The injection at each port, at the order with this index. */
  estimate(index: number): ComplexVector {
    const model = this.models[index];
    // Estimates that each chose their own angles cannot be averaged.
    if (!hasEveryAngle(model)) return this.kept[0].orders[index].estimate();
    const amps = complexVector(model.modelled.length / 2);
    for (const [at, { orders }] of this.kept.entries()) {
      orders[index].estimate().forEach((part, k) => (amps[k] += this.weights[at] * part));
    }
    return amps;
  }

  /**
   * Shares some draws among the hypotheses. A draw keeps its hypothesis through all the orders. Each hypothesis
   * gives way to its uneven versions: the mean hardly depends on those, but the tails do.
   */
  shareDraws(total: number, random: Random): (Weighed & { count: number })[] {
    // Angles that are only sampled would fall in with a common part, and so confirm it.
    const least = this.models.every(hasEveryAngle) ? LEAST_COHERENCE : 0;
    const shares = Array.from(
      { length: total },
      (_, draw) => this.kept[indexAtShare(this.weights, (draw + 0.5) / total)],
    );
    return [...Map.groupBy(shares, (share) => share)].flatMap(([even, { length: count }]) => {
      if (count < DRAWS_PER_VERSION) return [{ ...even, count }];
      const versions = Math.ceil(count / DRAWS_PER_VERSION);
      const hypothesis = { ...even.hypothesis, coherence: Math.max(even.hypothesis.coherence, least) };
      return unevenVersions(hypothesis, versions, this.weigh, random).map((version, at) => ({
        ...version,
        count: Math.floor((count + at) / versions),
      }));
    });
  }
}
