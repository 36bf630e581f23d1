import type { EChartsOption } from 'echarts';
import type { Language } from '../../core/language/text.ts';
import type { Chart } from '../../core/presentation/blocks.ts';
import { palette } from '../../core/presentation/chart-style.ts';
import type { ZoomRange } from './chart-zoom.ts';
import { init } from './echarts.ts';

export interface ImageRequest {
  format: 'svg' | 'png';
  language: Language;
  width: number;
  height: number;
  range?: ZoomRange;
}

/** The chart as it is zoomed, on white whatever the theme: an SVG's text, or a PNG as a `data:` address. */
export function chartImage(block: Chart, { format, language, width, height, range }: ImageRequest): string {
  const drawn = block.option({ language, medium: 'light' });
  const option: EChartsOption = {
    ...drawn,
    backgroundColor: palette('light').surface,
    dataZoom: range ? [{ type: 'inside', filterMode: 'none', ...range }] : [],
    // A large series is otherwise drawn over several frames, and the image would hold only the first.
    progressive: 0,
  };
  const chart =
    format === 'svg'
      ? init(null, null, { renderer: 'svg', ssr: true, width, height })
      : init(document.createElement('div'), null, { width, height, devicePixelRatio: 2 });
  try {
    chart.setOption(option);
    return format === 'svg' ? chart.renderToSVGString() : chart.getDataURL({ type: 'png', pixelRatio: 2 });
  } finally {
    chart.dispose();
  }
}
