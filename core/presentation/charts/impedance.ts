import type { LineSeriesOption } from 'echarts';
import { formatNumber, say, text, type Words } from '../../language/text.ts';
import type { Chart } from '../blocks.ts';
import { dashOf, palette, styledChart, valueAxis } from '../chart-style.ts';
import { terms, withUnit } from '../terms.ts';

const LABEL_SIDES = ['top', 'left', 'right'] as const;

interface Point {
  order: number;
  ohms: number;
}

export interface ImpedanceCurve {
  name: Words;
  points: readonly Point[];
  /** Refined peaks, which are drawn into the curve and labelled. */
  peaks?: readonly Point[];
}

/** Impedance against order on a logarithmic scale, with the injected orders marked. */
export function impedanceChart(
  title: Words,
  curves: ImpedanceCurve[],
  injectedOrders: readonly number[] = [],
): Chart {
  return {
    kind: 'chart',
    title,
    caption:
      injectedOrders.length > 0
        ? text('Dotted lines mark the injected orders.', 'As linhas pontilhadas marcam as ordens injetadas.')
        : undefined,
    option(style) {
      const colours = palette(style.medium);
      const logarithmic = curves.every(({ points }) => points.every(({ ohms }) => ohms > 0));
      const series = curves.map(({ name, points, peaks = [] }, index): LineSeriesOption => ({
        type: 'line',
        name: say(name, style.language),
        showSymbol: false,
        lineStyle: { width: 1.8, type: dashOf(index) },
        data: [...points, ...peaks].sort((a, b) => a.order - b.order).map(({ order, ohms }) => [order, ohms]),
        markPoint: {
          symbol: 'circle',
          symbolSize: 6,
          // Peaks of overlaid curves often coincide, so their labels take different sides.
          label: {
            position: LABEL_SIDES[index % LABEL_SIDES.length],
            color: curves.length > 1 ? 'inherit' : colours.ink,
            fontSize: 11,
          },
          data: peaks.map(({ order, ohms }) => ({
            name: '',
            coord: [order, ohms],
            value: formatNumber(order, style.language, 2),
          })),
        },
        markLine: {
          silent: true,
          symbol: 'none',
          label: { show: false },
          lineStyle: { type: [2, 4], color: colours.muted, width: 0.8 },
          data: index === 0 ? injectedOrders.map((order) => ({ xAxis: order })) : [],
        },
      }));
      const yAxis = valueAxis(style, 'y', withUnit(terms.impedance, 'Ω'));
      return styledChart(style, {
        xAxis: {
          ...valueAxis(style, 'x', terms.order),
          min: 'dataMin',
          max: 'dataMax',
          splitLine: { show: false },
        },
        yAxis: logarithmic ? { ...yAxis, type: 'log' } : yAxis,
        series,
      });
    },
  };
}
