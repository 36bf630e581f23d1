import { HarmonicSystem } from '../../../harmonics/system.ts';
import { sequenceOf } from '../../../network/device.ts';
import * as c from '../../../numeric/complex.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import { warpedOrder, type Clock } from '../clock.ts';
import type { References } from '../controller/strategy.ts';
import type { Feedback } from '../stability/loop.ts';
import type { SiteView } from '../stability/site-view.ts';
import type { Measurement, Monitor } from './monitor.ts';
import { planReferences, takesGains, type Planned, type Uncompensated } from './references.ts';

/** The plan is made again when an uncompensated voltage has moved by this share of its bus's distortion. */
const MATERIAL_CHANGE = 0.02;
/** The filters have settled when the worst bus moves by less than this share of its limit between two checks. */
const SETTLED_USAGE = 0.015;
const SETTLING_CYCLES = 18;
const LEAST_TRIM = 0.2;

export interface Dispatch {
  changed: boolean;
  feasible: boolean;
  plannedAmps: number;
  /** By the filter's index. */
  references: Map<number, References>;
}

/** What the supervisor computes. It has the network's impedances, and knows the state of its switches. */
export class ReferencePlanner {
  private readonly feedbacks: readonly Feedback[];
  private readonly clock: Clock;
  private readonly currentView: () => SiteView;
  private view: SiteView | undefined;
  /** For each order and filter, every node's voltage for one amp. */
  private columns: (c.ComplexVector | undefined)[][] = [];
  private filters: Feedback[] = [];
  private readonly known = new Map<Monitor, Uncompensated>();
  private basis = new Map<Monitor, Uncompensated>();
  private planned: Planned | undefined;
  private trim = 1;
  private changedAt = 0;
  private lastUsage = 0;

  constructor(feedbacks: readonly Feedback[], clock: Clock, currentView: () => SiteView) {
    this.feedbacks = feedbacks;
    this.clock = clock;
    this.currentView = currentView;
  }

  /** A filter that has not answered is left as a part of the network. Without any, there is nothing to plan. */
  plan(replies: Map<Monitor, Measurement>, sample: number): Dispatch | undefined {
    const currents = new Map(
      [...replies].flatMap(([{ bus }, { amps }]) => (amps ? [[bus, amps] as const] : [])),
    );
    const filters = this.feedbacks.filter(
      ({ plan }) => currents.has(plan.bus) && plan.strategy !== 'load-current',
    );
    if (filters.length === 0) return undefined;
    const view = this.follow(filters);
    for (const [monitor, measurement] of replies) {
      const bus = this.uncompensated(monitor, measurement, currents, view);
      if (bus) this.known.set(monitor, bus);
    }

    const usage = maxOf(replies.values(), (each) => each.usage);
    const replanned = !this.planned || this.hasMoved();
    if (!this.planned || replanned) {
      this.planned = planReferences([...this.known.values()], filters, view, this.clock);
      this.basis = new Map(this.known);
      this.trim = 1;
    }
    const changed = replanned || this.tighten(usage, sample);
    if (changed) this.changedAt = sample;
    this.lastUsage = usage;
    const { feasible, totalAmps, references } = this.planned;
    const trimmed = references.map(({ percents, gains }) => ({
      gains,
      percents: percents.map((each) => each * this.trim),
    }));
    return {
      changed,
      feasible,
      plannedAmps: totalAmps,
      references: new Map(filters.map(({ index }, f) => [index, trimmed[f]])),
    };
  }

  /** A strategy with one gain cannot make the planned currents exactly, so a limit that stays broken lowers all references. */
  private tighten(usage: number, sample: number): boolean {
    const waited = sample - this.changedAt >= SETTLING_CYCLES * this.clock.samplesPerCycle;
    const stuck = Math.min(usage, this.lastUsage) > 1 && Math.abs(usage - this.lastUsage) < SETTLED_USAGE;
    if (
      this.filters.every(takesGains) ||
      !waited ||
      !stuck ||
      this.trim <= LEAST_TRIM ||
      !this.planned?.feasible
    )
      return false;
    this.trim = Math.max(LEAST_TRIM, this.trim * (0.99 / usage) ** 1.5);
    return true;
  }

  /** What was learnt holds only for one network and one set of filters. */
  private follow(filters: Feedback[]): SiteView {
    const view = this.currentView();
    const same =
      filters.length === this.filters.length && filters.every((each, f) => each === this.filters[f]);
    if (view === this.view && same) return view;
    const system = new HarmonicSystem(view.state);
    const nodes = filters.map(({ plan }) => view.state.network.nodesOf(plan.bus).at(0));
    this.columns = filters[0].tuning.map(({ order }) => {
      system.factor(warpedOrder(this.clock, order), sequenceOf(order));
      return nodes.map((node) => (node === undefined ? undefined : system.impedances(node)));
    });
    [this.view, this.filters, this.planned] = [view, filters, undefined];
    this.known.clear();
    return view;
  }

  /** V⁰ = V − Z·I */
  private uncompensated(
    { bus, targets }: Monitor,
    { fundamentalVolts, volts }: Measurement,
    currents: Map<string, c.ComplexVector>,
    { state }: SiteView,
  ): Uncompensated | undefined {
    const node = state.network.nodesOf(bus).at(0);
    if (node === undefined || fundamentalVolts === 0) return undefined;
    const ohms = this.columns.map((columns) =>
      columns.map((column) => (column ? c.entry(column, node) : c.ZERO)),
    );
    const without = volts.slice();
    this.filters.forEach(({ plan }, f) => {
      const amps = currents.get(plan.bus);
      if (amps)
        ohms.forEach((row, k) => c.addToEntry(without, k, c.scale(c.multiply(row[f], c.entry(amps, k)), -1)));
    });
    return { bus, targets, fundamentalVolts, volts: without, ohms };
  }

  private hasMoved(): boolean {
    return [...this.known].some(([monitor, { volts, fundamentalVolts }]) => {
      const before = this.basis.get(monitor)?.volts;
      if (!before) return true;
      const moved = sumOf(volts.keys(), (at) => (volts[at] - before[at]) ** 2);
      const size = Math.max(Math.hypot(...before), 0.01 * fundamentalVolts);
      return Math.sqrt(moved) > MATERIAL_CHANGE * size;
    });
  }
}
