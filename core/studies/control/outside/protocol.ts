import { z } from 'zod';
import type { OrderTuning } from '../controller/order-tuning.ts';
import type { References } from '../controller/strategy.ts';
import type { Target } from '../controller/targets.ts';
import type { StrategyName } from '../settings.ts';

/** Every message is one line of JSON. The controller greets, is told the setup, and then answers each sample. */
export const PROTOCOL = 'sintonia-controller/1';

export const greetingSchema = z.object({
  protocol: z.literal(PROTOCOL),
  name: z.string().max(200).optional(),
  output: z.enum(['currents', 'duties']),
});

export type Greeting = z.infer<typeof greetingSchema>;

export interface FilterSetup {
  bus: string;
  maxAmps: number;
  strategy: StrategyName;
  nominalVolts: number;
  voltsPerCount: number;
  ampsPerCount: number;
  loadAmpsPerCount: number;
  delaySeconds: number;
  /** How far a sample's mean lags the sample's instant. */
  sensorLagSeconds: number;
  inverter?: { inductorMillihenries: number; dcVolts: number };
  /** What the built-in controller would work with. */
  droopStart: number;
  targets: Target[];
  tuning: OrderTuning[];
}

export interface SetupMessage {
  protocol: typeof PROTOCOL;
  frequencyHz: number;
  sampleHz: number;
  stepsPerSample: number;
  samples: number;
  adcBits: number;
  paced: boolean;
  filters: FilterSetup[];
}

/** Phases a, b and c, in counts. */
type Counts = number[];

export interface SampleMessage {
  /** From 1; the sample is taken at n / sampleHz. */
  n: number;
  filters: { run: boolean; volts: Counts; amps: Counts; loadAmps: Counts; references?: References }[];
}

/** For each filter, three currents in amps or three duties from 0 to 1. */
export interface Answer {
  n: number;
  filters: number[][];
}

export const answerSchema = (filters: number) =>
  z.object({ n: z.int().positive(), filters: z.array(z.array(z.number()).length(3)).length(filters) });

/** How the user asks for a run against an outside controller. None of it is kept in a project. */
export const linkOptionsSchema = z.object({
  scenario: z.string().optional(),
  adcBits: z.int().min(4).max(24).optional(),
  /** Simulated seconds for each second of the clock. Lockstep without it. */
  pace: z.number().positive().max(100).optional(),
});

export type LinkOptions = z.infer<typeof linkOptionsSchema>;
