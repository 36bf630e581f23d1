import type { LineSeriesOption } from 'echarts';
import { say, type Words } from '../../../language/text.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import type { Chart } from '../../../presentation/blocks.ts';
import {
  dashOf,
  palette,
  styledChart,
  valueAxis,
  type ChartStyle,
} from '../../../presentation/chart-style.ts';

export interface Curve {
  name: Words;
  /** A `null` breaks the line. */
  points: (number | null)[][];
  /** Drawn as a broad, pale band, for a curve that lies on another. */
  wide?: boolean;
}

export interface Axis {
  name: Words;
  min?: number;
  max?: number;
  interval?: number;
  logarithmic?: boolean;
}

/** A straight line across the chart, at an `x` or at a `y`. */
export interface Rule {
  x?: number;
  y?: number;
  label?: Words;
  look?: 'limit' | 'cursor';
}

export interface CurveChart extends Pick<Chart, 'title' | 'caption' | 'width' | 'height'> {
  x: Axis;
  y: Axis;
  curves: Curve[];
  rules?: Rule[];
}

export const pointsOf = (xs: readonly number[], ys: readonly number[]): number[][] =>
  ys.map((y, n) => [xs[n], y]);

function axisOf(style: ChartStyle, side: 'x' | 'y', { name, logarithmic, ...range }: Axis) {
  const axis = {
    ...valueAxis(style, side, name),
    ...range,
    ...(side === 'x' && { splitLine: { show: false } }),
  };
  return logarithmic ? { ...axis, type: 'log' as const } : axis;
}

function rulesOf(style: ChartStyle, rules: readonly Rule[]): LineSeriesOption['markLine'] {
  const colours = palette(style.medium);
  return {
    silent: true,
    symbol: 'none',
    precision: 5,
    data: rules.map(({ x, y, label, look }) => {
      const color = look === 'limit' ? colours.bad : look === 'cursor' ? colours.ink : colours.muted;
      return {
        ...(x === undefined ? { yAxis: y } : { xAxis: x }),
        lineStyle: {
          color,
          width: 1,
          type: look === 'cursor' ? 'solid' : look === 'limit' ? 'dashed' : 'dotted',
        },
        label: {
          show: label !== undefined,
          color,
          fontSize: 11,
          distance: 2,
          position: x === undefined ? 'insideEndTop' : 'end',
          formatter: () => say(label ?? '', style.language),
        },
      };
    }),
  };
}

const LEGEND_ROW_PIXELS = 28;

/** A screen scrolls a long legend. Paper wraps it, by about these widths in pixels. */
function legendRows(
  { medium, language }: ChartStyle,
  curves: readonly Curve[],
  width: Chart['width'],
): number {
  const pixels = sumOf(curves, ({ name }) => 31 + 7 * say(name, language).length);
  return medium === 'paper' ? Math.ceil(pixels / (width === 'half' ? 320 : 640)) : 1;
}

export function curveChart({ x, y, curves, rules = [], ...chart }: CurveChart): Chart {
  return {
    kind: 'chart',
    height: 260,
    ...chart,
    option: (style) =>
      styledChart(style, {
        grid: { top: 16 + LEGEND_ROW_PIXELS * legendRows(style, curves, chart.width) },
        xAxis: axisOf(style, 'x', x),
        yAxis: axisOf(style, 'y', y),
        series: curves.map(({ name, points, wide }, index) => ({
          type: 'line',
          name: say(name, style.language),
          showSymbol: false,
          lineStyle: wide
            ? { width: 6, opacity: 0.55 }
            : { width: 1.5, type: style.medium === 'paper' ? dashOf(index) : 'solid' },
          data: points,
          markLine: index === 0 ? rulesOf(style, rules) : undefined,
        })),
      }),
  };
}
