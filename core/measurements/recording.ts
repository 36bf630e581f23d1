import type { Note } from '../language/faults.ts';
import { both, text, type Text, type Words } from '../language/text.ts';

export const quantities = ['voltage', 'current'] as const;
export type Quantity = (typeof quantities)[number];

/** 1 to 3 are the phases, 4 is the neutral, and 12, 23 and 31 lie between two phases. */
export const phases = [1, 2, 3, 12, 23, 31, 4] as const;
export type Phase = (typeof phases)[number];
export const NEUTRAL = 4;

export const isPhase = (value: number): value is Phase => phases.some((phase) => phase === value);
export const isLineToLine = (phase: Phase): boolean => phase > NEUTRAL;
export const unitOf = (quantity: Quantity): string => (quantity === 'voltage' ? 'V' : 'A');

export const MS_PER_DAY = 86_400_000;

/** The highest order that the standards judge, and so the highest taken from a waveform. */
export const HIGHEST_ORDER = 50;

/** What a series of a trend measures. */
export interface Role {
  quantity: Quantity;
  phase: Phase;
  /** `thd` is the meter's own figure. `judged-thd` is ours, and comes from no file. */
  measure: 'rms' | 'thd' | 'harmonic' | 'angle' | 'judged-thd';
  /** Of a harmonic or an angle. The fundamental is order 1. */
  order?: number;
}

export const roleKey = ({ quantity, phase, measure, order }: Role): string =>
  `${quantity} ${phase} ${measure} ${order ?? ''}`;

/** Instants in rising order, as milliseconds on the meter's own clock read as if it were UTC. */
export interface Timeline {
  times: Float64Array;
  /** 1 where the meter flagged the reading, which keeps it out of every statistic. */
  flagged: Uint8Array;
}

export interface Series {
  name: string;
  /** With a role: V, A, % (of the fundamental) or °. */
  unit: string;
  role?: Role;
  /** An index into the recording's timelines. */
  timeline: number;
  /** NaN where a reading is missing. */
  values: Float32Array;
}

export interface Trace {
  name: string;
  unit: string;
  quantity?: Quantity;
  phase?: Phase;
  /** How much later than its time each sample was taken. */
  skewSeconds?: number;
  /** Primary values; NaN where a sample is missing. */
  samples: Float32Array;
}

/** Waveforms sampled together. */
export interface Capture {
  name: string;
  /** The time of the first sample, where the file gives it. */
  startTime?: number;
  seconds: Float64Array;
  traces: Trace[];
}

/** Of several series with one role, the first keeps it and the others become plain trends. */
export function dropRepeatedRoles(series: Series[]): void {
  const taken = new Set<string>();
  for (const one of series) {
    if (one.role && taken.has(roleKey(one.role))) delete one.role;
    if (one.role) taken.add(roleKey(one.role));
  }
}

/** Something that a file says about itself, such as its station or its count of records. */
export interface Detail {
  key: string;
  label: Text;
  value: Words | number;
}

/** All that was read from one meter file. */
export interface Recording {
  format: 'comtrade' | 'pqdif' | 'table';
  details: Detail[];
  /** The nominal frequency, where it is known. */
  frequencyHz?: number;
  timelines: Timeline[];
  series: Series[];
  captures: Capture[];
  notes: Note[];
}

export const quantityNames: Record<Quantity, Text> = {
  voltage: text('Voltage', 'Tensão'),
  current: text('Current', 'Corrente'),
};

export function phaseName(phase: Phase): string {
  if (phase === NEUTRAL) return 'N';
  return [...String(phase)].map((digit) => `L${digit}`).join('-');
}

export function channelName({ quantity, phase }: Pick<Role, 'quantity' | 'phase'>): Text {
  return both`${quantityNames[quantity]} ${phaseName(phase)}`;
}

/** `2025-10-21 16:01:00`, which reads the same in every language. */
export function clockText(time: number): string {
  return new Date(Math.round(time / 1000) * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

export const warning = (code: string, message: Text): Note => ({ level: 'warning', code, message });
export const assumption = (code: string, message: Text): Note => ({ level: 'assumption', code, message });
