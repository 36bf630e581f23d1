import { phaseVolts } from '../../../elements/bus.ts';
import { fundamentalCurrents, harmonicCurrents } from '../../../harmonics/currents.ts';
import { harmonicVoltages } from '../../../harmonics/flow.ts';
import type { State } from '../../../harmonics/state.ts';
import { degreesOf, entry, magnitude } from '../../../numeric/complex.ts';
import { highest, sumOf } from '../../../numeric/extremes.ts';
import { busResults, scenarioResult } from '../../harmonics/readings.ts';
import { sampleAt } from '../clock.ts';
import type { FilterUnit } from '../filter/filter-unit.ts';
import { busIndices } from '../network/circuit.ts';
import type { Rig, RigValues } from '../network/rig.ts';
import type { ControlScenario, FilterResult } from '../result.ts';
import { isSampledWell } from '../settings-check.ts';
import { defaults, type ControlSettings } from '../settings.ts';
import type { Setup } from '../setup.ts';
import { CycleMeter, type CycleReading } from './cycle-meter.ts';
import { Steadiness } from './steadiness.ts';
import { TraceRecorder } from './traces.ts';
import { waveWindow } from './wave-window.ts';
import { WaveRecorder } from './waveforms.ts';

/** The numbers that a whole study's traces may keep, shared among its scenarios. */
const TRACE_ROOM = 600_000;
const LIMITED_SHARE = 0.995;

/** The filters' buses, those that the user names, and the one that is most distorted without filters. */
function tracedBuses({ source }: Setup, settings: ControlSettings, state: State) {
  const buses = busResults(
    state.network.nodes,
    [1, ...state.orders],
    [state.volts, ...harmonicVoltages(state)],
  );
  const worst = highest(buses, ({ thdPercent }) => thdPercent) ?? buses[0];
  const ids = new Set([
    ...(settings.filters ?? []).map(({ bus }) => bus),
    ...(settings.watch ?? []),
    worst.id,
  ]);
  return [...ids].map((id) => ({ id, node: source.buses.findIndex((bus) => bus.id === id) }));
}

/** Everything that is measured in one run. */
export class Recorder {
  readonly steadiness: Steadiness;
  private readonly setup: Setup;
  private readonly units: readonly FilterUnit[];
  private readonly meter: CycleMeter;
  private readonly lastMeter: CycleMeter;
  private readonly lastCycleStep: number;
  private readonly traces: TraceRecorder;
  private readonly waves: WaveRecorder;
  private readonly squaredAmps: Float64Array;
  private lastCycle: CycleReading | undefined;
  private lastSteps = 0;
  /** The meter is given whole samples, unless an order is too high for them. */
  private readonly metersSteps: boolean;
  private readonly recordsSteps: boolean;

  constructor(
    setup: Setup,
    settings: ControlSettings,
    first: State,
    units: readonly FilterUnit[],
    waveforms: boolean,
  ) {
    const { source, clock, orders } = setup;
    const end = settings.endSeconds ?? defaults.endSeconds;
    const lastStep = sampleAt(clock, end) * clock.stepsPerSample;
    const buses = source.buses.length;
    const traced = tracedBuses(setup, settings, first);
    const sources = [
      ...traced.map(({ id, node }) => ({ bus: id, quantity: 'volts' as const, row: node })),
      ...units.map(({ bus }, f) => ({ bus, quantity: 'amps' as const, row: buses + f })),
    ];
    [this.setup, this.units] = [setup, units];
    this.lastCycleStep = lastStep - Math.ceil(clock.samplesPerCycle * clock.stepsPerSample);
    this.metersSteps = !isSampledWell(clock, 1.5 * Math.max(...orders));
    this.meter = new CycleMeter(
      orders,
      buses,
      units.length,
      clock,
      this.metersSteps ? 1 : clock.stepsPerSample,
    );
    this.lastMeter = new CycleMeter(orders, buses, units.length, clock, 1, this.lastCycleStep);
    this.steadiness = new Steadiness(
      units.map(({ plan }, f) => ({ row: buses + f, size: plan.maxAmps })),
      traced.map(({ node }) => ({ row: node, size: phaseVolts(source.buses[node].kv) })),
    );
    this.squaredAmps = new Float64Array(units.length);
    this.traces = new TraceRecorder(traced, units, {
      orders: orders.length,
      buses,
      cycles: end * clock.frequencyHz,
      room: TRACE_ROOM / setup.scenarios.length,
    });
    const window = waveWindow(setup, settings, lastStep, 3 * sources.length);
    this.waves = new WaveRecorder(waveforms ? sources : [], window);
    this.recordsSteps = waveforms && window.every < clock.stepsPerSample;
  }

