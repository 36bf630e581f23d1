import type { Regulator } from '../elements/regulator.ts';
import type { Spectrum } from '../elements/spectrum.ts';
import type { Notebook } from '../language/notebook.ts';

/** What an element may ask while it becomes a device. */
export interface BuildContext {
  frequencyHz: number;
  assumptions: { operatingPoint?: string; shunts?: string; skinEffect?: boolean; longLines?: boolean };
  scenario: { id: string; loadScale?: number; generationScale?: number };
  notebook: Notebook;
  node(bus: string): number;
  kv(bus: string): number;
  /** Empty without an id. */
  spectrum(id: string | undefined): Spectrum['harmonics'];
  regulatorOf(transformer: string): Regulator | undefined;
}
