import type { State } from '../../../harmonics/state.ts';
import { HarmonicSystem } from '../../../harmonics/system.ts';
import type { ComplexRows } from '../../../numeric/complex-eigenvalues.ts';
import * as c from '../../../numeric/complex.ts';
import { impedancesAmong } from '../../bus-impedances.ts';
import { warpedOrder, type Clock } from '../clock.ts';
import type { Channel } from '../space-vector.ts';

const FINE_SPACING = 0.25;
const COARSE_SPACING = 1.5;
const LEAST_SPACING = 0.002;
/** Neighbouring points are split while an impedance changes by more than this share between them. */
const MOST_CHANGE = 0.15;

interface Point {
  order: number;
  ohms: ComplexRows;
}

/** The network as the filters see it in one channel: its impedance matrix, as stepped, up to half the sampling rate. */
export class Plant {
  readonly channel: Channel;
  private readonly points: Point[] = [];

  constructor(state: State, buses: readonly string[], channel: Channel, highestOrder: number, clock: Clock) {
    this.channel = channel;
    const system = new HarmonicSystem(state);
    const sequence = channel === 'zero' ? 'zero' : 'positive';
    const scan = (order: number): Point => ({
      order,
      ohms: impedancesAmong(system.factor(warpedOrder(clock, order), sequence), buses),
    });
    const nyquist = 0.499 * clock.samplesPerCycle;
    this.points.push(scan(0.01));
    for (let order = 0.01; order < nyquist;) {
      order = Math.min(nyquist, order + (order < highestOrder + 3 ? FINE_SPACING : COARSE_SPACING));
      this.extend(scan(order), scan);
    }
  }

  /** The orders at which it was solved, which crowd around its resonances. */
  get orders(): number[] {
    return this.points.map(({ order }) => order);
  }

  /** A backward wave meets the conjugate of the negative sequence's matrix, which is the positive's transpose. */
  at(signedOrder: number): ComplexRows {
    const { points } = this;
    const order = Math.abs(signedOrder);
    let [low, high] = [0, points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle].order <= order) low = middle;
      else high = middle;
    }
    const share = (order - points[low].order) / (points[high].order - points[low].order);
    const between = (row: number, column: number): c.Complex => {
      const [a, b] = [points[low].ohms[row][column], points[high].ohms[row][column]];
      return c.complex(a.re + share * (b.re - a.re), a.im + share * (b.im - a.im));
    };
    return points[low].ohms.map((row, i) =>
      row.map((_, j) => (signedOrder < 0 ? c.conjugate(between(j, i)) : between(i, j))),
    );
  }

  private extend(next: Point, scan: (order: number) => Point): void {
    const last = this.points[this.points.length - 1];
    const changes = last.ohms.some((row, k) => {
      const [before, after] = [row[k], next.ohms[k][k]];
      return (
        c.magnitude(c.subtract(after, before)) >
        MOST_CHANGE * (c.magnitude(before) + c.magnitude(after)) * 0.5
      );
    });
    // Below the second order a plain inductance changes as fast as a resonance does.
    if (changes && next.order > 2 && next.order - last.order > LEAST_SPACING) {
      this.extend(scan((last.order + next.order) / 2), scan);
      this.extend(next, scan);
    } else this.points.push(next);
  }
}
