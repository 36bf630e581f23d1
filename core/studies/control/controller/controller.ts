import { complexVector, polar, setEntry, type ComplexVector } from '../../../numeric/complex.ts';
import { sampleAt } from '../clock.ts';
import { addWaves, turnOf, type Instant } from '../space-vector.ts';
import { paceOf } from './order-tuning.ts';
import { SlidingDft } from './sliding-dft.ts';
import { strategies } from './strategies/strategies.ts';
import type { Knowledge, References, Strategy, StrategySetup } from './strategy.ts';

/** One sample of a filter's sensors. */
export interface Sensors {
  volts: Instant;
  /** Its own, into the bus. */
  amps: Instant;
  /** Drawn by the loads and injections of its bus. */
  loadAmps: Instant;
}

/** The cycles of samples that the detector needs before it is right. */
export const DETECTOR_CYCLES = 2;

/** A sampled controller: detects the harmonics, lets a strategy ask for currents, and smooths and limits them. */
export class Controller {
  readonly knowledge: Knowledge;
  private readonly setup: StrategySetup;
  private readonly voltage: SlidingDft;
  private readonly load: SlidingDft | undefined;
  private readonly turns: Int8Array;
  private readonly paces: ComplexVector;
  private readonly leads: ComplexVector;
  private readonly asked: ComplexVector;
  private readonly amps: ComplexVector;
  private readonly led: ComplexVector;
  private freshSamples = 0;
  strategy: Strategy;

  constructor(setup: StrategySetup) {
    const { plan, tuning, clock } = setup;
    const orders = tuning.map(({ order }) => order);
    const vector = (): ComplexVector => complexVector(orders.length);
    this.setup = setup;
    this.strategy = strategies[plan.strategy](setup);
    this.voltage = new SlidingDft(orders, clock);
    this.load = this.strategy.sensesLoad ? new SlidingDft(orders, clock) : undefined;
    this.turns = Int8Array.from(orders, turnOf);
    [this.paces, this.leads, this.asked, this.amps, this.led] = [
      vector(),
      vector(),
      vector(),
      vector(),
      vector(),
    ];
    tuning.forEach(({ leadFactor, leadDegrees }, k) =>
      setEntry(this.leads, k, polar(leadFactor, leadDegrees)),
    );
    this.knowledge = {
      volts: this.voltage.harmonics,
      magnitudes: new Float64Array(orders.length),
      fundamentalVolts: 0,
      loadAmps: this.load?.harmonics ?? vector(),
      loading: 0,
      limited: false,
      references: { percents: plan.targets.map(({ percent }) => percent), gains: [] },
      supervised: false,
      peers: [],
    };
    this.setReferences(this.knowledge.references);
  }

  setReferences(references: References): void {
    const { tuning, clock } = this.setup;
    this.knowledge.references = references;
    this.freshSamples = references.gains.length > 0 ? sampleAt(clock, references.freshSeconds ?? 0) : 0;
    tuning.forEach(({ smoothingSeconds, dampingDegrees }, k) => {
      const degrees = references.gains[k]?.dampingDegrees ?? dampingDegrees;
      setEntry(this.paces, k, paceOf(clock, smoothingSeconds, degrees));
    });
  }

  /** Forgets its currents and gains, and keeps its references. */
  stop(): void {
    this.strategy = strategies[this.setup.plan.strategy](this.setup);
    this.amps.fill(0);
    this.asked.fill(0);
    this.knowledge.loading = 0;
    this.knowledge.limited = false;
  }

  /** The current that it asks for, over the voltage, at the k-th order. */
  gainAt(k: number): number {
    const volts = this.knowledge.magnitudes[k];
    return volts > 0 && !this.load ? Math.hypot(this.asked[2 * k], this.asked[2 * k + 1]) / volts : 0;
  }

  /** Takes every sample, whether the filter runs or not. */
  detect(sensors: Sensors): void {
    this.knowledge.supervised = this.freshSamples-- > 0;
    this.voltage.add(sensors.volts);
    this.load?.add(sensors.loadAmps);
  }

  /** Writes the current reference for the sample just detected. */
  act(reference: Instant): void {
    const { knowledge, amps, led, leads } = this;
    const { volts, magnitudes } = knowledge;
    const { fundamental } = this.voltage;
    knowledge.fundamentalVolts =
      Math.sqrt(fundamental[0] ** 2 + fundamental[1] ** 2) || this.setup.plan.baseVolts;
    for (let k = 0; k < magnitudes.length; k++)
      magnitudes[k] = Math.sqrt(volts[2 * k] ** 2 + volts[2 * k + 1] ** 2);
    this.strategy.ask(knowledge, this.asked);
    this.smoothAndLimit();
    for (let at = 0; at < amps.length; at += 2) {
      led[at] = amps[at] * leads[at] - amps[at + 1] * leads[at + 1];
      led[at + 1] = amps[at] * leads[at + 1] + amps[at + 1] * leads[at];
    }
    reference[0] = reference[1] = reference[2] = 0;
    addWaves(reference, led, this.voltage.rotors.values, this.turns);
  }

  /** Past the rating all orders shrink alike, so that limiting makes no new ones. */
  private smoothAndLimit(): void {
    const { amps, asked, paces, knowledge } = this;
    let squares = 0;
    for (let at = 0; at < amps.length; at += 2) {
      const re = asked[at] - amps[at];
      const im = asked[at + 1] - amps[at + 1];
      amps[at] += paces[at] * re - paces[at + 1] * im;
      amps[at + 1] += paces[at] * im + paces[at + 1] * re;
      squares += amps[at] ** 2 + amps[at + 1] ** 2;
    }
    const loading = Math.sqrt(squares) / this.setup.plan.maxAmps;
    knowledge.limited = loading > 1;
    knowledge.loading = Math.min(1, loading);
    if (knowledge.limited) for (let at = 0; at < amps.length; at++) amps[at] /= loading;
  }
}
