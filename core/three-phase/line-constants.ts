import * as c from '../numeric/complex.ts';
import { addAt, invertInPlace, reduceTo } from '../numeric/small-matrix.ts';

const MU0 = 4e-7 * Math.PI;
const EPSILON0 = 8.854e-12;

export type EarthModel = 'complex-depth' | 'carson' | 'full-carson';

/** A cable's concentric strands or tape, as one conductor around its core. */
export interface Screen {
  ohmsPerM: number;
  gmrM: number;
  radiusM: number;
  /** Absent for a tape. */
  strands?: number;
  faradsPerM: number;
}

/** One conductor in the cross-section of a line. */
export interface PlacedWire {
  xM: number;
  /** Negative below the surface. */
  heightM: number;
  acOhmsPerM: number;
  dcOhmsPerM: number;
  gmrM: number;
  radiusM: number;
  /** The radius that sets its capacitance, which is larger for a bundle. */
  capacitiveRadiusM: number;
  screen?: Screen;
}

export interface CrossSection {
  /** Those that reach the buses come first. The rest, and all screens, are grounded along the line. */
  wires: PlacedWire[];
  kept: number;
  earthModel: EarthModel;
  earthOhmM: number;
}

const logarithm = (z: c.Complex): c.Complex => c.complex(Math.log(c.magnitude(z)), Math.atan2(z.im, z.re));

/** Carson's P + jQ to the fourth power of k = distance to the image × √(ωμ/ρ), at an angle θ from the vertical. */
function carsonSeries(k: number, theta: number): c.Complex {
  const [first, second, third, fourth] = [1, 2, 3, 4].map((power) => k ** power * Math.cos(power * theta));
  const logTerm = (power: number, constant: number): number =>
    k ** power * ((constant - Math.log(k)) * Math.cos(power * theta) + theta * Math.sin(power * theta));
  const [b1, b2] = [Math.SQRT2 / 6, 1 / 16];
  const [b3, b4] = [b1 / 15, b2 / 24];
  return c.complex(
    Math.PI / 8 - b1 * first + b2 * logTerm(2, 1.3659315) + b3 * third - (Math.PI / 4) * b4 * fourth,
    0.5 * Math.log(1.85138 / k) +
      b1 * first -
      (Math.PI / 4) * b2 * second +
      b3 * third -
      b4 * logTerm(4, 1.7825982),
  );
}

/** The earth's part of the impedance between two conductors, in Ω/m; jωμ/2π·ln(1/distance) completes it. */
function earthImpedance(
  { earthModel, earthOhmM }: CrossSection,
  a: PlacedWire,
  b: PlacedWire,
  hertz: number,
): c.Complex {
  const omegaMu = 2 * Math.PI * hertz * MU0;
  const height = Math.abs(a.heightM) + Math.abs(b.heightM);
  const across = a.xM - b.xM;
  if (earthModel === 'carson') {
    return c.complex(omegaMu / 8, (omegaMu / (2 * Math.PI)) * Math.log(658.5 * Math.sqrt(earthOhmM / hertz)));
  }
  if (earthModel === 'full-carson') {
    const toImage = Math.hypot(height, across);
    const series = carsonSeries(toImage * Math.sqrt(omegaMu / earthOhmM), Math.acos(height / toImage));
    return c.scale(c.add(series, c.complex(0, 0.5 * Math.log(toImage))), omegaMu / Math.PI);
  }
  // Deri: the return current flows in a perfect conductor at the complex depth √(ρ/jωμ).
  const down = c.add(c.complex(height), c.polar(2 * Math.sqrt(earthOhmM / omegaMu), -45));
  const squared = c.add(c.multiply(down, down), c.complex(across * across));
  return c.multiply(c.complex(0, omegaMu / (4 * Math.PI)), logarithm(squared));
}

/** I0(z)/I1(z), by its continued fraction. It tends to 1 for large arguments. */
function besselRatio(z: c.Complex): c.Complex {
  if (c.magnitude(z) > 35) return c.complex(1);
  const step = c.divide(c.complex(2), z);
  let ratio = c.scale(step, 80);
  for (let n = 79; n >= 1; n--) ratio = c.add(c.scale(step, n), c.invert(ratio));
  return ratio;
}

