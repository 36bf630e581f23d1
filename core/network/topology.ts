import { complexVector, type ComplexVector } from '../numeric/complex.ts';
import { maxOf } from '../numeric/extremes.ts';
import { SparsePattern } from '../numeric/sparse-pattern.ts';
import type { Device, Sequence, Stamp } from './device.ts';

export interface OrderMatrix {
  order: number;
  sequence: Sequence;
  values: ComplexVector;
}

/** Where each device's terminals and admittances fall in the network's vectors and its sparse matrix. */
export class Topology {
  readonly pattern: SparsePattern;
  /** Device d's terminals are `terminalStart[d] … terminalStart[d + 1]` in a vector over all terminals. */
  readonly terminalStart: Int32Array;
  /** Room for any one device's stamp. */
  readonly stamp: ComplexVector;
  private readonly couplings: (readonly number[])[];
  private readonly slotStart: Int32Array;
  /** −1 for an entry in the ground's row or column. */
  private readonly slots: Int32Array;

  constructor(size: number, devices: readonly Device[], like?: Topology) {
    this.couplings = devices.map(({ terminals }) => terminals).filter((terminals) => terminals.length > 1);
    this.pattern = like?.hasCouplings(size, this.couplings)
      ? like.pattern
      : new SparsePattern(size, this.couplings);
    this.stamp = complexVector(maxOf(devices, ({ terminals }) => terminals.length ** 2));
    this.terminalStart = new Int32Array(devices.length + 1);
    this.slotStart = new Int32Array(devices.length + 1);
    devices.forEach(({ terminals }, d) => {
      this.terminalStart[d + 1] = this.terminalStart[d] + terminals.length;
      this.slotStart[d + 1] = this.slotStart[d] + terminals.length ** 2;
    });
    this.slots = new Int32Array(this.slotStart[devices.length]);
    let at = 0;
    for (const { terminals } of devices) {
      for (const row of terminals) {
        for (const column of terminals)
          this.slots[at++] = row < 0 || column < 0 ? -1 : this.pattern.slot(row, column);
      }
    }
  }

  /** Fills `values` with the sum of the stamps, which come in the order of the devices. */
  assemble(
    stamps: readonly (Stamp | undefined)[],
    order: number,
    sequence: Sequence,
    values: ComplexVector,
  ): void {
    this.assembleEach(stamps, [{ order, sequence, values }]);
  }

  /** The same for several orders. A large network's devices do not fit the cache, so each is visited once for all. */
  assembleEach(stamps: readonly (Stamp | undefined)[], matrices: readonly OrderMatrix[]): void {
    const { stamp: y, slots, slotStart } = this;
    for (const { values } of matrices) values.fill(0);
    y.fill(0);
    for (let d = 0; d < stamps.length; d++) {
      const write = stamps[d];
      if (!write) continue;
      const first = slotStart[d];
      const count = slotStart[d + 1] - first;
      for (let m = 0; m < matrices.length; m++) {
        const { order, sequence, values } = matrices[m];
        write(order, sequence, y);
        for (let i = 0; i < count; i++) {
          const slot = slots[first + i];
          if (slot >= 0) {
            values[2 * slot] += y[2 * i];
            values[2 * slot + 1] += y[2 * i + 1];
          }
          y[2 * i] = y[2 * i + 1] = 0;
        }
      }
    }
  }

  private hasCouplings(size: number, couplings: (readonly number[])[]): boolean {
    return (
      size === this.pattern.size &&
      couplings.length === this.couplings.length &&
      couplings.every(
        (group, g) =>
          group.length === this.couplings[g].length &&
          group.every((node, i) => node === this.couplings[g][i]),
      )
    );
  }
}
