import { sequenceOf, type HarmonicModel, type Sequence, type Stamp } from '../network/device.ts';
import {
  addToEntry,
  complexVector,
  degreesOf,
  entry,
  magnitude,
  multiply,
  polar,
  type Complex,
} from '../numeric/complex.ts';
import { STEP_DEGREES, stepDegrees } from '../three-phase/conductors.ts';
import { follow, harmonicOf, type Spectrum } from './spectrum.ts';
import type { Wiring } from './wiring.ts';

export type HarmonicSource = Pick<HarmonicModel, 'orders' | 'inject'>;
type Harmonics = Spectrum['harmonics'];
type AmpHarmonics = readonly { order: number; amps: number; degrees?: number }[];

const ordersOfList = new WeakMap<object, number[]>();

/** Many loads share one spectrum, and so one list of its orders. */
function ordersOf(harmonics: readonly { order: number }[]): number[] {
  const orders = ordersOfList.get(harmonics) ?? harmonics.map(({ order }) => order);
  ordersOfList.set(harmonics, orders);
  return orders;
}

const turned = (phasor: Complex, degrees: number): Complex =>
  degrees === 0 ? phasor : multiply(phasor, polar(1, degrees));

/** A phasor on the first of the phases, and the same on the others, each `step` degrees further. */
export function phaseSet({ phases }: Pick<Wiring, 'phases'>, first: Complex, step: number): Complex[] {
  return phases.map((phase) => turned(first, step * (phase - phases[0])));
}

/** A source at the orders of `rows`, and silent at any other. */
function sourceOfRows<Row extends { order: number }>(
  rows: readonly Row[],
  injectRow: (row: Row, order: number, into: Float64Array) => void,
): HarmonicSource {
  const orders = ordersOf(rows);
  return {
    orders,
    inject(order, into) {
      const row = rows[orders.indexOf(order)];
      if (row) injectRow(row, order, into);
    },
  };
}

/** The given currents into the first phase, and into the others in turn. */
export function fixedCurrents(
  wiring: Wiring,
  harmonics: AmpHarmonics,
  sequence?: Sequence | 'natural',
): HarmonicSource {
  return sourceOfRows(harmonics, (row, order, into) => {
    const set = phaseSet(wiring, polar(row.amps, row.degrees ?? 0), stepDegrees(order, sequence));
    set.forEach((amps, branch) => wiring.drive(branch, amps, sequenceOf(order), into));
  });
}

/** A delta's branch current leads its line current by this much in positive sequence. */
const DELTA_LEAD_DEGREES = 30;

interface Following {
  /** The fundamental current of each branch. */
  fundamentals: Complex[];
  /** 1 where the currents flow into the bus, −1 where they are drawn from it. */
  sign: 1 | -1;
  /** The spectrum is that of each branch's own current, not of the lines' currents. */
  perBranch?: boolean;
}

/**
 * Harmonics that follow the fundamental currents. Three branches are each referred to the first line, follow
 * there, and are turned back in the order's sequence. So a delta draws the spectrum from its lines, and an
 * interharmonic is a positive sequence, as in a balanced network.
 */
export function followingCurrents(
  wiring: Wiring,
  harmonics: Harmonics,
  { fundamentals, sign, perBranch }: Following,
): HarmonicSource {
  if (harmonics.length === 0) return {};
  const lead = wiring.isClosedDelta ? DELTA_LEAD_DEGREES : 0;
  const leadOf = (branch: number): number => (perBranch || fundamentals.length < 3 ? 0 : lead - 120 * branch);
  const referred = fundamentals.map((amps, branch) => ({
    size: sign * magnitude(amps),
    degrees: degreesOf(turned(amps, -leadOf(branch))),
    lead: leadOf(branch),
  }));
  return sourceOfRows(harmonics, (row, order, into) => {
    const sequence = sequenceOf(order);
    const direction = STEP_DEGREES[sequence] / -120;
    for (let branch = 0; branch < referred.length; branch++) {
      const { size, degrees, lead: turn } = referred[branch];
      wiring.drive(branch, harmonicOf(size, degrees, row, direction * turn), sequence, into);
    }
  });
}

/** Adds the Norton currents of voltages behind an admittance, one for each leading terminal of `size`. */
export function addNortonAmps(
  admittance: Stamp,
  size: number,
  order: number,
  emfs: Complex[],
  into: Float64Array,
): void {
  const y = complexVector(size * size);
  admittance(order, sequenceOf(order), y);
  for (let row = 0; row < size; row++) {
    emfs.forEach((emf, column) => addToEntry(into, row, multiply(entry(y, row * size + column), emf)));
  }
}

/** Harmonic voltages behind an admittance, in percent of the fundamental `emf` of the first phase. */
export function distortedEmf(
  wiring: Wiring,
  admittance: Stamp,
  { emf, harmonics, sequence }: { emf: Complex; harmonics: Harmonics; sequence?: Sequence | 'natural' },
): HarmonicSource {
  return sourceOfRows(harmonics, (row, order, into) => {
    const emfs = phaseSet(wiring, follow(emf, row), stepDegrees(order, sequence));
    // A single branch between two phases has one source in it.
    addNortonAmps(admittance, wiring.terminals.length, order, emfs.slice(0, wiring.ends.length), into);
  });
}

/** Both at once. */
export function together(a: HarmonicSource, b: HarmonicSource): HarmonicSource {
  if (!a.inject || !b.inject) return a.inject ? a : b;
  return {
    orders: [...new Set([...(a.orders ?? []), ...(b.orders ?? [])])],
    inject(order, into) {
      a.inject?.(order, into);
      b.inject?.(order, into);
    },
  };
}
