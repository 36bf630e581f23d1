import { GROUND, type Draw } from '../../../network/device.ts';
import { drawnAmps, voltsAcross } from '../../../network/draw.ts';
import {
  complexVector,
  entry,
  invert,
  magnitude,
  setEntry,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';
import type { Follower } from './dependence.ts';
import { byteOffsets, ENTRY_BYTES, type Kernel } from './kernel/kernel.ts';

/** Constant-power draws between the same nodes follow alike, so they count as one. */
export function merged(followers: readonly Follower[]): Follower[] {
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

/** `base` is the bare network's load flow. In the tables over orders, entry k·count + f is follower f's k-th. */
export function followerTables(
  followers: readonly Follower[],
  base: ComplexVector,
  orders: readonly number[],
  pattern: SparsePattern,
) {
  const count = followers.length;
  const whole = orders.map((order) => Math.max(1, Math.floor(order)));
  const slot = (row: number, column: number) => (row < 0 || column < 0 ? GROUND : pattern.slot(row, column));
  const tables = {
    /** For each: its two nodes, and its four entries of the matrix. */
    places: byteOffsets(
      followers.flatMap(({ draw: { from, to } }) => [
        from,
        to,
        slot(from, from),
        slot(to, to),
        slot(from, to),
        slot(to, from),
      ]),
    ),
    gaps: Int32Array.from(whole, (order, k) => order - (whole[k - 1] ?? 1)),
    power: Float64Array.from(followers.flatMap(({ draw }) => [draw.watts, draw.vars])),
    baseVolts: Float64Array.from(followers, ({ draw }) => magnitude(voltsAcross(draw, base))),
    perBaseAmps: complexVector(count),
    baseY: complexVector(count * orders.length),
    baseAmps: complexVector(count * orders.length),
    /** The factors of the last `follow`: on each admittance, and on each current of each order. */
    yFactors: new Float64Array(count),
    turns: complexVector(count * orders.length),
  };
  followers.forEach(({ draw, y, amps }, f) => {
    const drawn = drawnAmps(draw, base);
    if (magnitude(drawn) > 0) setEntry(tables.perBaseAmps, f, invert(drawn));
    for (let k = 0; k < orders.length; k++) {
      setEntry(tables.baseY, k * count + f, entry(y, k));
      setEntry(tables.baseAmps, k * count + f, k === 0 ? drawn : entry(amps, k));
    }
  });
  return tables;
}

const factors = new Float64Array(2);

/** Every draw of a network with its harmonic side. The vectors given to it must be in the kernel's memory. */
export class Followers {
  readonly draws: readonly Draw[];
  readonly count: number;
  private readonly kernel: Kernel;
  private readonly tables: ReturnType<typeof followerTables>;
  /** Those whose power depends on their voltage. */
  private readonly scaled: number[];

  constructor(kernel: Kernel, tables: ReturnType<typeof followerTables>, followers: readonly Follower[]) {
    this.draws = followers.map(({ draw }) => draw);
    this.count = followers.length;
    this.kernel = kernel;
    this.tables = tables;
    this.scaled = this.draws.flatMap(({ scale }, f) => (scale ? f : []));
  }

  /** Takes the drawn currents out of the currents into the nodes. */
  drawFrom(volts: ComplexVector, nodeAmps: ComplexVector): void {
    const { places, power } = this.tables;
    this.scalePower(volts);
    this.kernel.draw(places.byteOffset, this.count, power.byteOffset, volts.byteOffset, nodeAmps.byteOffset);
  }

  /** Moves every admittance and harmonic current to a new operating point. */
  follow(volts: ComplexVector): void {
    const { places, power, perBaseAmps, baseVolts, gaps, yFactors, turns } = this.tables;
    this.scalePower(volts);
    this.kernel.follow(
      places.byteOffset,
      this.count,
      power.byteOffset,
      volts.byteOffset,
      perBaseAmps.byteOffset,
      baseVolts.byteOffset,
      gaps.byteOffset,
      gaps.length,
      yFactors.byteOffset,
      turns.byteOffset,
    );
  }

  /** Adds the admittances and currents of the k-th order to a sparse system. */
  stamp(k: number, values: ComplexVector, nodeAmps: ComplexVector): void {
    const { places, baseY, yFactors, baseAmps, turns } = this.tables;
    const skipped = ENTRY_BYTES * k * this.count;
    this.kernel.stamp(
      places.byteOffset,
      this.count,
      baseY.byteOffset + skipped,
      yFactors.byteOffset,
      baseAmps.byteOffset + skipped,
      turns.byteOffset + skipped,
      values.byteOffset,
      nodeAmps.byteOffset,
    );
  }

  /** The size of follower f's current at the k-th order, the fundamental included, after `follow`. */
  amps(f: number, k: number): number {
    const at = k * this.count + f;
    return magnitude(entry(this.tables.baseAmps, at)) * magnitude(entry(this.tables.turns, at));
  }

  siemens(f: number, k: number): number {
    return this.tables.yFactors[f] * magnitude(entry(this.tables.baseY, k * this.count + f));
  }

  private scalePower(volts: ComplexVector): void {
    const { power } = this.tables;
    for (const f of this.scaled) {
      const { from, to, watts, vars, scale } = this.draws[f];
      const re = to < 0 ? volts[2 * from] : volts[2 * from] - volts[2 * to];
      const im = to < 0 ? volts[2 * from + 1] : volts[2 * from + 1] - volts[2 * to + 1];
      scale?.(Math.sqrt(re * re + im * im), factors);
      power[2 * f] = watts * factors[0];
      power[2 * f + 1] = vars * factors[1];
    }
  }
}
