import { legAdmittance, type Leg } from '../../../network/leg.ts';
import * as c from '../../../numeric/complex.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { warpedOrder, type Clock } from '../clock.ts';
import { rotation } from '../responses.ts';
import { voltsAcross, type Branch } from './circuit.ts';
import { FirstOrderBranches, keptShare, type FirstOrder } from './first-order-branches.ts';

/**
 * Over one step an inductor is v = Rl·i + e and a capacitor v = Rc·i + e, where e remembers the past. A half
 * step of backward Euler has the same Rl and Rc as a whole trapezoidal step, so one matrix serves both.
 */
function companionOf({ rOhm, xlOhm, xcOhm, innerXcOhm, dampingOhm }: Leg, { stepRadians }: Clock) {
  const inductor = (2 * xlOhm) / stepRadians;
  // Without damping the two capacitors are simply in series.
  const inner = dampingOhm === undefined ? 0 : (innerXcOhm * stepRadians) / 2;
  const capacitor = ((xcOhm + innerXcOhm) * stepRadians) / 2 - inner;
  const damping = dampingOhm === undefined ? 0 : 1 / dampingOhm;
  const path = rOhm + inductor + inner;
  /** The share of the leg's current that the inductor takes, memory aside. */
  const share = 1 / (1 + damping * path);
  return { inductor, capacitor, inner, damping, share, siemens: 1 / (share * path + capacitor) };
}

export const companionSiemens = (path: Leg, clock: Clock): number => companionOf(path, clock).siemens;

/** A branch's record: its constants, then for α and for β its three memories and two currents. */
const [SIEMENS, INDUCTOR, CAPACITOR, INNER, DAMPING, SHARE, TURN] = [0, 1, 2, 3, 4, 5, 6];
const [E_INDUCTOR, E_CAPACITOR, E_INNER, AMPS, INDUCTOR_AMPS] = [8, 10, 12, 14, 16];
const RECORD = 18;
/** A first-order branch that keeps less of its memory than this cannot have a step undone accurately. */
const LEAST_KEPT_SHARE = 0.01;

/** Renews one part's memories of a leg in which everything is in series, and gives their sum. */
function renewPlain(r: Float64Array, first: number, part: number, volts: number, slopes: number): number {
  const at = first + part;
  const amps = r[first + SIEMENS] * (volts - r[at + E_CAPACITOR] - r[at + E_INDUCTOR]);
  const step = (1 + slopes) * amps;
  r[at + AMPS] = amps;
  return (
    (r[at + E_INDUCTOR] = -r[first + INDUCTOR] * step - slopes * r[at + E_INDUCTOR]) +
    (r[at + E_CAPACITOR] += r[first + CAPACITOR] * step)
  );
}

/** The same for a leg with a damping resistor across its inductor and inner capacitor. */
function renewDamped(r: Float64Array, first: number, part: number, volts: number, slopes: number): number {
  const at = first + part;
  const share = r[first + SHARE];
  const within = r[at + E_INDUCTOR] + r[at + E_INNER];
  const amps = r[first + SIEMENS] * (volts - r[at + E_CAPACITOR] - share * within);
  const through = share * (amps - r[first + DAMPING] * within);
  r[at + AMPS] = amps;
  r[at + INDUCTOR_AMPS] = through;
  r[at + E_INDUCTOR] = -(1 + slopes) * r[first + INDUCTOR] * through - slopes * r[at + E_INDUCTOR];
  r[at + E_CAPACITOR] += (1 + slopes) * r[first + CAPACITOR] * amps;
  r[at + E_INNER] += (1 + slopes) * r[first + INNER] * through;
  return r[at + E_CAPACITOR] + share * (r[at + E_INDUCTOR] + r[at + E_INNER]);
}

/** Adds the Norton source of a remembered voltage to the currents into a branch's two ends. */
function addSource(
  amps: Float64Array,
  r: Float64Array,
  at: number,
  from: number,
  to: number,
  alpha: number,
  beta: number,
): void {
  const re = r[at + SIEMENS] * alpha;
  const im = r[at + SIEMENS] * beta;
  amps[from] += r[at + TURN] * re + r[at + TURN + 1] * im;
  amps[from + 1] += r[at + TURN] * im - r[at + TURN + 1] * re;
  amps[to] -= re;
  amps[to + 1] -= im;
}

