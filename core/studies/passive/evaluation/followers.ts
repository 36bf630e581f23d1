import type { Draw } from '../../../network/device.ts';
import { drawnAmps } from '../../../network/draw.ts';
import { complexVector, invert, magnitude, setEntry, type ComplexVector } from '../../../numeric/complex.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';
import { voltsAcross, type Follower } from './dependence.ts';

/** Constant-power draws between the same nodes follow alike, so they count as one. */
function merged(followers: readonly Follower[]): Follower[] {
  const idle = ({ draw }: Follower): boolean => draw.watts === 0 && draw.vars === 0;
  const groups = Map.groupBy(
    followers.filter((follower) => !idle(follower) && !follower.draw.holds),
    ({ draw }, index) => (draw.scale ? index : `${draw.from} ${draw.to}`),
  );
  return [...groups.values()].flatMap((group) => {
    const sum = group.reduce((all, { draw, y, amps }) => ({
      draw: { ...draw, watts: all.draw.watts + draw.watts, vars: all.draw.vars + draw.vars },
      y: y.map((value, i) => value + all.y[i]),
      amps: amps.map((value, i) => value + all.amps[i]),
    }));
    return idle(sum) ? group : sum;
  });
}

const factors = new Float64Array(2);

/** Every draw of a network with its harmonic side, laid out for loops that allocate nothing. */
export class Followers {
  readonly draws: readonly Draw[];
  readonly count: number;
  /** The current of each draw at the voltages last given to `drawFrom` or `follow`. */
  readonly drawn: ComplexVector;
  /** After `follow`: entry k·count + f is follower f's at the k-th order. */
  readonly y: ComplexVector;
  readonly amps: ComplexVector;
  private readonly orders: readonly number[];
  private readonly ends: Int32Array;
  /** Of (from, from), (to, to), (from, to) and (to, from). */
  private readonly slots: Int32Array;
  private readonly power: ComplexVector;
  private readonly scales: Draw['scale'][];
  private readonly baseY: ComplexVector;
  private readonly baseAmps: ComplexVector;
  private readonly baseVolts: Float64Array;
  private readonly inverseDrawn: ComplexVector;
  private readonly across: Float64Array;

  constructor(
    all: readonly Follower[],
    base: ComplexVector,
    orders: readonly number[],
    pattern: SparsePattern,
  ) {
    const followers = merged(all);
    const count = (this.count = followers.length);
    this.draws = followers.map(({ draw }) => draw);
    this.orders = orders;
    this.ends = Int32Array.from(this.draws.flatMap(({ from, to }) => [2 * from, 2 * to]));
    this.slots = Int32Array.from(
      this.draws.flatMap(({ from, to }) =>
        [
          [from, from],
          [to, to],
          [from, to],
          [to, from],
        ].map(([i, j]) => (i < 0 || j < 0 ? -1 : 2 * pattern.slot(i, j))),
      ),
    );
    this.power = Float64Array.from(this.draws.flatMap(({ watts, vars }) => [watts, vars]));
    this.scales = this.draws.map(({ scale }) => scale);
    this.baseVolts = Float64Array.from(this.draws, (draw) => magnitude(voltsAcross(draw, base)));
    this.across = new Float64Array(count);
    this.drawn = complexVector(count);
    this.inverseDrawn = complexVector(count);
    this.y = complexVector(count * orders.length);
    this.amps = complexVector(count * orders.length);
    this.baseY = complexVector(count * orders.length);
    this.baseAmps = complexVector(count * orders.length);
    followers.forEach(({ draw, y, amps }, f) => {
      setEntry(this.inverseDrawn, f, invert(drawnAmps(draw, base)));
      for (let k = 1; k < orders.length; k++) {
        this.baseY.set(y.subarray(2 * k, 2 * k + 2), 2 * (k * count + f));
        this.baseAmps.set(amps.subarray(2 * k, 2 * k + 2), 2 * (k * count + f));
      }
    });
  }

