import type { ComplexVector } from '../../../numeric/complex.ts';
import { dot } from '../../../numeric/conic/program.ts';
import { RecentCache } from '../problem/recent-cache.ts';
import { noCurrents, portsOf, type Currents, type OrderResponse, type Problem } from '../problem/problem.ts';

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

/** Factors G = LLᴴ in place, and replaces g by L⁻¹g. False when G is too near singular. */
function factorAndReduce(gram: ComplexVector, g: ComplexVector, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const row = 2 * i * size;
    // A port that moves nothing at this order gets no current.
    let pivot = gram[row + 2 * i] || 1;
    for (let j = 0; j < i; j++) {
      const other = 2 * j * size;
      let re = gram[row + 2 * j];
      let im = gram[row + 2 * j + 1];
      for (let k = 0; k < 2 * j; k += 2) {
        re -= gram[row + k] * gram[other + k] + gram[row + k + 1] * gram[other + k + 1];
        im -= gram[row + k + 1] * gram[other + k] - gram[row + k] * gram[other + k + 1];
      }
      re = gram[row + 2 * j] = re / gram[other + 2 * j];
      im = gram[row + 2 * j + 1] = im / gram[other + 2 * j];
      pivot -= re * re + im * im;
      g[2 * i] -= re * g[2 * j] - im * g[2 * j + 1];
      g[2 * i + 1] -= re * g[2 * j + 1] + im * g[2 * j];
    }
    if (!(pivot > LEAST_PIVOT * gram[row + 2 * i])) return false;
    const root = (gram[row + 2 * i] = Math.sqrt(pivot));
    g[2 * i] /= root;
    g[2 * i + 1] /= root;
  }
  return true;
}

/** x = −L⁻ᴴ·g */
function substituteBack(factor: ComplexVector, g: ComplexVector, size: number, x: ComplexVector): void {
  for (let i = size - 1; i >= 0; i--) {
    let re = -g[2 * i];
    let im = -g[2 * i + 1];
    for (let j = i + 1; j < size; j++) {
      const at = 2 * (j * size + i);
      re -= factor[at] * x[2 * j] + factor[at + 1] * x[2 * j + 1];
      im -= factor[at] * x[2 * j + 1] - factor[at + 1] * x[2 * j];
    }
    x[2 * i] = re / factor[2 * (i * size + i)];
    x[2 * i + 1] = im / factor[2 * (i * size + i)];
  }
}

/** The squared terms of the objective, minimised with no regard to limits or ratings: a bound on any plan. */
export class LeastSquares {
  /** By loading, then by order. Empty when the objective has no squared term. */
  readonly terms: (QuadraticTerm | undefined)[][];
  readonly isEmpty: boolean;
  private readonly problem: Problem;
  private gram = new Float64Array(0);
  private reduced = new Float64Array(0);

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
    if (this.reduced.length < 2 * size) {
      this.gram = new Float64Array(2 * size * size);
      this.reduced = new Float64Array(2 * size);
    }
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
    const { gram, reduced } = this;
    term.writeGram(ports, gram);
    for (let index = 0; index < ports.length; index++) {
      reduced[2 * index] = term.slope[2 * ports[index]];
      reduced[2 * index + 1] = term.slope[2 * ports[index] + 1];
    }
    if (!factorAndReduce(gram, reduced, ports.length)) return 0;
    if (x) substituteBack(gram, reduced, ports.length, x);
    let left = term.constant;
    for (let at = 0; at < 2 * ports.length; at++) left -= reduced[at] * reduced[at];
    return Math.max(left, 0);
  }
}
