import type { SeriesOption } from 'echarts';
import { both, say, text, type Words } from '../../language/text.ts';
import type { Chart } from '../../presentation/blocks.ts';
import { dashOf, palette, styledChart, valueAxis, type ChartStyle } from '../../presentation/chart-style.ts';
import { byBusChart, type BusValues } from '../../presentation/charts/by-bus.ts';
import { terms } from '../../presentation/terms.ts';
import type { EstimatedScenario } from './result.ts';

const INTERVAL = text('95 % interval', 'Intervalo de 95 %');
const WHISKERED_BUSES = 160;

/** Each interval as a stroke of its own, or as two curves where there are too many to tell apart. */
function intervalSeries(intervals: [number, number][], style: ChartStyle): SeriesOption[] {
  const { ink, muted } = palette(style.medium);
  const shared = { type: 'line' as const, name: say(INTERVAL, style.language), z: 5 };
  if (intervals.length > WHISKERED_BUSES) {
    return [0, 1].map((end) => ({
      ...shared,
      symbol: 'none',
      color: muted,
      lineStyle: { width: 0.8 },
      data: intervals.map((interval) => interval[end]),
    }));
  }
  const data = intervals.flatMap(([low, high], at) => [
    [at, low],
    [at, high],
    [at, '-'],
  ]);
  const symbolSize = [intervals.length > 40 ? 3 : 9, 1.5];
  return [
    {
      ...shared,
      color: ink,
      symbol: 'rect',
      symbolSize,
      showAllSymbol: true,
      lineStyle: { width: 1.5 },
      tooltip: { show: false },
      data,
    },
  ];
}

/** A chart by bus with an interval on each value. */
export function intervalChart(values: BusValues, intervals: [number, number][], caption?: Words): Chart {
  const chart = byBusChart(values);
  return {
    ...chart,
    caption,
    option(style) {
      const option = chart.option(style);
      return { ...option, series: [...[option.series ?? []].flat(), ...intervalSeries(intervals, style)] };
    },
  };
}

export function convergenceChart(convergence: NonNullable<EstimatedScenario['convergence']>): Chart {
  const largest = convergence
    .toSorted((a, b) => b.errors[0] - a.errors[0])
    .slice(0, 8)
    .sort((a, b) => a.order - b.order);
  return {
    kind: 'chart',
    title: text('Convergence of the evolution strategy', 'Convergência da estratégia evolutiva'),
    option: (style) =>
      styledChart(style, {
        xAxis: { ...valueAxis(style, 'x', text('Generation', 'Geração')), max: 'dataMax' },
        yAxis: valueAxis(style, 'y', text('log₁₀ of the error (pu)', 'log₁₀ do erro (pu)')),
        series: largest.map(({ order, errors }, index) => ({
          type: 'line',
          name: say(both`${terms.order} ${order}`, style.language),
          showSymbol: false,
          lineStyle: { width: 1.5, type: dashOf(index) },
          data: errors.map((error, generation) => [generation + 1, Math.log10(Math.max(error, 1e-16))]),
        })),
      }),
  };
}
