import { ProgramBuilder, type ConicProgram } from '../../../numeric/conic/program.ts';
import {
  noCurrents,
  phasesOf,
  portsOf,
  type Currents,
  type Limit,
  type Offer,
  type Problem,
} from '../problem/problem.ts';
import type { QuadraticTerm } from './least-squares.ts';

/** Where a limit or a penalty stands in the program: the row of its real part at each order of its band. */
export interface Placed {
  loading: number;
  limit: Limit;
  isPenalty: boolean;
  rows: number[];
}

export interface SizingInput {
  problem: Problem;
  sites: readonly number[];
  offers: readonly Offer[];
  /** For each loading, the limits to impose. */
  limits: readonly (readonly Limit[])[];
  quadratics: readonly (readonly (QuadraticTerm | undefined)[])[];
  /** The share of every limit and largest rating to leave unused. */
  reserve?: number;
}

/**
 * The currents and ratings of filters at fixed sites, as a cone program. An order that no imposed limit and no
 * term of the objective looks at gets no variables: its best current is zero.
 */
export class SizingProgram {
  readonly program: ConicProgram;
  readonly placed: Placed[] = [];
  private readonly builder = new ProgramBuilder();
  private readonly input: SizingInput;
  private readonly ports: number[];
  /** By loading and order, the variable of the first port's real part, or −1. */
  private readonly firstCurrent: number[][] = [];
  /** The variables that bound a penalty, or each order of a summed limit. */
  private readonly heads = new Map<Limit, number[]>();
  private readonly worstUsage: number;

  constructor(input: SizingInput) {
    const { problem, sites, offers, limits } = (this.input = input);
    this.ports = portsOf(problem, sites);
    problem.loadings.forEach((_, loading) => this.addVariables(loading));
    const ratings = offers.map(({ perAmp }) => this.builder.variable(perAmp));
    this.worstUsage = problem.elastic ? this.builder.variable(1) : -1;
    if (problem.elastic) this.openLimit();
    problem.loadings.forEach(({ penalties }, loading) => {
      for (const limit of limits[loading]) this.addLimit(loading, limit);
      for (const penalty of penalties) this.addPenalty(loading, penalty);
    });
    ratings.forEach((rating, index) => this.addRating(index, rating));
    this.program = this.builder.build();
  }

  currentsAt(x: Float64Array): Currents {
    const currents = noCurrents(this.input.problem, this.input.sites);
    const width = 2 * this.ports.length;
    this.firstCurrent.forEach((firsts, loading) => {
      firsts.forEach((first, index) => {
        if (first >= 0) currents[loading].set(x.subarray(first, first + width), index * width);
      });
    });
    return currents;
  }

  /** A head goes just before the currents that it bounds, which keeps the solver's matrix narrow. */
  private addVariables(loading: number): void {
    const { responses, penalties } = this.input.problem.loadings[loading];
    const limits = this.input.limits[loading];
    const watched = new Set([...limits, ...penalties].flatMap(({ band }) => band.responses));
    const startingAt = Map.groupBy(penalties, ({ band }) => band.responses[0]);
    const summed = limits.filter(({ band }) => band.summed);
    for (const limit of summed) this.heads.set(limit, []);
    this.firstCurrent[loading] = responses.map(({ controllable }, index) => {
      for (const penalty of startingAt.get(index) ?? []) this.heads.set(penalty, [this.builder.variable(1)]);
      for (const limit of summed) {
        if (limit.band.responses.includes(index)) this.heads.get(limit)?.push(this.builder.variable());
      }
      const quadratic = this.input.quadratics[loading][index];
      this.builder.constant += quadratic?.constant ?? 0;
      return controllable && (quadratic || watched.has(index)) ? this.addCurrents(quadratic) : -1;
    });
  }

  private addCurrents(quadratic: QuadraticTerm | undefined): number {
    const { builder, ports } = this;
    const [first = -1] = ports.flatMap((port) =>
      [0, 1].map((part) => builder.variable(2 * (quadratic?.slope[2 * port + part] ?? 0))),
    );
    if (!quadratic) return first;
    const gram = new Float64Array(2 * ports.length ** 2);
    quadratic.writeGram(ports, gram);
    for (let i = 0; i < ports.length; i++) {
      for (let j = 0; j < ports.length; j++) {
        const at = 2 * (Math.max(i, j) * ports.length + Math.min(i, j));
        const [re, im] = [2 * gram[at], 2 * Math.sign(i - j) * gram[at + 1]];
        builder.quadratic(first + 2 * i, first + 2 * j, re);
        builder.quadratic(first + 2 * i, first + 2 * j + 1, -im);
        builder.quadratic(first + 2 * i + 1, first + 2 * j, im);
        builder.quadratic(first + 2 * i + 1, first + 2 * j + 1, re);
      }
    }
    return first;
  }

  /** Opens a cone whose first row is the share of a limit that may be used. */
  private openLimit(): void {
    this.builder.cone(this.worstUsage < 0 ? 1 - (this.input.reserve ?? 0) : 0);
    if (this.worstUsage >= 0) this.builder.term(this.worstUsage, 1);
  }

  private openUnder(head: number): void {
    this.builder.cone(0);
    this.builder.term(head, 1);
  }

  private addLimit(loading: number, limit: Limit): void {
    const heads = this.heads.get(limit);
    this.openLimit();
    for (const head of heads ?? []) this.builder.term(head, -1);
    const rows = limit.band.responses.map((_, position) => {
      if (heads) this.openUnder(heads[position]);
      return this.addPhasor(loading, limit, position);
    });
    this.placed.push({ loading, limit, isPenalty: false, rows });
  }

  private addPenalty(loading: number, limit: Limit): void {
    const [head] = this.heads.get(limit) ?? [];
    this.openUnder(head);
    const rows = limit.band.responses.map((_, position) => this.addPhasor(loading, limit, position));
    this.placed.push({ loading, limit, isPenalty: true, rows });
  }

  /** Two rows: the real and imaginary parts of one order of a limit, as shares of its bound. */
  private addPhasor(loading: number, { row, band, bound }: Limit, position: number): number {
    const { builder } = this;
    const response = this.input.problem.loadings[loading].responses[band.responses[position]];
    const first = this.firstCurrent[loading][band.responses[position]];
    const factor = band.weights[position] / bound;
    let last = 0;
    for (let part = 0; part < 2; part++) {
      last = builder.row(factor * response.base[2 * row + part]);
      for (let port = 0; first >= 0 && port < this.ports.length; port++) {
        const column = response.column(this.ports[port]);
        builder.term(first + 2 * port, factor * column[2 * row + part]);
        builder.term(first + 2 * port + 1, (part === 0 ? -factor : factor) * column[2 * row + 1 - part]);
      }
    }
    return last - 1;
  }

  private addRating(index: number, rating: number): void {
    const { builder } = this;
    const { problem, sites, offers } = this.input;
    const offset = portsOf(problem, sites.slice(0, index)).length;
    builder.cone(offers[index].maxAmps * (1 - (this.input.reserve ?? 0)));
    builder.term(rating, -1);
    const running = this.firstCurrent.map((firsts) => firsts.filter((first) => first >= 0));
    if (running.every((firsts) => firsts.length === 0)) this.openUnder(rating);
    for (const firsts of running.filter((each) => each.length > 0)) {
      for (const phase of phasesOf(problem.sites[sites[index]])) {
        this.openUnder(rating);
        for (const first of firsts) {
          for (let part = 0; part < 2; part++) {
            builder.row(0);
            for (const port of phase) builder.term(first + 2 * (offset + port) + part, 1);
          }
        }
      }
    }
  }
}
