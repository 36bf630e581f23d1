import type { State } from '../../harmonics/state.ts';
import { entry } from '../../numeric/complex.ts';
import { sampleAt } from './clock.ts';
import { DETECTOR_CYCLES } from './controller/controller.ts';
import { isFailure, type Failure } from './event-settings.ts';
import { FilterUnit } from './filter/filter-unit.ts';
import { LoadSensor } from './filter/load-sensor.ts';
import { stageCircuit } from './network/circuit.ts';
import { Rig, type Circuits } from './network/rig.ts';
import type { Stage } from './network/stages.ts';
import type { CycleReading } from './recording/cycle-meter.ts';
import { Recorder } from './recording/recorder.ts';
import type { ControlScenario } from './result.ts';
import { defaults, type ControlSettings } from './settings.ts';
import type { Setup } from './setup.ts';
import { channelOf } from './space-vector.ts';
import type { Feedback } from './stability/loop.ts';
import { Coordination } from './supervision/coordination.ts';

export function circuitsOf(state: State, orders: readonly number[]): Circuits {
  const hasZero = orders.some((order) => channelOf(order) === 'zero');
  return {
    space: stageCircuit(state, 'space'),
    zero: hasZero ? stageCircuit(state, 'zero') : undefined,
  };
}

export interface SimulationOptions {
  /** Whether waveforms are kept. */
  waveforms: boolean;
  /** Senses the loads' current even where no built-in strategy needs it. */
  senseLoads?: boolean;
}

/**
 * One scenario in time. Each call of `advance` takes one sample, which the filters' controllers, built in or
 * outside, must answer before the next.
 */
export class Simulation {
  readonly units: FilterUnit[];
  readonly lastSample: number;
  sample = 0;
  private readonly setup: Setup;
  private readonly stages: readonly Stage[];
  private readonly options: SimulationOptions;
  private readonly failures: Failure[];
  private readonly startSample: number;
  /** The samples at which something happens, falling. */
  private readonly moments: number[];
  private readonly rig: Rig;
  private readonly recorder: Recorder;
  private readonly coordination: Coordination;
  private state: State;
  private loadSensors: (LoadSensor | undefined)[] = [];

  constructor(
    setup: Setup,
    settings: ControlSettings,
    stages: readonly Stage[],
    feedbacks: readonly Feedback[],
    options: SimulationOptions,
  ) {
    const { clock, orders } = setup;
    [this.setup, this.stages, this.options, this.state] = [setup, stages, options, stages[0].state];
    this.units = feedbacks.map((feedback) => new FilterUnit(feedback, clock));
    this.lastSample = sampleAt(clock, settings.endSeconds ?? defaults.endSeconds);
    this.startSample = Math.max(
      sampleAt(clock, settings.startSeconds ?? defaults.startSeconds),
      Math.ceil(DETECTOR_CYCLES * clock.samplesPerCycle) + 2,
    );
    this.failures = (settings.events ?? []).filter(isFailure);
    const failing = this.failures.flatMap(({ atSeconds, untilSeconds = Infinity }) => [
      atSeconds,
      untilSeconds,
    ]);
    const moments = [
      this.startSample,
      ...stages.map(({ sample }) => sample),
      ...failing.map((at) => sampleAt(clock, at)),
    ];
    this.moments = [...new Set(moments)].filter((sample) => sample > 0).sort((a, b) => b - a);
    this.rig = new Rig(circuitsOf(this.state, orders), this.units, clock);
    this.recorder = new Recorder(setup, settings, this.state, this.units, options.waveforms);
    this.coordination = new Coordination(setup, settings, feedbacks, this.units, {
      isCut: (bus) => this.hasFailed('link-failure', bus),
      view: () => setup.viewOf(this.state),
    });
    this.senseLoads();
  }

  /** False once the end has been reached. */
  advance(): boolean {
    if (this.sample === this.lastSample) return false;
    this.rig.advance(this.recorder.needsSteps(this.rig) ? this.afterStep : undefined);
    this.observe(this.recorder.addSample(this.rig));
    this.sample++;
    for (let f = 0; f < this.units.length; f++) this.loadSensors[f]?.read(this.units[f].sensors.loadAmps);
    if (this.sample === this.moments.at(-1) && this.sample < this.lastSample) this.switch();
    if (this.sample >= this.startSample) this.coordination.advanceTo(this.sample);
    return true;
  }

  finish(): Omit<ControlScenario, 'comparisons'> {
    return { ...this.recorder.finish(this.state), ...this.coordination.finish() };
  }

  private readonly afterStep = (): void => this.observe(this.recorder.addStep(this.rig));

  private observe(reading: CycleReading | undefined): void {
    if (reading && this.sample >= this.startSample) this.coordination.observe(reading);
  }

  private hasFailed(kind: Failure['kind'], bus: string): boolean {
    const { clock } = this.setup;
    return this.failures.some(
      (failure) =>
        failure.kind === kind &&
        (failure.bus ?? bus) === bus &&
        this.sample >= sampleAt(clock, failure.atSeconds) &&
        this.sample < sampleAt(clock, failure.untilSeconds ?? Infinity),
    );
  }

  /** A filter runs from the start, while it has not failed and its bus is live. */
  private switch(): void {
    const { sample } = this;
    const next = this.stages.find((stage) => stage.sample === sample);
    let rewired = next !== undefined;
    this.moments.pop();
    this.state = next?.state ?? this.state;
    for (const unit of this.units) {
      const node = this.state.network.nodesOf(unit.bus).at(0);
      const runs =
        sample >= this.startSample && node !== undefined && !this.hasFailed('filter-failure', unit.bus);
      if (runs === unit.running) continue;
      if (runs) unit.start(entry(this.state.volts, node), sample);
      else unit.stop();
      rewired ||= !runs || unit.converter.inductor !== undefined;
      this.recorder.steadiness.disturb();
    }
    if (!rewired) return;
    this.rig.rewire(circuitsOf(this.state, this.setup.orders));
    this.recorder.steadiness.disturb();
    this.senseLoads();
  }

  private senseLoads(): void {
    const { orders, clock } = this.setup;
    this.loadSensors = this.units.map(({ bus, controller }) =>
      this.options.senseLoads || controller.strategy.sensesLoad
        ? new LoadSensor(this.state, bus, orders, clock, this.sample)
        : undefined,
    );
  }
}
