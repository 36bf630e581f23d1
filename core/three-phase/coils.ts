import { GROUND, type Stamp } from '../network/device.ts';
import { addLegAdmittance, type Leg } from '../network/leg.ts';
import { complexVector } from '../numeric/complex.ts';
import { addAt, addCoupling, invertInPlace, reduceTo } from '../numeric/small-matrix.ts';

/** A winding as it is wired. Points are the device's terminals, then its hidden star points, or GROUND. */
export interface WiredWinding {
  /** The two ends of its coil on each limb of the core. */
  coils: [start: number, end: number][];
  /** Rated, across one coil. */
  volts: number;
  /** Read at each stamp, since a regulator moves it. */
  tap: { ratio: number };
  grounding?: { point: number; leg: Leg };
}

/** A transformer as coils on separate limbs. Impedances are per unit of one limb's rating. */
export interface Core {
  windings: WiredWinding[];
  terminalCount: number;
  pointCount: number;
  limbVoltAmps: number;
  /** Between windings 1 and 2, 1 and 3, and 2 and 3. */
  leakage: { r: number; x: number }[];
  resistanceFactor(order: number): number;
  /** The core's conductance and susceptance, across the second winding. */
  ironG: number;
  ironB: number;
  /** An inductive susceptance from each end of each coil to the ground, the same at every order. */
  strayB: number;
}

const reduced = complexVector(4);
const between = complexVector(9);
const scratch = complexVector(1);

/** Fills `between` with the per-unit admittances among the windings. */
function shortCircuitAdmittances(core: Core, order: number): void {
  const { leakage, windings } = core;
  const others = windings.length - 1;
  const heat = core.resistanceFactor(order);
  // With the first winding as the reference, Z(i, i) = z1i and Z(2, 3) = (z12 + z13 − z23) / 2.
  reduced[0] = heat * leakage[0].r;
  reduced[1] = order * leakage[0].x;
  if (others === 2) {
    reduced[6] = heat * leakage[1].r;
    reduced[7] = order * leakage[1].x;
    reduced[2] = reduced[4] = (reduced[0] + reduced[6] - heat * leakage[2].r) / 2;
    reduced[3] = reduced[5] = (reduced[1] + reduced[7] - order * leakage[2].x) / 2;
  }
  invertInPlace(reduced, others);
  for (let at = 0; at < between.length; at++) between[at] = 0;
  for (let i = 0, at = 0; i < others; i++) {
    for (let j = 0; j < others; j++, at += 2)
      addCoupling(between, others + 1, i + 1, 0, j + 1, 0, reduced[at], reduced[at + 1]);
  }
  addAt(between, others + 1, 1, 1, core.ironG, -core.ironB / order);
}

/** One end of a coil that is not on the ground. `perVolt` is signed, and leaves out the tap. */
interface CoilEnd {
  point: number;
  limb: number;
  winding: number;
  perVolt: number;
}

function coilEnds({ windings }: Core): CoilEnd[] {
  const ends: CoilEnd[] = [];
  windings.forEach(({ coils, volts }, winding) =>
    coils.forEach(([start, end], limb) => {
      if (start !== GROUND) ends.push({ point: start, limb, winding, perVolt: 1 / volts });
      if (end !== GROUND) ends.push({ point: end, limb, winding, perVolt: -1 / volts });
    }),
  );
  return ends;
}

function stampPoints(core: Core, ends: CoilEnd[], order: number, y: Float64Array): void {
  const { windings, pointCount: size, limbVoltAmps } = core;
  shortCircuitAdmittances(core, order);
  for (const own of ends) {
    const amps = (limbVoltAmps * own.perVolt) / windings[own.winding].tap.ratio;
    for (const other of ends) {
      if (other.limb !== own.limb) continue;
      const siemens = (amps * other.perVolt) / windings[other.winding].tap.ratio;
      const at = 2 * (own.winding * windings.length + other.winding);
      addAt(y, size, own.point, other.point, siemens * between[at], siemens * between[at + 1]);
    }
    addAt(y, size, own.point, own.point, 0, -core.strayB * limbVoltAmps * own.perVolt ** 2);
  }
  for (const { grounding } of windings) {
    if (!grounding) continue;
    scratch[0] = scratch[1] = 0;
    addLegAdmittance(grounding.leg, order, scratch, 0);
    addAt(y, size, grounding.point, grounding.point, scratch[0], scratch[1]);
  }
}

export function coilStamp(core: Core): Stamp {
  const { pointCount, terminalCount, limbVoltAmps, windings } = core;
  const ends = coilEnds(core);
  if (pointCount === terminalCount) return (order, _, y) => stampPoints(core, ends, order, y);
  const whole = complexVector(pointCount ** 2);
  // Two star points that float together leave a pivot that is only rounding noise.
  const leastSiemens = (1e-12 * limbVoltAmps) / Math.min(...windings.map(({ volts }) => volts)) ** 2;
  return (order, _, y) => {
    whole.fill(0);
    stampPoints(core, ends, order, whole);
    reduceTo(whole, pointCount, terminalCount, y, leastSiemens);
  };
}

/**
 * The coils of a three-phase winding whose phase voltages lag those of the limbs by `lagHours` of 30°. A wye
 * needs an even number, and a delta an odd one.
 */
export function threePhaseCoils(
  phases: readonly number[],
  star: number | undefined,
  lagHours: number,
): WiredWinding['coils'] {
  // Each way to put a coil on the winding, with how far its voltage lags that of the first phase.
  const ways = phases.flatMap((start, phase): { coil: [number, number]; hours: number }[] => {
    const [end, hours] = star === undefined ? [phases[(phase + 1) % 3], 4 * phase - 1] : [star, 4 * phase];
    return [
      { coil: [start, end], hours },
      { coil: [end, start], hours: hours + 6 },
    ];
  });
  return [0, 1, 2].flatMap((limb) =>
    ways.filter(({ hours }) => (hours + lagHours - 4 * limb) % 12 === 0).map(({ coil }) => coil),
  );
}
