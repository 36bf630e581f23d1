import type { SeriesOption } from 'echarts';
import { say, text, type Words } from '../../language/text.ts';
import { exceeds } from '../../standards/criteria.ts';
import type { Chart } from '../blocks.ts';
import { categoryAxis, dashOf, palette, styledChart, valueAxis, type ChartStyle } from '../chart-style.ts';
import { terms } from '../terms.ts';
import { limitMarks } from './limit-marks.ts';

export interface BusValues {
  title: Words;
  axis: Words;
  buses: string[];
  /** `null` where a series has no such bus. */
  series: { name: Words; values: (number | null)[] }[];
  limits?: (number | undefined)[];
  /** Curves on an axis that need not start at zero, as for a voltage profile. */
  profile?: boolean;
  /** The id of a choice of bus that a click makes. */
  chooses?: string;
}

/** More bars than this merge into a block, so they are drawn as curves. */
const MOST_BARS = 160;
/** Past this many buses, the limit is one stepped line in place of a dash on each. */
const MOST_DASHES = 24;

function datum({ buses, chooses }: BusValues, value: number | null, index: number) {
  if (value === null) return '-';
  return chooses === undefined ? value : { value, choose: { [chooses]: buses[index] } };
}

/** One series as two, within and over the limit, so that the legend names both. */
function judgedBars(input: BusValues, style: ChartStyle): SeriesOption[] {
  const {
    series: [{ values }],
    limits = [],
  } = input;
  const colours = palette(style.medium);
  const sides = [
    { over: false, name: text('Within the limit', 'Dentro do limite'), color: colours.good },
    { over: true, name: text('Over the limit', 'Acima do limite'), color: colours.bad },
  ];
  return sides.flatMap(({ over, name, color }) => {
    const data = values.map((value, i) =>
      datum(input, value !== null && exceeds(value, limits[i] ?? Infinity) === over ? value : null, i),
    );
    if (data.every((item) => item === '-')) return [];
    return {
      type: 'bar',
      name: say(name, style.language),
      stack: 'bus',
      barMaxWidth: 28,
      itemStyle: { color },
      data,
    };
  });
}

function plainSeries(input: BusValues, asCurves: boolean, style: ChartStyle): SeriesOption[] {
  return input.series.map(({ name, values }, index) => {
    const shared = {
      name: say(name, style.language),
      data: values.map((value, i) => datum(input, value, i)),
    };
    if (!asCurves) return { ...shared, type: 'bar', barMaxWidth: 28 };
    const lineStyle = { width: 1.5, type: dashOf(index) };
    return { ...shared, type: 'line', showSymbol: input.buses.length <= 80, symbolSize: 4, lineStyle };
  });
}

function limitSeries({ buses, series, limits = [] }: BusValues, style: ChartStyle): SeriesOption[] {
  if (buses.length <= MOST_DASHES) return limitMarks(limits, 16 + 32 * series.length, style);
  const steps: SeriesOption = {
    type: 'line',
    name: say(terms.limit, style.language),
    data: limits.map((limit) => limit ?? '-'),
    step: 'middle',
    symbol: 'none',
    itemStyle: { color: palette(style.medium).ink },
    lineStyle: { width: 1.2, type: 'dashed' },
  };
  return [steps];
}

/** Names too long to stand side by side are slanted, and then need no title under them. */
function busAxis(buses: string[], style: ChartStyle) {
  const xAxis = categoryAxis(style, terms.bus, buses);
  if (buses.length <= 6 || buses.every((bus) => bus.length <= 4)) return { xAxis };
  const slant = {
    rotate: 35,
    width: 96,
    overflow: 'truncate',
    interval: buses.length <= 30 ? 0 : 'auto',
  } as const;
  return { grid: { bottom: 72 }, xAxis: { ...xAxis, name: '', axisLabel: { ...xAxis.axisLabel, ...slant } } };
}

/** A quantity along the buses, against its limit. */
export function byBusChart(input: BusValues): Chart {
  const { title, axis, buses, limits = [], profile = false } = input;
  const asCurves = profile || buses.length * input.series.length > MOST_BARS;
  const limited = limits.some((limit) => limit !== undefined);
  const judged = !asCurves && limited && input.series.length === 1;
  return {
    kind: 'chart',
    title,
    option: (style) =>
      styledChart(style, {
        ...busAxis(buses, style),
        yAxis: { ...valueAxis(style, 'y', axis), scale: profile },
        series: [
          ...(judged ? judgedBars(input, style) : plainSeries(input, asCurves, style)),
          ...(limited ? limitSeries(input, style) : []),
        ],
      }),
  };
}
