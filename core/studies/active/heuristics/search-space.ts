import type { ComplexVector } from '../../../numeric/complex.ts';
import { clamp } from '../../../numeric/extremes.ts';
import type { Random } from '../../../numeric/random.ts';
import { noCurrents } from '../problem/problem.ts';
import { thdSlopes } from '../problem/sensitivity.ts';
import { Descent } from './descent.ts';
import { compare, type Tally } from './tally.ts';

/** A point of the unit cube, with its objective and by how much it passes the limits. */
export interface Candidate {
  genes: Float64Array;
  value: number;
  excess: number;
}

/** The largest current that a gene can ask for, as a multiple of what would serve that site best if it were alone. */
const REACH = 1.5;
/** Where a filter has a cost of its own, this share of its first gene's range leaves it out. */
const ABSENT_SHARE = 0.2;
const OVERSHOOT = 1.05;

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
  /** The loading that each of a filter's magnitudes belongs to. */
  private readonly magnitudeLoadings: number[];
  private readonly idleUsages: number[];
  /** Current has a price, so none is to be left over. */
  private readonly thrifty: boolean;
  private readonly references = new Map<number, ComplexVector[]>();
  private readonly slopes: ComplexVector[][];

  constructor(tally: Tally, random: Random) {
    const { sites, loadings, maxDevices } = tally.problem;
    this.tally = tally;
    this.random = random;
    this.portsPerFilter = sites.reduce((most, { ports }) => Math.max(most, ports.length), 0);
    this.magnitudeLoadings = loadings.flatMap(({ responses }, loading) =>
      Array<number>(responses.length * this.portsPerFilter).fill(loading),
    );
    this.genesPerFilter = 1 + 2 * this.magnitudeLoadings.length;
    this.idleUsages = tally.assess([], noCurrents(tally.problem, [])).usages;
    this.thrifty = sites.some(({ offers }) => offers[0].perAmp > 0);
    this.dimension = Math.min(maxDevices, sites.length) * this.genesPerFilter;
    const mayBeAbsent = sites.some(({ offers }) => offers[0].fixed > 0);
    this.siteRange = sites.length / (mayBeAbsent ? 1 - ABSENT_SHARE : 1);
    this.slopes = loadings.map((loading) => thdSlopes(loading));
  }

  scout(): Candidate {
    return this.evaluate(new Float64Array(this.dimension).map(() => this.random.uniform()));
  }

  /**
   * Buses have no order that a small step could follow, so a filter moves by a jump to any of them. It hands its
   * currents to another filter and takes a share of their sum, which keeps the plan's whole current and its phase.
   */
  relocate({ genes: old }: Candidate): Candidate {
    const { random, genesPerFilter, dimension } = this;
    const genes = old.slice();
    const [moved, model] = [0, 1].map(() => genesPerFilter * random.below(dimension / genesPerFilter));
    const share = random.uniform() ** 2;
    genes[moved] = random.uniform();
    for (let at = 1; moved !== model && at < genesPerFilter; at += 2) {
      const sum = old[moved + at] + old[model + at];
      genes[moved + at] = share * sum;
      genes[model + at] = (1 - share) * sum;
      genes[moved + at + 1] = old[model + at + 1];
    }
    return this.evaluate(genes);
  }

  /**
   * The best plans lie exactly on a limit, where almost any change of one gene is either wasteful or breaks it. So
   * each point is also tried with all of a loading's currents scaled to reach its limit, and the better is kept.
   */
  evaluate(genes: Float64Array): Candidate {
    const plain = this.decode(genes);
    const factors = plain.usages.map((used, loading) => {
      const idle = this.idleUsages[loading];
      if (used >= idle || (used <= 1 && !this.thrifty)) return 1;
      // Usage is convex in the factor, so a straight line falls short beyond the point that is known.
      const factor = Math.max(idle - 1, 0) / (idle - used);
      return factor > 1 ? 1 + OVERSHOOT * (factor - 1) : factor;
    });
    if (factors.every((factor) => factor === 1)) return plain;
    const scaled = genes.slice();
    for (let first = 0; first < genes.length; first += this.genesPerFilter) {
      this.magnitudeLoadings.forEach((loading, pair) => (scaled[first + 1 + 2 * pair] *= factors[loading]));
    }
    const repaired = this.decode(scaled);
    return compare(repaired, plain) < 0 ? repaired : plain;
  }

  /** Genes outside the cube are moved onto it. */
  private decode(genes: Float64Array): Candidate & { usages: number[] } {
    for (let at = 0; at < genes.length; at++) genes[at] = clamp(genes[at], 0, 1 - 1e-12);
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
    const { value, excess, usages } = this.tally.assess(sites, currents);
    return { genes, value, excess, usages };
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
