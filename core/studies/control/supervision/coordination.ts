import { voltageBands } from '../../voltage-bands.ts';
import { sampleAt } from '../clock.ts';
import type { PeerReport } from '../controller/strategy.ts';
import type { FilterUnit } from '../filter/filter-unit.ts';
import type { CycleReading } from '../recording/cycle-meter.ts';
import { rounded } from '../recording/traces.ts';
import type { ControlScenario, SupervisorAction } from '../result.ts';
import { defaults, type ControlSettings } from '../settings.ts';
import type { Setup } from '../setup.ts';
import type { Feedback } from '../stability/loop.ts';
import type { SiteView } from '../stability/site-view.ts';
import { Link } from './link.ts';
import { Monitor } from './monitor.ts';
import { ReferencePlanner, type Dispatch } from './reference-planner.ts';
import { Supervisor, type Cause } from './supervisor.ts';

/** A linked filter that hears nothing from a peer for this long goes on without it. */
const STALE_CYCLES = 8;
const MOST_LOGGED = 500;

export interface Surroundings {
  isCut(bus: string): boolean;
  view(): SiteView;
}

function monitorsOf({ source, criteria, orders }: Setup, settings: ControlSettings): Monitor[] {
  const named = settings.supervision?.monitors;
  const wanted = named?.length
    ? new Set([...named, ...(settings.filters ?? []).map(({ bus }) => bus)])
    : undefined;
  return source.buses.flatMap(({ id, kv, inService }, node) =>
    inService !== false && (wanted?.has(id) ?? true)
      ? [new Monitor(id, node, voltageBands(criteria.voltageLimits(kv), orders))]
      : [],
  );
}

/** All that goes over the link: the supervisor's traffic, and what linked filters tell one another. */
export class Coordination {
  private readonly setup: Setup;
  private readonly units: readonly FilterUnit[];
  private readonly link: Link;
  private readonly supervisor: Supervisor | undefined;
  private readonly actions: SupervisorAction[] = [];
  /** For each filter, the last report of each peer and the sample at which it came. */
  private readonly heard: Map<FilterUnit, { report: PeerReport; sample: number }>[];
  private sample = 0;

  constructor(
    setup: Setup,
    settings: ControlSettings,
    feedbacks: readonly Feedback[],
    units: readonly FilterUnit[],
    around: Surroundings,
  ) {
    const { clock } = setup;
    const delay = sampleAt(clock, settings.link?.delaySeconds ?? defaults.linkDelaySeconds);
    [this.setup, this.units, this.heard] = [setup, units, units.map(() => new Map())];
    this.link = new Link(delay, settings.link?.lossPercent ?? 0, settings.seed ?? 1, around.isCut);
    if (!settings.supervisor || units.length === 0) return;
    this.supervisor = new Supervisor({
      clock,
      link: this.link,
      monitors: monitorsOf(setup, settings),
      filters: units,
      planner: new ReferencePlanner(feedbacks, clock, around.view),
      refreshSamples: sampleAt(clock, settings.supervision?.refreshSeconds ?? defaults.refreshSeconds),
      log: (sample, cause, dispatch) => this.log(sample, cause, dispatch),
    });
  }

  advanceTo(sample: number): void {
    this.sample = sample;
    this.link.advanceTo(sample);
    this.supervisor?.advanceTo(sample);
  }

  observe(reading: CycleReading): void {
    this.supervisor?.observe(reading);
    const linked = this.units.filter(({ running, controller }) => running && controller.strategy.report);
    for (const sender of linked) {
      const report = sender.controller.strategy.report?.(sender.controller.knowledge);
      for (const receiver of linked) {
        const inbox = this.heard[this.units.indexOf(receiver)];
        if (report && receiver !== sender)
          this.link.send([sender.bus, receiver.bus], () =>
            inbox.set(sender, { report, sample: this.sample }),
          );
      }
    }
    const oldest = this.sample - STALE_CYCLES * this.setup.clock.samplesPerCycle;
    this.units.forEach(({ controller }, f) => {
      controller.knowledge.peers = [...this.heard[f].values()].flatMap(({ report, sample }) =>
        sample >= oldest ? [report] : [],
      );
    });
  }

  finish(): Pick<ControlScenario, 'supervisor' | 'link'> {
    const { sent, lost } = this.link;
    return { supervisor: this.supervisor && this.actions, link: sent > 0 ? { sent, lost } : undefined };
  }

  private log(sample: number, cause: Cause, { feasible, plannedAmps, references }: Dispatch): void {
    if (this.actions.length === MOST_LOGGED) this.actions.splice(MOST_LOGGED / 2, 1);
    this.actions.push({
      seconds: Number((sample * this.setup.clock.sampleSeconds).toFixed(5)),
      cause,
      feasible,
      plannedAmps: rounded(plannedAmps),
      references: [...references].map(([f, { percents, gains }]) => {
        const { bus, targets } = this.units[f].plan;
        const fixedOrders = this.setup.orders.filter((_, k) => gains[k]?.amps);
        return { bus, thdPercent: targets[0]?.kind === 'thd' ? rounded(percents[0]) : null, fixedOrders };
      }),
    });
  }
}
