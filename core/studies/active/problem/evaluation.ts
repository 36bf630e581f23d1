import type { ComplexVector } from '../../../numeric/complex.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { addMultiple, dot } from '../../../numeric/vectors.ts';
import {
  largestOffer,
  LIMIT_TOLERANCE,
  portsOf,
  type Currents,
  type Limit,
  type Loading,
  type Offer,
  type Plan,
  type Problem,
  type Site,
} from './problem.ts';

const rowBuffers = new WeakMap<Loading, ComplexVector[]>();

/** Every row at every order, with the filters running. The next call for the loading overwrites the answer. */
export function respond(
  loading: Loading,
  ports: readonly number[],
  currents: ComplexVector,
): ComplexVector[] {
  let rows = rowBuffers.get(loading);
  if (!rows) rowBuffers.set(loading, (rows = loading.responses.map(({ base }) => base.slice())));
  for (let index = 0, at = 0; index < rows.length; index++) {
    const response = loading.responses[index];
    rows[index].set(response.base);
    for (let port = 0; port < ports.length; port++, at += 2) {
      if (currents[at] === 0 && currents[at + 1] === 0) continue;
      addMultiple(rows[index], response.column(ports[port]), currents[at], currents[at + 1]);
    }
  }
  return rows;
}

/** The share of a limit that is used: above one, it is broken. */
export function usage({ row, band, bound }: Limit, rows: ComplexVector[]): number {
  const { responses, weights, summed } = band;
  let sum = 0;
  for (let index = 0; index < responses.length; index++) {
    const v = rows[responses[index]];
    const squared =
      (v[2 * row] * v[2 * row] + v[2 * row + 1] * v[2 * row + 1]) * weights[index] * weights[index];
    sum += summed ? Math.sqrt(squared) : squared;
  }
  return (summed ? sum : Math.sqrt(sum)) / bound;
}

/** The distortion terms of the objective in one loading. */
function distortion(loading: Loading, rows: ComplexVector[]): number {
  let sum = 0;
  loading.responses.forEach((response, index) => {
    if (response.weigh) sum += dot(rows[index], response.weigh(rows[index]));
  });
  for (const penalty of loading.penalties) sum += usage(penalty, rows);
  return sum;
}

/** The largest rms current in any phase of a site whose ports start at `first` of `portCount`. */
export function rmsAmps(site: Site, first: number, portCount: number, currents: ComplexVector): number {
  const count = site.ports.length;
  let most = 0;
  for (let phase = 0; phase < count + Number(site.threeWire); phase++) {
    // The phase that has no port carries the sum of the others.
    const lastPort = Math.min(phase, count - 1);
    let sum = 0;
    for (let at = 2 * first; at < currents.length; at += 2 * portCount) {
      let re = 0;
      let im = 0;
      for (let port = phase % count; port <= lastPort; port++) {
        re += currents[at + 2 * port];
        im += currents[at + 2 * port + 1];
      }
      sum += re * re + im * im;
    }
    most = Math.max(most, sum);
  }
  return Math.sqrt(most);
}

function ratingsOf(problem: Problem, sites: readonly number[], currents: Currents): number[] {
  const portCount = sites.reduce((sum, site) => sum + problem.sites[site].ports.length, 0);
  let first = 0;
  return sites.map((index) => {
    const site = problem.sites[index];
    const rating = currents.reduce((most, each) => Math.max(most, rmsAmps(site, first, portCount, each)), 0);
    first += site.ports.length;
    return rating;
  });
}

/** The cheapest offer that carries a rating, or the largest when none does. */
function offerFor(site: Site, rating: number): Offer {
  let best = largestOffer(site);
  for (const offer of site.offers) {
    const fits = rating <= offer.maxAmps * (1 + LIMIT_TOLERANCE);
    if (fits && offer.fixed + offer.perAmp * rating < best.fixed + best.perAmp * rating) best = offer;
  }
  return best;
}

export interface Assessment extends Plan {
  /** The largest share of any limit that is used: in each loading, and in all. */
  usages: number[];
  worstUsage: number;
  /** The sum of the shares by which limits and largest ratings are passed; zero for a plan that meets all. */
  excess: number;
}

/** Works out what any currents at any sites cost and break. */
export function assess(problem: Problem, sites: number[], currents: Currents): Assessment {
  const ports = portsOf(problem, sites);
  const ratings = ratingsOf(problem, sites, currents);
  let [fixed, variable, excess] = [0, 0, 0];
  sites.forEach((site, index) => {
    const offer = offerFor(problem.sites[site], ratings[index]);
    fixed += offer.fixed;
    variable += offer.perAmp * ratings[index];
    if (ratings[index] > offer.maxAmps * (1 + LIMIT_TOLERANCE)) excess += ratings[index] / offer.maxAmps - 1;
  });
  const usages = problem.loadings.map((loading, index) => {
    const rows = respond(loading, ports, currents[index]);
    let worst = 0;
    variable += distortion(loading, rows);
    for (const limit of loading.limits) {
      const used = usage(limit, rows);
      if (used > worst) worst = used;
      if (used > 1 + LIMIT_TOLERANCE && !problem.elastic) excess += used - 1;
    }
    return worst;
  });
  const worstUsage = Math.max(...usages);
  if (problem.elastic) variable += worstUsage;
  return { sites, currents, ratings, fixed, value: fixed + variable, usages, worstUsage, excess };
}

/** Of the distortion terms with no filter, the share that is rounding noise. */
const RESOLUTION = 1e-10;

/** The smallest difference between two objectives that means anything. */
export function resolutionOf({ loadings }: Problem): number {
  return (
    RESOLUTION *
    sumOf(loadings, (loading) =>
      distortion(
        loading,
        loading.responses.map(({ base }) => base),
      ),
    )
  );
}
