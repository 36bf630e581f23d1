import type { Note } from '../language/faults.ts';
import { Notebook } from '../language/notebook.ts';
import { judgeMeasurement, type Compliance } from './compliance/compliance.ts';
import { plotsOf, type Plot, type PlotLine } from './plots.ts';
import { clockText, type Detail, type Recording } from './recording.ts';
import type { MeasurementSettings } from './settings.ts';
import { noteChannel, trendStatistics, type TrendStatistics } from './trend/statistics.ts';
import { trendChannels } from './trend/trend-channel.ts';
import { analyseCapture, type WaveformChannel } from './waveform/phasors.ts';

/** What is known of a recording without its readings: plain data, small enough to send and to keep. */
export interface Assessment {
  format: Recording['format'];
  details: Detail[];
  frequencyHz?: number;
  trends: TrendStatistics[];
  captures: { name: string; start?: string }[];
  waveforms: WaveformChannel[];
  compliance?: Compliance;
  plots: Plot[];
  /** The leading plots, thinned, for paper. */
  overview: (Plot & { lines: PlotLine[] })[];
  notes: Note[];
}

/** A measurement as the project keeps it. */
export interface MeasurementHeading {
  id: string;
  name: string;
  fileName: string;
  settings: MeasurementSettings;
}

export interface Measurement extends MeasurementHeading {
  assessment: Assessment;
}

const OVERVIEW_POINTS = 700;
/** So that the cycles of a long waveform can be seen. */
const OVERVIEW_MILLISECONDS = 200;

function overviewOf(plots: ReturnType<typeof plotsOf>): Assessment['overview'] {
  const trends = plots.filter(({ key }) => /judged-thd|^voltage rms/.test(key) && !key.includes('(N)'));
  const waves = plots
    .filter(({ axis, unit }) => axis === 'milliseconds' && ['V', 'A'].includes(unit))
    .slice(0, 2);
  return [...trends, ...waves].map(({ lines, ...plot }) => ({
    ...plot,
    lines: lines(OVERVIEW_POINTS, undefined, plot.axis === 'clock' ? undefined : OVERVIEW_MILLISECONDS),
  }));
}

/** Analyses a recording, which `withJudgedThd` has been through, and judges it if a standard is named. */
export function assess(
  recording: Recording,
  settings: MeasurementSettings,
  progress?: (fraction: number) => void,
  channels = trendChannels(recording),
): Assessment {
  const { format, details, frequencyHz, captures } = recording;
  const notebook = new Notebook();
  const steps = channels.length + captures.length + 1;
  const trends = channels.map((channel, index) => {
    const statistics = trendStatistics(channel);
    noteChannel(channel, statistics, notebook);
    progress?.((index + 1) / steps);
    return statistics;
  });
  const analysed = captures.map((capture, index) => {
    progress?.((channels.length + index) / steps);
    return analyseCapture(capture, index, frequencyHz);
  });
  const waveforms = analysed.flatMap((capture) => capture.channels);
  const compliance =
    settings.standard && judgeMeasurement(channels, waveforms, settings.standard, settings, notebook);
  // Each kind of remark on the captures is made once.
  const ofCaptures = new Map(
    analysed.flatMap(({ notes }) => notes.map((note) => [note.code, note] as const)),
  );
  const plots = plotsOf(recording);
  return {
    format,
    details,
    frequencyHz,
    trends,
    captures: captures.map(({ name, startTime }) => ({
      name,
      start: startTime === undefined ? undefined : clockText(startTime),
    })),
    waveforms,
    compliance,
    plots: plots.map(({ lines: _, ...plot }) => plot),
    overview: overviewOf(plots),
    notes: [...recording.notes, ...ofCaptures.values(), ...notebook.notes()],
  };
}
