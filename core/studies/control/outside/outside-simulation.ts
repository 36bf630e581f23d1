import type { Case } from '../../../case/schema.ts';
import { InputError } from '../../../language/faults.ts';
import { en, pt, text, type Text } from '../../../language/text.ts';
import { magnitude } from '../../../numeric/complex.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import { settingFault } from '../../setting-fault.ts';
import { noteRun } from '../cautions.ts';
import type { References } from '../controller/strategy.ts';
import { Inverter } from '../filter/inverter.ts';
import { loadPhasors } from '../filter/load-sensor.ts';
import type { ControlResult, OutsideRun } from '../result.ts';
import { comparisonOf, controlResult, designOf, prepareSimulation, runToEnd } from '../run.ts';
import { chosenScenario } from '../settings-check.ts';
import { defaults, type ControlSettings } from '../settings.ts';
import type { Setup } from '../setup.ts';
import { Simulation } from '../simulation.ts';
import { instant, phaseValue, setFromPhases, type Instant } from '../space-vector.ts';
import type { Feedback } from '../stability/loop.ts';
import {
  PROTOCOL,
  type Answer,
  type FilterSetup,
  type Greeting,
  type LinkOptions,
  type SampleMessage,
  type SetupMessage,
} from './protocol.ts';

/** Full scale, over the crest of the nominal voltage, the rated current, and the loads' greatest crest. */
const FULL_SCALE = { volts: 1.6, amps: 5, loadAmps: 1.25 };
const OVERLOAD_SHARE = 1.02;

/** One scenario in which an outside program takes the place of every filter's controller. */
export class OutsideSimulation {
  readonly setupMessage: SetupMessage;
  private readonly settings: ControlSettings;
  private readonly setup: Setup;
  private readonly feedbacks: Feedback[];
  private readonly scenario: Setup['scenarios'][number];
  private readonly simulation: Simulation;
  private readonly refuse: (code: string, message: Text) => never;
  private readonly topCount: number;
  private readonly sentReferences: References[];
  private readonly reference = instant();
  private greeting: Greeting = { protocol: PROTOCOL, output: 'currents' };
  private clippedCounts = 0;

  constructor(source: Case, settings: ControlSettings, options: LinkOptions) {
    const { id } = chosenScenario(source, settings, options.scenario);
    this.settings = settings;
    this.refuse = (code, message) => {
      throw new InputError(settingFault(source, settings, ['filters'], code, message));
    };
    if (!settings.filters?.length)
      this.refuse('nothing-to-control', text('there is no filter to control.', 'não há filtro a controlar.'));
    ({ setup: this.setup, feedbacks: this.feedbacks } = prepareSimulation(source, settings));
    const { clock, scenarios } = this.setup;
    const adcBits = options.adcBits ?? defaults.adcBits;
    this.scenario = scenarios.find((each) => each.id === id) ?? scenarios[0];
    this.simulation = new Simulation(this.setup, settings, this.scenario.stages, this.feedbacks, {
      waveforms: true,
      senseLoads: true,
    });
    this.topCount = 2 ** (adcBits - 1) - 1;
    this.sentReferences = this.simulation.units.map(({ controller }) => controller.knowledge.references);
    this.setupMessage = {
      protocol: PROTOCOL,
      frequencyHz: clock.frequencyHz,
      sampleHz: settings.sampleHz ?? defaults.sampleHz,
      stepsPerSample: clock.stepsPerSample,
      samples: this.simulation.lastSample,
      adcBits,
      paced: options.pace !== undefined,
      filters: this.feedbacks.map((feedback) => this.filterSetup(feedback)),
    };
  }

  get fraction(): number {
    return this.simulation.sample / this.simulation.lastSample;
  }

  greet(greeting: Greeting): void {
    this.greeting = greeting;
    if (greeting.output === 'currents' || this.feedbacks.every(({ plan }) => plan.inverter)) return;
    this.refuse(
      'duties-need-inverters',
      text(
        'the controller sends gate duties, so every filter\'s model must be "inverter".',
        'o controlador envia razões cíclicas, e por isso o modelo de todo filtro deve ser "inverter".',
      ),
    );
  }

