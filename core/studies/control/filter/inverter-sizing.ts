import { leg } from '../../../network/leg.ts';
import { entry, magnitude } from '../../../numeric/complex.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import type { Clock } from '../clock.ts';
import { idleTuning } from '../controller/order-tuning.ts';
import { traceLoop } from '../stability/loop.ts';
import { clearances } from '../stability/margins.ts';
import type { SiteView } from '../stability/site-view.ts';
import { CurrentLoopDesign } from './current-loop.ts';
import type { FilterPlan } from './filter-plan.ts';

/** Of the filter's own base, its phase voltage over its rated current. */
const LEAST_REACTANCE_PU = 0.04;
const COUPLING_X_OVER_R = 20;
/** At each order the inverter's own impedance is at least this many times the network's, so that it follows its reference. */
const STIFFNESS = 2;
/** How far the loci of the current loops, with the network, keep from instability. */
const CLEARANCE = 0.5;
const GROWTH = 1.6;
const MOST_GROWTHS = 10;
/** Over the bus's line voltage: half the link stands a third above the phase voltage's crest. */
const LEAST_DC_RATIO = 2.2;
const DC_RESERVE = 1.1;

interface Surroundings {
  views: readonly SiteView[];
  orders: readonly number[];
  clock: Clock;
}

const ohmsPerMillihenry = ({ frequencyHz }: Clock): number => (2 * Math.PI * frequencyHz) / 1000;

function loopOf(
  { delaySteps }: FilterPlan,
  xlOhm: number,
  { clock, orders }: Surroundings,
): CurrentLoopDesign {
  return new CurrentLoopDesign(clock, leg({ xlOhm, rOhm: xlOhm / COUPLING_X_OVER_R }), delaySteps, orders);
}

function firstReactance(plan: FilterPlan, f: number, around: Surroundings): number {
  const { views, orders } = around;
  const loopOhms = loopOf(plan, 1, around).ohms;
  const perOhm = (k: number): number => Math.hypot(loopOhms, orders[k]);
  const stiff = maxOf(views, ({ ohms }) =>
    maxOf(orders.keys(), (k) => (STIFFNESS * magnitude(ohms[k][f][f])) / perOhm(k)),
  );
  return Math.max(stiff, (LEAST_REACTANCE_PU * plan.baseVolts) / plan.maxAmps);
}

/** Enough for the bus's own crest, and to drive through the inductor the currents that would cancel its harmonics. */
function dcVoltsFor(
  { bus, baseVolts, maxAmps }: FilterPlan,
  f: number,
  xlOhm: number,
  { views, orders }: Surroundings,
): number {
  const rms = maxOf(views, ({ state, ohms, percents }) => {
    const fundamental = magnitude(entry(state.volts, state.network.nodesOf(bus).at(0) ?? -1));
    const volts = percents[f].map((percent) => (percent * fundamental) / 100);
    const amps = volts.map((each, k) => Math.min(maxAmps, each / magnitude(ohms[k][f][f]) || 0));
    const share = Math.min(1, maxAmps / Math.hypot(...amps));
    return fundamental + sumOf(orders.keys(), (k) => volts[k] + orders[k] * xlOhm * share * amps[k]);
  });
  return Math.max(LEAST_DC_RATIO * Math.sqrt(3) * baseVolts, 2 * Math.SQRT2 * DC_RESERVE * rms);
}

function withInverter(plan: FilterPlan, f: number, xlOhm: number, around: Surroundings): FilterPlan {
  const dcVolts = plan.settings.dcVolts ?? dcVoltsFor(plan, f, xlOhm, around);
  return {
    ...plan,
    inverter: {
      loop: loopOf(plan, xlOhm, around),
      dcVolts,
      millihenries: xlOhm / ohmsPerMillihenry(around.clock),
    },
  };
}

/** Whether the current loops of some inverters, with no harmonic control, keep clear of instability. */
function isClear(
  plans: readonly FilterPlan[],
  indices: readonly number[],
  { views, orders, clock }: Surroundings,
): boolean {
  const feedbacks = indices.map((index) => ({ index, plan: plans[index], tuning: orders.map(idleTuning) }));
  return views
    .flatMap(({ plants }) => plants)
    .every((plant) =>
      [...clearances(traceLoop(plant, feedbacks, clock))].every(({ clearance }) => clearance >= CLEARANCE),
    );
}

/**
 * Gives each inverter the inductor and DC voltage that its settings leave open. A current loop's gain is in
 * proportion to its inductor, and a resonance of the network upsets one that is too small.
 */
export function withInverters(bare: readonly FilterPlan[], around: Surroundings): FilterPlan[] {
  const inverters = [...bare.keys()].filter((f) => bare[f].settings.model === 'inverter');
  const open = inverters.filter((f) => bare[f].settings.inductorMillihenries === undefined);
  const plans = bare.map((plan, f) => {
    if (!inverters.includes(f)) return plan;
    const given = plan.settings.inductorMillihenries;
    return withInverter(
      plan,
      f,
      given ? given * ohmsPerMillihenry(around.clock) : firstReactance(plan, f, around),
      around,
    );
  });
  for (let growths = 0; growths < MOST_GROWTHS && open.length > 0; growths++) {
    const upset = open.filter((f) => !isClear(plans, [f], around));
    if (upset.length === 0 && (open.length === 1 || isClear(plans, open, around))) break;
    for (const f of upset.length > 0 ? upset : open)
      plans[f] = withInverter(bare[f], f, GROWTH * (plans[f].inverter?.loop.inductor.xlOhm ?? 0), around);
  }
  return plans;
}
