import { percentile } from '../../measurements/percentile.ts';
import { complexVector, type ComplexVector } from '../../numeric/complex.ts';
import type { Random } from '../../numeric/random.ts';
import type { Posterior } from './bayes/posterior.ts';
import { MeterAdvice } from './next-meter.ts';
import { voltagesOf, type Problem } from './problem.ts';
import type { EstimatedScenario } from './result.ts';

const DRAWS = 600;

type Interval = [low: number, high: number];

export interface Uncertainty {
  /** Of a node's harmonic volts, given the squares of those at the orders that no meter read. */
  volts(node: number, unmeasuredSquares: number): Interval;
  /** Of a source's amps, summed in squares over its ports. */
  amps(source: number): Interval;
  nextMeters: EstimatedScenario['nextMeters'];
}

/** Sums of squares over the orders, for each of some things in each draw. */
class DrawnSquares {
  private readonly squares: Float64Array;

  constructor(count: number) {
    this.squares = new Float64Array(count * DRAWS);
  }

  add(thing: number, draw: number, values: ComplexVector, index: number): void {
    this.squares[thing * DRAWS + draw] += values[2 * index] ** 2 + values[2 * index + 1] ** 2;
  }

  /** The central 95 % of the root sums, with `fixed` squares added to each. */
  interval(thing: number, fixed = 0): Interval {
    const drawn = this.squares.subarray(thing * DRAWS, (thing + 1) * DRAWS);
    return [Math.sqrt(fixed + percentile(drawn, 2.5)), Math.sqrt(fixed + percentile(drawn, 97.6))];
  }
}

/** Draws currents from the posterior and solves the network for each, since a THD is not linear in them. */
export function drawUncertainty(
  problem: Problem,
  posterior: Posterior,
  estimates: ComplexVector[],
  random: Random,
  progress: (fraction: number) => void,
): Uncertainty {
  const { state, system, ports, orders } = problem;
  const nodeCount = state.network.nodes.length;
  const [nodes, sources] = [new DrawnSquares(nodeCount), new DrawnSquares(ports.sourceCount)];
  const advice = new MeterAdvice(problem, DRAWS);
  const volts = complexVector(nodeCount);
  const shares = posterior.shareDraws(DRAWS, random);
  for (const [index, model] of orders.entries()) {
    system.factor(model.order);
    const counted = Number.isInteger(model.order);
    advice.startOrder(voltagesOf(problem, model, estimates[index]), model);
    let draw = 0;
    for (const share of shares) {
      for (const amps of share.orders[index].draws(share.count, random)) {
        voltagesOf(problem, model, amps, volts);
        for (let port = 0; port < ports.all.length; port++)
          sources.add(ports.sourceOf[port], draw, amps, port);
        for (let node = 0; counted && node < nodeCount; node++) nodes.add(node, draw, volts, node);
        advice.take(draw++, volts);
      }
    }
    advice.endOrder();
    progress((index + 1) / orders.length);
  }
  return {
    volts: (node, unmeasuredSquares) => nodes.interval(node, unmeasuredSquares),
    amps: (source) => sources.interval(source),
    nextMeters: advice.best(),
  };
}
