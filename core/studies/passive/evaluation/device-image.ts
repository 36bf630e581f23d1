import { sequenceOf, type Device, type HarmonicModel } from '../../../network/device.ts';
import { drawnAmps } from '../../../network/draw.ts';
import { complexVector, setEntry, type ComplexVector } from '../../../numeric/complex.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';

/**
 * What a device answered at one operating point, kept as numbers. Index k runs over the fundamental and then
 * the harmonic orders. The fundamental holds only the linear part: draws stay with the device.
 */
export interface DeviceImage {
  device: Device;
  model: HarmonicModel;
  /** The k-th stamp starts at entry k·terminals². */
  y: ComplexVector;
  /** The currents driven into the terminals' nodes; the k-th start at entry k·terminals. */
  amps: ComplexVector;
}

let scratch = complexVector(16);

/** `orders` starts with the fundamental. */
export function imageOf(device: Device, volts: ComplexVector, orders: readonly number[]): DeviceImage {
  const count = device.terminals.length;
  const size = 2 * count * count;
  const model = device.harmonic(volts);
  const y = new Float64Array(size * orders.length);
  const amps = complexVector(count * orders.length);
  if (scratch.length < size) scratch = new Float64Array(size);
  device.amps?.forEach((value, terminal) => setEntry(amps, terminal, value));
  for (let k = 0; k < orders.length; k++) {
    const stamp = k === 0 ? device.admittance : model.admittance;
    if (stamp) {
      for (let i = 0; i < size; i++) scratch[i] = 0;
      stamp(orders[k], sequenceOf(orders[k]), scratch);
      for (let i = 0; i < size; i++) y[k * size + i] = scratch[i];
    }
    if (k === 0 || !model.inject) continue;
    for (let i = 0; i < 2 * count; i++) scratch[i] = 0;
    model.inject(orders[k], scratch);
    for (let i = 0; i < 2 * count; i++) amps[2 * k * count + i] = scratch[i];
  }
  return { device, model, y, amps };
}

/** Adds the k-th stamp to a sparse matrix. */
export function addStamp(
  { device, y }: DeviceImage,
  k: number,
  pattern: SparsePattern,
  values: ComplexVector,
): void {
  const { terminals } = device;
  const count = terminals.length;
  if (count === 1 && terminals[0] >= 0) {
    const slot = 2 * pattern.stepOf[terminals[0]];
    values[slot] += y[2 * k];
    values[slot + 1] += y[2 * k + 1];
    return;
  }
  for (let row = 0, at = 2 * k * count * count; row < count; row++) {
    for (let column = 0; column < count; column++, at += 2) {
      if (terminals[row] < 0 || terminals[column] < 0) continue;
      const slot = 2 * pattern.slot(terminals[row], terminals[column]);
      values[slot] += y[at];
      values[slot + 1] += y[at + 1];
    }
  }
}

/** Adds the k-th driven currents to a vector over the nodes. */
export function addInjection({ device, amps }: DeviceImage, k: number, nodeAmps: ComplexVector): void {
  const { terminals } = device;
  for (let t = 0, at = 2 * k * terminals.length; t < terminals.length; t++, at += 2) {
    if (terminals[t] < 0) continue;
    nodeAmps[2 * terminals[t]] += amps[at];
    nodeAmps[2 * terminals[t] + 1] += amps[at + 1];
  }
}

/** Writes the current from its node into one terminal, at the k-th order, into `out`. */
export function terminalAmps(
  { device, y, amps }: DeviceImage,
  terminal: number,
  k: number,
  volts: ComplexVector,
  out: ComplexVector,
): void {
  const { terminals, draws } = device;
  const count = terminals.length;
  let re = -amps[2 * (k * count + terminal)];
  let im = -amps[2 * (k * count + terminal) + 1];
  for (let column = 0, at = 2 * (k * count + terminal) * count; column < count; column++, at += 2) {
    const node = 2 * terminals[column];
    if (node < 0) continue;
    re += y[at] * volts[node] - y[at + 1] * volts[node + 1];
    im += y[at] * volts[node + 1] + y[at + 1] * volts[node];
  }
  if (k === 0 && draws) {
    for (const draw of draws) {
      const sign = Number(draw.from === terminals[terminal]) - Number(draw.to === terminals[terminal]);
      if (sign === 0) continue;
      const drawn = drawnAmps(draw, volts);
      re += sign * drawn.re;
      im += sign * drawn.im;
    }
  }
  out[0] = re;
  out[1] = im;
}
