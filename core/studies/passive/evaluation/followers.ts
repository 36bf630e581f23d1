import type { Draw } from '../../../network/device.ts';
import { drawnAmps } from '../../../network/draw.ts';
import {
  complexVector,
  entry,
  invert,
  magnitude,
  setEntry,
  type ComplexVector,
} from '../../../numeric/complex.ts';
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
  /** The current of each draw at the voltages last given to `follow`. */
  private readonly drawn: ComplexVector;
  /** The factors of the last `follow`: on each admittance, and at entry k·count + f on a current of the k-th order. */
  private readonly yFactors: Float64Array;
  private readonly turns: ComplexVector;
  /** The whole orders from each order's predecessor to it. */
  private readonly gaps: Int32Array;
  private readonly ends: Int32Array;
  /** Of (from, from), (to, to), (from, to) and (to, from). */
  private readonly slots: Int32Array;
  private readonly power: ComplexVector;
  private readonly scales: Draw['scale'][];
  private readonly anyScaled: boolean;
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
    const whole = orders.map((order) => Math.max(1, Math.floor(order)));
    this.gaps = Int32Array.from(whole, (order, k) => order - (whole[k - 1] ?? 1));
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
    this.anyScaled = this.scales.some((scale) => scale !== undefined);
    this.baseVolts = Float64Array.from(this.draws, (draw) => magnitude(voltsAcross(draw, base)));
    this.across = new Float64Array(count);
    this.drawn = complexVector(count);
    this.inverseDrawn = complexVector(count);
    this.yFactors = new Float64Array(count);
    this.turns = complexVector(count * orders.length);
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

  /** Takes the drawn currents, (S/V)*, out of the currents into the nodes; or, without those, notes them. */
  drawFrom(volts: ComplexVector, nodeAmps?: ComplexVector): void {
    const { ends, power, scales, anyScaled, drawn, across } = this;
    for (let f = 0, count = this.count; f < count; f++) {
      const from = ends[2 * f];
      const to = ends[2 * f + 1];
      const vr = to < 0 ? volts[from] : volts[from] - volts[to];
      const vi = to < 0 ? volts[from + 1] : volts[from + 1] - volts[to + 1];
      const squared = vr * vr + vi * vi;
      const inverse = 1 / squared;
      let p = power[2 * f] * inverse;
      let q = power[2 * f + 1] * inverse;
      const scale = anyScaled ? scales[f] : undefined;
      if (scale !== undefined) {
        scale((across[f] = Math.sqrt(squared)), factors);
        p *= factors[0];
        q *= factors[1];
      }
      const re = p * vr + q * vi;
      const im = p * vi - q * vr;
      if (nodeAmps === undefined) {
        drawn[2 * f] = re;
        drawn[2 * f + 1] = im;
        continue;
      }
      nodeAmps[from] -= re;
      nodeAmps[from + 1] -= im;
      if (to < 0) continue;
      nodeAmps[to] += re;
      nodeAmps[to + 1] += im;
    }
  }

  /** Moves every admittance and harmonic current to a new operating point. */
  follow(volts: ComplexVector): void {
    const { drawn, inverseDrawn, gaps, count, turns, yFactors } = this;
    this.drawFrom(volts);
    for (let f = 0; f < count; f++) {
      let cr = drawn[2 * f] * inverseDrawn[2 * f] - drawn[2 * f + 1] * inverseDrawn[2 * f + 1];
      let ci = drawn[2 * f] * inverseDrawn[2 * f + 1] + drawn[2 * f + 1] * inverseDrawn[2 * f];
      const squared = cr * cr + ci * ci;
      const twiceR = (cr * cr - ci * ci) / squared;
      const twiceI = (2 * cr * ci) / squared;
      const rr = cr;
      const ri = ci;
      yFactors[f] =
        this.scales[f] === undefined ? squared : (this.baseVolts[f] * Math.sqrt(squared)) / this.across[f];
      // c = |r|·e^(j·h·∠r), carried from one whole order to the next by turns of two steps and of one.
      for (let k = 1; k < gaps.length; k++) {
        for (let gap = gaps[k]; gap > 0; gap -= 2) {
          const tr = gap > 1 ? twiceR : rr / Math.sqrt(squared);
          const ti = gap > 1 ? twiceI : ri / Math.sqrt(squared);
          const next = cr * tr - ci * ti;
          ci = cr * ti + ci * tr;
          cr = next;
        }
        turns[2 * (k * count + f)] = cr;
        turns[2 * (k * count + f) + 1] = ci;
      }
    }
  }

  /** The size of follower f's current at the k-th order, the fundamental included, after `follow`. */
  amps(f: number, k: number): number {
    const at = k * this.count + f;
    return k === 0
      ? magnitude(entry(this.drawn, f))
      : magnitude(entry(this.baseAmps, at)) * magnitude(entry(this.turns, at));
  }

  siemens(f: number, k: number): number {
    return this.yFactors[f] * magnitude(entry(this.baseY, k * this.count + f));
  }

  /** Adds the admittances and currents of the k-th order to a sparse system. */
  stamp(k: number, values: ComplexVector, nodeAmps: ComplexVector): void {
    const { ends, slots, baseY, baseAmps, turns, yFactors, count } = this;
    for (let f = 0, at = 2 * k * count; f < count; f++, at += 2) {
      const slot = slots[4 * f];
      const from = ends[2 * f];
      const to = ends[2 * f + 1];
      const g = yFactors[f] * baseY[at];
      const b = yFactors[f] * baseY[at + 1];
      const re = baseAmps[at] * turns[at] - baseAmps[at + 1] * turns[at + 1];
      const im = baseAmps[at] * turns[at + 1] + baseAmps[at + 1] * turns[at];
      values[slot] += g;
      values[slot + 1] += b;
      nodeAmps[from] += re;
      nodeAmps[from + 1] += im;
      if (to < 0) continue;
      nodeAmps[to] -= re;
      nodeAmps[to + 1] -= im;
      for (let corner = 1; corner < 4; corner++) {
        const sign = corner === 1 ? 1 : -1;
        values[slots[4 * f + corner]] += sign * g;
        values[slots[4 * f + corner] + 1] += sign * b;
      }
    }
  }
}
