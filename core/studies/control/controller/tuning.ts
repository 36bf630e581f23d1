import { eigenvalues } from '../../../numeric/complex-eigenvalues.ts';
import * as c from '../../../numeric/complex.ts';
import { clamp, highest, maxOf, sumOf } from '../../../numeric/extremes.ts';
import { timesGains } from '../../bus-impedances.ts';
import type { Clock } from '../clock.ts';
import { converterResponse, type FilterPlan } from '../filter/filter-plan.ts';
import { delayResponse } from '../responses.ts';
import { channelOf, turnOf } from '../space-vector.ts';
import { traceLoop, type Feedback } from '../stability/loop.ts';
import { clearances } from '../stability/margins.ts';
import type { SiteView } from '../stability/site-view.ts';
import { idleTuning, type OrderTuning } from './order-tuning.ts';
import { measure, orderLimit } from './targets.ts';

/** The loop gain that an order may reach: where it is faint, where it matters, and where the distortion calls for more. */
const LOOP_GAIN = { faint: 2.5, usual: 10, most: 40 };
/** An order matters once it passes this share of its limit at any filter. */
const MATTERING_SHARE = 0.3;
/** The gain allowed, over what would just bring the distortion to its limit. */
const RESERVE = 2.5;
/** Past this many times the gain that draws the rated current at the limit, more gain only saturates the filter. */
const USEFUL_GAIN = 5;
const MOST_ANGLE_DEGREES = 80;
const MOST_DAMPING_DEGREES = 60;
/** Modes with less loop gain than this cannot matter to stability. */
const WEAK_MODE = 0.3;
const SMOOTHING_CYCLES = { least: 1.5, perLoopGain: 1, most: 30 };
/** How far the loci must keep from the unstable part of the real axis: wanted, and still accepted. */
const CLEARANCE = { wanted: 0.4, least: 0.15 };
const MOST_ROUNDS = 30;

/** A filter's own impedance, counted more than once where other filters act on the same voltage. */
function coupledOhms({ ohms }: SiteView, k: number, f: number): number {
  const own = (index: number): number => c.magnitude(ohms[k][index][index]);
  return sumOf(ohms[k].keys(), (other) =>
    own(other) > 0 ? c.magnitude(ohms[k][f][other]) * Math.sqrt(own(f) / own(other)) : 0,
  );
}

function leadOf(plan: FilterPlan, clock: Clock, order: number): c.Complex {
  const signed = (turnOf(order) || 1) * order;
  const { drive } = converterResponse(plan, clock, channelOf(order), signed);
  const lead = c.invert(signed < 0 ? c.conjugate(drive) : drive);
  const ignored = plan.settings.delayCompensation === false ? plan.delaySteps : 0;
  return c.multiply(lead, delayResponse(clock, order, ignored));
}

/** The gain at which a filter's rated current flows at the voltage that it is to hold. */
function ratedSiemens({ strategy, targets, maxAmps, baseVolts, droopStart }: FilterPlan, k: number): number {
  const totals = targets.filter(({ kind }) => kind !== 'order');
  const perOrder = strategy === 'droop-thd-ihd' || totals.length === 0;
  const percent = perOrder
    ? orderLimit(targets, k) * (1 - droopStart)
    : maxOf(totals, (each) => each.percent);
  return maxAmps / ((baseVolts * percent) / 100);
}

function firstTuning(plans: readonly FilterPlan[], f: number, k: number, views: readonly SiteView[]) {
  const plan = plans[f];
  const matters = ({ percents }: SiteView, at: number): boolean =>
    percents[at][k] > MATTERING_SHARE * orderLimit(plans[at].targets, k);
  const usual = views.some((view) => plans.some((_, at) => matters(view, at)))
    ? LOOP_GAIN.usual
    : LOOP_GAIN.faint;
  const ohms = views.map((view) => coupledOhms(view, k, f));
  const most = Math.max(...ohms);
  if (most === 0 || plan.strategy === 'load-current') return { topSiemens: 0, siemens: 0, networkOhms: most };
  const needed = maxOf(views.keys(), (v) => {
    const binding = plan.targets.filter(({ members }) => members.includes(k));
    const excess = maxOf(binding, (target) => measure(target, views[v].percents[f]) / target.percent);
    return excess > 1 && matters(views[v], f) ? (RESERVE * excess) / ohms[v] : 0;
  });
  const rated = ratedSiemens(plan, k);
  const allowed = Math.min(clamp(needed, usual / most, LOOP_GAIN.most / most), USEFUL_GAIN * rated);
  const topSiemens = plan.strategy === 'fixed-gain' ? Math.min(allowed, rated) : allowed;
  const least = Math.min(...ohms.filter((each) => each > 0));
  return {
    topSiemens,
    siemens: Math.min(rated, topSiemens),
    networkOhms: Math.max(Math.sqrt(most * least), most / 3),
  };
}

