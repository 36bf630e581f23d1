import { eigenvalues } from '../../../numeric/complex-eigenvalues.ts';
import * as c from '../../../numeric/complex.ts';
import { highest } from '../../../numeric/extremes.ts';
import { timesGains } from '../../bus-impedances.ts';
import type { Clock } from '../clock.ts';
import { paceOf, type OrderTuning } from '../controller/order-tuning.ts';
import { windowResponse } from '../controller/sliding-dft.ts';
import { converterResponse, type FilterPlan } from '../filter/filter-plan.ts';
import { rotation, sensorResponse } from '../responses.ts';
import { sidebandsOf, type Channel } from '../space-vector.ts';
import type { Plant } from './plant.ts';

/** One filter held at the top gain of each order. */
export interface Feedback {
  /** Its row in the plant. */
  index: number;
  plan: FilterPlan;
  tuning: OrderTuning[];
}

/** The characteristic loci, the eigenvalues of the open loop, at one signed order. */
export interface LoopPoint {
  order: number;
  values: c.Complex[];
}

const SPACING = 0.125;
/** Distances from a compensated order, where the smoothing makes the loop change fastest. */
const NEAR_OFFSETS = [0.001, 0.002, 0.004, 0.007, 0.012, 0.02, 0.032, 0.05, 0.075, 0.11, 0.16];
const MOST_TURN_RADIANS = 0.5;
const LEAST_SPACING = 1e-5;
const CROSSING_CHORD = 0.05;
/** Crossings nearer to the origin than this are the noise of the window's zeros. */
export const LEAST_CROSSING = 1e-3;
/** In tuning, only crossings beyond this need be exact. */
const TELLING_CROSSING = 0.4;

/** The current that each filter draws for one volt at its bus, as a function of the signed order. */
function drawnSiemens(feedbacks: readonly Feedback[], clock: Clock, channel: Channel, controlOnly: boolean) {
  const orders = feedbacks[0].tuning.map(({ order }) => order);
  const constants = feedbacks.map(({ tuning }) =>
    tuning.map((each) => {
      const pace = paceOf(clock, each.smoothingSeconds, each.dampingDegrees);
      const gain = c.polar(each.topSiemens * each.leadFactor, each.degrees + each.leadDegrees);
      return {
        gain: c.divide(c.multiply(gain, pace), sensorResponse(clock, each.order)),
        kept: c.subtract(c.complex(1), pace),
      };
    }),
  );
  const sidebands = sidebandsOf(orders, channel);
  return (order: number): c.Complex[] => {
    const fundamental = channel === 'space' ? windowResponse(clock, order - 1) : c.ZERO;
    const sensed = c.multiply(sensorResponse(clock, order), c.subtract(c.complex(1), fundamental));
    const asked = feedbacks.map(() => c.ZERO);
    for (const { k, sign } of sidebands) {
      const offset = sign * order - orders[k];
      const window = windowResponse(clock, offset);
      const delay = rotation((-2 * Math.PI * offset) / clock.samplesPerCycle);
      for (let f = 0; f < asked.length; f++) {
        const { gain, kept } = constants[f][k];
        const earlier = c.multiply(kept, delay);
        const { re, im } = c.divide(c.multiply(gain, window), c.complex(1 - earlier.re, -earlier.im));
        asked[f] = c.complex(asked[f].re + re, asked[f].im + sign * im);
      }
    }
    return feedbacks.map(({ plan }, f) => {
      const { drive, admittance } = converterResponse(plan, clock, channel, order);
      return c.add(c.multiply(drive, c.multiply(sensed, asked[f])), controlOnly ? c.ZERO : admittance);
    });
  };
}

function gridOf(plant: Plant, centres: number[]): number[] {
  const reach = Math.max(...centres.map(Math.abs)) + 2;
  const scanned = plant.orders;
  const even = Array.from({ length: Math.ceil(reach / SPACING) }, (_, k) => (k + 0.5) * SPACING);
  const crowded = scanned.filter((order, k) => order > reach || order - scanned[k - 1] < SPACING);
  const near = centres.flatMap((centre) => [
    centre,
    ...NEAR_OFFSETS.flatMap((by) => [centre - by, centre + by]),
  ]);
  return [...[...even, ...crowded].flatMap((order) => [-order, order]), ...near].sort((a, b) => a - b);
}

/** det(1 + L) */
const returnDifference = ({ values }: LoopPoint): c.Complex =>
  values.reduce((product, value) => c.multiply(product, c.complex(1 + value.re, value.im)), c.complex(1));

export function turnBetween(before: LoopPoint, after: LoopPoint): number {
  const { re, im } = c.multiply(returnDifference(after), c.conjugate(returnDifference(before)));
  return Math.atan2(im, re);
}

/** Puts each value in the place of the nearest one of the point before, so that each locus is a continuous curve. */
function continued({ order, values }: LoopPoint, before: LoopPoint): LoopPoint {
  const left = new Set(values);
  const matched = [...before.values];
  const largestFirst = [...matched.keys()].sort((a, b) => c.magnitude(matched[b]) - c.magnitude(matched[a]));
  for (const k of largestFirst) {
    matched[k] = highest(left, (value) => -c.magnitude(c.subtract(value, before.values[k]))) ?? c.ZERO;
    left.delete(matched[k]);
  }
  return { order, values: matched };
}

/** Whether a locus crosses the negative real axis between two points that are too far apart to say just where. */
function crossesCoarsely(before: LoopPoint, after: LoopPoint, least: number): boolean {
  return after.values.some((b, k) => {
    const a = before.values[k];
    const crosses = a.im > 0 !== b.im > 0 && Math.min(a.re, b.re) < -least;
    return crosses && c.magnitude(c.subtract(a, b)) > CROSSING_CHORD * c.magnitude(a);
  });
}

/**
 * The loci of the loop through some filters, from minus to plus half the sampling rate. With `controlOnly`, as in
 * tuning, an inverter's own output admittance is left out.
 */
export function traceLoop(
  plant: Plant,
  feedbacks: readonly Feedback[],
  clock: Clock,
  controlOnly = false,
): LoopPoint[] {
  const { channel } = plant;
  const orders = feedbacks[0].tuning.map(({ order }) => order);
  const centres = sidebandsOf(orders, channel).map(({ k, sign }) => sign * orders[k]);
  const drawn = drawnSiemens(feedbacks, clock, channel, controlOnly);
  const pointAt = (order: number): LoopPoint => {
    const ohms = plant.at(order);
    const among = feedbacks.map((row) => feedbacks.map((column) => ohms[row.index][column.index]));
    return { order, values: eigenvalues(timesGains(among, drawn(order))) };
  };
  const points: LoopPoint[] = [];
  const extend = (point: LoopPoint): void => {
    const last = points.at(-1);
    const next = last ? continued(point, last) : point;
    const isCoarse =
      last !== undefined &&
      next.order - last.order > LEAST_SPACING &&
      (Math.abs(turnBetween(last, next)) > MOST_TURN_RADIANS ||
        crossesCoarsely(last, next, controlOnly ? TELLING_CROSSING : LEAST_CROSSING));
    if (!isCoarse) return void points.push(next);
    extend(pointAt((last.order + next.order) / 2));
    extend(next);
  };
  for (const order of gridOf(plant, [1, ...centres])) extend(pointAt(order));
  return points;
}