  /** Takes the drawn currents, (S/V)*, out of the currents into the nodes. */
  drawFrom(volts: ComplexVector, nodeAmps?: ComplexVector): void {
    const { ends, power, scales, drawn, across } = this;
    for (let f = 0, count = this.count; f < count; f++) {
      const from = ends[2 * f];
      const to = ends[2 * f + 1];
      const vr = to < 0 ? volts[from] : volts[from] - volts[to];
      const vi = to < 0 ? volts[from + 1] : volts[from + 1] - volts[to + 1];
      const squared = (across[f] = vr * vr + vi * vi);
      let p = power[2 * f] / squared;
      let q = power[2 * f + 1] / squared;
      const scale = scales[f];
      if (scale !== undefined) {
        scale(Math.sqrt(squared), factors);
        p *= factors[0];
        q *= factors[1];
      }
      const re = (drawn[2 * f] = p * vr + q * vi);
      const im = (drawn[2 * f + 1] = p * vi - q * vr);
      if (nodeAmps === undefined) continue;
      nodeAmps[from] -= re;
      nodeAmps[from + 1] -= im;
      if (to < 0) continue;
      nodeAmps[to] += re;
      nodeAmps[to + 1] += im;
    }
  }

  /** Moves every admittance and harmonic current to a new operating point. */
  follow(volts: ComplexVector): void {
    const { drawn, inverseDrawn, orders, count, y, amps, baseY, baseAmps } = this;
    this.drawFrom(volts);
    for (let f = 0; f < count; f++) {
      const rr = drawn[2 * f] * inverseDrawn[2 * f] - drawn[2 * f + 1] * inverseDrawn[2 * f + 1];
      const ri = drawn[2 * f] * inverseDrawn[2 * f + 1] + drawn[2 * f + 1] * inverseDrawn[2 * f];
      const size = Math.sqrt(rr * rr + ri * ri);
      const yFactor = (size * this.baseVolts[f]) / Math.sqrt(this.across[f]);
      const ur = rr / size;
      const ui = ri / size;
      const twiceR = ur * ur - ui * ui;
      const twiceI = 2 * ur * ui;
      // c = |r|·e^(j·h·∠r), carried from one whole order to the next by turns of one and two steps.
      let cr = rr;
      let ci = ri;
      for (let k = 1, h = 1; k < orders.length; k++) {
        while (h + 1 <= orders[k]) {
          const twice = h + 2 <= orders[k];
          const tr = twice ? twiceR : ur;
          const ti = twice ? twiceI : ui;
          const next = cr * tr - ci * ti;
          ci = cr * ti + ci * tr;
          cr = next;
          h += twice ? 2 : 1;
        }
        const at = 2 * (k * count + f);
        y[at] = yFactor * baseY[at];
        y[at + 1] = yFactor * baseY[at + 1];
        amps[at] = baseAmps[at] * cr - baseAmps[at + 1] * ci;
        amps[at + 1] = baseAmps[at] * ci + baseAmps[at + 1] * cr;
      }
    }
  }

  /** Adds the admittances and currents of the k-th order to a sparse system. */
  stamp(k: number, values: ComplexVector, nodeAmps: ComplexVector): void {
    const { ends, slots, y, amps, count } = this;
    for (let f = 0, at = 2 * k * count; f < count; f++, at += 2) {
      values[slots[4 * f]] += y[at];
      values[slots[4 * f] + 1] += y[at + 1];
      nodeAmps[ends[2 * f]] += amps[at];
      nodeAmps[ends[2 * f] + 1] += amps[at + 1];
      const to = ends[2 * f + 1];
      if (to < 0) continue;
      nodeAmps[to] -= amps[at];
      nodeAmps[to + 1] -= amps[at + 1];
      for (let corner = 1; corner < 4; corner++) {
        const sign = corner === 1 ? 1 : -1;
        values[slots[4 * f + corner]] += sign * y[at];
        values[slots[4 * f + corner] + 1] += sign * y[at + 1];
      }
    }
  }
}
