import { both, text, type Words } from '../language/text.ts';
import { terms } from '../presentation/terms.ts';
import {
  HIGHEST_ORDER,
  phaseName,
  quantityNames,
  isLineToLine,
  NEUTRAL,
  type Recording,
  type Series,
} from './recording.ts';
import { thinned, type Points } from './trend/trace-view.ts';
import type { TrendChannel } from './trend/trend-channel.ts';

/** Series that are drawn together, such as the phases of one order. */
export interface Plot {
  key: string;
  label: Words;
  unit: string;
  /** A trend runs along the clock, and a waveform along milliseconds from its start. */
  axis: 'clock' | 'milliseconds';
}

export interface PlotLine {
  name: string;
  points: Points;
}

interface Drawable extends Plot {
  lines(most: number, from?: number, to?: number): PlotLine[];
}

/** Adds each channel's THD as a series, so that drawing it later need not read every order. */
export function withJudgedThd(recording: Recording, channels: TrendChannel[]): Recording {
  const judged = channels.flatMap((channel): Series[] => {
    const values = channel.thd(HIGHEST_ORDER);
    const role = { quantity: channel.quantity, phase: channel.phase, measure: 'judged-thd' as const };
    return values
      ? [{ name: 'THD', unit: '%', role, timeline: recording.timelines.indexOf(channel.timeline), values }]
      : [];
  });
  return { ...recording, series: [...judged, ...recording.series] };
}

function headingOf({ name, role }: Series, index: number): { key: string; label: Words; line: string } {
  if (!role) return { key: `series ${index}`, label: name, line: name };
  const { quantity, phase, measure, order = 0 } = role;
  const what = {
    'judged-thd': terms.thd,
    thd: text("THD, the meter's own", 'DHT do próprio medidor'),
    rms: text('rms', 'eficaz'),
    harmonic: order === 1 ? text('fundamental', 'fundamental') : text(`order ${order}`, `ordem ${order}`),
    angle: text(`angle of order ${order}`, `ângulo da ordem ${order}`),
  }[measure];
  // The neutral and the voltages between phases are of other sizes, and would flatten the curves of the phases.
  const apart = phase === NEUTRAL ? ' (N)' : isLineToLine(phase) ? ' (L-L)' : '';
  return {
    key: `${quantity} ${measure} ${order}${apart}`,
    label: both`${quantityNames[quantity]}: ${what}${apart}`,
    line: phaseName(phase),
  };
}

function trendPlots({ series, timelines }: Recording): Drawable[] {
  const rank = ({ role }: Series): number =>
    role ? ['judged-thd', 'rms', 'thd', 'harmonic', 'angle'].indexOf(role.measure) : 9;
  const headed = series
    .map((one, index) => ({ one, ...headingOf(one, index) }))
    .sort((a, b) => rank(a.one) - rank(b.one));
  const groups = Map.groupBy(headed, ({ key, one }) => `${key} ${one.unit}`);
  return [...groups].map(([key, members]) => ({
    key,
    label: members[0].label,
    unit: members[0].one.unit,
    axis: 'clock',
    lines: (most, from, to) =>
      members.map(({ one, line }) => ({
        name: line,
        points: thinned(timelines[one.timeline].times, one.values, most, from, to),
      })),
  }));
}

function waveformPlots({ captures }: Recording): Drawable[] {
  return captures.flatMap((capture, index) =>
    [...Map.groupBy(capture.traces, ({ unit }) => unit)].map(([unit, traces]): Drawable => {
      const { quantity } = traces[0];
      const what = quantity ? quantityNames[quantity] : traces[0].name;
      const waveform =
        captures.length > 1
          ? text(`waveform ${index + 1}`, `forma de onda ${index + 1}`)
          : text('waveform', 'forma de onda');
      return {
        key: `capture ${index} ${unit}`,
        label: both`${what}: ${waveform}`,
        unit,
        axis: 'milliseconds',
        lines(most, from, to) {
          const times = capture.seconds.map((second) => 1000 * second);
          return traces.map((trace) => ({
            name: trace.name,
            points: thinned(times, trace.samples, most, from, to),
          }));
        },
      };
    }),
  );
}

/** Everything that can be drawn of a recording, the most telling first. No values are read until lines are asked for. */
export function plotsOf(recording: Recording): Drawable[] {
  return [...trendPlots(recording), ...waveformPlots(recording)];
}
