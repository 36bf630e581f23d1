import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import type { Random } from '../../../numeric/random.ts';
import type { OrderModel, PortSizes } from '../linear-model.ts';
import { indexAtShare, normalised } from './distributions.ts';
import { fewSourceHypotheses } from './few-sources.ts';
import { plainHypotheses, type Hypothesis } from './prior.ts';
import { heaviest, weighed, type Weighed } from './weighed.ts';

/** A hypothesis less probable than this is dropped. */
const NEGLIGIBLE = 1e-4;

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

  constructor(models: OrderModel[], ports: PortSizes, random: Random, thorough = false) {
    const weigh = (hypothesis: Hypothesis): Weighed => weighed(hypothesis, models, ports, random);
    const plain = plainHypotheses(models).map(weigh);
    this.likeliestPlain = heaviest(plain);
    const all = [...plain, ...fewSourceHypotheses(this.likeliestPlain, models, ports, weigh, thorough)];
    const least = heaviest(all).logWeight + Math.log(NEGLIGIBLE);
    this.models = models;
    this.kept = all.filter(({ logWeight }) => logWeight >= least).sort((a, b) => b.logWeight - a.logWeight);
    this.weights = normalised(this.kept.map(({ logWeight }) => logWeight)).weights;
  }

  /** The injection at each port, at the order with this index. */
  estimate(index: number): ComplexVector {
    const { readings, modelled } = this.models[index];
    // Estimates that each chose their own angles cannot be averaged.
    if (readings.some(({ hasAngle }) => !hasAngle)) return this.kept[0].orders[index].estimate();
    const amps = complexVector(modelled.length / 2);
    for (const [at, { orders }] of this.kept.entries()) {
      orders[index].estimate().forEach((part, k) => (amps[k] += this.weights[at] * part));
    }
    return amps;
  }

  /** Draw number `draw` of `count`. It keeps one hypothesis through all the orders. */
  draw(index: number, draw: number, count: number, random: Random): ComplexVector {
    return this.kept[indexAtShare(this.weights, (draw + 0.5) / count)].orders[index].draw(random);
  }
}
