import { complexVector, type ComplexVector } from '../../../../numeric/complex.ts';
import { invertInPlace } from '../../../../numeric/small-matrix.ts';
import { sizeAt } from '../../../../numeric/vectors.ts';
import { peakOf, type Anchor, type Column } from './anchor.ts';
import type { Limb } from './taps.ts';

/** The most that a choice, or any of several, does to each tap at one order. */
export class Reach {
  /** The size of the shift of each voltage when nothing else changes. */
  readonly shifts: Float64Array;
  /** The further shift for each per-unit volt by which something else disturbs the choice's own taps. */
  readonly gains: Float64Array;
  /** The largest of each, per unit. */
  peakShift = 0;
  peakGain = 0;

  constructor(taps: number) {
    this.shifts = new Float64Array(taps);
    this.gains = new Float64Array(taps);
  }

  clear(): void {
    this.shifts.fill(0);
    this.gains.fill(0);
    this.peakShift = this.peakGain = 0;
  }

  /** Widens this reach to cover another. */
  cover(other: Reach): void {
    const { shifts, gains } = this;
    for (let tap = 0; tap < shifts.length; tap++) {
      if (other.shifts[tap] > shifts[tap]) shifts[tap] = other.shifts[tap];
      if (other.gains[tap] > gains[tap]) gains[tap] = other.gains[tap];
    }
    this.peakShift = Math.max(this.peakShift, other.peakShift);
    this.peakGain = Math.max(this.peakGain, other.peakGain);
  }
}

/**
 * One choice added to an anchor at one order, by Thévenin's theorem. Its limbs draw T·(U + d), where
 * T = (1 + y·Z)⁻¹·y over their taps, U is the anchor's voltage there and d is whatever else disturbs them.
 */
export class Effect extends Reach {
  /** The shift of each voltage when d is zero. */
  readonly moves: ComplexVector;
  private system = complexVector(2);

  constructor(taps: number) {
    super(taps);
    this.moves = complexVector(taps);
  }

  take(anchor: Anchor, limbs: readonly Limb[], k: number): void {
    const { perUnit } = anchor;
    const { volts, columns } = anchor.views[k];
    const n = limbs.length;
    const t = this.transfer(anchor, limbs, k);
    let finite = true;
    if (n === 0) this.clear();
    if (n === 0) this.moves.fill(0);
    for (let b = 0; b < n; b++) {
      let jr = 0;
      let ji = 0;
      let gain = 0;
      for (let c = 0; c < n; c++) {
        const tr = t[2 * (n * b + c)];
        const ti = t[2 * (n * b + c) + 1];
        const { tap } = limbs[c];
        jr -= tr * volts[2 * tap] - ti * volts[2 * tap + 1];
        ji -= tr * volts[2 * tap + 1] + ti * volts[2 * tap];
        gain += Math.sqrt(tr * tr + ti * ti) / perUnit[tap];
      }
      finite &&= gain < Infinity;
      if (b === 0) this.begin(columns[limbs[b].tap], jr, ji, gain);
      else this.add(columns[limbs[b].tap], jr, ji, gain);
    }
    if (n > 1) this.measure(perUnit);
    // Grounding a part that had no path to ground is no small change, and nothing can be said of this order.
    if (!finite || anchor.grounds(limbs, k)) this.peakShift = this.peakGain = Infinity;
  }

  /** The effect of one limb that injects jr + j·ji. */
  private begin({ ohms, sizes, peak }: Column, jr: number, ji: number, gain: number): void {
    const { moves, shifts, gains } = this;
    const amps = Math.sqrt(jr * jr + ji * ji);
    for (let tap = 0; tap < gains.length; tap++) {
      const zr = ohms[2 * tap];
      const zi = ohms[2 * tap + 1];
      moves[2 * tap] = zr * jr - zi * ji;
      moves[2 * tap + 1] = zr * ji + zi * jr;
      shifts[tap] = sizes[tap] * amps;
      gains[tap] = sizes[tap] * gain;
    }
    this.peakShift = peak * amps;
    this.peakGain = peak * gain;
  }

  private add({ ohms, sizes }: Column, jr: number, ji: number, gain: number): void {
    const { moves, gains } = this;
    for (let tap = 0; tap < gains.length; tap++) {
      moves[2 * tap] += ohms[2 * tap] * jr - ohms[2 * tap + 1] * ji;
      moves[2 * tap + 1] += ohms[2 * tap] * ji + ohms[2 * tap + 1] * jr;
      gains[tap] += sizes[tap] * gain;
    }
  }

  private measure(perUnit: Float64Array): void {
    const { moves, shifts, gains } = this;
    for (let tap = 0; tap < shifts.length; tap++) shifts[tap] = sizeAt(moves, tap);
    this.peakShift = peakOf(shifts, perUnit);
    this.peakGain = peakOf(gains, perUnit);
  }

  /** T, row by row; not a number where the choice resonates without loss. */
  private transfer(anchor: Anchor, limbs: readonly Limb[], k: number): ComplexVector {
    const n = limbs.length;
    if (this.system.length < 2 * n * n) this.system = complexVector(n * n);
    const m = this.system;
    const { columns } = anchor.views[k];
    for (let b = 0; b < n; b++) {
      for (let c = 0; c < n; c++) {
        const { ohms } = columns[limbs[c].tap];
        m[2 * (n * b + c)] = ohms[2 * limbs[b].tap];
        m[2 * (n * b + c) + 1] = ohms[2 * limbs[b].tap + 1];
        timesAdmittance(m, n * b + c, anchor, limbs[b], k);
      }
      m[2 * (n * b + b)] += 1;
    }
    if (!invertInPlace(m, n)) return m.fill(NaN);
    for (let at = 0; at < n * n; at++) timesAdmittance(m, at, anchor, limbs[at % n], k);
    return m;
  }
}

function timesAdmittance(m: ComplexVector, index: number, anchor: Anchor, limb: Limb, k: number): void {
  const factor = anchor.admittanceFactor(limb);
  const re = factor * m[2 * index];
  const im = factor * m[2 * index + 1];
  m[2 * index] = re * limb.y[2 * k] - im * limb.y[2 * k + 1];
  m[2 * index + 1] = re * limb.y[2 * k + 1] + im * limb.y[2 * k];
}
