import { median } from '../percentile.ts';
import { NEUTRAL, phases, quantities } from '../recording.ts';
import type { Phase, Quantity, Recording, Role, Series, Timeline } from '../recording.ts';
import type { Readings } from './aggregation.ts';

/** A voltage under this share of its usual value is an interruption, in which percentages mean nothing. */
const INTERRUPTION_SHARE = 0.1;
/** Orders that run without a gap to here hold nearly all of a THD. */
const NEARLY_ALL_ORDERS = 20;

/** The usual seconds between readings; NaN for a single one. */
export function intervalSecondsOf({ times }: Timeline): number {
  const steps = times.subarray(1, 5001).map((time, row) => (time - times[row]) / 1000);
  const usual = median(steps.filter((step) => step > 0));
  return usual > 2 ? Math.round(usual) : usual;
}

/** The readings of one timeline at the instants of another: the nearest, if it is within an interval. */
function aligned(values: Float32Array, from: Timeline, to: Timeline): Float32Array {
  const reach = 1000 * (intervalSecondsOf(from) || 1);
  let near = 0;
  return Float32Array.from(to.times, (time) => {
    while (
      near + 1 < from.times.length &&
      Math.abs(from.times[near + 1] - time) <= Math.abs(from.times[near] - time)
    )
      near++;
    return Math.abs(from.times[near] - time) <= reach ? values[near] : NaN;
  });
}

function addSquares(sums: Float64Array, values: Float32Array, ifMissing: number): void {
  for (let row = 0; row < sums.length; row++) {
    const value = values[row];
    sums[row] += Number.isNaN(value) ? ifMissing : value * value;
  }
}

/**
 * The series of one voltage or current, on one timeline and in the units that standards use. Every array that
 * it gives is the caller's to change, and is NaN where a reading is missing, flagged or taken during an interruption.
 */
export class TrendChannel {
  readonly quantity: Quantity;
  readonly phase: Phase;
  readonly timeline: Timeline;
  readonly intervalSeconds: number;
  /** The orders from 2 up that can be given in percent. */
  readonly orders: number[];
  /** The orders are many enough to give the THD; otherwise the meter's own figure is the better one. */
  readonly sumsOrders: boolean;
  readonly interruptions: number;
  /** Its rms value or fundamental is zero throughout: nothing was connected. */
  readonly dead: boolean;
  /** It has harmonics in volts or amps, and no fundamental to set them against. */
  readonly lacksBase: boolean;
  private readonly series: Series[];
  private readonly timelines: Timeline[];
  private readonly excluded: Uint8Array;
  private readonly sums = new Map<string, Float32Array>();
  private readonly base: Float32Array | undefined;

  constructor(quantity: Quantity, phase: Phase, series: Series[], timelines: Timeline[]) {
    this.quantity = quantity;
    this.phase = phase;
    this.series = series;
    this.timelines = timelines;
    const higher = series.filter(({ role }) => role?.measure === 'harmonic' && role.order !== 1);
    this.timeline = timelines[(higher[0] ?? this.find('thd') ?? series[0]).timeline];
    this.intervalSeconds = intervalSecondsOf(this.timeline);
    this.excluded = this.timeline.flagged.slice();
    const level = this.read(this.find('rms') ?? this.absoluteFundamental());
    this.dead = level !== undefined && !level.some((value) => value > 0) && level.includes(0);
    this.interruptions =
      level && !this.dead && quantity === 'voltage' && phase !== NEUTRAL
        ? this.excludeInterruptions(level)
        : 0;
    this.base = this.findBase(higher);
    const usable = higher.filter(({ unit }) => !this.dead && (unit === '%' || this.base));
    this.lacksBase = !this.dead && usable.length < higher.length;
    this.orders = usable.flatMap(({ role }) => role?.order ?? []).sort((a, b) => a - b);
    this.sumsOrders =
      this.orders.length > 0 &&
      (this.orders[NEARLY_ALL_ORDERS - 2] === NEARLY_ALL_ORDERS || !this.find('thd'));
  }

  private find(measure: Role['measure'], order?: number): Series | undefined {
    return this.series.find(({ role }) => role?.measure === measure && role.order === order);
  }

  private absoluteFundamental(): Series | undefined {
    const first = this.find('harmonic', 1);
    return first?.unit === '%' ? undefined : first;
  }

