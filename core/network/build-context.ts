import type { CapacitorControl } from '../elements/capacitor-control.ts';
import type { Regulator } from '../elements/regulator.ts';
import type { Spectrum } from '../elements/spectrum.ts';
import type { Notebook } from '../language/notebook.ts';
import type { LineModel } from '../three-phase/pi-stamp.ts';
import type { Device, Stamp } from './device.ts';
import type { NetworkNode } from './nodes.ts';

/** What an element may ask while it becomes a device. */
export interface BuildContext {
  threePhase: boolean;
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
  /** The stamp of an earlier device with the same `data`, or else a new one. It must depend on nothing but that. */
  sharedStamp(data: readonly unknown[], terminalCount: number, create: () => Stamp): Stamp;
  regulatorOf(transformer: string): Regulator | undefined;
  controlOf(kind: 'capacitor' | 'filter', bank: string): CapacitorControl | undefined;
  /** For controls, once the network is whole. Undefined for an element out of service. */
  device(list: string, id: string): Device | undefined;
}
