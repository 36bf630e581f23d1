import type { EChartsOption } from 'echarts';
import { formatNumber, say, type Language, type Words } from '../language/text.ts';

export interface ChartStyle {
  language: Language;
  medium: 'light' | 'dark' | 'paper';
}

/** Blue passes and orange fails, so that nothing rests on telling red from green. */
const light = {
  ink: '#1c2733',
  muted: '#5b6878',
  grid: '#e3e8ee',
  surface: '#ffffff',
  good: '#1f6fb5',
  bad: '#c8500a',
  caution: '#946c00',
  neutral: '#5b6878',
  series: ['#1f6fb5', '#e08a00', '#0b8f74', '#a8479a', '#58a9de', '#6b5b3e', '#7a869a', '#4b3fa8'],
};

const dark: typeof light = {
  ink: '#e4eaf1',
  muted: '#9aa8b8',
  grid: '#2c3743',
  surface: '#182029',
  good: '#62aef0',
  bad: '#ff9350',
  caution: '#e6c252',
  neutral: '#9aa8b8',
  series: ['#62aef0', '#f5b04c', '#3ccfae', '#dd8bd0', '#b5def7', '#c2ab80', '#9aa8b8', '#a097f5'],
};

export function palette(medium: ChartStyle['medium']): typeof light {
  return medium === 'dark' ? dark : light;
}

function axis(style: ChartStyle, name: Words, nameGap: number) {
  const colours = palette(style.medium);
  return {
    name: say(name, style.language),
    nameLocation: 'middle' as const,
    nameGap,
    nameTextStyle: { color: colours.muted },
    axisLine: { onZero: false, lineStyle: { color: colours.muted } },
    splitLine: { lineStyle: { color: colours.grid } },
    axisLabel: { color: colours.muted, hideOverlap: true },
  };
}

/** A numeric axis. Spread it and add to it: `{ ...valueAxis(style, 'x', name), min: 0 }`. */
export function valueAxis(style: ChartStyle, side: 'x' | 'y', name: Words) {
  const base = axis(style, name, side === 'x' ? 28 : 46);
  // Ticks are round numbers, and on a zoomed axis they differ only in their later digits.
  const formatter = (value: number): string => formatNumber(value, style.language, undefined, 8);
  return { ...base, type: 'value' as const, axisLabel: { ...base.axisLabel, formatter } };
}

export function categoryAxis(style: ChartStyle, name: Words, categories: string[]) {
  return { ...axis(style, name, 28), type: 'category' as const, data: categories };
}

/**
 * Wraps a chart's own option in the shared look. Tooltips are drawn as plain text, never as HTML, since they
 * show names that users typed.
 */
export function styledChart(style: ChartStyle, option: EChartsOption): EChartsOption {
  const colours = palette(style.medium);
  return {
    animation: false,
    backgroundColor: 'transparent',
    color: colours.series,
    textStyle: { fontFamily: style.medium === 'paper' ? 'DejaVu' : 'Inter Variable, sans-serif' },
    ...option,
    grid: Array.isArray(option.grid)
      ? option.grid
      : { left: 64, right: 24, top: 36, bottom: 48, ...option.grid },
    legend: {
      top: 0,
      type: style.medium === 'paper' ? 'plain' : 'scroll',
      itemGap: 18,
      itemWidth: 16,
      itemHeight: 9,
      textStyle: { color: colours.ink },
      pageTextStyle: { color: colours.muted },
      ...option.legend,
    },
    tooltip: {
      trigger: 'axis',
      confine: true,
      backgroundColor: colours.surface,
      borderColor: colours.grid,
      textStyle: { color: colours.ink },
      valueFormatter: (value) => (typeof value === 'number' ? formatNumber(value, style.language) : '–'),
      ...option.tooltip,
      renderMode: 'richText',
    },
  };
}

/** Overlaid curves differ in their dashes too, so that they can be told apart without colour. */
export function dashOf(index: number): 'solid' | number[] {
  const dashes = [
    [7, 3],
    [2, 2],
    [9, 3, 2, 3],
    [4, 4],
    [12, 3],
  ];
  return index === 0 ? 'solid' : dashes[(index - 1) % dashes.length];
}
