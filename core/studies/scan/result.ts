import type { Sequence } from '../../network/device.ts';
import type { StudyResult } from '../study.ts';

export interface ScanPoint {
  order: number;
  ohms: number;
  degrees: number;
}

/** A peak of the impedance: a parallel resonance. */
export interface Resonance {
  order: number;
  hertz: number;
  ohms: number;
  /** The injected order that it lies dangerously near, if any. */
  nearOrder: number | null;
  /** The buses that take most part in its mode, in percent of the sum over all buses. */
  buses: { bus: string; participationPercent: number }[];
  /** The capacitors and filters that hold most of its energy, in percent of what all of them hold. */
  banks: { id: string; sharePercent: number }[];
}

export interface ScenarioScan {
  id: string;
  injectedOrders: number[];
  points: ScanPoint[];
  resonances: Resonance[];
  /** Dips of the impedance, such as a filter's tuning. */
  seriesResonances: { order: number; hertz: number; ohms: number }[];
  /** In a three-phase network, the volts of each phase of the scanned bus for that same injection. */
  phases?: { phase: number; points: ScanPoint[] }[];
  /** Volts at another bus for 1 A into the scanned one. */
  transfers: { bus: string; points: ScanPoint[] }[];
}

/** `points` and `resonances` repeat those of the first scenario. */
export interface ScanResult extends StudyResult, Pick<ScenarioScan, 'points' | 'resonances'> {
  kind: 'scan';
  bus: string;
  sequence: Sequence;
  scenarios: ScenarioScan[];
}
