import type { ComplexVector } from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { elasticProblem } from './exact/exact-search.ts';
import { Sizer } from './exact/sizing.ts';
import { denseResponse } from './problem/dense-response.ts';
import { assess } from './problem/evaluation.ts';
import { bandOf, LARGEST_AMPS, noCurrents, type Problem } from './problem/problem.ts';

export interface FixedFilters {
  /** For each order: every row's phasor with no filter, and for each filter every row's change for one amp. */
  orders: { order: number; base: ComplexVector; transfers: ComplexVector[] }[];
  /** The root of the sum of squares of a row over some orders may not pass `bound`, in the row's unit. */
  limits: { row: number; orders: number[]; bound: number }[];
  /** For each filter, its largest rms current. */
  maxAmps: (number | undefined)[];
}

export interface LeastCurrent {
  /** False when no currents meet the limits. The answer then passes its worst limit by as little as it can. */
  feasible: boolean;
  totalAmps: number;
  amps: number[];
  /** Entry `order index · filters + filter`. */
  currents: ComplexVector;
}

/** The least sum of rms currents with which filters that are already placed meet the limits. */
export function leastCurrent({ orders, limits, maxAmps }: FixedFilters): LeastCurrent {
  const all = orders.map(({ order }) => order);
  const bands = new Map(
    limits.map((limit) => [limit.orders.join(), bandOf(all, (order) => limit.orders.includes(order))]),
  );
  const problem: Problem = {
    maxDevices: maxAmps.length,
    sites: maxAmps.map((most = LARGEST_AMPS, port) => ({
      bus: String(port),
      ports: [port],
      threeWire: false,
      offers: [{ fixed: 0, perAmp: 1, maxAmps: most }],
    })),
    loadings: [
      {
        responses: orders.map(({ order, base, transfers }) => denseResponse(order, base, transfers)),
        limits: limits.flatMap(({ row, orders: among, bound }) => {
          const band = bands.get(among.join());
          return band ? [{ row, band, bound }] : [];
        }),
        penalties: [],
        percentPerUnit: new Float64Array(0),
      },
    ],
  };
  const sites = maxAmps.map((_, site) => site);
  const size = (each: Problem) => new Sizer(each).sizeLargest(sites).plan;
  const exact = size(problem);
  const currents = (exact ?? size(elasticProblem(problem)))?.currents ?? noCurrents(problem, sites);
  const { ratings } = assess(problem, sites, currents);
  const totalAmps = sumOf(ratings, (amps) => amps);
  return { feasible: exact !== undefined, totalAmps, amps: ratings, currents: currents[0] };
}
