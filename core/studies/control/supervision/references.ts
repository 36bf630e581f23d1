import * as c from '../../../numeric/complex.ts';
import { leastCurrent } from '../../active/least-current.ts';
import type { Clock } from '../clock.ts';
import { AIM } from '../controller/strategies/droop-thd-ihd.ts';
import type { GivenGain, References } from '../controller/strategy.ts';
import { measure, type Target } from '../controller/targets.ts';
import { poleSector, steadyModes } from '../controller/tuning.ts';
import { traceLoop, type Feedback } from '../stability/loop.ts';
import { marginsOf } from '../stability/margins.ts';
import type { SiteView } from '../stability/site-view.ts';

/** The supervisor plans for this share of each limit. */
const PLANNED_SHARE = 0.98;
/** A filter that carries less than this share of its rating for a target is left with the limit as its reference. */
const IDLE_SHARE = 0.01;
const NEGLIGIBLE_SHARE = 1e-4;
const LEAST_REFERENCE_SHARE = 0.1;
/** A gain is sent only if the closed loop's poles span no more than this, and none lies near the origin. */
const WIDEST_SECTOR_DEGREES = 150;
const LEAST_POLE = 0.2;
const LEAST_GAIN_MARGIN = 1.3;
/** The shares of their top gain, added by the filters' own loops, at which the poles are checked. */
const ADDED_SHARES = [0, 0.1, 0.3, 1];

export const takesGains = ({ plan }: Feedback): boolean => plan.strategy === 'droop-thd-ihd';

/** A monitored bus, as it would be if the filters under supervision were off. */
export interface Uncompensated {
  bus: string;
  targets: Target[];
  fundamentalVolts: number;
  volts: c.ComplexVector;
  /** For each order, its voltage for one amp at each of those filters. */
  ohms: c.Complex[][];
}

export interface Planned {
  feasible: boolean;
  totalAmps: number;
  references: References[];
}

function leastCurrents(buses: readonly Uncompensated[], filters: readonly Feedback[]) {
  const { tuning } = filters[0];
  // Rows are in percent, which keeps buses of every voltage alike for the solver.
  const rows = (value: (bus: Uncompensated) => c.Complex): c.ComplexVector =>
    Float64Array.from(
      buses.flatMap((bus) => {
        const { re, im } = c.scale(value(bus), 100 / bus.fundamentalVolts);
        return [re, im];
      }),
    );
  return leastCurrent({
    maxAmps: filters.map(({ plan }) => PLANNED_SHARE * plan.maxAmps),
    orders: tuning.map(({ order, compensated }, k) => ({
      order,
      base: rows(({ volts }) => c.entry(volts, k)),
      transfers: filters.map((_, f) => rows(({ ohms }) => (compensated ? ohms[k][f] : c.ZERO))),
    })),
    limits: buses.flatMap(({ targets }, row) =>
      targets.map(({ members, percent }) => ({
        row,
        orders: members.map((k) => tuning[k].order),
        bound: PLANNED_SHARE * percent,
      })),
    ),
  });
}

/** The gains that draw the planned currents at the k-th order, if they are stable whatever the filters' own loops add. */
function holdingGains(
  filters: readonly Feedback[],
  k: number,
  gains: c.Complex[],
  view: SiteView,
): GivenGain[] | undefined {
  if (gains.some((gain, f) => !(c.magnitude(gain) <= 1.5 * filters[f].tuning[k].topSiemens)))
    return undefined;
  const ohms = filters.map((row) => filters.map((column) => view.ohms[k][row.index][column.index]));
  const modesWith = (share: number): c.Complex[] =>
    steadyModes(
      [{ ohms: [ohms] }],
      0,
      gains.map((gain, f) => {
        const { topSiemens, degrees } = filters[f].tuning[k];
        return c.add(gain, c.polar(share * topSiemens, degrees));
      }),
    );
  const modes = ADDED_SHARES.flatMap(modesWith);
  const [least, greatest] = poleSector([...modes, c.ZERO]);
  if (greatest - least > WIDEST_SECTOR_DEGREES) return undefined;
  if (modes.some((mode) => c.magnitude(c.add(c.complex(1), mode)) < LEAST_POLE)) return undefined;
  return gains.map((siemens) => ({ siemens, dampingDegrees: -(least + greatest) / 2 }));
}

