import type { ComplexVector } from '../../../numeric/complex.ts';
import { addMultiple } from '../../../numeric/vectors.ts';
import { Sizer } from '../exact/sizing.ts';
import { usesCatalogue } from '../network/offers.ts';
import { assess, respond, rmsAmps, usage } from '../problem/evaluation.ts';
import {
  hasDistortionTerms,
  LARGEST_AMPS,
  largestOffer,
  portsOf,
  withScaledLimits,
  type Limit,
  type Loading,
  type Plan,
  type Problem,
} from '../problem/problem.ts';
import { stepAmpsOf, stepRadiansOf } from './converter.ts';
import type { PlacementOptions } from './settings.ts';
import type { Setup } from './setup.ts';

/** The currents that a converter can make: whole steps of magnitude, by site, and of angle. */
interface Steps {
  amps(site: number, rating: number): number;
  radians: number;
}

/** Shares of every limit, and of the largest rating, that are kept free in turn for rounding to use up. */
const RESERVES = [0, 0.003, 0.01, 0.03, 0.06, 0.12, 0.25, 0.5];
/** While stepping, only this many of the tightest limits are followed. The finished plan is checked against all. */
const FOLLOWED_LIMITS = 200;
const MOST_SWEEPS = 40;
const MOVES = [
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 0],
];

/** One loading's currents on the converter's grid, moved a step at a time. */
class SteppedCurrents {
  readonly currents: ComplexVector;
  private readonly loading: Loading;
  private readonly ports: number[];
  private readonly stepAmps: number[];
  private readonly stepRadians: number;
  /** Whole steps of magnitude and of angle, side by side as the currents are. */
  private readonly counts: Int32Array;
  private readonly rows: ComplexVector[];
  private readonly followed: Limit[];
  private readonly filters: { amps: () => number; maxAmps: number }[];

  constructor(problem: Problem, index: number, plan: Plan, steps: Steps) {
    this.loading = problem.loadings[index];
    this.ports = portsOf(problem, plan.sites);
    this.stepRadians = steps.radians;
    this.stepAmps = plan.sites.flatMap((site, at) =>
      problem.sites[site].ports.map(() => steps.amps(site, plan.ratings[at])),
    );
    const exact = plan.currents[index];
    this.currents = new Float64Array(exact.length);
    this.counts = new Int32Array(exact.length);
    this.rows = this.loading.responses.map(({ base }) => base.slice());
    for (let at = 0; at < exact.length / 2; at++) {
      const amps = Math.hypot(exact[2 * at], exact[2 * at + 1]) / this.stepAmps[at % this.ports.length];
      this.move(
        at,
        Math.round(amps),
        Math.round(Math.atan2(exact[2 * at + 1], exact[2 * at]) / steps.radians),
      );
    }
    const rows = respond(this.loading, this.ports, this.currents);
    this.followed = this.loading.limits
      .map((limit) => ({ limit, used: usage(limit, rows) }))
      .sort((a, b) => b.used - a.used)
      .slice(0, FOLLOWED_LIMITS)
      .map(({ limit }) => limit);
    this.filters = plan.sites.map((site, at) => {
      const first = portsOf(problem, plan.sites.slice(0, at)).length;
      return {
        amps: () => rmsAmps(problem.sites[site], first, this.ports.length, this.currents),
        maxAmps: largestOffer(problem.sites[site]).maxAmps,
      };
    });
  }

  private move(at: number, magnitudeSteps: number, angleSteps: number): void {
    const [response, port] = [Math.floor(at / this.ports.length), at % this.ports.length];
    const amps = (this.counts[2 * at] += magnitudeSteps) * this.stepAmps[port];
    const angle = (this.counts[2 * at + 1] += angleSteps) * this.stepRadians;
    const [re, im] = [amps * Math.cos(angle), amps * Math.sin(angle)];
    const column = this.loading.responses[response].column(this.ports[port]);
    addMultiple(this.rows[response], column, re - this.currents[2 * at], im - this.currents[2 * at + 1]);
    this.currents.set([re, im], 2 * at);
  }

  private excess(): number {
    let sum = 0;
    for (const limit of this.followed) sum += Math.max(usage(limit, this.rows) - 1, 0);
    for (const { amps, maxAmps } of this.filters) sum += Math.max(amps() / maxAmps - 1, 0);
    return sum;
  }

  /** Takes every step that lessens the excess and, when `thrifty`, every step down that adds none. */
  settle(thrifty: boolean): void {
    let excess = this.excess();
    for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
      moved = false;
      for (let at = 0; at < this.counts.length / 2; at++) {
        if (!this.loading.responses[Math.floor(at / this.ports.length)].controllable) continue;
        for (const [magnitude, angle] of MOVES) {
          const saves = thrifty && magnitude < 0;
          if (this.counts[2 * at] + magnitude < 0 || (excess === 0 && !saves)) continue;
          this.move(at, magnitude, angle);
          const after = this.excess();
          if (after < excess || (saves && after === 0)) [excess, moved] = [after, true];
          else this.move(at, -magnitude, -angle);
        }
      }
    }
  }
}

/**
 * A plan at the same sites whose currents the converters can make, and which still meets the limits. Rounding alone
 * usually breaks one, so the currents are sized with more and more in reserve, rounded, and then mended by steps.
 */
function quantise(problem: Problem, plan: Plan, steps: Steps, hurry: () => boolean): Plan | undefined {
  const thrifty = !hasDistortionTerms(problem);
  let best: Plan | undefined;
  for (const reserve of RESERVES) {
    if (best && hurry()) break;
    const offers = plan.sites.map((site) => {
      const largest = largestOffer(problem.sites[site]);
      return { ...largest, maxAmps: largest.maxAmps * (1 - reserve / 4) };
    });
    const start =
      reserve === 0 ? plan : new Sizer(withScaledLimits(problem, 1 - reserve)).size(plan.sites, offers).plan;
    if (!start || (best && reserve > RESERVES[4])) break;
    const currents = problem.loadings.map((_, index) => {
      const stepped = new SteppedCurrents(problem, index, start, steps);
      stepped.settle(thrifty);
      return stepped.currents;
    });
    const rounded = assess(problem, plan.sites, currents);
    if (rounded.excess === 0 && rounded.value < (best?.value ?? Infinity)) best = rounded;
  }
  return best;
}

/** The plans that can be put on the steps of the study's converter, best first. Without one, all as they are. */
export function onSteps(
  { network, studied }: Setup,
  plans: Plan[],
  options: PlacementOptions,
  hurry: () => boolean,
): Plan[] {
  const { converter } = options;
  if (!converter) return plans;
  const radians = stepRadiansOf(converter, studied.frequencyHz);
  const amps = (index: number, rating: number): number => {
    const { baseVolts, offers } = network.sites[index];
    const size =
      (usesCatalogue(options) && offers.find(({ maxAmps }) => rating <= maxAmps)) || largestOffer({ offers });
    return stepAmpsOf(converter, baseVolts, size.maxAmps < LARGEST_AMPS ? size.maxAmps : rating);
  };
  const stepped: Plan[] = [];
  for (const plan of plans) {
    const rounded =
      stepped.length > 0 && hurry() ? undefined : quantise(network.problem, plan, { amps, radians }, hurry);
    if (rounded) stepped.push(rounded);
  }
  return stepped.sort((a, b) => a.value - b.value);
}
