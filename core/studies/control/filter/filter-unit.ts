import type { Complex } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import { Controller, type Sensors } from '../controller/controller.ts';
import type { References } from '../controller/strategy.ts';
import { instant } from '../space-vector.ts';
import type { Feedback } from '../stability/loop.ts';
import type { Converter } from './converter.ts';
import { converterOf, type FilterPlan } from './filter-plan.ts';

/** One active filter in a simulation: its sensors, its controller and its converter. */
export class FilterUnit {
  readonly plan: FilterPlan;
  readonly bus: string;
  readonly controller: Controller;
  readonly converter: Converter;
  readonly sensors: Sensors = { volts: instant(), amps: instant(), loadAmps: instant() };
  running = false;
  private readonly reference = instant();

  constructor({ plan, tuning }: Feedback, clock: Clock) {
    this.plan = plan;
    this.bus = plan.bus;
    this.controller = new Controller({ plan, tuning, clock });
    this.converter = converterOf(plan, clock);
  }

  start(fundamental: Complex, sample: number): void {
    this.running = true;
    this.converter.connect(fundamental, sample);
  }

  stop(): void {
    this.running = false;
    this.converter.schedule.clear();
    this.controller.stop();
  }

  setReferences(references: References): void {
    this.controller.setReferences(references);
  }

  /** Lets the built-in controller answer the sample just taken. */
  control(): void {
    this.controller.detect(this.sensors);
    if (!this.running) return;
    this.controller.act(this.reference);
    this.converter.follow(this.reference, this.sensors.amps);
  }
}
