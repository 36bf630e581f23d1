import { z } from 'zod';
import { phases, quantities } from './recording.ts';

export const timeUses = ['timestamp', 'date', 'time', 'elapsed'] as const;
export const measureUses = ['rms', 'thd', 'harmonic', 'angle'] as const;
export const columnUses = [
  ...measureUses,
  'samples',
  'other',
  ...timeUses,
  'flag',
  'valid',
  'order',
  'phase',
  'ignore',
] as const;
export type ColumnUse = (typeof columnUses)[number];

/** What a column of a table holds. */
export const columnMeaningSchema = z.strictObject({
  use: z.enum(columnUses),
  quantity: z.enum(quantities).optional(),
  phase: z.literal(phases).optional(),
  order: z.int().min(1).max(200).optional(),
  unit: z.string().max(20).optional(),
});
export type ColumnMeaning = z.infer<typeof columnMeaningSchema>;

export const dateOrders = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof dateOrders)[number];

/** A space stands for any run of spaces and tabs. */
export const separators = [',', ';', '\t', '|', ' '] as const;

/** The user's answers. Whatever is left out is detected. */
export const readOptionsSchema = z.strictObject({
  encoding: z.string().max(40).optional(),
  sheet: z.string().optional(),
  separator: z.enum(separators).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  dateOrder: z.enum(dateOrders).optional(),
  /** The line that names the columns, counted from 1. */
  headerLine: z.int().positive().optional(),
  /** For harmonic columns that state no unit. */
  harmonicUnit: z.enum(['percent', 'absolute']).optional(),
  /** For a waveform without times. */
  sampleRateHz: z.number().positive().optional(),
  frequencyHz: z.number().min(10).max(1000).optional(),
  /** Leaves out rows that cannot be read, with a warning, where the file would be refused. */
  skipBadRows: z.boolean().optional(),
  /** Corrections, by the column's name. */
  columns: z.record(z.string(), columnMeaningSchema).optional(),
});
export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface TableColumn {
  /** Unique within its table. */
  name: string;
  meaning: ColumnMeaning;
}

/** How a table would be read, from its first rows. */
export interface TableLayout {
  /** The same for every export that has these columns. */
  signature: string;
  encoding: string;
  sheet?: string;
  sheets: string[];
  separator: (typeof separators)[number];
  decimalMark: '.' | ',';
  /** The orders in which the first dates make sense. More than one leaves it to the rest of the file. */
  dateOrders: DateOrder[];
  headerLine?: number;
  firstDataLine: number;
  sampleRateHz?: number;
  preamble: string[];
  columns: TableColumn[];
  rows: string[][];
}