/** The branches that store energy, as conductances beside remembered sources. */
export class Companions {
  private readonly branches: Branch[];
  private readonly clock: Clock;
  private readonly records: Float64Array;
  /** Offsets into a vector of node values. */
  private readonly ends: Int32Array;
  /** The branches that are stepped here; the others are lent, by their place in `records`. */
  private own: Int32Array;
  private lent: { quick: FirstOrderBranches; places: Map<FirstOrder, number> } | undefined;

  constructor(branches: Branch[], clock: Clock) {
    this.branches = branches.filter(({ leg }) => leg.xlOhm + leg.xcOhm + leg.innerXcOhm !== 0);
    this.clock = clock;
    this.own = Int32Array.from(this.branches.keys());
    this.records = new Float64Array(RECORD * this.branches.length);
    this.ends = Int32Array.from(this.branches.flatMap(({ from, to }) => [2 * from, 2 * to]));
    this.branches.forEach(({ leg, turn }, b) => {
      const { siemens, inductor, capacitor, inner, damping, share } = companionOf(leg, clock);
      this.records.set([siemens, inductor, capacitor, inner, damping, share, turn.re, turn.im], RECORD * b);
    });
  }

  indexOf(key: string): number {
    return this.branches.findIndex((branch) => branch.key === key);
  }

  /** The current of the last step, from `from` to `to`. `part` is 0 for α and 1 for β. */
  amps(branch: number, part: number): number {
    return this.records[RECORD * branch + AMPS + part];
  }

  /** Adds one order's steady state, as it stands after a step at which the fundamental's angle is `radians`. */
  addSteadyState(order: number, volts: c.ComplexVector, radians: number, size: number): void {
    const z = rotation(order * this.clock.stepRadians);
    const now = rotation(order * radians);
    // e′ = −2·Rl·i − e for an inductor and e′ = e + 2·Rc·i for a capacitor, with e′ = z·e.
    const perInductorOhm = c.divide(c.complex(-2), c.add(z, c.complex(1)));
    const perCapacitorOhm = c.divide(c.complex(2), c.subtract(z, c.complex(1)));
    this.branches.forEach((branch, b) => {
      if (branch.to > size) return;
      const { inductor, capacitor, inner, damping, share } = companionOf(branch.leg, this.clock);
      const admittance = legAdmittance(branch.leg, warpedOrder(this.clock, order));
      const amps = c.multiply(c.multiply(admittance, voltsAcross(branch, volts)), now);
      const memory = c.add(c.scale(perInductorOhm, inductor), c.scale(perCapacitorOhm, inner));
      const through = c.divide(c.scale(amps, share), c.add(c.complex(1), c.scale(memory, share * damping)));
      const add = (field: number, value: c.Complex) =>
        c.addToEntry(this.records, (RECORD * b + field) / 2, value);
      const next = (perOhm: c.Complex, ohms: number, current: c.Complex) =>
        c.scale(c.multiply(c.multiply(perOhm, z), current), ohms);
      add(AMPS, amps);
      add(INDUCTOR_AMPS, through);
      add(E_INDUCTOR, next(perInductorOhm, inductor, through));
      add(E_CAPACITOR, next(perCapacitorOhm, capacitor, amps));
      add(E_INNER, next(perCapacitorOhm, inner, through));
    });
  }

  /** From the next step on, which must be trapezoidal like all after it, first-order branches take a quicker path. */
  lendFirstOrder(size: number): void {
    if (this.lent) return;
    const r = this.records;
    const places = new Map<FirstOrder, number>();
    this.own = this.own.filter((b) => {
      const { from, to, turn } = this.branches[b];
      const at = RECORD * b;
      const isPlain = to <= size && turn.re === 1 && turn.im === 0 && r[at + DAMPING] === 0;
      const stored = at + (r[at + INDUCTOR] === 0 ? E_CAPACITOR : E_INDUCTOR);
      const branch: FirstOrder = {
        from: 2 * from,
        to: to === size ? undefined : 2 * to,
        siemens: r[at + SIEMENS],
        ohms: r[at + CAPACITOR] - r[at + INDUCTOR],
        memory: [r[stored], r[stored + 1]],
      };
      if (
        !isPlain ||
        r[at + INDUCTOR] * r[at + CAPACITOR] !== 0 ||
        Math.abs(keptShare(branch)) < LEAST_KEPT_SHARE
      )
        return true;
      places.set(branch, at);
      return false;
    });
    this.lent = { quick: new FirstOrderBranches([...places.keys()]), places };
  }

