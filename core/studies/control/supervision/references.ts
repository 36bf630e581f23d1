import * as c from '../../../numeric/complex.ts';
import { maxOf } from '../../../numeric/extremes.ts';
import { leastCurrent } from '../../active/least-current.ts';
import type { Clock } from '../clock.ts';
import { AIM } from '../controller/strategies/droop-thd-ihd.ts';
import type { References } from '../controller/strategy.ts';
import { measure, type Target } from '../controller/targets.ts';
import { poleSector, steadyModes } from '../controller/tuning.ts';
import { traceLoop, type Feedback } from '../stability/loop.ts';
import { marginsOf } from '../stability/margins.ts';
import type { SiteView } from '../stability/site-view.ts';

/** The supervisor plans for this share of each limit. */
const PLANNED_SHARE = 0.98;
/** A filter that carries less than this share of its rating for a target is left with the limit as its reference. */
const IDLE_SHARE = 0.01;
const LEAST_REFERENCE_SHARE = 0.1;
/** A gain is sent only if the closed loop's poles span no more than this, and none lies near the origin. */
const WIDEST_SECTOR_DEGREES = 140;
const LEAST_POLE = 0.2;
const LEAST_GAIN_MARGIN = 1.3;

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

/** The gains that draw the planned currents at the k-th order, if feedback can hold them. */
function holdableGains(filters: readonly Feedback[], k: number, gains: c.Complex[], view: SiteView) {
  const ohms = filters.map((row) => filters.map((column) => view.ohms[k][row.index][column.index]));
  const modes = steadyModes([{ ohms: [ohms] }], 0, gains);
  const [least, greatest] = poleSector([...modes, c.ZERO]);
  const holdable =
    greatest - least <= WIDEST_SECTOR_DEGREES &&
    modes.every((mode) => c.magnitude(c.add(c.complex(1), mode)) >= LEAST_POLE) &&
    gains.every((gain, f) => c.magnitude(gain) <= 1.5 * filters[f].tuning[k].topSiemens + 1e-9);
  return gains.map((siemens) =>
    holdable ? { siemens, dampingDegrees: -(least + greatest) / 2 } : undefined,
  );
}

function isStable(
  filters: readonly Feedback[],
  gains: References['gains'][],
  view: SiteView,
  clock: Clock,
): boolean {
  const feedbacks = filters.map((filter, f) => ({
    ...filter,
    tuning: filter.tuning.map((tuning, k) => {
      const given = gains[f][k];
      if (!given) return tuning;
      const { siemens, dampingDegrees } = given;
      return { ...tuning, topSiemens: c.magnitude(siemens), degrees: c.degreesOf(siemens), dampingDegrees };
    }),
  }));
  const { stable, gainMargin } = marginsOf(
    view.plants.map((plant) => traceLoop(plant, feedbacks, clock, true)),
  );
  return stable && (gainMargin ?? Infinity) >= LEAST_GAIN_MARGIN;
}

/**
 * Finds the least total current that meets the limits at every monitored bus, and turns it into references: the
 * distortion that each filter's own bus then has and, for droop by order, the gain that draws each order's
 * current. Currents themselves are never sent, since they would be wrong once the load changed.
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

  const byOrder = orders.map((k) => {
    const gainOf = (f: number): c.Complex =>
      c.magnitude(ampsOf(f, k)) < 1e-4 * filters[f].plan.maxAmps
        ? c.ZERO
        : c.scale(c.divide(ampsOf(f, k), volts[f][k]), -1);
    return holdableGains(filters, k, [...filters.keys()].map(gainOf), view);
  });
  const wanted = filters.map(({ plan }, f) =>
    plan.strategy === 'droop-thd-ihd' ? byOrder.map((row) => row[f]) : [],
  );
  const gains =
    maxOf(wanted, ({ length }) => length) > 0 && isStable(filters, wanted, view, clock) ? wanted : [];

  const references = filters.map(({ plan }, f) => {
    const percents = volts[f].map((value) => (100 * c.magnitude(value)) / own[f].fundamentalVolts);
    const amps = orders.map((k) => c.magnitude(ampsOf(f, k)));
    const referenceOf = (target: Target): number => {
      if (measure(target, amps) < IDLE_SHARE * plan.maxAmps) return target.percent;
      const planned = (1.005 * measure(target, percents)) / AIM.idle;
      return Math.min(target.percent, Math.max(LEAST_REFERENCE_SHARE * target.percent, planned));
    };
    return { percents: plan.targets.map(referenceOf), gains: gains[f] ?? [] };
  });
  return { feasible, totalAmps, references };
}
