import type { ComplexVector } from '../../../numeric/complex.ts';
import type { Random } from '../../../numeric/random.ts';
import { assess, type Assessment } from '../problem/evaluation.ts';
import { noCurrents, type Problem } from '../problem/problem.ts';
import { thdSlopes } from '../problem/sensitivity.ts';
import { Descent } from './descent.ts';

/** A point of the unit cube, with its objective and by how much it passes the limits. */
export interface Candidate {
  genes: Float64Array;
  value: number;
  excess: number;
}

/** The papers add a very large multiple of the excess to the objective, which comes to this order. */
export function compare(a: Candidate, b: Candidate): number {
  return a.excess - b.excess || a.value - b.value;
}

/** Keeps the best plan that a method has tried, and tells the method when to stop. */
export class Tally {
  best: Assessment | undefined;
  evaluations = 0;
  /** The best objective within the limits, each time that it fell. */
  readonly convergence: { evaluations: number; fixed: number; value: number }[] = [];
  readonly problem: Problem;
  readonly isSpent: () => boolean;

  constructor(problem: Problem, isSpent: (tally: Tally) => boolean) {
    this.problem = problem;
    this.isSpent = () => isSpent(this);
  }

  assess(sites: number[], currents: ComplexVector[]): Assessment {
    const plan = assess(this.problem, sites, currents);
    this.evaluations++;
    if (!this.best || (plan.excess - this.best.excess || plan.value - this.best.value) < 0) {
      this.best = plan;
      if (plan.excess === 0)
        this.convergence.push({ evaluations: this.evaluations, fixed: plan.fixed, value: plan.value });
    }
    return plan;
  }
}

/** The largest current that a gene can ask for, as a multiple of what would serve that site best if it were alone. */
const REACH = 1.5;
/** Where a filter has a cost of its own, this share of its first gene's range leaves it out. */
const ABSENT_SHARE = 0.2;

/**
 * The problem as the population methods see it. Each filter has a gene for its site, then a magnitude and an angle
 * for each scenario, order and port. Both are relative to the current that would serve that site best if it were
 * alone, so that one range suits every order and voltage level.
 */
export class SearchSpace {
  readonly dimension: number;
  readonly tally: Tally;
  readonly random: Random;
  private readonly genesPerFilter: number;
  private readonly portsPerFilter: number;
  private readonly siteRange: number;
  private readonly references = new Map<number, ComplexVector[]>();
  private readonly slopes: ComplexVector[][];

  constructor(tally: Tally, random: Random) {
    const { sites, loadings, maxDevices } = tally.problem;
    this.tally = tally;
    this.random = random;
    this.portsPerFilter = sites.reduce((most, { ports }) => Math.max(most, ports.length), 0);
    const orders = loadings.reduce((sum, { responses }) => sum + responses.length, 0);
    this.genesPerFilter = 1 + 2 * orders * this.portsPerFilter;
    this.dimension = Math.min(maxDevices, sites.length) * this.genesPerFilter;
    const mayBeAbsent = sites.some(({ offers }) => offers[0].fixed > 0);
    this.siteRange = sites.length / (mayBeAbsent ? 1 - ABSENT_SHARE : 1);
    this.slopes = loadings.map((loading) =>
      thdSlopes(
        loading,
        loading.responses.map(({ base }) => base),
      ),
    );
  }

  scout(): Candidate {
    return this.evaluate(new Float64Array(this.dimension).map(() => this.random.uniform()));
  }

  /** Genes outside the cube are moved onto it. */
  evaluate(genes: Float64Array): Candidate {
    for (let at = 0; at < genes.length; at++) genes[at] = Math.min(Math.max(genes[at], 0), 1 - 1e-12);
    const { problem } = this.tally;
    const wanted: number[] = [];
    for (let first = 0; first < genes.length; first += this.genesPerFilter)
      wanted.push(Math.floor(genes[first] * this.siteRange));
    const sites = [...new Set(wanted)].filter((site) => site < problem.sites.length).sort((a, b) => a - b);
    const currents = noCurrents(problem, sites);
    let firstPort = 0;
    for (const site of sites) {
      // Two filters at one site act as one.
      wanted.forEach(
        (each, filter) => each === site && this.addCurrents(genes, filter, site, firstPort, currents),
      );
      firstPort += problem.sites[site].ports.length;
    }
    const { value, excess } = this.tally.assess(sites, currents);
    return { genes, value, excess };
  }

  private addCurrents(
    genes: Float64Array,
    filter: number,
    site: number,
    firstPort: number,
    currents: ComplexVector[],
  ): void {
    const { sites, loadings } = this.tally.problem;
    const ports = sites[site].ports.length;
    let gene = filter * this.genesPerFilter + 1;
    this.referenceAt(site).forEach((reference, loading) => {
      const orders = loadings[loading].responses.length;
      const stride = currents[loading].length / orders;
      for (let order = 0; order < orders; order++, gene += 2 * this.portsPerFilter) {
        for (let port = 0; port < ports; port++) {
          const size = REACH * genes[gene + 2 * port];
          const angle = 2 * Math.PI * (genes[gene + 2 * port + 1] - 0.5);
          const re = size * Math.cos(angle);
          const im = size * Math.sin(angle);
          const from = 2 * (order * ports + port);
          const to = order * stride + 2 * (firstPort + port);
          currents[loading][to] += re * reference[from] - im * reference[from + 1];
          currents[loading][to + 1] += re * reference[from + 1] + im * reference[from];
        }
      }
    });
  }

  private referenceAt(site: number): ComplexVector[] {
    const { sites, loadings } = this.tally.problem;
    let reference = this.references.get(site);
    if (!reference) {
      reference = loadings.map((loading, index) =>
        new Descent(loading, sites[site], this.slopes[index]).currents(0),
      );
      this.references.set(site, reference);
    }
    return reference;
  }
}
