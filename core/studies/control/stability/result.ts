import type { StudyResult } from '../../study.ts';
import type { FilterDesign } from '../result.ts';
import type { Channel } from '../space-vector.ts';
import type { Margins } from './margins.ts';

/** One characteristic locus. Orders are signed: a negative one is the negative sequence. */
export interface Locus {
  channel: Channel;
  orders: number[];
  re: number[];
  im: number[];
}

/** The voltage of each order after a step of disturbing current, over what it would be with no filter. */
export interface StepResponse {
  bus: string;
  seconds: number[];
  /** One list for each of the result's `orders`. */
  shares: number[][];
}

/** One filter with the others off, or all of them together. */
export interface LoopResult extends Margins {
  buses: string[];
  loci?: Locus[];
  step?: StepResponse;
}

export interface Impedance {
  ohms: number;
  degrees: number;
}

/** The voltage at bus `to` for a current into bus `from`, near one order. */
export interface IdentifiedPlant {
  from: string;
  to: string;
  order: number;
  poles: number;
  identified: Impedance;
  scanned: Impedance;
  /** The difference of the two phasors, over the scanned one or, for a weak coupling, a tenth of the buses' own. */
  errorPercent: number;
  /** The identified magnitude at evenly spaced orders around its own. */
  curve: { order: number; ohms: number }[];
}

/** A scenario's network from the start, or from an event. Only the states that stand worst carry curves. */
export interface StateResult {
  fromSeconds: number;
  loops: LoopResult[];
  plants?: IdentifiedPlant[];
  /** For each filter, its bus's own impedance. */
  scans?: { order: number; ohms: number }[][];
}

export interface StabilityResult extends StudyResult {
  kind: 'stability';
  orders: number[];
  filters: FilterDesign[];
  scenarios: { id: string; states: StateResult[] }[];
}
