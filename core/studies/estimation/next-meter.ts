import {
  addToEntry,
  complexVector,
  conjugate,
  entry,
  magnitude,
  multiply,
  scale,
  setEntry,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { dot, innerProduct, sizeAt } from '../../numeric/vectors.ts';
import { isPhase } from '../harmonics/live-nodes.ts';
import type { OrderModel } from './linear-model.ts';
import { errorVariance, type Problem } from './problem.ts';
import type { EstimatedScenario } from './result.ts';

/** A larger network is judged by this many of its buses, spread evenly through it. */
const MOST_WATCHED = 80;
/** Covariances need fewer draws than tails do. */
const DRAW_STRIDE = 3;
const ADVISED = 5;

/**
 * Finds where a voltage meter would do most. Reading bus c takes |cov(b, c)|² / (var c + its error) off the
 * variance of bus b, and an order counts at b by its share of the THD there.
 */
export class MeterAdvice {
  private readonly problem: Problem;
  private readonly watched: number[];
  /** For each watched node, its voltage in each draw, in per unit. */
  private readonly samples: ComplexVector[];
  private estimate: ComplexVector = complexVector(0);
  private floats = false;
  private readonly weights: Float64Array;
  private readonly variances: Float64Array;
  private readonly gains: Float64Array[];

  constructor(problem: Problem, draws: number) {
    const { nodes } = problem.state.network;
    const ofEachBus = [
      ...Map.groupBy(
        [...nodes.keys()].filter((node) => isPhase(nodes[node])),
        (node) => nodes[node].bus,
      ).values(),
    ].map(([first]) => first);
    const count = Math.min(MOST_WATCHED, ofEachBus.length);
    this.problem = problem;
    this.watched = Array.from(
      { length: count },
      (_, at) => ofEachBus[Math.ceil(((at + 1) * ofEachBus.length) / count) - 1],
    );
    this.samples = this.watched.map(() => complexVector(Math.ceil(draws / DRAW_STRIDE)));
    this.weights = new Float64Array(count);
    this.variances = new Float64Array(count);
    this.gains = this.watched.map(() => new Float64Array(count));
  }

  private perUnit(volts: ComplexVector): ComplexVector {
    const values = complexVector(this.watched.length);
    this.watched.forEach((node, at) =>
      setEntry(values, at, scale(entry(volts, node), 1 / this.problem.state.network.nodes[node].baseVolts)),
    );
    return values;
  }

  startOrder(volts: ComplexVector, { readings }: OrderModel): void {
    this.estimate = this.perUnit(volts);
    this.floats = readings.every(({ hasAngle }) => !hasAngle);
  }

  take(draw: number, volts: ComplexVector): void {
    if (draw % DRAW_STRIDE !== 0) return;
    const values = this.perUnit(volts);
    // With no angle measured, all voltages can turn together. That changes no THD, so it is taken out.
    const turn = this.floats ? innerProduct(values, this.estimate) : undefined;
    const back = turn && magnitude(turn) > 0 ? scale(conjugate(turn), 1 / magnitude(turn)) : undefined;
    this.samples.forEach((sample, at) =>
      setEntry(sample, draw / DRAW_STRIDE, back ? multiply(entry(values, at), back) : entry(values, at)),
    );
  }

  endOrder(): void {
    const { samples, estimate } = this;
    const count = samples[0].length / 2;
    for (const sample of samples) {
      const mean = complexVector(1);
      for (let draw = 0; draw < count; draw++) addToEntry(mean, 0, scale(entry(sample, draw), 1 / count));
      sample.forEach((part, at) => (sample[at] = (part - mean[at % 2]) / Math.sqrt(count)));
    }
    const variances = samples.map((sample) => dot(sample, sample));
    const errors = samples.map((_, c) => errorVariance(sizeAt(estimate, c), 1, this.problem.accuracyPercent));
    for (const [b, sample] of samples.entries()) {
      const weight = sizeAt(estimate, b) ** 2 + variances[b];
      this.weights[b] += weight;
      this.variances[b] += weight * variances[b];
      for (const [c, other] of samples.entries()) {
        this.gains[c][b] +=
          (weight * magnitude(innerProduct(sample, other)) ** 2) / (variances[c] + errors[c]);
      }
    }
  }

  /** Best first, by how much the intervals would narrow on average. */
  best(): EstimatedScenario['nextMeters'] {
    const { state, points } = this.problem;
    const width = (gains?: Float64Array): number =>
      sumOf(this.watched.keys(), (b) =>
        Math.sqrt(Math.max(0, this.variances[b] - (gains?.[b] ?? 0)) / (this.weights[b] || 1)),
      );
    const metered = new Set(
      points.filter(({ meter }) => meter.quantity === 'voltage').map(({ meter }) => meter.bus),
    );
    return this.watched
      .map((node, c) => ({
        bus: state.network.nodes[node].bus,
        narrowingPercent: 100 * (1 - width(this.gains[c]) / width()),
      }))
      .filter(({ bus, narrowingPercent }) => !metered.has(bus) && narrowingPercent > 0)
      .sort((a, b) => b.narrowingPercent - a.narrowingPercent)
      .slice(0, ADVISED);
  }
}
