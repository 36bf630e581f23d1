import { maxOf } from '../../../numeric/extremes.ts';
import type { FilterUnit } from '../filter/filter-unit.ts';
import type { Traces } from '../result.ts';
import type { CycleReading } from './cycle-meter.ts';

const MOST_POINTS = 1200;
const LEAST_POINTS = 60;

export const rounded = (value: number): number => Number(value.toPrecision(5));

/** Keeps every cycle's readings or, in a long run, evenly spaced ones, so that their number is bounded. */
export class TraceRecorder {
  readonly traces: Traces;
  private readonly nodes: number[];
  private readonly busCount: number;
  private readonly units: readonly FilterUnit[];
  private readonly stride: number;
  private cycles = 0;

  /** `room` is how many numbers it may keep. */
  constructor(
    buses: { id: string; node: number }[],
    units: readonly FilterUnit[],
    size: { orders: number; buses: number; cycles: number; room: number },
  ) {
    const perOrder = (): number[][] => Array.from({ length: size.orders }, () => []);
    const series = (buses.length + 2 * units.length + 1) * (size.orders + 2);
    this.stride = Math.ceil(size.cycles / Math.min(MOST_POINTS, Math.max(LEAST_POINTS, size.room / series)));
    [this.nodes, this.busCount, this.units] = [buses.map(({ node }) => node), size.buses, units];
    this.traces = {
      seconds: [],
      worstThdPercent: [],
      buses: buses.map(({ id }) => ({ id, thdPercent: [], percent: perOrder() })),
      filters: units.map(({ bus }) => ({
        bus,
        amps: [],
        orderAmps: perOrder(),
        siemens: perOrder(),
        loopSiemens: [],
        referencePercent: [],
      })),
    };
  }

  add(seconds: number, reading: CycleReading): void {
    if (this.cycles++ % this.stride !== 0) return;
    const { traces } = this;
    traces.seconds.push(Number(seconds.toFixed(5)));
    const worst = maxOf(Array(this.busCount).keys(), (node) => reading.thdPercent(node));
    traces.worstThdPercent.push(rounded(worst));
    traces.buses.forEach((trace, b) => {
      trace.thdPercent.push(rounded(reading.thdPercent(this.nodes[b])));
      reading.percents(this.nodes[b]).forEach((percent, k) => trace.percent[k].push(rounded(percent)));
    });
    traces.filters.forEach((trace, f) => {
      const { controller, plan } = this.units[f];
      const amps = reading.magnitudes(reading.filterRow(f));
      trace.amps.push(rounded(Math.hypot(...amps)));
      amps.forEach((each, k) => {
        trace.orderAmps[k].push(rounded(each));
        trace.siemens[k].push(rounded(controller.gainAt(k)));
      });
      trace.loopSiemens.push(rounded(controller.strategy.loopSiemens));
      if (plan.targets[0]?.kind === 'thd')
        trace.referencePercent.push(rounded(controller.knowledge.references.percents[0]));
    });
  }
}
