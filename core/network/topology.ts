import { complexVector, type ComplexVector } from '../numeric/complex.ts';
import { SparsePattern } from '../numeric/sparse-pattern.ts';
import type { Device, Sequence, Stamp } from './device.ts';

/**
 * Work at many orders goes through the devices in blocks of this many. A block stays in the cache for all the
 * orders, while a model that its devices share is still worked out only once for each.
 */
export const DEVICES_IN_BLOCK = 256;

interface OrderMatrix {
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
    this.terminalStart = new Int32Array(devices.length + 1);
    this.slotStart = new Int32Array(devices.length + 1);
    let most = 0;
    for (let d = 0; d < devices.length; d++) {
      const count = devices[d].terminals.length;
      this.terminalStart[d + 1] = this.terminalStart[d] + count;
      this.slotStart[d + 1] = this.slotStart[d] + count * count;
      most = Math.max(most, count);
    }
    this.stamp = complexVector(most * most);
    this.slots = new Int32Array(this.slotStart[devices.length]).fill(-1);
    for (let d = 0; d < devices.length; d++) this.findSlots(devices[d].terminals, this.slotStart[d]);
  }

  private findSlots(terminals: readonly number[], first: number): void {
    const { pattern, slots } = this;
    const count = terminals.length;
    for (let row = 0; row < count; row++) {
      for (let column = 0; column <= row; column++) {
        if (terminals[row] < 0 || terminals[column] < 0) continue;
        const slot = pattern.slot(terminals[row], terminals[column]);
        slots[first + row * count + column] = slot;
        slots[first + column * count + row] = pattern.mirror(slot);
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

  /** The same for several orders, block by block. */
  assembleEach(stamps: readonly (Stamp | undefined)[], matrices: readonly OrderMatrix[]): void {
    for (const { values } of matrices) values.fill(0);
    this.stamp.fill(0);
    for (let first = 0; first < stamps.length; first += DEVICES_IN_BLOCK) {
      const end = Math.min(stamps.length, first + DEVICES_IN_BLOCK);
      for (const matrix of matrices) this.addStamps(stamps, first, end, matrix);
    }
  }

  private addStamps(
    stamps: readonly (Stamp | undefined)[],
    firstDevice: number,
    endDevice: number,
    { order, sequence, values }: OrderMatrix,
  ): void {
    const { stamp: y, slots, slotStart } = this;
    for (let d = firstDevice; d < endDevice; d++) {
      const write = stamps[d];
      if (!write) continue;
      write(order, sequence, y);
      for (let at = slotStart[d], end = slotStart[d + 1], i = 0; at < end; at++, i += 2) {
        const slot = slots[at];
        if (slot >= 0) {
          values[2 * slot] += y[i];
          values[2 * slot + 1] += y[i + 1];
        }
        y[i] = y[i + 1] = 0;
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
