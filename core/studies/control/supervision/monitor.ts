import type { ComplexVector } from '../../../numeric/complex.ts';
import { maxOf } from '../../../numeric/extremes.ts';
import { measure, type Target } from '../controller/targets.ts';
import type { CycleReading } from '../recording/cycle-meter.ts';

/** A change of THD by more than this many points since the last report means that the load has changed. */
const CHANGE_POINTS = 1;

export interface Measurement {
  fundamentalVolts: number;
  volts: ComplexVector;
  /** The current of the bus's filter, where one is running. */
  amps?: ComplexVector;
  /** The largest share of any limit that is used. */
  usage: number;
}

/** The local supervisor of one bus. */
export class Monitor {
  readonly bus: string;
  readonly node: number;
  readonly targets: Target[];
  private reportedThd: number | undefined;

  constructor(bus: string, node: number, targets: Target[]) {
    this.bus = bus;
    this.node = node;
    this.targets = targets;
  }

  /** Why the global supervisor should be told, if it should. */
  alarm(reading: CycleReading): 'limit' | 'change' | undefined {
    if (this.usage(reading) > 1) return 'limit';
    const thd = reading.thdPercent(this.node);
    return Math.abs(thd - (this.reportedThd ??= thd)) > CHANGE_POINTS ? 'change' : undefined;
  }

  /** `filter` is the index of the bus's running filter. */
  measure(reading: CycleReading, filter: number | undefined): Measurement {
    this.reportedThd = reading.thdPercent(this.node);
    return {
      fundamentalVolts: reading.fundamentalVolts(this.node),
      volts: reading.harmonics(this.node),
      amps: filter === undefined ? undefined : reading.harmonics(reading.filterRow(filter)),
      usage: this.usage(reading),
    };
  }

  private usage(reading: CycleReading): number {
    const percents = reading.percents(this.node);
    return maxOf(this.targets, (target) => measure(target, percents) / target.percent);
  }
}
