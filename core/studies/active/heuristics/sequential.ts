import type { ComplexVector } from '../../../numeric/complex.ts';
import { reachOf } from '../exact/cut.ts';
import { respond, rmsAmps, usage } from '../problem/evaluation.ts';
import { largestOffer, noCurrents, portsOf, type Currents, type Problem } from '../problem/problem.ts';
import { thdSlopes } from '../problem/sensitivity.ts';
import { Descent } from './descent.ts';
import type { Tally } from './tally.ts';

/** Only this many of the most sensitive sites are sized at each step. */
const SHORTLIST = 100;
const BISECTIONS = 30;

interface Placed {
  sites: number[];
  currents: Currents;
}

/** The last point on the way from `good` to `bad` at which a test holds. */
function bisect(good: number, bad: number, holds: (point: number) => boolean): number {
  if (holds(bad)) return bad;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** One loading's currents with a further filter's put in their place. */
function inserted(
  problem: Problem,
  before: number[],
  site: number,
  old: ComplexVector,
  added: ComplexVector,
): ComplexVector {
  const width = 2 * portsOf(problem, before).length;
  const split =
    2 *
    portsOf(
      problem,
      before.filter((each) => each < site),
    ).length;
  const own = 2 * problem.sites[site].ports.length;
  const all: number[] = [];
  for (let order = 0; order < added.length / own; order++) {
    const others = [...old.subarray(order * width, (order + 1) * width)];
    all.push(...others.toSpliced(split, 0, ...added.subarray(order * own, (order + 1) * own)));
  }
  return new Float64Array(all);
}

/** A further filter sized two ways: with the most current that helps, and with the least that meets the limits. */
function sizeAt(problem: Problem, placed: Placed, site: number, slopes: ComplexVector[][]): [Placed, Placed] {
  const sites = [...placed.sites, site].sort((a, b) => a - b);
  const ports = portsOf(problem, sites);
  const { ports: own } = problem.sites[site];
  const sized = problem.loadings.map((loading, index) => {
    const descent = new Descent(loading, problem.sites[site], slopes[index]);
    // α is the share of its unbounded current that the lowest order gets; μ follows from it.
    const curvature = descent.curvatures.find(Number.isFinite) ?? 1;
    const at = (alpha: number): ComplexVector => descent.currents(curvature * (1 / alpha - 1));
    const all = (alpha: number): ComplexVector =>
      inserted(problem, placed.sites, site, placed.currents[index], at(alpha));
    const fits = (alpha: number): boolean =>
      rmsAmps(problem.sites[site], 0, own.length, at(alpha)) <= largestOffer(problem.sites[site]).maxAmps;
    const complies = (alpha: number): boolean => {
      const rows = respond(loading, ports, all(alpha));
      return loading.limits.every((limit) => usage(limit, rows) <= 1);
    };
    const most = bisect(0, 1, fits);
    return { most: all(most), least: all(complies(most) ? bisect(most, 0, complies) : most) };
  });
  return [
    { sites, currents: sized.map(({ most }) => most) },
    { sites, currents: sized.map(({ least }) => least) },
  ];
}

/**
 * Chang and Grady's sequential method. If one more filter can meet the limits, the best such filter ends the plan.
 * Otherwise one goes to the most sensitive bus with all the current that helps, and the search goes on from there.
 */
export function sequential(tally: Tally): void {
  const { problem } = tally;
  let placed: Placed = { sites: [], currents: noCurrents(problem, []) };
  tally.assess(placed.sites, placed.currents);
  while (placed.sites.length < Math.min(problem.maxDevices, problem.sites.length) && !tally.isSpent()) {
    const ports = portsOf(problem, placed.sites);
    const slopes = problem.loadings.map((each, index) =>
      thdSlopes(each, respond(each, ports, placed.currents[index])),
    );
    const bySensitivity = problem.sites
      .map((each, site) => ({ site, index: slopes.reduce((sum, slope) => sum + reachOf(each, slope), 0) }))
      .filter(({ site }) => !placed.sites.includes(site))
      .sort((a, b) => b.index - a.index);
    for (const { site } of bySensitivity.slice(0, SHORTLIST)) {
      if (tally.isSpent()) return;
      for (const { sites, currents } of sizeAt(problem, placed, site, slopes)) tally.assess(sites, currents);
    }
    [placed] = sizeAt(problem, placed, bySensitivity[0].site, slopes);
  }
}