/** `byOrder` holds each order's gain for each filter. */
function isStable(
  filters: readonly Feedback[],
  byOrder: GivenGain[][],
  view: SiteView,
  clock: Clock,
): boolean {
  const feedbacks = filters.map((filter, f) => ({
    ...filter,
    tuning: filter.tuning.map((tuning, k) => {
      const { siemens, dampingDegrees } = byOrder[k][f];
      const given = { topSiemens: c.magnitude(siemens), degrees: c.degreesOf(siemens), dampingDegrees };
      return takesGains(filter) ? { ...tuning, ...given } : tuning;
    }),
  }));
  const { stable, gainMargin } = marginsOf(
    view.plants.map((plant) => traceLoop(plant, feedbacks, clock, true)),
  );
  return stable && (gainMargin ?? Infinity) >= LEAST_GAIN_MARGIN;
}

/**
 * A gain follows the load as it changes, and draws nothing from a clean grid. But a filter that must raise or
 * reverse its own voltage to help another bus has no stable gain, and is then sent the current itself.
 */
function gainsFor(
  filters: readonly Feedback[],
  amps: c.Complex[][],
  volts: c.Complex[][],
  view: SiteView,
  clock: Clock,
): GivenGain[][] {
  const orders = [...filters[0].tuning.keys()];
  const currents = orders.map((k) =>
    filters.map(({ tuning }, f) => ({
      siemens: c.ZERO,
      amps: amps[f][k],
      dampingDegrees: tuning[k].dampingDegrees,
    })),
  );
  const byOrder = orders.map((k) => {
    const gains = filters.map(({ plan }, f) =>
      c.magnitude(amps[f][k]) < NEGLIGIBLE_SHARE * plan.maxAmps
        ? c.ZERO
        : c.scale(c.divide(amps[f][k], volts[f][k]), -1),
    );
    const isIdle = gains.every((gain) => gain === c.ZERO);
    return isIdle
      ? currents[k].map(({ amps: _, ...gain }) => gain)
      : (holdingGains(filters, k, gains, view) ?? currents[k]);
  });
  const chosen = isStable(filters, byOrder, view, clock) ? byOrder : currents;
  return filters.map((filter, f) => (takesGains(filter) ? chosen.map((row) => row[f]) : []));
}

/**
 * Finds the least total current that meets the limits at every monitored bus, and turns it into references: the
 * distortion that each filter's own bus then has and, for droop by order, the gain that draws each order's
 * current.
 */
export function planReferences(
  buses: readonly Uncompensated[],
  filters: readonly Feedback[],
  view: SiteView,
  clock: Clock,
): Planned {
  const { feasible, totalAmps, currents } = leastCurrents(buses, filters);
  const orders = [...filters[0].tuning.keys()];
  const ampsOf = (f: number, k: number): c.Complex => c.entry(currents, k * filters.length + f);
  const own = filters.map(({ plan }) => buses.find(({ bus }) => bus === plan.bus) ?? buses[0]);
  const volts = own.map((bus) =>
    orders.map((k) =>
      bus.ohms[k].reduce((sum, ohms, f) => c.add(sum, c.multiply(ohms, ampsOf(f, k))), c.entry(bus.volts, k)),
    ),
  );

  const planned = filters.map((_, f) => orders.map((k) => ampsOf(f, k)));
  const gains = filters.some(takesGains) ? gainsFor(filters, planned, volts, view, clock) : [];

  const references = filters.map(({ plan }, f) => {
    const percents = volts[f].map((value) => (100 * c.magnitude(value)) / own[f].fundamentalVolts);
    const amps = planned[f].map(c.magnitude);
    const referenceOf = (target: Target): number => {
      const isIdle = measure(target, amps) < IDLE_SHARE * plan.maxAmps;
      const least = isIdle ? target.percent : LEAST_REFERENCE_SHARE * target.percent;
      const reference = Math.max(least, (1.005 * measure(target, percents)) / AIM.idle);
      return feasible ? Math.min(target.percent, reference) : reference;
    };
    return { percents: plan.targets.map(referenceOf), gains: gains[f] ?? [] };
  });
  return { feasible, totalAmps, references };
}
