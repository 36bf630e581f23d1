import { GROUND } from '../../../../network/device.ts';
import { complexVector, type ComplexVector } from '../../../../numeric/complex.ts';
import { sizeAt } from '../../../../numeric/vectors.ts';
import type { ScenarioSolver } from '../../evaluation/scenario-solver.ts';
import type { Limb, Taps } from './taps.ts';

/** The load flow is enclosed only while no voltage moves by more than this share of itself. */
export const MOST_DRIFT = 0.12;

/** The most that x^p departs from 1 for each unit of drift ρ, with x within 1 ± ρ and ρ up to MOST_DRIFT. */
const slope = (p: number): number => ((1 - MOST_DRIFT) ** -p - 1) / MOST_DRIFT;

/** For each unit of drift, the most that a constant-power shunt's admittance changes, as a share of itself. */
export const SHUNT_SLOPE = slope(2);

/** For each unit of drift: the most that a port's current at each order, and its admittance, change as shares. */
interface Law {
  amps: number[];
  siemens: number;
}

/**
 * For a port whose power goes with its voltage by an exponent of at most `steepness`. Its fundamental current
 * changes by a ratio r with |r − 1| ≤ κ = ρ·slope(1 + steepness). Its current of order h then changes by
 * |r|·e^(j·h·∠r) − 1, whose square is at most κ² + (1 + κ)·(h·asin κ)².
 */
function lawOf(steepness: number, orders: readonly number[]): Law {
  const most = MOST_DRIFT * slope(1 + steepness);
  const change = (order: number, k: number): number =>
    k === 0 ? most : Math.sqrt(most * most + (1 + most) * (order * Math.asin(most)) ** 2);
  return {
    amps: orders.map((order, k) => (most < 1 ? change(order, k) / MOST_DRIFT : Infinity)),
    siemens: slope(2 + steepness),
  };
}

/** Something whose currents depend on the operating point: a load, or a constant-power shunt already placed. */
interface Port {
  tap: number;
  law: Law;
  /** The magnitudes of its current and of its following admittance at the k-th order. */
  amps(k: number): number;
  siemens(k: number): number;
}

/** The voltage across every tap for 1 A into one of them, its magnitudes, and the largest of those per unit. */
export interface Column {
  ohms: ComplexVector;
  sizes: Float64Array;
  peak: number;
}

/** The largest of some volts, per unit. */
export function peakOf(volts: Float64Array, perUnit: Float64Array): number {
  let peak = 0;
  for (let tap = 0; tap < volts.length; tap++) {
    const value = volts[tap] * perUnit[tap];
    if (Number.isNaN(value)) return Infinity;
    if (value > peak) peak = value;
  }
  return peak;
}

/** How the network with the plan so far answers at one order. Vectors run over the taps. */
export interface OrderView {
  volts: ComplexVector;
  /** Of each tap that a remaining choice uses. */
  columns: Column[];
  /**
   * A drift ρ of the load flow moves each harmonic voltage by at most ρ·(sway + swayPerChange·Δ), where Δ is
   * the largest change of any voltage of this order, per unit. At the fundamental it moves each by ρ·sway.
   */
  sway: Float64Array;
  swayPerChange: Float64Array;
  /** The largest of each over the taps, per unit. */
  peakVolts: number;
  peakSway: number;
  peakSwayPerChange: number;
}

/** One scenario with a plan solved in full, from which the plans that extend it are bounded. */
export class Anchor {
  readonly solver: ScenarioSolver;
  readonly views: OrderView[];
  /** One over each tap's nominal voltage. */
  readonly perUnit: Float64Array;
  /** The magnitude of each tap's fundamental voltage. */
  readonly fundamental: Float64Array;
  /** One over that where it matters, and zero elsewhere. */
  readonly perFundamental: Float64Array;
  private readonly taps: Taps;
  /** Of each of the solver's followers. */
  private readonly laws: Law[];
  /** The taps whose fundamental matters: phase conductors, ports and limbs. A neutral's is near zero. */
  private readonly watched: Int32Array;
  private readonly spare: Column;
  /** The most that the loads' own reaction adds to a drift, as a share of it. */
  private feedback = 0;

  constructor(solver: ScenarioSolver, taps: Taps, phaseNodes: Int32Array) {
    const { nodes } = solver.network;
    const count = taps.all.length;
    const limbTaps = taps.limbs?.flat().map(({ tap }) => tap) ?? [];
    this.solver = solver;
    this.taps = taps;
    this.laws = solver.followers.draws.map(({ steepness = 0 }) => lawOf(steepness, solver.orders));
    this.perUnit = Float64Array.from(
      taps.all,
      ({ from, to }) => 1 / (nodes[from].baseVolts * (to === GROUND ? 1 : Math.sqrt(3))),
    );
    this.fundamental = new Float64Array(count);
    this.perFundamental = new Float64Array(count);
    this.watched = Int32Array.from(new Set([...phaseNodes, ...taps.ofFollowers, ...limbTaps]));
    this.spare = { ohms: complexVector(count), sizes: new Float64Array(count), peak: 0 };
    this.views = solver.orders.map(() => ({
      volts: complexVector(count),
      columns: [],
      sway: new Float64Array(count),
      swayPerChange: new Float64Array(count),
      peakVolts: 0,
      peakSway: 0,
      peakSwayPerChange: 0,
    }));
  }

