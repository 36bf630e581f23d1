import { complexVector, type ComplexVector } from '../../../../numeric/complex.ts';
import { invertInPlace } from '../../../../numeric/small-matrix.ts';
import type { Anchor } from './anchor.ts';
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
    const { moves, shifts, gains } = this;
    const { perUnit } = anchor;
    const { volts, columns } = anchor.views[k];
    const n = limbs.length;
    const t = this.transfer(anchor, limbs, k);
    moves.fill(0);
    gains.fill(0);
    for (let b = 0; b < n; b++) {
      let [jr, ji, gain] = [0, 0, 0];
      for (let c = 0; c < n; c++) {
        const tr = t[2 * (n * b + c)];
        const ti = t[2 * (n * b + c) + 1];
        const { tap } = limbs[c];
        jr -= tr * volts[2 * tap] - ti * volts[2 * tap + 1];
        ji -= tr * volts[2 * tap + 1] + ti * volts[2 * tap];
        gain += Math.sqrt(tr * tr + ti * ti) / perUnit[tap];
      }
      const { ohms, sizes } = columns[limbs[b].tap];
      for (let tap = 0; tap < gains.length; tap++) {
        moves[2 * tap] += ohms[2 * tap] * jr - ohms[2 * tap + 1] * ji;
        moves[2 * tap + 1] += ohms[2 * tap] * ji + ohms[2 * tap + 1] * jr;
        gains[tap] += sizes[tap] * gain;
      }
    }
    let [peakShift, peakGain] = [0, 0];
    for (let tap = 0; tap < gains.length; tap++) {
      shifts[tap] = Math.sqrt(moves[2 * tap] ** 2 + moves[2 * tap + 1] ** 2);
      peakShift = Math.max(peakShift, shifts[tap] * perUnit[tap]);
      peakGain = Math.max(peakGain, gains[tap] * perUnit[tap]);
    }
    this.peakShift = peakShift;
    // Grounding a part that had no path to ground is no small change, and nothing can be said of this order.
    this.peakGain = anchor.grounds(limbs, k) ? Infinity : peakGain;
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