  private read(series: Series | undefined, into?: Float32Array): Float32Array | undefined {
    if (!series) return undefined;
    const own = this.timelines[series.timeline];
    const { excluded } = this;
    const source = own === this.timeline ? series.values : aligned(series.values, own, this.timeline);
    const values = into ?? new Float32Array(source.length);
    values.set(source);
    for (let row = excluded.indexOf(1); row >= 0; row = excluded.indexOf(1, row + 1)) values[row] = NaN;
    return values;
  }

  private excludeInterruptions(level: Float32Array): number {
    const least = INTERRUPTION_SHARE * median(level.map((value) => (value > 0 ? value : NaN)));
    let count = 0;
    for (let row = 0; row < level.length; row++) {
      if (level[row] < least) count += this.excluded[row] = 1;
    }
    return count;
  }

  /** The fundamental as recorded, or else the rms value less the distortion in it. */
  private findBase(higher: Series[]): Float32Array | undefined {
    const recorded = this.read(this.absoluteFundamental());
    const rms = recorded ? undefined : this.rms();
    if (!rms) return recorded;
    const thd = this.find('thd');
    const [relative, absolute] = [new Float64Array(rms.length), new Float64Array(rms.length)];
    const scratch = new Float32Array(rms.length);
    for (const series of thd ? [thd] : higher) {
      this.read(series, scratch);
      addSquares(series.unit === '%' ? relative : absolute, scratch, 0);
    }
    return rms.map((value, row) => Math.sqrt((value ** 2 - absolute[row]) / (1 + relative[row] / 1e4)));
  }

  /** Any of its arrays with their times. */
  readings(values: Float32Array): Readings {
    return { times: this.timeline.times, values, intervalSeconds: this.intervalSeconds };
  }

  hasAngles(order: number): boolean {
    return this.find('angle', order) !== undefined;
  }

  rms(): Float32Array | undefined {
    return this.read(this.find('rms'));
  }

  /** In volts or amps. */
  fundamental(): Float32Array | undefined {
    return this.base?.slice();
  }

  /** One of `orders`, in percent of the fundamental. */
  percent(order: number, into?: Float32Array): Float32Array {
    const series = this.find('harmonic', order);
    const values = this.read(series, into) ?? new Float32Array(this.excluded.length).fill(NaN);
    const { base } = this;
    if (series?.unit === '%' || !base) return values;
    for (let row = 0; row < values.length; row++)
      values[row] = base[row] > 0 ? (100 * values[row]) / base[row] : NaN;
    return values;
  }

  /** As the meter wrote them, on whatever reference it uses. */
  degrees(order: number): Float32Array | undefined {
    return this.read(this.find('angle', order));
  }

  /** The root sum of squares of some orders, in percent. A row that lacks one of them has no sum. */
  distortion(includes: (order: number) => boolean): Float32Array | undefined {
    const orders = this.orders.filter(includes);
    if (orders.length === 0) return undefined;
    const sum = this.sums.get(orders.join()) ?? this.rootSumSquare(orders);
    this.sums.set(orders.join(), sum);
    return sum.slice();
  }

  private rootSumSquare(orders: number[]): Float32Array {
    const squares = new Float64Array(this.excluded.length);
    const scratch = new Float32Array(squares.length);
    for (const order of orders) addSquares(squares, this.percent(order, scratch), NaN);
    return new Float32Array(squares.map(Math.sqrt));
  }

  meterThd(): Float32Array | undefined {
    return this.dead ? undefined : this.read(this.find('thd'));
  }

  thd(highestOrder: number): Float32Array | undefined {
    const own = this.meterThd();
    const summed = this.sumsOrders ? this.distortion((order) => order <= highestOrder) : undefined;
    return summed?.map((value, row) => (Number.isNaN(value) ? (own?.[row] ?? NaN) : value)) ?? own;
  }
}

/** Voltages before currents, each in the order of its phases. */
export function trendChannels({
  series,
  timelines,
}: Pick<Recording, 'series' | 'timelines'>): TrendChannel[] {
  return quantities.flatMap((quantity) =>
    phases.flatMap((phase) => {
      const own = series.filter(
        ({ role }) => role?.quantity === quantity && role.phase === phase && role.measure !== 'judged-thd',
      );
      return own.some(({ role }) => role?.measure !== 'angle')
        ? [new TrendChannel(quantity, phase, own, timelines)]
        : [];
    }),
  );
}