  /** Reads the plan that the solver last solved, whose limbs are `placed`. */
  settle(placed: readonly Limb[], wanted: ReadonlySet<number>): void {
    const { solver, views, fundamental, perUnit } = this;
    views.forEach(({ volts }, k) => {
      volts.set(solver.volts[k]);
      this.taps.spread(volts, solver.network.nodes.length);
    });
    for (let tap = 0; tap < fundamental.length; tap++) fundamental[tap] = sizeAt(views[0].volts, tap);
    for (const tap of this.watched) this.perFundamental[tap] = 1 / fundamental[tap];
    const ports = Map.groupBy(solver.solvesLoadFlow ? this.portsWith(placed) : [], ({ tap }) => tap);
    const needed = new Set([...wanted, ...ports.keys()]);
    for (let k = solver.solvesLoadFlow ? 0 : 1; k < views.length; k++) {
      const view = views[k];
      solver.factor(k);
      view.sway.fill(0);
      view.swayPerChange.fill(0);
      for (const tap of needed) {
        const column = wanted.has(tap) ? (view.columns[tap] ??= this.newColumn()) : this.spare;
        this.solveColumn(tap, column);
        if (column !== this.spare) column.peak = peakOf(column.sizes, perUnit);
        this.addSway(k, ports.get(tap) ?? [], column.sizes);
      }
      const { sizes } = this.spare;
      for (let tap = 0; tap < sizes.length; tap++) sizes[tap] = sizeAt(view.volts, tap);
      view.peakVolts = peakOf(sizes, perUnit);
      view.peakSway = peakOf(view.sway, perUnit);
      view.peakSwayPerChange = peakOf(view.swayPerChange, perUnit);
    }
    this.feedback = peakOf(views[0].sway, this.perFundamental);
  }

  /**
   * The most that a choice moves any fundamental voltage, as a share of it, the loads' reaction included.
   * The drifts of several choices add up, and hold as long as their sum is below MOST_DRIFT.
   */
  drift(limbs: readonly Limb[]): number {
    if (!this.solver.solvesLoadFlow) return 0;
    if (!(this.feedback < 1) || this.grounds(limbs, 0)) return Infinity;
    const { fundamental } = this;
    const volts = this.spare.sizes.fill(0);
    for (const { tap, y, voltAmps } of limbs) {
      const amps = sizeAt(y, 0) * fundamental[tap] + voltAmps / fundamental[tap];
      const { sizes } = this.views[0].columns[tap];
      for (let at = 0; at < sizes.length; at++) volts[at] += sizes[at] * amps;
    }
    const most = peakOf(volts, this.perFundamental);
    return most / (1 - MOST_DRIFT) / (1 - this.feedback);
  }

  /** The factor that brings a limb's harmonic admittance to this operating point. */
  admittanceFactor({ tap, voltAmps, baseVolts }: Limb): number {
    return voltAmps > 0 ? (baseVolts / this.fundamental[tap]) ** 2 : 1;
  }

  /** Whether the limbs give the k-th order a path to ground where the bare network has none. */
  grounds(limbs: readonly Limb[], k: number): boolean {
    const { nodes } = this.solver.grounding.bare[k];
    if (nodes.size === 0) return false;
    return limbs.some(({ tap, y }) => sizeAt(y, k) > 0 && this.taps.all[tap].to === GROUND && nodes.has(tap));
  }

  private portsWith(placed: readonly Limb[]): Port[] {
    const { followers } = this.solver;
    const loads = followers.draws.map((_, f): Port => ({
      tap: this.taps.ofFollowers[f],
      law: this.laws[f],
      amps: (k) => followers.amps(f, k),
      siemens: (k) => followers.siemens(f, k),
    }));
    const shunts = placed
      .filter(({ voltAmps }) => voltAmps > 0)
      .map((limb): Port => ({
        tap: limb.tap,
        law: lawOf(0, this.solver.orders),
        amps: (k) => (k === 0 ? limb.voltAmps / this.fundamental[limb.tap] : 0),
        siemens: (k) => sizeAt(limb.y, k) * this.admittanceFactor(limb),
      }));
    return [...loads, ...shunts];
  }

  private addSway(k: number, ports: readonly Port[], sizes: Float64Array): void {
    const { volts, sway, swayPerChange } = this.views[k];
    let [amps, ampsPerChange] = [0, 0];
    for (const port of ports) {
      const siemens = k === 0 ? 0 : port.siemens(k) * port.law.siemens;
      amps += port.amps(k) * port.law.amps[k] + siemens * sizeAt(volts, port.tap);
      ampsPerChange += siemens / this.perUnit[port.tap];
    }
    if (ports.length === 0) return;
    for (let tap = 0; tap < sizes.length; tap++) {
      sway[tap] += sizes[tap] * amps;
      swayPerChange[tap] += sizes[tap] * ampsPerChange;
    }
  }

  private newColumn(): Column {
    return { ohms: this.spare.ohms.slice(), sizes: this.spare.sizes.slice(), peak: 0 };
  }

  private solveColumn(tap: number, { ohms, sizes }: Column): void {
    const { from, to } = this.taps.all[tap];
    ohms.fill(0);
    ohms[2 * from] = 1;
    if (to !== GROUND) ohms[2 * to] = -1;
    this.solver.respond(ohms);
    this.taps.spread(ohms, this.solver.network.nodes.length);
    for (let at = 0; at < sizes.length; at++) sizes[at] = sizeAt(ohms, at);
  }
}
