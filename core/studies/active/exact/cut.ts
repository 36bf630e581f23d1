import type { ComplexVector } from '../../../numeric/complex.ts';
import { dot } from '../../../numeric/vectors.ts';
import { respond } from '../problem/evaluation.ts';
import { portsOf, type Currents, type Offer, type Problem, type Site } from '../problem/problem.ts';
import type { Placed } from './sizing-program.ts';

/**
 * An inequality that every plan obeys, wherever its filters stand. With θ the distortion terms of the objective
 * and t the ratings:
 *
 *     relief·θ + Σ reach[site]·t[site] ≥ need
 *
 * It follows from any multipliers y on the rows. The limits and the convexity of θ give Re(yᴴv) ≤ K + relief·θ,
 * while v = base + Z·x gives Re(yᴴv) ≥ Re(yᴴbase) − Σ ‖Zᴴy at the site‖·t. So it holds however roughly y was
 * found, and the duals of one solve make it tight at that solve's sites.
 */
export interface Cut {
  need: number;
  relief: number;
  reach: Float64Array;
}

const MEDIAN_STEPS = 30;

/** The least sum of distances from one point to the phases' pulls (Weiszfeld). Any point gives a valid sum. */
function spreadOf(pulls: Float64Array[]): number {
  const centre = new Float64Array(pulls[0].length);
  let weights = pulls.map(() => 1);
  let least = Infinity;
  for (let step = 0; step < MEDIAN_STEPS; step++) {
    const total = weights.reduce((sum, weight) => sum + weight);
    centre.fill(0);
    pulls.forEach((pull, phase) => {
      for (let at = 0; at < pull.length; at++) centre[at] += (pull[at] * weights[phase]) / total;
    });
    const distances = pulls.map((pull) => {
      let sum = 0;
      for (let at = 0; at < pull.length; at++) sum += (pull[at] - centre[at]) ** 2;
      return Math.sqrt(sum);
    });
    const sum = distances.reduce((all, distance) => all + distance);
    if (sum > least * (1 - 1e-8) || distances.includes(0)) return Math.min(sum, least);
    least = sum;
    weights = distances.map((distance) => 1 / distance);
  }
  return least;
}

/** The most that one amp of rating at a site can change Re(yᴴv) in a loading, given Zᴴy at each order. */
export function reachOf({ ports, threeWire }: Site, pulls: ComplexVector[]): number {
  if (threeWire) {
    // The phase currents add up to zero, so a pull that all phases share does nothing.
    const phases = [...ports, -1].map(() => new Float64Array(2 * pulls.length));
    ports.forEach((port, phase) => {
      for (let at = 0; at < 2 * pulls.length; at++) phases[phase][at] = pulls[at >> 1][2 * port + (at & 1)];
    });
    return spreadOf(phases);
  }
  let reach = 0;
  for (const port of ports) {
    let sum = 0;
    for (const pull of pulls) sum += pull[2 * port] ** 2 + pull[2 * port + 1] ** 2;
    reach += Math.sqrt(sum);
  }
  return reach;
}

/** The length of a limit's multipliers, in the norm dual to its own. */
export function dualLength({ limit, rows }: Placed, duals: Float64Array): number {
  const squares = rows.map((row) => duals[row] ** 2 + duals[row + 1] ** 2);
  return Math.sqrt(squares.reduce((all, each) => (limit.band.summed ? Math.max(all, each) : all + each), 0));
}

/** Gathers multipliers on the rows, then prices every site with one solve of the network for each order. */
export class CutBuilder {
  private readonly problem: Problem;
  private readonly multipliers: (ComplexVector | undefined)[][];
  private need = 0;
  private relief = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.multipliers = problem.loadings.map(() => []);
  }

  private multipliersAt(loading: number, response: number): ComplexVector {
    const { base } = this.problem.loadings[loading].responses[response];
    return (this.multipliers[loading][response] ??= new Float64Array(base.length));
  }

  addDuals(placed: Placed, duals: Float64Array): void {
    const { row, band, bound } = placed.limit;
    const length = dualLength(placed, duals);
    if (placed.isPenalty) this.relief = 1;
    else if (this.problem.elastic) this.relief += length;
    else this.need -= length;
    // A penalty lies above its tangent only while the multipliers' length is at most one.
    const factor = (placed.isPenalty ? 1 / Math.max(length, 1) : 1) / bound;
    placed.rows.forEach((at, position) => {
      const y = this.multipliersAt(placed.loading, band.responses[position]);
      y[2 * row] -= factor * band.weights[position] * duals[at];
      y[2 * row + 1] -= factor * band.weights[position] * duals[at + 1];
    });
  }

  /** The tangent of the squared terms at some currents: vᴴQv ≥ 2·Re(uᴴQv) − uᴴQu. */
  addTangent(sites: readonly number[], currents: Currents): void {
    const ports = portsOf(this.problem, sites);
    this.problem.loadings.forEach((loading, index) => {
      if (!loading.responses.some((response) => response.weigh)) return;
      this.relief = 1;
      respond(loading, ports, currents[index]).forEach((u, response) => {
        const weighed = loading.responses[response].weigh?.(u);
        if (!weighed) return;
        const y = this.multipliersAt(index, response);
        for (let at = 0; at < y.length; at++) y[at] += 2 * weighed[at];
        this.need -= dot(u, weighed);
      });
    });
  }

  build(): Cut {
    const { sites, loadings } = this.problem;
    const reach = new Float64Array(sites.length);
    let need = this.need;
    loadings.forEach(({ responses }, loading) => {
      const pulls = responses.flatMap((response, index) => {
        const y = this.multipliers[loading][index];
        if (y) need += dot(y, response.base);
        return y && response.controllable ? [response.pull(y)] : [];
      });
      if (pulls.length > 0) sites.forEach((site, index) => (reach[index] += reachOf(site, pulls)));
    });
    const scale = need > 0 ? 1 / need : 1;
    return { need: need * scale, relief: this.relief * scale, reach: reach.map((value) => value * scale) };
  }
}

/** The ways to meet a cut's need: each gives up to `capacities[i]` of it at `prices[i]` a unit. */
export class Supplies {
  private readonly prices: number[] = [];
  private readonly capacities: number[] = [];
  private count = 0;

  /** Starts again, with only the distortion terms to pay with. */
  reset(relief: number): this {
    this.count = 0;
    return relief > 0 ? this.add(1 / relief, Infinity) : this;
  }

  addFilter(reach: number, { perAmp, maxAmps }: Offer): this {
    return reach > 0 ? this.add(perAmp / reach, reach * maxAmps) : this;
  }

  add(price: number, capacity: number): this {
    let at = this.count++;
    for (; at > 0 && this.prices[at - 1] > price; at--) {
      this.prices[at] = this.prices[at - 1];
      this.capacities[at] = this.capacities[at - 1];
    }
    this.prices[at] = price;
    this.capacities[at] = capacity;
    return this;
  }

  /** The least that the need can cost; infinite when it cannot be met. */
  costOf(need: number): number {
    let cost = 0;
    let left = need;
    for (let at = 0; at < this.count && left > 0; at++) {
      const taken = Math.min(left, this.capacities[at]);
      if (taken > 0) cost += taken * this.prices[at];
      left -= taken;
    }
    return left > 1e-9 * need ? Infinity : cost;
  }
}
