import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import { HermitianFactors } from '../../../numeric/hermitian.ts';
import { dot } from '../../../numeric/vectors.ts';
import { noCurrents, portsOf, type Currents, type OrderResponse, type Problem } from '../problem/problem.ts';
import { RecentCache } from '../problem/recent-cache.ts';

/** A pivot below this share of its diagonal means that two ports act alike, and the answer cannot be trusted. */
const LEAST_PIVOT = 1e-11;
const CACHE_NUMBERS = 8e6;

/** vᴴQv at one order as a function of the port currents: constant + 2·Re(slopeᴴx) + xᴴ·G·x, with G = ZᴴQZ. */
export class QuadraticTerm {
  readonly constant: number;
  readonly slope: ComplexVector;
  private readonly columns: RecentCache;
  private readonly diagonal = new Map<number, number>();
  private readonly response: OrderResponse;
  private readonly weigh: (v: ComplexVector) => ComplexVector;

  constructor(response: OrderResponse, weigh: (v: ComplexVector) => ComplexVector, share: number) {
    this.response = response;
    this.weigh = weigh;
    const weighed = weigh(response.base);
    this.constant = dot(response.base, weighed);
    this.slope = response.pull(weighed);
    this.columns = new RecentCache((CACHE_NUMBERS * share) / this.slope.length, (port) =>
      response.pull(weigh(response.column(port))),
    );
  }

  /** Writes the lower triangle of G over `ports`, row by row. The last port costs the least to change. */
  writeGram(ports: readonly number[], gram: ComplexVector): void {
    const size = ports.length;
    for (let j = 0; j < size; j++) {
      gram[2 * (j * size + j)] = this.selfTerm(ports[j]);
      gram[2 * (j * size + j) + 1] = 0;
      if (j === size - 1) break;
      const column = this.columns.get(ports[j]);
      for (let i = j + 1; i < size; i++) {
        gram[2 * (i * size + j)] = column[2 * ports[i]];
        gram[2 * (i * size + j) + 1] = column[2 * ports[i] + 1];
      }
    }
  }

  private selfTerm(port: number): number {
    let value = this.diagonal.get(port);
    if (value === undefined) {
      const column = this.response.column(port);
      this.diagonal.set(port, (value = dot(column, this.weigh(column))));
    }
    return value;
  }
}

/** A port that moves nothing at this order gets no current, whatever its pivot. */
const trustedPivot = (left: number, diagonal: number): number =>
  diagonal === 0 ? 1 : left > LEAST_PIVOT * diagonal ? left : 0;

/** The squared terms of the objective, minimised with no regard to limits or ratings: a bound on any plan. */
export class LeastSquares {
  /** By loading, then by order. Empty when the objective has no squared term. */
  readonly terms: (QuadraticTerm | undefined)[][];
  readonly isEmpty: boolean;
  private readonly problem: Problem;
  private gram = new HermitianFactors(0);
  private solution = complexVector(0);

  constructor(problem: Problem) {
    this.problem = problem;
    const count = problem.loadings.reduce((sum, { responses }) => sum + responses.length, 0);
    this.terms = problem.loadings.map(({ responses }) =>
      responses.map((response) => response.weigh && new QuadraticTerm(response, response.weigh, 1 / count)),
    );
    this.isEmpty = this.terms.flat().every((term) => !term);
  }

  /** The currents that reach the bound. At an order where it is not to be trusted they are zero. */
  currents(sites: readonly number[]): Currents {
    const currents = noCurrents(this.problem, sites);
    this.bound(sites, currents);
    return currents;
  }

  bound(sites: readonly number[], currents?: Currents): number {
    if (this.isEmpty) return 0;
    const ports = portsOf(this.problem, sites);
    const size = ports.length;
    if (this.gram.size !== size)
      [this.gram, this.solution] = [new HermitianFactors(size), complexVector(size)];
    let sum = 0;
    this.terms.forEach((terms, loading) => {
      terms.forEach((term, index) => {
        if (!term) return;
        const x = currents?.[loading].subarray(2 * index * size);
        sum += this.problem.loadings[loading].responses[index].controllable
          ? this.least(term, ports, x)
          : term.constant;
      });
    });
    return sum;
  }

  private least(term: QuadraticTerm, ports: number[], x: ComplexVector | undefined): number {
    const { gram, solution } = this;
    term.writeGram(ports, gram.lower);
    if (!gram.factor(trustedPivot)) return 0;
    for (let at = 0; at < solution.length; at++) solution[at] = -term.slope[2 * ports[at >> 1] + (at & 1)];
    const fall = gram.solve(solution);
    x?.set(solution);
    return Math.max(term.constant - fall, 0);
  }
}
