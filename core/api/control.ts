import { z } from 'zod';
import { linkOptionsSchema } from '../studies/control/outside/protocol.ts';
import { takes, variantId, type CallProgress } from './call.ts';
import type { ChosenFile } from './files.ts';
import type { StudyRun } from './study.ts';

const waveforms = z.object({
  startSeconds: z.number().nonnegative().max(86_400),
  sampleHz: z.number().positive(),
  samples: z.int().positive().max(10_000_000),
  channels: z
    .array(
      z.object({
        bus: z.string(),
        quantity: z.enum(['volts', 'amps']),
        phase: z.enum(['a', 'b', 'c']),
        scale: z.number().positive(),
        counts: z.base64(),
      }),
    )
    .min(1)
    .max(999),
});

export interface LinkProgress extends CallProgress {
  /** The loopback port on which Sintonia is waiting for a controller. Absent once one has connected. */
  port?: number;
}

export const controlCalls = {
  /** Asks where, and writes a COMTRADE record: the .cfg that is chosen, and a .dat beside it. */
  'control/export': takes({
    name: z.string().max(400),
    frequencyHz: z.number().positive(),
    triggerSeconds: z.number().optional(),
    waveforms: waveforms.refine(({ samples, channels }) =>
      channels.every(({ counts }) => counts.length === 4 * Math.ceil((2 * samples) / 3)),
    ),
  }).gives<ChosenFile | null>(),
  /**
   * Runs a control study against a controller that the user starts, and which connects to a loopback port (a free
   * one for 0); or against Sintonia's own example. No other program is ever started, and nothing is stored.
   */
  'control/link': takes({
    variantId,
    studyId: z.string(),
    controller: z.union([z.literal('example'), z.strictObject({ port: z.int().min(0).max(65_535) })]),
    ...linkOptionsSchema.shape,
  }).gives<StudyRun, LinkProgress>(),
  /** Asks where, and writes the example controller's source. */
  'control/saveExample': takes({}).gives<ChosenFile | null>(),
};
