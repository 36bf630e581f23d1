import {
  addToEntry,
  complexVector,
  entry,
  magnitude,
  multiply,
  scale,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { dot, innerProduct, sizeAt } from '../../numeric/vectors.ts';
import type { Posterior } from './bayes/posterior.ts';
import { voltagesOf, type Problem } from './problem.ts';
import type { EstimatedBus } from './result.ts';

/** Each costs a solve at every order, so in a large network only the largest sources get a share of their own. */
const MOST_RANKED = 150;
const SHARES_SHOWN = 12;
/** A change in the readings smaller than this, in squared meter errors at the best order, cannot be seen. */
const UNSEEN = 4;
/** Two sources look alike only if the readings of one match those of the other to this share of their size. */
const ALIKE = 0.2;

/** Gives a node's shares from the sum of squares of its harmonic volts. */
export function sourceShares(problem: Problem, estimates: ComplexVector[]) {
  const { state, system, ports, orders } = problem;
  const weights = new Float64Array(ports.sourceCount);
  for (const amps of estimates)
    ports.sourceOf.forEach(
      (source, port) => (weights[source] += (sizeAt(amps, port) * ports.volts[port]) ** 2),
    );
  const ranked = [...weights.keys()].sort((a, b) => weights[b] - weights[a]).slice(0, MOST_RANKED);
  const projections = ranked.map(() => new Float64Array(state.network.nodes.length));
  const own = complexVector(state.network.nodes.length);
  for (const [index, model] of orders.entries()) {
    if (!Number.isInteger(model.order)) continue;
    system.factor(model.order);
    const total = voltagesOf(problem, model, estimates[index]);
    for (const [rank, source] of ranked.entries()) {
      system.respond(ports.toNodes(estimates[index], own, source));
      for (let at = 0; at < own.length; at++) projections[rank][at >> 1] += own[at] * total[at];
    }
  }
  return (node: number, squares: number): Pick<EstimatedBus, 'shares' | 'otherSharePercent'> => {
    if (!(squares > 0)) return { shares: [], otherSharePercent: 100 };
    const shares = ranked
      .map((source, rank) => ({
        bus: ports.buses[source],
        sharePercent: (100 * projections[rank][node]) / squares,
      }))
      .sort((a, b) => Math.abs(b.sharePercent) - Math.abs(a.sharePercent))
      .slice(0, SHARES_SHOWN)
      .sort((a, b) => b.sharePercent - a.sharePercent);
    return { shares, otherSharePercent: 100 - sumOf(shares, ({ sharePercent }) => sharePercent) };
  };
}

/** For each source and order, what its likely current does to the readings, in units of their errors. */
function signaturesOf({ ports, orders }: Problem, posterior: Posterior): ComplexVector[][] {
  const signatures = ports.buses.map(() => orders.map(({ readings }) => complexVector(readings.length)));
  for (const [index, { readings }] of orders.entries()) {
    const { prior, scale: size } = posterior.likeliestPlain.orders[index];
    for (const [k, { gains, variance }] of readings.entries()) {
      ports.sourceOf.forEach((source, port) => {
        const effect = multiply(entry(gains, port), entry(prior.typical, port));
        addToEntry(signatures[source][index], k, scale(effect, size / Math.sqrt(variance)));
      });
    }
  }
  return signatures;
}

const energy = (signature: ComplexVector): number => dot(signature, signature);

/** True when, at every order, some current at `leader` gives the readings that `follower` does. */
function canStandIn(leader: ComplexVector[], follower: ComplexVector[]): boolean {
  return follower.every((own, index) => {
    const unmatched =
      energy(own) - magnitude(innerProduct(own, leader[index])) ** 2 / (energy(leader[index]) || 1);
    return unmatched < UNSEEN && (energy(own) < UNSEEN || unmatched < ALIKE ** 2 * energy(own));
  });
}

/** The sources that no meter sees, and the groups whose members the meters cannot tell apart. */
export function visibility(
  problem: Problem,
  posterior: Posterior,
): { unseen: boolean[]; groups: string[][] } {
  const signatures = signaturesOf(problem, posterior);
  const strengths = signatures.map((ofOrders) => Math.max(...ofOrders.map(energy)));
  const groups: number[][] = [];
  for (const source of [...signatures.keys()].sort((a, b) => strengths[b] - strengths[a])) {
    if (strengths[source] < UNSEEN) continue;
    const group = groups.find(([leader]) => canStandIn(signatures[leader], signatures[source]));
    if (group) group.push(source);
    else groups.push([source]);
  }
  return {
    unseen: strengths.map((strength) => strength < UNSEEN),
    groups: groups
      .filter((group) => group.length > 1)
      .map((group) => group.sort((a, b) => a - b).map((source) => problem.ports.buses[source])),
  };
}
