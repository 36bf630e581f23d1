import type { SeriesOption } from 'echarts';
import { say, text, type Words } from '../../language/text.ts';
import { exceeds } from '../../standards/criteria.ts';
import type { Chart } from '../blocks.ts';
import { categoryAxis, dashOf, palette, styledChart, valueAxis, type ChartStyle } from '../chart-style.ts';
import { terms } from '../terms.ts';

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

/** A quantity along the buses, against its limit. */
export function byBusChart(input: BusValues): Chart {
  const { title, axis, buses, limits, profile } = input;
  return {
    kind: 'chart',
    title,
    option(style) {
      const curves = profile || buses.length * input.series.length > MOST_BARS;
      const limited = limits?.some((limit) => limit !== undefined);
      const series: SeriesOption[] =
        !curves && limited && input.series.length === 1
          ? judgedBars(input, style)
          : input.series.map(({ name, values }, index) => {
              const shared = {
                name: say(name, style.language),
                data: values.map((value, i) => datum(input, value, i)),
              };
              return curves
                ? {
                    ...shared,
                    type: 'line',
                    showSymbol: buses.length <= 80,
                    symbolSize: 4,
                    lineStyle: { width: 1.5, type: dashOf(index) },
                  }
                : { ...shared, type: 'bar', barMaxWidth: 28 };
            });
      if (limited) {
        const color = palette(style.medium).ink;
        const shared = { name: say(terms.limit, style.language), data: limits?.map((limit) => limit ?? '-') };
        series.push(
          buses.length <= 24
            ? {
                ...shared,
                type: 'scatter',
                symbol: 'path://M0,0H20V2H0Z',
                symbolSize: [
                  Math.min(
                    16 + 32 * input.series.length,
                    (input.series.length > 1 ? 560 : 420) / buses.length,
                  ),
                  2,
                ],
                itemStyle: { color, opacity: 1 },
              }
            : {
                ...shared,
                type: 'line',
                step: 'middle',
                symbol: 'none',
                itemStyle: { color },
                lineStyle: { width: 1.2, type: 'dashed' },
              },
        );
      }
      const xAxis = categoryAxis(style, terms.bus, buses);
      const slanted = buses.length > 6 && buses.some((bus) => bus.length > 4);
      return styledChart(style, {
        grid: slanted ? { bottom: 72 } : {},
        xAxis: slanted
          ? {
              ...xAxis,
              name: '',
              axisLabel: {
                ...xAxis.axisLabel,
                rotate: 35,
                width: 96,
                overflow: 'truncate',
                interval: buses.length <= 30 ? 0 : 'auto',
              },
            }
          : xAxis,
        yAxis: { ...valueAxis(style, 'y', axis), scale: profile },
        series,
      });
    },
  };
}
