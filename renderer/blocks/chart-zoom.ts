import type { EChartsOption } from 'echarts';
import { palette, type ChartStyle } from '../../core/presentation/chart-style.ts';

/** The part of the horizontal axis that is in view, in percent. */
export interface ZoomRange {
  start: number;
  end: number;
}

const mostCategories = 60;
const mostPoints = 400;
const sliderPixels = 22;

function isLong({ xAxis = [], series = [] }: EChartsOption): boolean {
  const countOf = (holder: object): number =>
    'data' in holder && Array.isArray(holder.data) ? holder.data.length : 0;
  return (
    [xAxis].flat().some((axis) => countOf(axis) > mostCategories) ||
    [series].flat().some((drawn) => countOf(drawn) > mostPoints)
  );
}

/**
 * Lets Ctrl and the wheel zoom a long horizontal axis, and gives it a slider if the chart has room for one. A
 * chart with its own zoom keeps it.
 */
export function withZoom(
  option: EChartsOption,
  style: ChartStyle,
  { range, slider }: { range?: ZoomRange; slider: boolean },
): EChartsOption {
  if (option.dataZoom)
    return { ...option, dataZoom: [option.dataZoom].flat().map((own) => ({ ...own, ...range })) };
  if (!isLong(option) || Array.isArray(option.grid)) return option;
  const colours = palette(style.medium);
  const bottom = typeof option.grid?.bottom === 'number' ? option.grid.bottom : 48;
  const byCategory = [option.xAxis].flat().some((axis) => axis?.type === 'category');
  const shared = { xAxisIndex: 0, filterMode: byCategory ? 'filter' : 'none', ...range } as const;
  if (!slider) return { ...option, dataZoom: [{ type: 'inside', ...shared }] };
  return {
    ...option,
    grid: { ...option.grid, bottom: bottom + sliderPixels },
    dataZoom: [
      { type: 'inside', ...shared },
      {
        type: 'slider',
        ...shared,
        height: 12,
        bottom: 8,
        brushSelect: false,
        showDetail: false,
        showDataShadow: false,
        borderColor: colours.grid,
        backgroundColor: 'transparent',
        fillerColor: `${colours.muted}26`,
        handleStyle: { color: colours.surface, borderColor: colours.muted },
      },
    ],
  };
}
