import type { ComplexVector } from '../../../numeric/complex.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import type { Outcome } from '../result.ts';
import type { CycleReading } from './cycle-meter.ts';

/** The last span of cycles is judged, and compared with the one two before it. */
const SPAN_CYCLES = 8;
/** As shares of a filter's rating: how far its phasors may wander within a span, and a swing from cycle to cycle. */
const SETTLED_DRIFT = 0.006;
const OSCILLATING_SWING = 0.01;
const DYING_RATIO = 0.95;
/** Swinging at this share of the rating, it is the limiter that keeps an oscillation from growing. */
const LIMITED_SHARE = 0.9;
/** As a share of a bus's nominal voltage: how far its phasors may wander within a span. */
const SETTLED_VOLTAGE_DRIFT = 0.0015;

/** A row of the readings, and the rating or nominal voltage that its movements are shares of. */
interface Watched {
  row: number;
  size: number;
}

/** The harmonics of each watched filter and bus in one cycle, as shares. */
type Cycle = Record<'amps' | 'volts', ComplexVector[]>;

/** Tells from the last cycles whether the run has come to rest, is on its way, or the filters' currents swing. */
export class Steadiness {
  private readonly filters: readonly Watched[];
  private readonly buses: readonly Watched[];
  private cycles: Cycle[] = [];
  /** A run starts from the steady state. */
  private disturbed = false;

  constructor(filters: readonly Watched[], buses: readonly Watched[]) {
    this.filters = filters;
    this.buses = buses;
  }

  /** What follows an event says nothing about what came before. */
  disturb(): void {
    this.cycles = [];
    this.disturbed = true;
  }

  add(reading: CycleReading): void {
    const shares = ({ row, size }: Watched): ComplexVector =>
      reading.harmonics(row).map((part) => part / size);
    this.cycles.push({ amps: this.filters.map(shares), volts: this.buses.map(shares) });
    if (this.cycles.length > 3 * SPAN_CYCLES + 1) this.cycles.shift();
  }

  outcome(): Outcome {
    const last = this.cycles.length - 1;
    const span = [...Array(SPAN_CYCLES).keys()];
    if (!this.disturbed && this.filters.length === 0) return 'settled';
    if (last < SPAN_CYCLES) return 'settling';
    const rests = (part: keyof Cycle, drift: number): boolean =>
      span.every((back) => this.distance(part, last, last - back - 1) < drift);
    if (rests('amps', SETTLED_DRIFT) && rests('volts', SETTLED_VOLTAGE_DRIFT)) return 'settled';
    if (last < 3 * SPAN_CYCLES) return 'settling';
    const swing = (end: number): number =>
      sumOf(span, (back) => this.distance('amps', end - back, end - back - 1)) / SPAN_CYCLES;
    const loading = ({ amps }: Cycle): number => maxOf(amps, (shares) => Math.hypot(...shares));
    const limited = span.every((back) => loading(this.cycles[last - back]) > LIMITED_SHARE);
    const lasting = swing(last) > (limited ? DYING_RATIO / 2 : DYING_RATIO) * swing(SPAN_CYCLES);
    return lasting && swing(last) > OSCILLATING_SWING ? 'oscillating' : 'settling';
  }

  private distance(part: keyof Cycle, a: number, b: number): number {
    const [one, other] = [this.cycles[a][part], this.cycles[b][part]];
    return maxOf(one.keys(), (k) => Math.hypot(...one[k].map((value, at) => value - other[k][at])));
  }
}
