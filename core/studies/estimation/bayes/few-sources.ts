import { entry, magnitude } from '../../../numeric/complex.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import type { OrderModel, PortSizes } from '../linear-model.ts';
import type { Hypothesis } from './prior.ts';
import { heaviest, type Weighed } from './weighed.ts';

/** The odds beforehand, against all buses injecting, that just one, two or three do: a plant with a few large drives. */
const ODDS = [0.4, 0.2, 0.1];
/** What the other loads then inject, against a drive of their size. */
const QUIET_SHARE = 0.005;
/** Sources tried at each step of the search. */
const MOST_SUSPECTS = 14;
const THOROUGH_LEADERS = 10;

/** The sources whose mark on the meters is most like what a hypothesis leaves unexplained. */
function suspects({ hypothesis, orders }: Weighed, models: OrderModel[], ports: PortSizes): number[] {
  const others = Array.from({ length: ports.sourceCount }, (_, source) => source).filter(
    (source) => !hypothesis.dominant?.sources.includes(source),
  );
  if (others.length <= MOST_SUSPECTS) return others;
  const likeness = new Float64Array(ports.sourceCount);
  for (const [index, order] of orders.entries()) {
    const amps = order.estimate();
    // An estimate is the port's prior variance times its gains' product with the unexplained readings.
    const squares = ports.volts.map((_, port) => {
      const product = magnitude(entry(amps, port)) / magnitude(entry(order.prior.typical, port)) ** 2;
      return (
        product ** 2 /
          sumOf(
            models[index].readings,
            ({ gains, variance }) => magnitude(entry(gains, port)) ** 2 / variance,
          ) || 0
      );
    });
    const total = sumOf(squares, Number) || 1;
    squares.forEach((square, port) => (likeness[ports.sourceOf[port]] += square / total));
  }
  return others.sort((a, b) => likeness[b] - likeness[a]).slice(0, MOST_SUSPECTS);
}

/**
 * Hypotheses in which only a few buses inject, found by adding one at a time and then trying others in the place
 * of each. A bus that mimics the true sources at one order tends to do so at all, so the orders are not
 * independent witnesses: together they count as one against `plain`. A `thorough` search follows several leads.
 */
export function fewSourceHypotheses(
  plain: Weighed,
  models: OrderModel[],
  ports: PortSizes,
  weigh: (hypothesis: Hypothesis) => Weighed,
  thorough: boolean,
): Weighed[] {
  const tried = new Map<string, Weighed>();
  const attempt = (sources: number[]): Weighed => {
    const key = sources.toSorted((a, b) => a - b).join();
    const known = tried.get(key);
    if (known) return known;
    const ways = sources.reduce((count, _, at) => (count * (ports.sourceCount - at)) / (at + 1), 1);
    const logPrior = Math.log(ODDS[sources.length - 1] / ways);
    const found = weigh({
      sizing: 1,
      coherence: 0,
      dominant: { sources, quietShare: QUIET_SHARE },
      logPrior,
    });
    found.logWeight = logPrior + plain.logEvidence + (found.logEvidence - plain.logEvidence) / models.length;
    tried.set(key, found);
    return found;
  };
  const sourcesOf = ({ hypothesis }: Weighed): number[] => hypothesis.dominant?.sources ?? [];
  const grown = (from: Weighed): Weighed[] =>
    suspects(from, models, ports).map((source) => attempt([...sourcesOf(from), source]));
  let leaders = [plain];
  for (let count = 1; count <= ODDS.length && count < ports.sourceCount; count++) {
    const [before] = leaders;
    leaders = [...new Set(leaders.flatMap(grown))]
      .sort((a, b) => b.logWeight - a.logWeight)
      .slice(0, thorough ? THOROUGH_LEADERS : 1);
    if (!thorough && count > 1 && leaders[0].logWeight < before.logWeight) break;
  }
  const best = heaviest([plain, ...tried.values()]);
  for (const source of sourcesOf(best).length > 1 ? sourcesOf(best) : [])
    grown(attempt(sourcesOf(best).filter((other) => other !== source)));
  return [...tried.values()];
}
