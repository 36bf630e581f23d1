import { GROUND, type Device, type Draw } from '../../../network/device.ts';
import { drawnAmps, voltsAcross } from '../../../network/draw.ts';
import {
  add,
  addToEntry,
  complex,
  complexVector,
  degreesOf,
  divide,
  entry,
  magnitude,
  multiply,
  polar,
  scale,
  setEntry,
  subtract,
  ZERO,
  type Complex,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import { seededRandom } from '../../../numeric/random.ts';
import { imageOf, type DeviceImage } from './device-image.ts';

/**
 * The harmonic side of one draw. When the load flow moves its current by the ratio r and its voltage by the
 * ratio v, its admittance is multiplied by |r|/|v| and its current of order h by |r|·e^(j·h·∠r).
 */
export interface Follower {
  draw: Draw;
  /** Between the draw's ends, by the index of the order, at the operating point of the image. */
  y: ComplexVector;
  /** Into `draw.from` and out of `draw.to`. */
  amps: ComplexVector;
}

/** A device's harmonic model as a fixed part and parts that follow its draws. */
export interface Dependence {
  fixed: DeviceImage;
  followers: Follower[];
  /** Some part follows. */
  varies: boolean;
}

const AGREEMENT = 1e-10;

/** Two operating points on either side of a solved one, far off and different at every node. */
export function probeVolts(volts: ComplexVector): ComplexVector[] {
  const random = seededRandom(1);
  return [1, -1].map((side) => {
    const probe = complexVector(volts.length / 2);
    for (let node = 0; node < volts.length / 2; node++) {
      const turn = polar(1 + side * (0.08 + 0.08 * random.uniform()), side * 6 * random.uniform());
      setEntry(probe, node, multiply(entry(volts, node), turn));
    }
    return probe;
  });
}

function agree(a: ComplexVector, b: ComplexVector, from: number): boolean {
  let size = 0;
  for (let i = from; i < a.length; i++) size = Math.max(size, Math.abs(a[i]));
  for (let i = from; i < a.length; i++) if (!(Math.abs(a[i] - b[i]) <= AGREEMENT * size)) return false;
  return true;
}

/** The factors on a follower's admittance and current between two operating points. */
function lawOf(draw: Draw, base: ComplexVector, volts: ComplexVector) {
  const before = drawnAmps(draw, base);
  const ratio = magnitude(before) > 0 ? divide(drawnAmps(draw, volts), before) : complex(1);
  const size = magnitude(ratio);
  return {
    y: (size * magnitude(voltsAcross(draw, base))) / magnitude(voltsAcross(draw, volts)),
    amps: (order: number) => polar(size, order * degreesOf(ratio)),
  };
}

/** The admittance between two of a device's terminals, or from one to ground, at the k-th order. */
export function branchAdmittance({ device, y }: DeviceImage, from: number, to: number, k: number): Complex {
  const { terminals } = device;
  const row = (k * terminals.length + terminals.indexOf(from)) * terminals.length;
  if (to !== GROUND) return scale(entry(y, row + terminals.indexOf(to)), -1);
  return terminals.reduce((sum, node, column) => (node < 0 ? sum : add(sum, entry(y, row + column))), ZERO);
}

/**
 * Tells a device's harmonic model from outside, by asking it at the solved operating point and at the probes.
 * Undefined when it depends on the operating point in another way than by following its draws.
 */
export function dependenceOf(
  device: Device,
  base: ComplexVector,
  probes: readonly ComplexVector[],
  orders: readonly number[],
): Dependence | undefined {
  const image = imageOf(device, base, orders);
  const draws = device.draws ?? [];
  if (device.control || (draws.some((draw) => draw.holds) && image.model.orders?.length)) return undefined;
  const count = device.terminals.length;
  const probed = probes.map((volts) => imageOf(device, volts, orders));
  const yFollows = probed.some(({ y }) => !agree(image.y, y, 2 * count * count));
  const ampsFollow = probed.some(({ amps }) => !agree(image.amps, amps, 2 * count));
  const followers = draws.map((draw) => ({
    draw,
    y: complexVector(orders.length),
    amps: complexVector(orders.length),
  }));
  if (!yFollows && !ampsFollow) return { fixed: image, followers, varies: false };
  // The angle of an interharmonic jumps where the fundamental's passes 180°, which no probe would show.
  if (ampsFollow && !image.model.orders?.every(Number.isInteger)) return undefined;

  const fixed = { ...image, y: image.y.slice(), amps: image.amps.slice() };
  if (yFollows) fixed.y.fill(0, 2 * count * count);
  if (ampsFollow) fixed.amps.fill(0, 2 * count);
  for (const { draw, y, amps } of followers) {
    // In a delta two draws share each terminal. They follow by different factors, which tells them apart.
    const other = draws.find((next) => next !== draw && (next.from === draw.from || next.to === draw.from));
    const [own, shared] = [lawOf(draw, base, probes[0]), other && lawOf(other, base, probes[0])];
    for (let k = 1; k < orders.length; k++) {
      if (yFollows) setEntry(y, k, branchAdmittance(image, draw.from, draw.to, k));
      if (!ampsFollow) continue;
      const at = k * count + device.terminals.indexOf(draw.from);
      const beside = shared?.amps(orders[k]);
      const alone = beside
        ? divide(
            subtract(entry(probed[0].amps, at), multiply(beside, entry(image.amps, at))),
            subtract(own.amps(orders[k]), beside),
          )
        : entry(image.amps, at);
      setEntry(amps, k, alone);
    }
  }
  const dependence = { fixed, followers, varies: true };
  const holds = probes.every((volts, p) => {
    const foretold = predict(dependence, base, volts, orders);
    return (
      agree(probed[p].y, foretold.y, 2 * count * count) && agree(probed[p].amps, foretold.amps, 2 * count)
    );
  });
  return holds ? dependence : undefined;
}

function predict(
  { fixed, followers }: Dependence,
  base: ComplexVector,
  volts: ComplexVector,
  orders: readonly number[],
) {
  const { terminals } = fixed.device;
  const count = terminals.length;
  const [y, amps] = [fixed.y.slice(), fixed.amps.slice()];
  for (const follower of followers) {
    const law = lawOf(follower.draw, base, volts);
    const signs = terminals.map((node) =>
      node < 0 ? 0 : Number(node === follower.draw.from) - Number(node === follower.draw.to),
    );
    for (let k = 1; k < orders.length; k++) {
      const current = multiply(entry(follower.amps, k), law.amps(orders[k]));
      signs.forEach((sign, row) => {
        addToEntry(amps, k * count + row, scale(current, sign));
        signs.forEach((other, column) =>
          addToEntry(
            y,
            (k * count + row) * count + column,
            scale(entry(follower.y, k), sign * other * law.y),
          ),
        );
      });
    }
  }
  return { y, amps };
}
