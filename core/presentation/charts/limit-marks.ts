import type { CustomSeriesOption, SeriesOption } from 'echarts';
import { say } from '../../language/text.ts';
import { palette, type ChartStyle } from '../chart-style.ts';
import { terms } from '../terms.ts';

const SHARE_OF_COLUMN = 0.84;

/** A dash across each category's bars at its limit. It fits its column, however wide the chart is drawn. */
export function limitMarks(
  limits: readonly (number | undefined)[],
  widestPixels: number,
  style: ChartStyle,
): SeriesOption[] {
  const { ink } = palette(style.medium);
  const name = say(terms.limit, style.language);
  const data = limits.map((limit, index) => [index, limit ?? '-']);
  const renderItem: CustomSeriesOption['renderItem'] = (_, api) => {
    const [x, y] = api.coord([api.value(0), api.value(1)]);
    const [column] = [api.size?.([1, 0]) ?? widestPixels].flat();
    const width = Math.min(widestPixels, SHARE_OF_COLUMN * column);
    if (!Number.isFinite(y)) return undefined;
    return { type: 'rect', shape: { x: x - width / 2, y: y - 1, width, height: 2 }, style: { fill: ink } };
  };
  return [
    // A custom series cannot choose its icon, so an unseen twin stands for it in the legend and the tooltip.
    {
      type: 'scatter',
      name,
      data,
      symbol: 'path://M0,0H20V2H0Z',
      symbolSize: 0,
      itemStyle: { color: ink, opacity: 1 },
    },
    { type: 'custom', name, data, renderItem, z: 3, silent: true, tooltip: { show: false } },
  ];
}
