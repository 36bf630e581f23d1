import type { EChartsOption } from 'echarts';
import type { Case } from '../case/schema.ts';
import { formatNumber, say, type Language, type Words } from '../language/text.ts';
import type { ChartStyle } from './chart-style.ts';

/**
 * A result is described once, as sections of blocks. The workbench, the terminal and the PDF each know how
 * to draw every kind of block, so whatever a study presents reaches all three.
 */
export interface Section {
  /** Stable within a presentation. */
  id: string;
  title: Words;
  blocks: Block[];
  /** Long reference material: an appendix in the PDF, and left out of the terminal. */
  appendix?: boolean;
}

export type Block = Verdict | Paragraph | Bullets | Figures | Table | Chart | Choice | Proposal;

export type Tone = 'good' | 'bad' | 'caution' | 'neutral';

/** The conclusion. A presentation starts with one, and the report's summary collects them. */
export interface Verdict {
  kind: 'verdict';
  tone: Tone;
  headline: Words;
  detail?: Words;
}

export interface Paragraph {
  kind: 'paragraph';
  text: Words;
}

export interface Bullets {
  kind: 'bullets';
  title?: Words;
  items: Words[];
}

/** A row of key figures. */
export interface Figures {
  kind: 'figures';
  items: {
    label: Words;
    value: Words | number;
    decimals?: number;
    unit?: Words;
    note?: Words;
    tone?: Tone;
  }[];
}

export interface Column {
  label: Words;
  unit?: Words;
  /** For numbers; four significant digits without it. */
  decimals?: number;
  /** Significant digits, in place of `decimals`: for inputs, which are shown as they were given. */
  digits?: number;
}

/** Numbers stay numbers, so that a table sorts and exports. `null` is an empty cell. */
export type CellValue = Words | number | null;
export type Cell = CellValue | { value: CellValue; tone: Tone };

export interface Table {
  kind: 'table';
  title: Words;
  caption?: Words;
  columns: Column[];
  rows: Cell[][];
  /** Paper and the terminal show only this many leading rows, and say how many are left out; 0 hides it. */
  printRows?: number;
}

export interface Chart {
  kind: 'chart';
  title: Words;
  caption?: Words;
  /** Half-width charts sit side by side where there is room. */
  width?: 'half' | 'full';
  /** In CSS pixels; 300 without it. */
  height?: number;
  option(style: ChartStyle): EChartsOption;
}

/**
 * Alternatives of which the screen shows one at a time: scenarios, buses, plans. A click on a chart datum
 * that carries `choose: { [choice id]: option value }` selects that option.
 */
export interface Choice {
  kind: 'choice';
  id: string;
  label: Words;
  options: { value: string; label: Words }[];
  /** The options that paper and the terminal show. The screen starts on the first of them. */
  printed: string[];
  blocks(value: string): Block[];
}

/** A changed case that the user can keep as a variant with one click. Only the workbench draws it. */
export interface Proposal {
  kind: 'proposal';
  /** The suggested name of the variant. */
  name: Words;
  apply(): Case;
}

export function cellValue(cell: Cell): CellValue {
  return typeof cell === 'object' && cell !== null && 'tone' in cell ? cell.value : cell;
}

export function cellTone(cell: Cell): Tone {
  return typeof cell === 'object' && cell !== null && 'tone' in cell ? cell.tone : 'neutral';
}

export function cellText(cell: Cell, { decimals, digits }: Column, language: Language): string {
  const value = cellValue(cell);
  if (typeof value !== 'number') return value === null ? '–' : say(value, language);
  return formatNumber(value, language, decimals, digits);
}
