import { init } from 'echarts';
import type { Content } from 'pdfmake/interfaces.js';
import type { Chart } from '../../core/presentation/blocks.ts';
import { FONT, type Page } from './page.ts';

/** Charts are laid out in screen pixels and scaled down, which gives their text about 7.5 points. */
const POINTS_PER_PIXEL = 0.64;

/** The PDF library draws nothing for text that has a stroke or a paint order, and knows no `font` shorthand. */
function forPdf(svg: string): string {
  return svg.replace(/<style[\s\S]*?<\/style>/g, '').replace(/<text [^>]*>/g, (tag) =>
    tag
      .replace(/ (stroke[\w-]*|paint-order)="[^"]*"/g, '')
      .replace(/style="font: ([^"]*?)([\d.]+)px[^"]*"/, (_, before: string, size: string) => {
        return `style="font-size:${size}px;font-family:${FONT};${before.includes('bold') ? 'font-weight:bold;' : ''}"`;
      }),
  );
}

/** The chart as vectors, from the same option that the screen draws. */
export function chartContent(chart: Chart, { language }: Page, width: number): Content {
  const height = chart.height ?? (chart.width === 'half' ? 260 : 280);
  const canvas = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: Math.round(width / POINTS_PER_PIXEL),
    height,
  });
  try {
    canvas.setOption({ ...chart.option({ language, medium: 'paper' }), animation: false, dataZoom: [] });
    return { svg: forPdf(canvas.renderToSVGString()), width, font: FONT };
  } finally {
    canvas.dispose();
  }
}
