import type { EvaluatedScenario } from '../../evaluation/evaluator.ts';
import type { Tally, VoltageJudge } from '../../evaluation/voltage-judge.ts';
import { Anchor, MOST_DRIFT, SHUNT_SLOPE, type OrderView } from './anchor.ts';
import { Effect, Reach } from './effect.ts';
import type { Limb, Taps } from './taps.ts';

/** Per-unit bounds on the disturbance at the choice's taps and at the others', and on the change at any tap. */
interface Disturbance {
  own: number;
  others: number;
  change: number;
}

/**
 * The choice changes any voltage by at most X = s + g·D, with D the disturbance at its taps; each of n others
 * likewise. Each disturbs the rest, and the drifting load flow disturbs all by F:
 *
 *     D_own ≤ n·X_other + F      D_other ≤ X_own + (n − 1)·X_other + F
 *     Δ ≤ X_own + n·X_other + ρ·(sway + swayPerChange·Δ)      F ≤ ρ·(sway + swayPerChange·Δ) + η·(V + Δ)
 *
 * η is the share by which the choices' own admittances drift. Eliminating one unknown after another bounds all
 * of them, provided that every divisor is positive. If one is not, they could resonate, and nothing is claimed.
 */
function disturbance(
  view: OrderView,
  own: Reach,
  others: Reach,
  n: number,
  rho: number,
  eta: number,
): Disturbance | undefined {
  const [sway, swayPerChange] = [rho * view.peakSway, rho * view.peakSwayPerChange];
  const among = n > 1 ? 1 - (n - 1) * others.peakGain : 1;
  const alpha = n > 0 ? (n * others.peakShift) / among : 0;
  const beta = n > 0 ? (n * others.peakGain) / among : 0;
  const between = 1 - own.peakGain * beta;
  // X_own, n·X_other and Δ, each as a constant and a factor on F.
  const own0 = (own.peakShift + own.peakGain * alpha) / between;
  const own1 = (own.peakGain * (1 + beta)) / between;
  const rest0 = alpha + beta * own0;
  const rest1 = beta * (1 + own1);
  const change0 = (own0 + rest0 + sway) / (1 - swayPerChange);
  const change1 = (own1 + rest1) / (1 - swayPerChange);
  const loop = 1 - (swayPerChange + eta) * change1;
  if (!(among > 0 && between > 0 && swayPerChange < 1 && loop > 0)) return undefined;
  const f = (sway + eta * view.peakVolts + (swayPerChange + eta) * change0) / loop;
  const rest = rest0 + rest1 * f;
  return {
    own: rest + f,
    others: own0 + own1 * f + (n > 1 ? (rest * (n - 1)) / n : 0) + f,
    change: change0 + change1 * f,
  };
}

/** All that some choices could do, each by itself. */
interface Cover {
  /** By the index of the order. */
  reaches: Reach[];
  drift: number;
}

/** In one scenario: a floor under every harmonic voltage, for the anchor's plan with one choice and n others. */
export class Enclosure {
  readonly anchor: Anchor;
  private readonly limbs: Limb[][];
  private readonly voltages: VoltageJudge;
  /** The choice in hand: its effect by the index of the order, its drift, and the voltages with it alone. */
  private readonly effects: Effect[];
  private drift = 0;
  private readonly centres: Float64Array;
  /** Of the choices covered so far: one for each group, and last one for them all. */
  private readonly covers: Cover[];
  private readonly admittanceSlope: number;

  constructor({ solver, voltages }: EvaluatedScenario, taps: Taps, limbs: Limb[][], groups: number) {
    this.anchor = new Anchor(solver, taps, voltages.nodes);
    this.limbs = limbs;
    this.voltages = voltages;
    this.effects = solver.orders.map(() => new Effect(taps.all.length));
    this.centres = voltages.squares.slice();
    this.covers = Array.from({ length: groups + 1 }, () => ({
      reaches: solver.orders.map(() => new Reach(taps.all.length)),
      drift: 0,
    }));
    this.admittanceSlope = limbs.flat().some(({ voltAmps }) => voltAmps > 0) ? SHUNT_SLOPE : 0;
  }

