import type { EChartsOption, LineSeriesOption } from 'echarts';
import { formatNumber, say, text, type Words } from '../../language/text.ts';
import { palette, styledChart, valueAxis, type ChartStyle } from '../../presentation/chart-style.ts';
import { terms } from '../../presentation/terms.ts';
import { standards } from '../../standards/standards.ts';
import type { Assessment } from '../assessment.ts';
import type { Plot, PlotLine } from '../plots.ts';
import { clockText } from '../recording.ts';

export interface Level {
  label: Words;
  value: number;
}

/** The limits that belong on a plot. */
export function levelsOf({ key, unit }: Plot, { compliance }: Assessment): Level[] {
  if (!compliance || key.includes('(N)')) return [];
  const limits = standards[compliance.standard].voltageLimits(compliance.nominalLineVolts / 1000);
  const [quantity, measure, order] = key.split(' ');
  if (quantity !== 'voltage') return [];
  const limit = measure.endsWith('thd')
    ? limits?.thdPercent
    : measure === 'harmonic' && unit === '%'
      ? limits?.ihdPercent(Number(order))
      : undefined;
  if (limit !== undefined) return [{ label: terms.limit, value: limit }];
  const steady = compliance.steadyVoltage;
  if (measure !== 'rms' || !steady || key.includes('(L-L)') !== steady.phases[0].phase > 4) return [];
  return steady.adequate.map((value) => ({ label: text('Adequate', 'Adequada'), value }));
}

/** Dates are written year first, so that no reader takes the month for the day. */
function clockAxis(style: ChartStyle) {
  const axis = valueAxis(style, 'x', '');
  const day = '{yyyy}-{MM}-{dd}';
  return {
    ...axis,
    type: 'time' as const,
    splitLine: { show: false },
    axisLabel: {
      ...axis.axisLabel,
      formatter: { year: day, month: day, day, hour: '{HH}:{mm}', minute: '{HH}:{mm}' },
    },
    axisPointer: { label: { formatter: ({ value }: { value: unknown }) => clockText(Number(value)) } },
  };
}

export function plotOption(plot: Plot, lines: PlotLine[], levels: Level[], style: ChartStyle): EChartsOption {
  const { ink } = palette(style.medium);
  const series = lines.map(({ name, points }): LineSeriesOption => ({
    type: 'line',
    name,
    showSymbol: points.length < 40,
    lineStyle: { width: 1.1 },
    data: points.map(([time, value]) => [time, value ?? '-']),
  }));
  const times = lines.flatMap(({ points }) => [points[0]?.[0] ?? [], points.at(-1)?.[0] ?? []].flat());
  for (const { label, value } of levels) {
    const name = `${say(label, style.language)} ${levels.map((level) => formatNumber(level.value, style.language)).join('–')}`;
    const data = [Math.min(...times), Math.max(...times)].map((time) => [time, value]);
    series.push({
      type: 'line',
      name,
      color: ink,
      symbol: 'none',
      lineStyle: { width: 1, type: 'dashed' },
      tooltip: { show: false },
      data,
    });
  }
  const along = valueAxis(style, 'x', text('Time (ms)', 'Tempo (ms)'));
  const elapsed = {
    ...along,
    axisLabel: { ...along.axisLabel, showMinLabel: false, showMaxLabel: false },
    min: 'dataMin',
    max: 'dataMax',
    splitLine: { show: false },
  };
  return styledChart(style, {
    useUTC: true,
    xAxis: plot.axis === 'clock' ? clockAxis(style) : elapsed,
    yAxis: { ...valueAxis(style, 'y', plot.unit), scale: plot.unit !== '%' },
    series,
  });
}
