import type { Complex, ComplexVector } from '../numeric/complex.ts';
import type { Leg } from './leg.ts';

export const GROUND = -1;

/** The network that a balanced case is solved on at one order. Three-phase devices ignore it. */
export type Sequence = 'positive' | 'negative' | 'zero';

/** Interharmonics are taken as positive sequence. */
export function sequenceOf(order: number): Sequence {
  if (!Number.isInteger(order)) return 'positive';
  return order % 3 === 1 ? 'positive' : order % 3 === 2 ? 'negative' : 'zero';
}

/**
 * Writes a device's admittance matrix in siemens into `y`, which arrives zeroed: row by row over its
 * terminals, real and imaginary parts interleaved.
 */
export type Stamp = (order: number, sequence: Sequence, y: ComplexVector) => void;

/** Power drawn between two nodes in the load flow, per phase. Generation is negative. */
export interface Draw {
  from: number;
  to: number;
  watts: number;
  vars: number;
  /** The voltage across it at which it takes that power. */
  ratedVolts: number;
  /** Factors on watts and vars at a voltage magnitude. Constant power without it. */
  scale?: (volts: number, factors: Float64Array) => void;
  /** With `scale`: the most that |d ln(factor) / d ln(volts)| reaches. Absent where a factor jumps. */
  steepness?: number;
  /** The voltage magnitude held by varying `vars`, within the bounds given. The load flow writes `vars`. */
  holds?: { volts: number; minVars: number; maxVars: number };
}

/** The same device as resistors, inductors and capacitors in positive sequence, for simulation in time. */
export interface Circuit {
  /** From each terminal to ground. */
  shunts: Leg[][];
  /** An ideal transformer at the first terminal (its voltage ÷ `ratio`, delayed by the shift), then `leg`. */
  series?: { leg: Leg; ratio: number; shiftDegrees: number };
}

/** Legs in parallel between two nodes. */
export interface ShuntBranch {
  from: number;
  to: number;
  legs: Leg[];
}

/** A device at harmonic orders, about a solved operating point: a Norton equivalent. */
export interface HarmonicModel {
  admittance?: Stamp;
  /** The orders at which it is a source. */
  orders?: readonly number[];
  /** Writes the current that it drives into each terminal's node; `amps` arrives zeroed. */
  inject?(order: number, amps: ComplexVector): void;
  /** An ideal source: the voltage at which it holds a terminal. */
  holds?(order: number, terminal: number): Complex;
  /** Absent in three-phase devices, and where no fixed circuit has this admittance. */
  circuit?: Circuit;
  /** What a three-phase element of one bus is made of. */
  branches?(): ShuntBranch[];
  /** The circuit in zero sequence, where it differs. */
  zeroCircuit?: Circuit;
  /**
   * The main capacitor of a bank or filter as its star equivalent, for its duty. With `inDelta` the real ones lie
   * between each of three terminals and the next: see `deltaLegAmps`.
   */
  capacitor?: { xcOhm: number; ratedVolts: number; inDelta: boolean };
}

/** A regulator or a capacitor's switch. Of those that want to move, the ones with the least delay go first. */
export interface Control {
  list: string;
  id: string;
  delaySeconds: number;
  /** What it would do about a solved load flow; undefined when it rests. */
  move(volts: ComplexVector): (() => void) | undefined;
  /** Told the final load flow, so that it can warn of what it could not mend. */
  rest?(volts: ComplexVector): void;
  /** The tap that a regulator moves. */
  tap?: { ratio: number };
}

/** An element as the solvers see it. Each element has at most one. */
export interface Device {
  /** The list of the case that its element stands in. */
  list: string;
  id: string;
  /** Node numbers, or GROUND. */
  terminals: readonly number[];
  /** In a series device, how many leading terminals belong to its `from` end. */
  fromTerminals?: number;
  /** How many leading terminals of each end carry the same phases, so that voltage passes straight through. */
  throughTerminals?: number;
  /** In a transformer, the lag of the `to` end behind the `from` end at no load. */
  shiftDegrees?: number;
  /** The rated current at the `from` end. */
  ratedAmps?: number;
  /** The linear part in the load flow, asked for at order 1. */
  admittance?: Stamp;
  /** The fixed current into each terminal's node in the load flow. */
  amps?: readonly Complex[];
  /** An ideal source: the voltage of each terminal in the load flow. */
  heldVolts?: readonly Complex[];
  draws?: readonly Draw[];
  control?: Control;
  /** Puts its control back where a new network starts. */
  reset?(): void;
  /** Where its control has left it: a regulator's step, or how many steps of a bank are on. */
  position?(): number;
  /** `volts` holds every node's solved fundamental voltage. */
  harmonic(volts: ComplexVector): HarmonicModel;
}

/** For a device that is the same at any operating point. Made here, it keeps nothing of its builder in memory. */
export function fixedModel(model: HarmonicModel): Device['harmonic'] {
  return () => model;
}