  /** Brings the records of the lent branches up to date, given the voltages of the last step. */
  takeBack(volts: Float64Array): void {
    for (const [branch, { memory, amps }] of this.lent?.quick.states(volts) ?? []) {
      const at = this.lent?.places.get(branch) ?? 0;
      this.records.set(memory, at + (branch.ohms > 0 ? E_CAPACITOR : E_INDUCTOR));
      this.records.set(amps, at + AMPS);
    }
  }

  /** Turns the trapezoidal memories into those of backward Euler: the inductors' flux and the capacitors' voltage. */
  forgetSlopes(): void {
    const r = this.records;
    for (let first = 0; first < r.length; first += RECORD) {
      for (let at = first; at < first + 2; at++) {
        const through = r[at + (r[first + DAMPING] === 0 ? AMPS : INDUCTOR_AMPS)];
        r[at + E_INDUCTOR] = -r[first + INDUCTOR] * through;
        r[at + E_CAPACITOR] -= r[first + CAPACITOR] * r[at + AMPS];
        r[at + E_INNER] -= r[first + INNER] * through;
      }
    }
  }

  /** Takes over flux and charge from before a switching. */
  inherit(earlier: Companions): void {
    const indices = new Map(earlier.branches.map(({ key }, b) => [key, RECORD * b]));
    this.branches.forEach(({ key, warm, parts }, b) => {
      const old = indices.get(key);
      const at = RECORD * b;
      if (old !== undefined)
        this.records.set(earlier.records.subarray(old + E_INDUCTOR, old + RECORD), at + E_INDUCTOR);
      else if (!warm) this.records.fill(0, at + E_INDUCTOR, at + RECORD);
      if (old === undefined || !parts) return;
      // A capacitor that joins others comes in discharged, and shares their charge.
      const before = new Set(earlier.branches[old / RECORD].parts?.map((part) => part.key));
      const siemens = (part: Branch): number => 1 / part.leg.xcOhm;
      const charged = parts.filter((part) => part.warm || before.has(part.key));
      const share = sumOf(charged, siemens) / sumOf(parts, siemens);
      for (const part of [0, 1]) this.records[at + E_CAPACITOR + part] *= share;
    });
  }

  /** Adds the remembered sources to the nodes' currents. */
  addMemory(amps: Float64Array): void {
    const r = this.records;
    for (let at = 0, end = 0; at < r.length; at += RECORD, end += 2) {
      const [alpha, beta] = [at, at + 1].map(
        (part) => r[part + E_CAPACITOR] + r[at + SHARE] * (r[part + E_INDUCTOR] + r[part + E_INNER]),
      );
      addSource(amps, r, at, this.ends[end], this.ends[end + 1], alpha, beta);
    }
  }

  /**
   * Finds the currents under the solved voltages, renews the memories and adds their sources to `nextAmps`.
   * `slopes` is 1 before a trapezoidal step and 0 before an Euler one.
   */
  remember(volts: Float64Array, slopes: 0 | 1, nextAmps: Float64Array): void {
    const { records: r, ends, own } = this;
    this.lent?.quick.remember(volts, nextAmps);
    for (let k = 0; k < own.length; k++) {
      const at = RECORD * own[k];
      const from = ends[2 * own[k]];
      const to = ends[2 * own[k] + 1];
      const alpha = r[at + TURN] * volts[from] - r[at + TURN + 1] * volts[from + 1] - volts[to];
      const beta = r[at + TURN] * volts[from + 1] + r[at + TURN + 1] * volts[from] - volts[to + 1];
      if (r[at + DAMPING] === 0) {
        addSource(
          nextAmps,
          r,
          at,
          from,
          to,
          renewPlain(r, at, 0, alpha, slopes),
          renewPlain(r, at, 1, beta, slopes),
        );
      } else {
        addSource(
          nextAmps,
          r,
          at,
          from,
          to,
          renewDamped(r, at, 0, alpha, slopes),
          renewDamped(r, at, 1, beta, slopes),
        );
      }
    }
  }
}
