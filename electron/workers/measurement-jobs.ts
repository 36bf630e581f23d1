import type { MeterPreview } from '../../core/api/measurement.ts';
import { text } from '../../core/language/text.ts';
import { assess, type Assessment } from '../../core/measurements/assessment.ts';
import { trendSpectra, type Snapshot } from '../../core/measurements/measured-spectrum.ts';
import { withJudgedThd } from '../../core/measurements/plots.ts';
import type { ReadOptions } from '../../core/measurements/read-options.ts';
import type { Recording } from '../../core/measurements/recording.ts';
import type { MeasurementSettings } from '../../core/measurements/settings.ts';
import { trendChannels } from '../../core/measurements/trend/trend-channel.ts';
import { previewMeterFile, readMeterFile } from '../../projects/meters/meter-file.ts';
import type { JobContext } from './job.ts';

export interface MeterOrder {
  path: string;
  options: ReadOptions & { dataPath?: string };
  settings: MeasurementSettings;
}

const READING = text('Reading the file', 'Lendo o arquivo');
const ANALYSING = text('Analysing the readings', 'Analisando as leituras');
/** The share of an import that reading takes. */
const READ_SHARE = 0.6;

export function previewMeter({ path, options }: Omit<MeterOrder, 'settings'>): Promise<MeterPreview> {
  return previewMeterFile(path, options);
}

export async function readMeter(
  { path, options, settings }: MeterOrder,
  context: Pick<JobContext, 'progress'>,
): Promise<{ recording: Recording; assessment: Assessment }> {
  const read = await readMeterFile(path, options, (done) =>
    context.progress({ fraction: READ_SHARE * done, label: READING }),
  );
  const channels = trendChannels(read);
  const recording = withJudgedThd(read, channels);
  const progress = (done: number): void =>
    context.progress({ fraction: READ_SHARE + (1 - READ_SHARE) * done, label: ANALYSING });
  const assessment = assess(recording, settings, progress, channels);
  return { recording, assessment };
}

export function assessMeter(
  { recording, settings }: { recording: Recording; settings: MeasurementSettings },
  context: JobContext,
): Assessment {
  return assess(recording, settings, (fraction) => context.progress({ fraction, label: ANALYSING }));
}

export function meterSpectra({ recording, snapshot }: { recording: Recording; snapshot: Snapshot }) {
  return trendSpectra(trendChannels(recording), snapshot);
}