/** The eigenvalues of the k-th order's loop in the steady state, over every state of the network. */
export function steadyModes(
  views: readonly Pick<SiteView, 'ohms'>[],
  k: number,
  gains: c.Complex[],
): c.Complex[] {
  return views.flatMap(({ ohms }) => eigenvalues(timesGains(ohms[k], gains)));
}

/** The least and the greatest angle, in degrees, of 1 + each mode: the closed loop's poles, as they turn. */
export function poleSector(modes: readonly c.Complex[]): [number, number] {
  const angles = modes.map((mode) => c.degreesOf(c.add(c.complex(1), mode)));
  return [Math.min(...angles), Math.max(...angles)];
}

const topGains = (tunings: OrderTuning[]) =>
  tunings.map(({ topSiemens, degrees }) => c.polar(topSiemens, degrees));

/**
 * Where the network is inductive, or capacitive, in every mode and state, a resistor is a poor use of current.
 * The gain is then turned by the least of their angles, which brings every mode nearer to a plain resistance.
 */
function turnGains(
  plans: readonly FilterPlan[],
  tunings: OrderTuning[],
  k: number,
  views: readonly SiteView[],
): void {
  const modes = steadyModes(views, k, topGains(tunings));
  const strongest = maxOf(modes, c.magnitude);
  const angles = modes.filter((mode) => c.magnitude(mode) >= Math.min(WEAK_MODE, strongest)).map(c.degreesOf);
  const nearest = clamp(0, Math.min(...angles), Math.max(...angles));
  plans.forEach(({ strategy }, f) => {
    if (strategy === 'droop-thd-ihd')
      tunings[f].degrees = 0 - clamp(nearest, -MOST_ANGLE_DEGREES, MOST_ANGLE_DEGREES);
  });
}

function dampingFor(modes: readonly c.Complex[]): number {
  const [least, greatest] = poleSector(modes);
  return 0 - clamp(0.4 * (least + greatest), -MOST_DAMPING_DEGREES, MOST_DAMPING_DEGREES);
}

/** How far from the real axis the worst pole lies under these damping angles, with all filters on or any one alone. */
function widestPoleDegrees(
  views: readonly SiteView[],
  k: number,
  gains: c.Complex[],
  dampings: number[],
): number {
  const turns = dampings.map((degrees) => c.polar(1, degrees));
  return maxOf(views, ({ ohms }) => {
    const loop = timesGains(ohms[k], gains).map((row, i) =>
      row.map((value, j) => (i === j ? c.add(value, c.complex(1)) : value)),
    );
    const poles = timesGains(loop, turns);
    return maxOf([...eigenvalues(poles), ...poles.map((row, i) => row[i])], (pole) =>
      Math.abs(c.degreesOf(pole)),
    );
  });
}

/** Filters that are far apart each do best with a damping angle of their own, and those side by side with one for all. */
function smooth(tunings: OrderTuning[], k: number, views: readonly SiteView[], clock: Clock): void {
  const gains = topGains(tunings);
  const modes = steadyModes(views, k, gains);
  const shared = gains.map(() => dampingFor(modes));
  const own = gains.map((gain, f) => dampingFor(views.map(({ ohms }) => c.multiply(ohms[k][f][f], gain))));
  const dampings = highest([shared, own], (each) => -widestPoleDegrees(views, k, gains, each)) ?? shared;
  const { perLoopGain, least, most } = SMOOTHING_CYCLES;
  tunings.forEach((tuning, f) => {
    tuning.smoothingSeconds = clamp(perLoopGain * maxOf(modes, c.magnitude), least, most) / clock.frequencyHz;
    tuning.dampingDegrees = dampings[f];
  });
}

