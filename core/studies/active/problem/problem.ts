import type { ComplexVector } from '../../../numeric/complex.ts';

/**
 * The placement problem that every method works on. An active filter is a current source, so at each order the
 * watched quantities (the rows: node voltages, then any currents that are limited) are linear in the currents at
 * the filters' ports:
 *
 *     v = base + Z·x
 */
export interface Problem {
  sites: Site[];
  loadings: Loading[];
  maxDevices: number;
  /** Minimise the largest share of any limit that is used, in place of meeting the limits. */
  elastic?: boolean;
}

/** One way to equip a site: it adds `fixed + perAmp·rating` to the objective, for a rating up to `maxAmps`. */
export interface Offer {
  fixed: number;
  perAmp: number;
  maxAmps: number;
}

export interface Site {
  bus: string;
  /** Its independent currents, as numbered by `OrderResponse`. One for each phase, unless `threeWire`. */
  ports: number[];
  /** No neutral: a last phase, which has no port, carries the others' currents back. */
  threeWire: boolean;
  /** By rising size. */
  offers: Offer[];
}

/** The network in one scenario. */
export interface Loading {
  responses: OrderResponse[];
  limits: Limit[];
  /** Terms of the objective: each adds its measure divided by its `bound`. */
  penalties: Limit[];
  /** By row, 100 over the fundamental of a voltage, and zero for any other row. */
  percentPerUnit: Float64Array;
}

export interface OrderResponse {
  order: number;
  /** False for an order that the filters cannot make. */
  controllable: boolean;
  base: ComplexVector;
  /** The change in every row for one amp at a port. The caller must not change it. */
  column(port: number): ComplexVector;
  /** Zᴴ·y, over all ports. */
  pull(y: ComplexVector): ComplexVector;
  /** Q·v, where the objective holds the term vᴴQv. */
  weigh?(v: ComplexVector): ComplexVector;
}

/** How the orders of a row add up: the root of the sum of squares of `weight·|v|`, or their plain sum. */
export interface Band {
  /** Indices into the loading's `responses`. */
  responses: number[];
  weights: number[];
  summed: boolean;
}

export interface Limit {
  row: number;
  band: Band;
  bound: number;
}

/** For each loading, the current at every port of the chosen sites: entry `response·ports + port`. */
export type Currents = ComplexVector[];

export interface Plan {
  /** Rising indices into the problem's sites. */
  sites: number[];
  currents: Currents;
  ratings: number[];
  /** The part of the objective that is paid whatever the currents. */
  fixed: number;
  value: number;
}

/** The rating of a filter when the user sets no limit. Every proof holds for filters up to this size. */
export const LARGEST_AMPS = 100_000;

/** A plan may pass a limit by this share, which is half of what the harmonic study lets through. */
export const LIMIT_TOLERANCE = 5e-7;

/** A root sum of squares over some responses, all of equal weight. */
export const bandOver = (responses: number[]): Band => ({
  responses,
  weights: responses.map(() => 1),
  summed: false,
});

/** The same over the orders that pass a test. */
export function bandOf(orders: readonly number[], counts: (order: number) => boolean): Band {
  return bandOver(orders.flatMap((order, index) => (counts(order) ? [index] : [])));
}

/** The offer that carries the most. */
export const largestOffer = ({ offers }: Pick<Site, 'offers'>): Offer => offers[offers.length - 1];

export function portsOf(problem: Problem, sites: readonly number[]): number[] {
  const ports: number[] = [];
  for (const site of sites) for (const port of problem.sites[site].ports) ports.push(port);
  return ports;
}

export function noCurrents(problem: Problem, sites: readonly number[]): Currents {
  const ports = portsOf(problem, sites).length;
  return problem.loadings.map(({ responses }) => new Float64Array(2 * responses.length * ports));
}

/** Each phase of a site as the ports, counted from the site's first, whose currents it carries. */
export function phasesOf({ ports, threeWire }: Site): number[][] {
  const own = ports.map((_, port) => [port]);
  return threeWire ? [...own, ports.map((_, port) => port)] : own;
}

/** The same problem with every site equipped otherwise. */
export function withOffers(problem: Problem, offers: (site: Site, index: number) => Offer[]): Problem {
  return {
    ...problem,
    sites: problem.sites.map((site, index) => ({ ...site, offers: offers(site, index) })),
  };
}

/** The same problem with every limit multiplied by a factor. */
export function withScaledLimits(problem: Problem, factor: number): Problem {
  const loadings = problem.loadings.map((loading) => ({
    ...loading,
    limits: loading.limits.map((limit) => ({ ...limit, bound: limit.bound * factor })),
  }));
  return { ...problem, loadings };
}

/** The same problem with distortion taken out of its objective. */
export function withoutDistortionTerms(problem: Problem): Problem {
  const loadings = problem.loadings.map((loading) => ({
    ...loading,
    responses: loading.responses.map((response) => ({ ...response, weigh: undefined })),
    penalties: [],
  }));
  return { ...problem, loadings };
}

export function hasDistortionTerms({ loadings }: Problem): boolean {
  return loadings.some(
    ({ responses, penalties }) => penalties.length > 0 || responses.some(({ weigh }) => weigh),
  );
}
