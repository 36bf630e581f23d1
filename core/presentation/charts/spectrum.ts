import type { SeriesOption } from 'echarts';
import { formatNumber, say, type Words } from '../../language/text.ts';
import { exceeds } from '../../standards/criteria.ts';
import type { Chart } from '../blocks.ts';
import { categoryAxis, palette, styledChart, valueAxis } from '../chart-style.ts';
import { terms } from '../terms.ts';
import { limitMarks } from './limit-marks.ts';

export interface SpectrumSeries {
  name: Words;
  harmonics: readonly { order: number; percent: number }[];
}

/** Bars by order, with each order's limit as a dash. A lone series shows what breaks its limit in orange. */
export function spectrumChart(
  title: Words,
  axis: Words,
  spectra: SpectrumSeries[],
  limitOf?: (order: number) => number | undefined,
): Chart {
  return {
    kind: 'chart',
    title,
    width: 'half',
    option(style) {
      const colours = palette(style.medium);
      const orders = [
        ...new Set(spectra.flatMap(({ harmonics }) => harmonics.map(({ order }) => order))),
      ].sort((a, b) => a - b);
      const limits = orders.map((order) => limitOf?.(order));
      const series = spectra.map(({ name, harmonics }): SeriesOption => ({
        type: 'bar',
        name: say(name, style.language),
        barMaxWidth: 22,
        data: orders.map((order, i) => {
          const value = harmonics.find((harmonic) => harmonic.order === order)?.percent ?? 0;
          return spectra.length === 1 && exceeds(value, limits[i] ?? Infinity)
            ? { value, itemStyle: { color: colours.bad } }
            : value;
        }),
      }));
      if (limits.some((limit) => limit !== undefined))
        series.push(...limitMarks(limits, 6 + 24 * spectra.length, style));
      return styledChart(style, {
        xAxis: categoryAxis(
          style,
          terms.order,
          orders.map((order) => formatNumber(order, style.language)),
        ),
        yAxis: valueAxis(style, 'y', axis),
        series,
      });
    },
  };
}
