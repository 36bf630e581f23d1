import type { Item } from '../editing/case-lists.ts';

/** SVG paths, drawn downwards from the terminal at the origin; a branch's symbol is centred on the origin. */
export interface OneLineSymbol {
  length: number;
  /** Outlined, and filled with the background so that it hides the wire behind it. */
  body?: string;
  lines?: string;
  solid?: string;
}

const circle = (y: number, radius: number): string =>
  `M${-radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;
const square = (side: number): string => `M${-side / 2} 0h${side}v${side}h${-side}Z`;
const earth = (y: number): string => `M0 ${y}v4m-7 0h14m-11.5 3h9m-6.5 3h4`;
const plates = (y: number): string => `M-9 ${y}h18m-18 5h18m-9 0v4`;
const coil = (y: number): string => `M0 ${y}${'a4 3 0 0 1 0 6'.repeat(3)}`;
const wave = (x: number, y: number, size: number): string =>
  `M${x - size} ${y}q${size / 2} ${-size} ${size} 0t${size} 0`;

const twoWindings = circle(-9, 12) + circle(9, 12);

export const symbols = {
  source: { length: 26, body: square(26), lines: 'M-13 0l26 26m0-26l-26 26M0 0l13 13l-13 13l-13-13Z' },
  generator: { length: 26, body: circle(13, 13), lines: wave(0, 13, 7) },
  load: { length: 15, solid: 'M-7 0h14l-7 15Z' },
  converter: { length: 24, body: square(24), lines: 'M0 0v24M-6 17h12', solid: 'M-6 7h12l-6 10Z' },
  motor: { length: 26, body: circle(13, 13), lines: 'M-5.5 18v-10l5.5 7l5.5-7v10' },
  injection: { length: 24, body: circle(12, 12), lines: 'M0 20v-10', solid: 'M-4.5 11h9l-4.5-7Z' },
  capacitor: { length: 19, lines: plates(0) + earth(9) },
  reactor: { length: 28, lines: coil(0) + earth(18) },
  tunedFilter: { length: 37, lines: plates(0) + coil(9) + earth(27) },
  dampedFilter: {
    length: 39,
    body: 'M-14 13h6v12h-6Z',
    lines: `${plates(0)}v1h-11v3m0 12v3h11v1${coil(10)}${earth(29)}`,
  },
  activeFilter: { length: 26, body: square(26), lines: `M-13 26l26-26M3 18h7m-7 3.5h7${wave(-5, 7, 4)}` },
  transformer: { length: 42, body: twoWindings, lines: twoWindings },
  regulator: {
    length: 42,
    body: twoWindings,
    lines: `${twoWindings}M-17 15l30-26`,
    solid: 'M19-16l-4.5 9l-5-6Z',
  },
  seriesElement: { length: 24, body: 'M-5-12h10v24h-10Z' },
  seriesReactor: { length: 18, lines: coil(-9) },
  seriesCapacitor: { length: 18, body: 'M-10-3h20v6h-20Z', lines: 'M-12-3h24m-24 6h24' },
  onePhase: { length: 0, lines: 'M-5 2l10-4' },
  twoPhases: { length: 0, lines: 'M-5 0l10-4m-10 8l10-4' },
  openPoint: { length: 12, body: 'M-5-5h10v10h-10Z' },
  wye: { length: 0, lines: 'M0 0v4.5M0 0l-4-3M0 0l4-3' },
  delta: { length: 0, lines: 'M0-4.5l4.5 7.5h-9Z' },
  zigzag: { length: 0, lines: 'M-3.5-3.5h7l-7 7h7' },
  otherShunt: { length: 18, body: square(18) },
} satisfies Record<string, OneLineSymbol>;

export type SymbolName = keyof typeof symbols;

const shuntSymbols: Record<string, (item: Item) => SymbolName> = {
  sources: () => 'source',
  generators: () => 'generator',
  loads: ({ spectrum, harmonicModel }) =>
    spectrum ? 'converter' : harmonicModel === 'motor' ? 'motor' : 'load',
  injections: () => 'injection',
  capacitors: () => 'capacitor',
  reactors: () => 'reactor',
  filters: ({ kind }) => (kind === 'high-pass' || kind === 'c-type' ? 'dampedFilter' : 'tunedFilter'),
  activeFilters: () => 'activeFilter',
};

/** An element that has no symbol of its own is drawn as a box. */
export function shuntSymbol(list: string, item: Item): SymbolName {
  return shuntSymbols[list]?.(item) ?? 'otherShunt';
}

/** A line in service is only its wire. */
export function branchSymbol(list: string, item: Item, regulated: boolean): SymbolName | undefined {
  if (list === 'transformers') return regulated ? 'regulator' : 'transformer';
  if (list === 'lines') return item.inService === false ? 'openPoint' : undefined;
  if (!item.xcOhm) return item.rOhm && !item.xlOhm ? 'seriesElement' : 'seriesReactor';
  return item.xlOhm ? 'seriesElement' : 'seriesCapacitor';
}