  /** Undefined at the end. */
  nextSample(): SampleMessage | undefined {
    const { simulation } = this;
    if (!simulation.advance()) return undefined;
    const filters = simulation.units.map(({ running, sensors, controller }, f) => {
      const { voltsPerCount, ampsPerCount, loadAmpsPerCount } = this.setupMessage.filters[f];
      const { references } = controller.knowledge;
      const isNew = references !== this.sentReferences[f];
      this.sentReferences[f] = references;
      return {
        run: running,
        volts: this.convert(sensors.volts, voltsPerCount),
        amps: this.convert(sensors.amps, ampsPerCount),
        loadAmps: this.convert(sensors.loadAmps, loadAmpsPerCount),
        references: isNew ? references : undefined,
      };
    });
    return { n: simulation.sample, filters };
  }

  /** Gives the converters an answer for the sample just taken. Without any yet, they idle. */
  apply(answer: Answer | undefined): void {
    const asksDuties = this.greeting.output === 'duties';
    this.simulation.units.forEach(({ running, converter, sensors, plan }, f) => {
      if (!running) return;
      const values = answer?.filters[f];
      if (asksDuties && values && converter instanceof Inverter) return converter.modulate(values);
      const most = FULL_SCALE.amps * plan.maxAmps;
      const [a = 0, b = 0, c = 0] = (values ?? []).map((amps) => Math.max(-most, Math.min(most, amps)));
      setFromPhases(this.reference, a, b, c);
      converter.follow(this.reference, sensors.amps);
    });
  }

  finish(timing: Pick<OutsideRun, 'overruns' | 'slips' | 'speed'>, progress: () => void): ControlResult {
    const { setup, feedbacks, simulation, settings, scenario, greeting } = this;
    const run = simulation.finish();
    noteRun(setup, simulation, run);
    this.noteLink(
      run.filters.filter(({ amps, maxAmps }) => amps > OVERLOAD_SHARE * maxAmps).map(({ bus }) => bus),
    );
    const builtIn = runToEnd(
      new Simulation(setup, settings, scenario.stages, feedbacks, { waveforms: false }),
      progress,
    );
    const outside: OutsideRun = {
      controller: greeting.name ?? '',
      output: greeting.output,
      paced: this.setupMessage.paced,
      samples: simulation.lastSample,
      ...timing,
      builtIn: comparisonOf(feedbacks[0].plan.strategy, builtIn, setup),
    };
    return { ...controlResult(setup, feedbacks, [{ ...run, comparisons: [] }]), outside };
  }

  private noteLink(overloaded: string[]): void {
    const { notebook } = this.setup;
    for (const bus of overloaded) {
      notebook.warn(
        'over-rating',
        (buses) =>
          text(
            en`The controller drives more than the rated current at bus ${buses}.`,
            pt`O controlador impõe mais que a corrente nominal na barra ${buses}.`,
          ),
        bus,
      );
    }
    if (this.clippedCounts === 0) return;
    notebook.warn('adc-clipped', () =>
      text(
        en`${this.clippedCounts} readings passed the converter's full scale and were clipped.`,
        pt`${this.clippedCounts} leituras passaram do fundo de escala do conversor e foram ceifadas.`,
      ),
    );
  }

  private convert(value: Instant, perCount: number): number[] {
    return [0, 1, 2].map((phase) => {
      const count = Math.round(phaseValue(value, phase) / perCount);
      if (Math.abs(count) <= this.topCount) return count;
      this.clippedCounts++;
      return Math.sign(count) * this.topCount;
    });
  }

  private filterSetup(feedback: Feedback): FilterSetup {
    const { bus, maxAmps, baseVolts, delaySteps, droopStart, targets } = feedback.plan;
    const { clock, orders } = this.setup;
    const loadAmps = maxOf(
      this.scenario.stages,
      ({ state }) => sumOf(loadPhasors(state, bus, [1, ...orders]), magnitude),
      maxAmps,
    );
    return {
      ...designOf(feedback),
      nominalVolts: baseVolts,
      voltsPerCount: (FULL_SCALE.volts * Math.SQRT2 * baseVolts) / this.topCount,
      ampsPerCount: (FULL_SCALE.amps * maxAmps) / this.topCount,
      loadAmpsPerCount: (FULL_SCALE.loadAmps * Math.SQRT2 * loadAmps) / this.topCount,
      delaySeconds: delaySteps * clock.stepSeconds,
      sensorLagSeconds: ((clock.stepsPerSample - 1) * clock.stepSeconds) / 2,
      droopStart,
      targets,
    };
  }
}
