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

/** Tells from the last cycles whether the filters' currents have come to rest, are on their way, or swing. */
export class Steadiness {
  private readonly ratings: readonly number[];
  /** For each cycle, each filter's phasors. */
  private cycles: ComplexVector[][] = [];

  constructor(ratings: readonly number[]) {
    this.ratings = ratings;
  }

  /** What follows an event says nothing about what came before. */
  disturb(): void {
    this.cycles = [];
  }

  add(reading: CycleReading): void {
    this.cycles.push(this.ratings.map((_, f) => reading.harmonics(reading.filterRow(f))));
    if (this.cycles.length > 3 * SPAN_CYCLES + 1) this.cycles.shift();
  }

  outcome(): Outcome {
    const last = this.cycles.length - 1;
    const span = [...Array(SPAN_CYCLES).keys()];
    if (this.ratings.length === 0) return 'settled';
    if (last < SPAN_CYCLES) return 'settling';
    if (span.every((back) => this.distance(last, last - back - 1) < SETTLED_DRIFT)) return 'settled';
    if (last < 3 * SPAN_CYCLES) return 'settling';
    const swing = (end: number): number =>
      sumOf(span, (back) => this.distance(end - back, end - back - 1)) / SPAN_CYCLES;
    const loading = (cycle: ComplexVector[]): number =>
      maxOf(cycle.keys(), (f) => Math.hypot(...cycle[f]) / this.ratings[f]);
    const limited = span.every((back) => loading(this.cycles[last - back]) > LIMITED_SHARE);
    const lasting = swing(last) > (limited ? DYING_RATIO / 2 : DYING_RATIO) * swing(SPAN_CYCLES);
    return lasting && swing(last) > OSCILLATING_SWING ? 'oscillating' : 'settling';
  }

  private distance(a: number, b: number): number {
    return maxOf(this.ratings.keys(), (f) => {
      const [one, other] = [this.cycles[a][f], this.cycles[b][f]];
      return Math.hypot(...one.map((value, at) => value - other[at])) / this.ratings[f];
    });
  }
}