  /** Whether `addStep` must be called through the coming sample. Mostly its end and its sums are enough. */
  needsSteps({ steps }: Rig): boolean {
    return (
      this.metersSteps || this.recordsSteps || steps + this.setup.clock.stepsPerSample > this.lastCycleStep
    );
  }

  /** Gives the reading of a cycle that this step completes. */
  addStep({ steps, values }: Rig): CycleReading | undefined {
    this.waves.add(steps, values);
    if (steps > this.lastCycleStep) this.addToLastCycle(values);
    return this.metersSteps ? this.measure(steps, values) : undefined;
  }

  /** The same at the end of each sample. */
  addSample({ steps, values, sums }: Rig): CycleReading | undefined {
    this.waves.add(steps, values);
    return this.metersSteps ? undefined : this.measure(steps, sums);
  }

  private measure(steps: number, point: RigValues): CycleReading | undefined {
    const reading = this.meter.add(point);
    if (!reading) return undefined;
    this.traces.add(steps * this.setup.clock.stepSeconds, reading);
    this.steadiness.add(reading);
    return reading;
  }

  /** `state` is the network as the run leaves it. */
  finish(state: State): Omit<ControlScenario, 'comparisons'> {
    const { lastCycle, setup } = this;
    if (!lastCycle) throw new RangeError('The run has not reached its end');
    const index = busIndices(state);
    const volts = lastCycle.phasors.map((values) =>
      Float64Array.from(index.flatMap((bus) => [values[2 * bus], values[2 * bus + 1]])),
    );
    const amps = harmonicCurrents(state, setup.orders, volts.slice(1));
    return {
      ...scenarioResult({
        state,
        orders: [1, ...setup.orders],
        volts,
        amps: [fundamentalCurrents(state), ...amps],
      }),
      outcome: this.steadiness.outcome(),
      filters: this.units.map((unit, f) => this.filterResult(unit, f, lastCycle)),
      traces: this.traces.traces,
      waveforms: this.waves.finish(setup.clock),
    };
  }

  private addToLastCycle(values: RigValues): void {
    const { space, zero } = values;
    const reading = this.lastMeter.add(values);
    this.lastCycle ??= reading;
    this.lastSteps++;
    for (let f = 0; f < this.units.length; f++) {
      const at = space.length - 2 * (this.units.length - f);
      this.squaredAmps[f] += (space[at] ** 2 + space[at + 1] ** 2) / 2 + (zero ? zero[at] ** 2 : 0);
    }
  }

  private filterResult({ bus, plan, running }: FilterUnit, f: number, reading: CycleReading): FilterResult {
    const phasors = reading.harmonics(reading.filterRow(f));
    const harmonics = this.setup.orders.map((order, k) => ({
      order,
      amps: magnitude(entry(phasors, k)),
      degrees: degreesOf(entry(phasors, k)),
    }));
    const amps = Math.sqrt(sumOf(harmonics, (harmonic) => harmonic.amps ** 2));
    const rmsAmps = Math.sqrt(this.squaredAmps[f] / this.lastSteps);
    return {
      bus,
      amps,
      rmsAmps,
      maxAmps: plan.maxAmps,
      running,
      limited: amps > LIMITED_SHARE * plan.maxAmps,
      harmonics,
    };
  }
}