/** The tabulated GMR stands for the flux inside the wire up to here. Above, that flux is computed. */
const GMR_BELOW_HERTZ = 1000;

/** A wire's own impedance in Ω/m, apart from the earth. The complex-depth model includes skin effect. */
function wireImpedance(wire: PlacedWire, earthModel: EarthModel, hertz: number): c.Complex {
  const perLog = hertz * MU0;
  const depth = Math.sqrt(perLog / wire.dcOhmsPerM);
  const inside =
    earthModel === 'complex-depth'
      ? c.multiply(
          besselRatio(c.complex(depth, depth)),
          c.scale(c.complex(1, 1), (wire.dcOhmsPerM * depth) / 2),
        )
      : c.complex(wire.acOhmsPerM, perLog / 4);
  return hertz < GMR_BELOW_HERTZ
    ? c.complex(inside.re, -perLog * Math.log(wire.gmrM))
    : c.complex(inside.re, inside.im - perLog * Math.log(wire.radiusM));
}

interface Path {
  wire: PlacedWire;
  /** Present when the path is the screen of `wire`, not its core. */
  screen?: Screen;
}

function distanceBetween(a: Path, b: Path): number {
  const screen = a.screen && b.screen ? undefined : (a.screen ?? b.screen);
  if (screen && a.wire === b.wire) return screen.radiusM;
  const centres = Math.hypot(a.wire.xM - b.wire.xM, a.wire.heightM - b.wire.heightM);
  return screen?.strands
    ? centres * (1 - (screen.radiusM / centres) ** screen.strands) ** (1 / screen.strands)
    : centres;
}

/** The series impedance of the conductors that are kept, in Ω/m. */
export function seriesImpedances(section: CrossSection, hertz: number): c.ComplexVector {
  const { wires, kept, earthModel } = section;
  const paths: Path[] = [
    ...wires.map((wire) => ({ wire })),
    ...wires.flatMap((wire) => (wire.screen ? { wire, screen: wire.screen } : [])),
  ];
  const z = c.complexVector(paths.length ** 2);
  const linkage = (metres: number): number => -hertz * MU0 * Math.log(metres);
  paths.forEach((a, row) =>
    paths.slice(0, row + 1).forEach((b, column) => {
      let own = c.complex(0, linkage(distanceBetween(a, b)));
      if (a === b)
        own = a.screen
          ? c.complex(a.screen.ohmsPerM, linkage(a.screen.gmrM))
          : wireImpedance(a.wire, earthModel, hertz);
      const whole = c.add(own, earthImpedance(section, a.wire, b.wire, hertz));
      c.setEntry(z, row * paths.length + column, whole);
      c.setEntry(z, column * paths.length + row, whole);
    }),
  );
  const reduced = c.complexVector(kept ** 2);
  reduceTo(z, paths.length, kept, reduced);
  return reduced;
}

/** The capacitance of a cable's core to its screen, in F/m. */
export const coaxialFarads = (permittivity: number, outerM: number, innerM: number): number =>
  (2 * Math.PI * EPSILON0 * permittivity) / Math.log(outerM / innerM);

/** Between the conductors that are kept, in F/m, row by row. Wires in the air couple through their images. */
export function capacitances({ wires, kept }: CrossSection): number[] {
  const aerial = wires.filter((wire) => !wire.screen && wire.heightM > 0);
  const potentials = c.complexVector(aerial.length ** 2);
  aerial.forEach((a, row) =>
    aerial.forEach((b, column) => {
      const direct = a === b ? a.capacitiveRadiusM : Math.hypot(a.xM - b.xM, a.heightM - b.heightM);
      const toImage = Math.hypot(a.xM - b.xM, a.heightM + b.heightM);
      addAt(potentials, aerial.length, row, column, Math.log(toImage / direct) / (2 * Math.PI * EPSILON0), 0);
    }),
  );
  invertInPlace(potentials, aerial.length);
  const between = (a: PlacedWire, b: PlacedWire): number => {
    const [row, column] = [aerial.indexOf(a), aerial.indexOf(b)];
    if (row >= 0 && column >= 0) return potentials[2 * (row * aerial.length + column)];
    return a === b ? (a.screen?.faradsPerM ?? 0) : 0;
  };
  const reaching = wires.slice(0, kept);
  return reaching.flatMap((a) => reaching.map((b) => between(a, b)));
}