  /** Anchors on the plan last solved, which holds `placed`, with no other choice covered yet. */
  settle(placed: readonly number[], remaining: readonly number[]): void {
    const limbsOf = (choices: readonly number[]) => choices.flatMap((choice) => this.limbs[choice]);
    this.anchor.settle(limbsOf(placed), new Set(limbsOf(remaining).map(({ tap }) => tap)));
    for (const cover of this.covers) {
      if (cover.drift === 0 && cover.reaches.every(({ peakGain }) => peakGain === 0)) continue;
      for (const reach of cover.reaches) reach.clear();
      cover.drift = 0;
    }
  }

  /** Takes a choice in hand. */
  take(choice: number): void {
    const { anchor, effects, centres } = this;
    const { nodes } = this.voltages;
    this.drift = anchor.drift(this.limbs[choice]);
    for (let k = 1, at = 0; k < effects.length; k++) {
      const { volts } = anchor.views[k];
      const { moves } = effects[k];
      effects[k].take(anchor, this.limbs[choice], k);
      for (let i = 0; i < nodes.length; i++, at++) {
        const re = volts[2 * nodes[i]] + moves[2 * nodes[i]];
        const im = volts[2 * nodes[i] + 1] + moves[2 * nodes[i] + 1];
        centres[at] = Math.sqrt(re * re + im * im);
      }
    }
  }

  /** Counts the choice in hand among the others from now on. */
  cover(group: number): void {
    for (const cover of [this.coverOf(group), this.coverOf()]) {
      cover.drift = Math.max(cover.drift, this.drift);
      for (let k = 1; k < this.effects.length; k++) cover.reaches[k].cover(this.effects[k]);
    }
  }

  /** The most that any fundamental voltage moves, as a share of it; infinite where that cannot be shown. */
  driftWith(n: number, group?: number): number {
    const rho = this.drift + (n > 0 ? n * this.coverOf(group).drift : 0);
    return rho < MOST_DRIFT ? rho : Infinity;
  }

  /** The lowest fundamental voltage across any of these choices in the anchor, per unit. */
  lowestVoltage(choices: readonly number[]): number {
    const { fundamental, perUnit } = this.anchor;
    let lowest = Infinity;
    for (const choice of choices)
      for (const { tap } of this.limbs[choice]) lowest = Math.min(lowest, fundamental[tap] * perUnit[tap]);
    return lowest;
  }

  /** Adds to a tally the floors with up to n others, all of one group if it is given. */
  judge(tally: Tally, n: number, group?: number): void {
    const rho = this.driftWith(n, group);
    if (rho < Infinity) this.judgeAt(rho, tally, n, this.coverOf(group));
  }

  /** The same for the choice alone, as if the load flow stayed as it is. It proves nothing. */
  estimate(tally: Tally): void {
    this.judgeAt(0, tally, 0, this.coverOf());
  }

  private coverOf(group = this.covers.length - 1): Cover {
    return this.covers[group];
  }

  private judgeAt(rho: number, tally: Tally, n: number, { reaches }: Cover): void {
    const { anchor, voltages, centres } = this;
    const { nodes, squares } = voltages;
    const { views, perFundamental } = anchor;
    const percent = 100 / (1 + rho);
    for (let k = 1; k < views.length; k++) {
      const { sway, swayPerChange } = views[k];
      const { gains } = this.effects[k];
      const { shifts: otherShifts, gains: otherGains } = reaches[k];
      const first = (k - 1) * nodes.length;
      const most = disturbance(views[k], this.effects[k], reaches[k], n, rho, rho * this.admittanceSlope);
      if (!most) {
        squares.fill(0, first, first + nodes.length);
        continue;
      }
      const { own, others, change } = most;
      for (let i = 0; i < nodes.length; i++) {
        const node = nodes[i];
        let radius = gains[node] * own + rho * (sway[node] + swayPerChange[node] * change);
        if (n > 0) radius += n * (otherShifts[node] + otherGains[node] * others);
        const floor = percent * (centres[first + i] - radius) * perFundamental[node];
        squares[first + i] = floor > 0 ? floor * floor : 0;
      }
    }
    voltages.judge(tally);
  }
}
