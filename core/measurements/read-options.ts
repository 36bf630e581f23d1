import { z } from 'zod';
import { choice, field, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import { phases, quantities } from './recording.ts';

export const measureUses = ['rms', 'thd', 'harmonic', 'angle'] as const;

export const columnUses = {
  rms: text('Rms value', 'Valor eficaz'),
  thd: text('THD', 'DHT'),
  harmonic: text('Harmonic', 'Harmônica'),
  angle: text('Harmonic angle', 'Ângulo de harmônica'),
  samples: text('Waveform samples', 'Amostras de onda'),
  other: text('Other trend', 'Outra tendência'),
  timestamp: text('Date and time', 'Data e hora'),
  date: text('Date', 'Data'),
  time: text('Time of day', 'Hora do dia'),
  elapsed: text('Elapsed time', 'Tempo decorrido'),
  flag: text('Flags bad rows', 'Marca linhas ruins'),
  valid: text('Marks good rows', 'Marca linhas boas'),
  order: text("The row's order", 'Ordem da linha'),
  phase: text("The row's phase", 'Fase da linha'),
  ignore: text('Leave out', 'Ignorar'),
};
export type ColumnUse = keyof typeof columnUses;

/** What a column of a table holds. */
export const columnMeaningSchema = z.strictObject({
  use: choice(columnUses, text('Holds', 'Contém')),
  quantity: z.enum(quantities).optional(),
  phase: z.literal(phases).optional(),
  order: z.int().min(1).max(200).optional(),
  unit: z.string().max(20).optional(),
});
export type ColumnMeaning = z.infer<typeof columnMeaningSchema>;

export const dateOrders = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof dateOrders)[number];

/** A space stands for any run of spaces and tabs. */
const separatorNames = {
  ',': text('Comma', 'Vírgula'),
  ';': text('Semicolon', 'Ponto e vírgula'),
  '\t': text('Tab', 'Tabulação'),
  '|': text('Bar', 'Barra'),
  ' ': text('Spaces', 'Espaços'),
};

const DETECT = text('Detected when empty.', 'Detectado quando vazio.');

/** The user's answers. Whatever is left out is detected. */
export const readOptionsSchema = z.strictObject({
  dateOrder: choice(
    {
      dmy: text('Day first', 'Dia primeiro'),
      mdy: text('Month first', 'Mês primeiro'),
      ymd: text('Year first', 'Ano primeiro'),
    },
    text('Dates', 'Datas'),
  ).optional(),
  separator: choice(separatorNames, text('Separator', 'Separador')).optional(),
  decimalMark: choice(
    { '.': text('Point', 'Ponto'), ',': text('Comma', 'Vírgula') },
    text('Decimal mark', 'Separador decimal'),
  ).optional(),
  harmonicUnit: choice(
    {
      percent: text('% of fundamental', '% da fundamental'),
      absolute: text('Volts or amps', 'Volts ou ampères'),
    },
    text('Harmonics with no unit', 'Harmônicas sem unidade'),
  ).optional(),
  /** Leaves out rows that cannot be read, with a warning, where the file would be refused. */
  skipBadRows: field(z.boolean().optional(), text('Skip unreadable rows', 'Pular linhas ilegíveis'), {
    fallback: false,
  }),
  sheet: field(z.string().optional(), text('Sheet', 'Planilha')),
  sampleRateHz: field(positive.optional(), text('Sampling rate', 'Taxa de amostragem'), { unit: 'Hz' }),
  encoding: field(z.string().max(40).optional(), text('Encoding', 'Codificação'), {
    help: DETECT,
    advanced: true,
  }),
  /** Counted from 1. */
  headerLine: field(z.int().positive().optional(), text('Line of the header', 'Linha do cabeçalho'), {
    help: DETECT,
    advanced: true,
  }),
  frequencyHz: field(z.number().min(10).max(1000).optional(), text('Grid frequency', 'Frequência da rede'), {
    unit: 'Hz',
    help: DETECT,
    advanced: true,
  }),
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
  separator: keyof typeof separatorNames;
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
