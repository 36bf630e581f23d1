import * as c from '../../../numeric/complex.ts';
import { sizeAt } from '../../../numeric/vectors.ts';
import type { Clock } from '../clock.ts';
import type { RigValues } from '../network/rig.ts';
import { meanResponse } from '../responses.ts';
import { Rotors, turnOf } from '../space-vector.ts';

/** The rms phasors of one cycle. Its rows are the case's buses, then the filters' currents. */
export class CycleReading {
  /** For each order, the fundamental first, over the rows. */
  readonly phasors: c.ComplexVector[];
  private readonly buses: number;

  constructor(phasors: c.ComplexVector[], buses: number) {
    this.phasors = phasors;
    this.buses = buses;
  }

  filterRow(filter: number): number {
    return this.buses + filter;
  }

  fundamentalVolts(row: number): number {
    return sizeAt(this.phasors[0], row);
  }

  harmonics(row: number): c.ComplexVector {
    const values = c.complexVector(this.phasors.length - 1);
    for (let k = 1; k < this.phasors.length; k++) c.setEntry(values, k - 1, c.entry(this.phasors[k], row));
    return values;
  }

  magnitudes(row: number): number[] {
    return this.phasors.slice(1).map((values) => sizeAt(values, row));
  }

  /** Zeros at a dead bus. */
  percents(row: number): number[] {
    const fundamental = this.fundamentalVolts(row);
    return this.magnitudes(row).map((volts) => (fundamental > 0 ? (100 * volts) / fundamental : 0));
  }

  thdPercent(row: number): number {
    let squares = 0;
    for (let k = 1; k < this.phasors.length; k++) squares += sizeAt(this.phasors[k], row) ** 2;
    const fundamental = this.fundamentalVolts(row);
    return fundamental > 0 ? (100 * Math.sqrt(squares)) / fundamental : 0;
  }
}

/** A Fourier analysis of every bus and filter over each whole cycle in turn, as a power-quality meter makes. */
export class CycleMeter {
  private readonly orders: number[];
  private readonly turns: number[];
  private readonly clock: Clock;
  private readonly buses: number;
  private readonly every: number;
  private readonly rotors: Rotors;
  private readonly sums: c.ComplexVector[];
  /** What a unit fundamental has added to each order, since a cycle is not a whole number of points. */
  private readonly leaks: c.ComplexVector;
  private readonly pointsPerCycle: number;
  private pointsLeft: number;

  /** It analyses the mean of `every` steps at a time, and is given the steps that follow `firstStep`. */
  constructor(
    harmonics: readonly number[],
    buses: number,
    filters: number,
    clock: Clock,
    every: number,
    firstStep = 0,
  ) {
    const rows = buses + filters;
    this.orders = [1, ...harmonics];
    this.turns = this.orders.map(turnOf);
    [this.clock, this.buses, this.every] = [clock, buses, every];
    this.rotors = new Rotors(this.orders, every * clock.stepRadians, firstStep * clock.stepRadians);
    this.sums = this.orders.map(() => c.complexVector(rows));
    this.leaks = c.complexVector(this.orders.length);
    this.pointsLeft = this.pointsPerCycle = (2 * Math.PI) / (every * clock.stepRadians);
  }

  /** Takes the sums of `every` steps, and gives the reading of a cycle that they complete. */
  add(point: RigValues): CycleReading | undefined {
    this.rotors.advance();
    const share = Math.min(1, this.pointsLeft);
    this.accumulate(point, share);
    this.pointsLeft -= share;
    if (this.pointsLeft >= 1e-6) return undefined;
    const reading = this.finish();
    this.accumulate(point, 1 - share);
    this.pointsLeft = this.pointsPerCycle - (1 - share);
    return reading;
  }

  private accumulate({ space, zero }: RigValues, weight: number): void {
    const rotors = this.rotors.values;
    for (let k = 0; k < this.sums.length; k++) {
      const sums = this.sums[k];
      const turn = this.turns[k];
      const values = turn === 0 ? zero : space;
      if (!values) continue;
      const cos = weight * rotors[2 * k];
      const sin = weight * rotors[2 * k + 1];
      for (let at = 0; at < sums.length; at += 2) {
        const beta = turn * values[at + 1];
        sums[at] += values[at] * cos + beta * sin;
        sums[at + 1] += beta * cos - values[at] * sin;
      }
      this.leaks[2 * k] += rotors[0] * cos + turn * rotors[1] * sin;
      this.leaks[2 * k + 1] += turn * rotors[1] * cos - rotors[0] * sin;
    }
  }

  private finish(): CycleReading {
    const { sums, turns, pointsPerCycle, every } = this;
    const phasors = this.orders.map((order, k) => {
      const size = (turns[k] === 0 ? 2 : 1) / (Math.SQRT2 * pointsPerCycle * every);
      const factor = c.scale(c.invert(meanResponse(every, order * this.clock.stepRadians)), size);
      const leak = k === 0 || turns[k] === 0 ? c.ZERO : c.scale(c.entry(this.leaks, k), 1 / pointsPerCycle);
      const values = c.complexVector(sums[k].length / 2);
      for (let row = 0; 2 * row < values.length; row++) {
        const fundamental = c.complex(sums[0][2 * row], turns[k] * sums[0][2 * row + 1]);
        c.setEntry(
          values,
          row,
          c.multiply(c.subtract(c.entry(sums[k], row), c.multiply(fundamental, leak)), factor),
        );
      }
      return values;
    });
    for (const each of sums) each.fill(0);
    this.leaks.fill(0);
    return new CycleReading(phasors, this.buses);
  }
}
