import type { Pen, Stroke } from '../../../core/diagram/drawing.ts';
import type { Point, View } from '../../../core/diagram/geometry.ts';
import type { Label } from '../../../core/diagram/labels.ts';
import type { PlacedSymbol } from '../../../core/diagram/scene.ts';
import { symbols, type OneLineSymbol, type SymbolName } from '../../../core/diagram/symbols.ts';

const FONT = '"Inter Variable", system-ui, sans-serif';
const MOST_MEASURED = 50_000;

const paths = new Map<SymbolName, Partial<Record<'body' | 'lines' | 'solid', Path2D>>>();
const widths = new Map<string, number>();

function pathsOf(name: SymbolName) {
  const { body, lines, solid }: OneLineSymbol = symbols[name];
  const made = (path?: string): Path2D | undefined => (path === undefined ? undefined : new Path2D(path));
  const found = paths.get(name) ?? { body: made(body), lines: made(lines), solid: made(solid) };
  paths.set(name, found);
  return found;
}

/** Widths measured before the font arrived are wrong. */
export function forgetTextWidths(): void {
  widths.clear();
}

export class CanvasPen implements Pen {
  private readonly context: CanvasRenderingContext2D;
  private readonly view: View;
  private readonly surface: string;
  private font = '';

  constructor(context: CanvasRenderingContext2D, view: View, surface: string) {
    this.context = context;
    this.view = view;
    this.surface = surface;
    context.lineJoin = 'round';
  }

  readonly measure = (text: string, bold: boolean): number => {
    const key = `${Number(bold)}${text}`;
    let width = widths.get(key);
    if (width === undefined) {
      this.useFont(100, bold);
      width = this.context.measureText(text).width / 100;
      if (widths.size > MOST_MEASURED) widths.clear();
      widths.set(key, width);
    }
    return width;
  };

  wires(wires: Point[][], { colour, width, dashed }: Stroke): void {
    const { context, view } = this;
    context.beginPath();
    for (const wire of wires) {
      wire.forEach(({ x, y }, at) =>
        context[at === 0 ? 'moveTo' : 'lineTo'](x * view.scale + view.x, y * view.scale + view.y),
      );
    }
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.setLineDash(dashed ? [5, 4] : []);
    context.stroke();
    context.setLineDash([]);
  }

  symbols(placed: PlacedSymbol[], { colour, width }: Stroke): void {
    const { context, view } = this;
    const page = context.getTransform();
    context.strokeStyle = colour;
    context.lineWidth = width / view.scale;
    for (const { name, x, y, angle } of placed) {
      const { body, lines, solid } = pathsOf(name);
      const [cosine, sine] = [view.scale * Math.cos(angle), view.scale * Math.sin(angle)];
      context.setTransform(page);
      context.transform(cosine, sine, -sine, cosine, x * view.scale + view.x, y * view.scale + view.y);
      if (body) this.fill(body, this.surface);
      if (solid) this.fill(solid, colour);
      if (body) context.stroke(body);
      if (lines) context.stroke(lines);
    }
    context.setTransform(page);
  }

  /** One at a time: a rasteriser is far quicker with many small shapes than with one path that holds them all. */
  dots(points: Point[], colour: string, radius: number, flagged: boolean): void {
    const { context, view } = this;
    context.fillStyle = colour;
    for (const point of points) {
      const [x, y] = [point.x * view.scale + view.x, point.y * view.scale + view.y];
      if (radius < 2) {
        context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
        continue;
      }
      context.beginPath();
      if (!flagged) context.arc(x, y, radius, 0, 2 * Math.PI);
      else
        for (const [across, down] of [
          [-1, 0],
          [0, 1],
          [1, 0],
          [0, -1],
        ])
          context.lineTo(x + across * radius, y + down * radius);
      context.fill();
    }
  }

  label({ x, y, text, size, tone }: Label, colour: string): void {
    const { context } = this;
    const width = this.measure(text, tone !== 'detail') * size;
    context.fillStyle = `${this.surface}d9`;
    context.fillRect(x - 1, y - 0.85 * size, width + 2, 1.1 * size);
    this.useFont(size, tone !== 'detail');
    context.fillStyle = colour;
    context.fillText(text, x, y);
  }

  private fill(path: Path2D, colour: string): void {
    this.context.fillStyle = colour;
    this.context.fill(path);
  }

  private useFont(size: number, bold: boolean): void {
    const font = `${bold ? 600 : 400} ${Math.round(size * 2) / 2}px ${FONT}`;
    if (font !== this.font) this.context.font = this.font = font;
  }
}