/** For each order, the least clearance of the loci at the frequencies nearest to it. */
function clearanceByOrder(
  feedbacks: Feedback[],
  views: readonly SiteView[],
  clock: Clock,
): Map<number, number> {
  const least = new Map<number, number>();
  const active = [...feedbacks[0].tuning.keys()].filter((k) =>
    feedbacks.some(({ tuning }) => tuning[k].topSiemens > 0),
  );
  const orderAt = (k: number): number => feedbacks[0].tuning[k].order;
  for (const plant of views.flatMap(({ plants }) => plants)) {
    const own = active.filter((k) => channelOf(orderAt(k)) === plant.channel);
    for (const { order, clearance } of own.length > 0
      ? clearances(traceLoop(plant, feedbacks, clock, true))
      : []) {
      if (clearance >= CLEARANCE.wanted) continue;
      const k = highest(
        own,
        (each) => -Math.abs(order - (turnOf(orderAt(each)) || Math.sign(order)) * orderAt(each)),
      );
      if (k !== undefined) least.set(k, Math.min(clearance, least.get(k) ?? Infinity));
    }
  }
  return least;
}

/** Slows each order whose loci pass too near to instability, and lowers its gain once it is as slow as is useful. */
function secureMargins(feedbacks: Feedback[], views: readonly SiteView[], clock: Clock): void {
  const slowest = SMOOTHING_CYCLES.most / clock.frequencyHz;
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    changed = false;
    for (const [k, clearance] of clearanceByOrder(feedbacks, views, clock)) {
      for (const tuning of feedbacks.map((feedback) => feedback.tuning[k])) {
        if (tuning.smoothingSeconds < slowest) {
          tuning.smoothingSeconds = Math.min(slowest, 1.6 * tuning.smoothingSeconds);
        } else if (clearance < CLEARANCE.least) {
          tuning.topSiemens *= 0.7;
          tuning.siemens = Math.min(tuning.siemens, tuning.topSiemens);
        } else continue;
        changed = true;
      }
    }
  }
}

/** The user's values replace the derived ones last, so that changing one changes nothing else. */
function withOwnValues({ settings, strategy }: FilterPlan, tuning: OrderTuning): OrderTuning {
  const { gainSiemens, smoothingSeconds } = settings;
  const own = { ...tuning };
  if (strategy === 'load-current') Object.assign(own, { smoothingSeconds: 0, dampingDegrees: 0 });
  else if (gainSiemens !== undefined && tuning.compensated) {
    own.topSiemens = gainSiemens;
    own.siemens = strategy === 'fixed-gain' ? gainSiemens : Math.min(tuning.siemens, gainSiemens);
  }
  if (smoothingSeconds !== undefined) Object.assign(own, { smoothingSeconds, dampingDegrees: 0 });
  return own;
}

/** One set of gains for each filter that is stable in every one of the network's states. */
export function tuneFilters(
  plans: readonly FilterPlan[],
  orders: readonly number[],
  compensated: readonly number[],
  views: readonly SiteView[],
  clock: Clock,
): Feedback[] {
  const feedbacks = plans.map((plan, index): Feedback => {
    const tuning = orders.map((order, k): OrderTuning => {
      const lead = leadOf(plan, clock, order);
      const acts = compensated.includes(order);
      return {
        ...idleTuning(order),
        compensated: acts,
        ...firstTuning(plans, index, k, views),
        ...(acts ? {} : { topSiemens: 0, siemens: 0 }),
        leadFactor: c.magnitude(lead),
        leadDegrees: c.degreesOf(lead),
      };
    });
    return { index, plan, tuning };
  });
  if (feedbacks.length === 0) return [];
  for (const k of orders.keys()) {
    const tunings = feedbacks.map(({ tuning }) => tuning[k]);
    turnGains(plans, tunings, k, views);
    smooth(tunings, k, views, clock);
  }
  secureMargins(feedbacks, views, clock);
  return feedbacks.map((each) => ({
    ...each,
    tuning: each.tuning.map((tuning) => withOwnValues(each.plan, tuning)),
  }));
}
