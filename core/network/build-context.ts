import type { CapacitorControl } from '../elements/capacitor-control.ts';
import type { LineModel } from '../elements/line-matrix.ts';
import type { Regulator } from '../elements/regulator.ts';
import type { Spectrum } from '../elements/spectrum.ts';
import type { Notebook } from '../language/notebook.ts';
import type { Device } from './device.ts';
import type { NetworkNode } from './nodes.ts';

/** What an element may ask while it becomes a device. */
export interface BuildContext {
  threePhase: boolean;
  frequencyHz: number;
  assumptions: { operatingPoint?: string; shunts?: string; skinEffect?: boolean; longLines?: boolean };
  scenario: { id: string; loadScale?: number; generationScale?: number };
  notebook: Notebook;
  nodes: readonly NetworkNode[];
  /** GROUND for conductor 0. A balanced network ignores the conductor. */
  node(bus: string, conductor?: number): number;
  /** The phase conductors that a bus has; only 1 in a balanced network. */
  phasesOf(bus: string): number[];
  kv(bus: string): number;
  /** Empty without an id. */
  spectrum(id: string | undefined): Spectrum['harmonics'];
  /** Undefined for a line that has its own sequence data. */
  lineModel(line: { matrix?: string; geometry?: string }): LineModel | undefined;
  regulatorOf(transformer: string): Regulator | undefined;
  controlOf(kind: 'capacitor' | 'filter', bank: string): CapacitorControl | undefined;
  /** For controls, once the network is whole. Undefined for an element out of service. */
  device(list: string, id: string): Device | undefined;
}
