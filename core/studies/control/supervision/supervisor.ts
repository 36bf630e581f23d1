import type { Clock } from '../clock.ts';
import type { References } from '../controller/strategy.ts';
import type { CycleReading } from '../recording/cycle-meter.ts';
import type { Link } from './link.ts';
import type { Measurement, Monitor } from './monitor.ts';
import type { Dispatch, ReferencePlanner } from './reference-planner.ts';

type SupervisorState = 'idle' | 'collecting' | 'computing';
export type Cause = 'limit' | 'change' | 'routine';

/** It asks this often for a filter's measurements before it goes on without that filter. */
const ATTEMPTS = 3;
const COMPUTING_CYCLES = 1;
/** After sending references it lets the filters answer before it heeds another alarm. */
const QUIET_CYCLES = 4;
/** References stay fresh through this many routine rounds, so that one lost message changes nothing. */
const FRESH_ROUNDS = 2.5;

export interface SupervisedFilter {
  bus: string;
  running: boolean;
  setReferences(references: References): void;
}

export interface SupervisorSetup {
  clock: Clock;
  link: Link;
  monitors: Monitor[];
  filters: readonly SupervisedFilter[];
  planner: ReferencePlanner;
  refreshSamples: number;
  /** Called for each set of references that differs from the last. */
  log(sample: number, cause: Cause, dispatch: Dispatch): void;
}

/**
 * The global supervisor. It is idle until a monitor raises an alarm or a routine check is due, collects the
 * monitors' measurements, computes references and sends them. A filter that hears nothing keeps its last ones.
 */
export class Supervisor {
  private state: SupervisorState = 'idle';
  private readonly setup: SupervisorSetup;
  private reading: CycleReading | undefined;
  private replies = new Map<Monitor, Measurement>();
  private cause: Cause = 'routine';
  private attempts = 0;
  private now = 0;
  private deadline = 0;
  private quietUntil = 0;

  constructor(setup: SupervisorSetup) {
    this.setup = setup;
  }

  /** The monitors look at each finished cycle. */
  observe(reading: CycleReading): void {
    this.reading = reading;
    for (const monitor of this.setup.monitors) {
      const cause = monitor.alarm(reading);
      if (cause) this.setup.link.send([monitor.bus], () => this.hear(cause));
    }
  }

  advanceTo(sample: number): void {
    this.now = sample;
    if (sample < this.deadline || !this.reading) return;
    if (this.state === 'idle') this.collect('routine', 1);
    else if (this.state === 'collecting') this.closeCollection();
    else this.dispatch();
  }

  private hear(cause: Cause): void {
    if (this.state === 'idle' && this.now >= this.quietUntil) this.collect(cause, 1);
  }

  /** Every attempt asks all monitors, since only measurements of one cycle can be combined. */
  private collect(cause: Cause, attempt: number): void {
    const { link, monitors, filters } = this.setup;
    const replies = new Map<Monitor, Measurement>();
    [this.state, this.cause, this.attempts, this.replies] = ['collecting', cause, attempt, replies];
    this.deadline = this.now + 2 * link.delaySamples + 2;
    for (const monitor of monitors) {
      link.send([monitor.bus], () => {
        if (!this.reading) return;
        const filter = filters.findIndex(({ bus, running }) => running && bus === monitor.bus);
        const measurement = monitor.measure(this.reading, filter < 0 ? undefined : filter);
        link.send([monitor.bus], () => replies.set(monitor, measurement));
      });
    }
  }

  private closeCollection(): void {
    const heard = new Set([...this.replies.keys()].map(({ bus }) => bus));
    const complete = this.setup.filters.every(({ bus }) => heard.has(bus));
    if (!complete && this.attempts < ATTEMPTS) return this.collect(this.cause, this.attempts + 1);
    this.state = 'computing';
    this.deadline = this.now + COMPUTING_CYCLES * this.setup.clock.samplesPerCycle;
  }

  private dispatch(): void {
    const { planner, link, filters, clock, refreshSamples, log } = this.setup;
    const dispatch = planner.plan(this.replies, this.now);
    if (dispatch?.changed) log(this.now, this.cause, dispatch);
    const roundSamples = refreshSamples + 2 * link.delaySamples + COMPUTING_CYCLES * clock.samplesPerCycle;
    const freshSeconds = FRESH_ROUNDS * roundSamples * clock.sampleSeconds;
    for (const [f, references] of dispatch?.references ?? [])
      link.send([filters[f].bus], () => filters[f].setReferences({ ...references, freshSeconds }));
    this.state = 'idle';
    this.quietUntil = this.now + link.delaySamples + QUIET_CYCLES * clock.samplesPerCycle;
    this.deadline = this.now + refreshSamples;
  }
}
