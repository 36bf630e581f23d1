import type { Colouring } from '../../../core/diagram/colouring.ts';
import { drawScene } from '../../../core/diagram/drawing.ts';
import { outlineOf, type Box, type Point, type Size, type View } from '../../../core/diagram/geometry.ts';
import { centreOf, type Figure, type Scene } from '../../../core/diagram/scene.ts';
import { clamp } from '../../../core/numeric/extremes.ts';
import { palette, type ChartStyle } from '../../../core/presentation/chart-style.ts';
import { CanvasPen } from './canvas-pen.ts';

/** Everything that one frame of the diagram shows. */
export interface Frame {
  scene: Scene;
  view: View;
  size: Size;
  style: ChartStyle;
  colouring?: Colouring;
  selected: readonly Figure[];
  hovered?: Figure;
  faulty: readonly Figure[];
  /** The wire being drawn, and the rectangle being swept. */
  wire?: [Point, Point];
  sweep?: Box;
}

const LEAST_FONT_PIXELS = 10.5;
const MOST_LABELLED = 30;

function halo(pen: CanvasPen, figures: readonly Figure[], colour: string, { scale }: View): void {
  const wires = figures.flatMap((figure) => figure.wires);
  pen.wires(
    wires.filter((wire) => wire.length > 1),
    { colour, width: clamp(16 * scale, 9, 20) },
  );
  pen.dots(
    wires.flatMap((wire) => (wire.length === 1 ? wire : [])),
    colour,
    clamp(16 * scale, 11, 22),
    false,
  );
  pen.dots(figures.filter((figure) => figure.symbols.length > 0).map(centreOf), colour, 26 * scale, false);
}

function faultMarks(pen: CanvasPen, { faulty, view, style }: Frame): void {
  const { bad, surface } = palette(style.medium);
  const pixel = 1 / view.scale;
  const points = faulty.map((figure): Point => {
    const { x, y } = figure.role === 'bus' ? figure.wires[0][0] : centreOf(figure);
    return { x: x - 10 - 9 * pixel, y: y - 9 * pixel };
  });
  const strokes = points.flatMap(({ x, y }) =>
    [
      [-4, 1],
      [2.4, 4.2],
    ].map((ends) => ends.map((end) => ({ x, y: y + end * pixel }))),
  );
  pen.dots(points, bad, 7, false);
  pen.wires(strokes, { colour: surface, width: 1.8 });
}

export function paintFrame(context: CanvasRenderingContext2D, frame: Frame): void {
  const { scene, view, size, style, colouring, selected, hovered, wire, sweep } = frame;
  const { surface, good: accent } = palette(style.medium);
  context.fillStyle = surface;
  context.fillRect(0, 0, size.width, size.height);
  const pen = new CanvasPen(context, view, surface);
  const pointedAt = hovered ? [hovered] : [];
  halo(pen, pointedAt, `${accent}20`, view);
  halo(pen, selected, `${accent}45`, view);
  const first = [...selected.slice(0, MOST_LABELLED), ...pointedAt];
  drawScene(pen, scene, view, size, {
    ...style,
    colouring,
    first,
    leastFontSize: LEAST_FONT_PIXELS,
    measure: pen.measure,
  });
  faultMarks(pen, frame);
  if (wire) pen.wires([wire], { colour: accent, width: 2, dashed: true });
  if (sweep) pen.wires([outlineOf(sweep)], { colour: accent, width: 1, dashed: true });
}
