import { clamp } from '../numeric/extremes.ts';
import { palette, type ChartStyle } from '../presentation/chart-style.ts';
import type { Colouring } from './colouring.ts';
import { overlap, visibleBox, type Point, type Size, type View } from './geometry.ts';
import { isInService } from './graph.ts';
import { labelsOf, type Label, type LabelOptions } from './labels.ts';
import type { Figure, PlacedSymbol, Scene } from './scene.ts';

export interface Stroke {
  colour: string;
  /** In the units of the screen or the page, like every size given to a pen. */
  width: number;
  dashed?: boolean;
}

/** A canvas or an SVG. Points are the diagram's, except for those of labels. */
export interface Pen {
  wires(wires: Point[][], stroke: Stroke): void;
  symbols(symbols: PlacedSymbol[], stroke: Stroke): void;
  /** A flagged bus is a diamond. */
  dots(points: Point[], colour: string, radius: number, flagged: boolean): void;
  label(label: Label, colour: string): void;
}

export interface DrawingOptions extends LabelOptions {
  medium: ChartStyle['medium'];
}

/** Below this scale symbols are specks, and only the network itself is drawn. */
const SYMBOL_SCALE = 0.022;
/** How much heavier the three-phase lines are, where others have fewer phases. */
const TRUNK_WEIGHT = 2;

/** Paper has about one point where a screen has one and a half pixels, and a least font size to match. */
function unitOf({ leastFontSize }: DrawingOptions): number {
  return leastFontSize / 10;
}

function worstPaint(figure: Figure, scene: Scene, colouring?: Colouring) {
  return figure.buses
    .map((bus) => colouring?.buses.get(scene.buses[bus].id))
    .reduce((a, b) => (b && (!a || b.severity > a.severity) ? b : a));
}

/** From afar the buses are too small to show a colour, so the branches take it. */
function drawElements(pen: Pen, scene: Scene, figures: Figure[], view: View, options: DrawingOptions): void {
  const { ink, muted } = palette(options.medium);
  const near = view.scale >= SYMBOL_SCALE * options.leastFontSize;
  const width = clamp(1.4 * view.scale, unitOf(options), 2.5);
  const shown = near ? figures : figures.filter(({ role, list }) => role === 'branch' || list === 'sources');
  const strokeOf = (figure: Figure): string => {
    if (!isInService(figure.item)) return 'off';
    return near ? ink : (worstPaint(figure, scene, options.colouring)?.entry.colour ?? muted);
  };
  const weightOf = ({ list, phases }: Figure): number =>
    scene.hasLaterals && list === 'lines' && !phases ? TRUNK_WEIGHT : 1;
  for (const [key, group] of Map.groupBy(shown, strokeOf)) {
    const stroke = key === 'off' ? { colour: muted, width, dashed: true } : { colour: key, width };
    for (const [weight, alike] of Map.groupBy(group, weightOf))
      pen.wires(
        alike.flatMap((figure) => figure.wires),
        { ...stroke, width: weight * width },
      );
    if (near)
      pen.symbols(
        group.flatMap((figure) => figure.symbols),
        { ...stroke, dashed: false },
      );
  }
}

function drawBuses(pen: Pen, buses: Figure[], view: View, options: DrawingOptions): void {
  const { ink, muted, grid } = palette(options.medium);
  const unit = unitOf(options);
  const radius = clamp(6.5 * view.scale, (buses.length > 500 ? 1 : 2.2) * unit, 9);
  const [unpainted, switchedOff] = [{ colour: options.colouring ? muted : ink }, { colour: grid }];
  const lookOf = (bus: Figure): { colour: string; flagged?: boolean } =>
    isInService(bus.item) ? (options.colouring?.buses.get(bus.id)?.entry ?? unpainted) : switchedOff;
  const groups = [...Map.groupBy(buses, lookOf)].sort(([a], [b]) => Number(!b.flagged) - Number(!a.flagged));
  for (const [{ colour, flagged = false }, group] of groups) {
    const shapes = group.map(({ wires }) => wires[0]);
    const bars = shapes.filter((shape) => shape.length > 1);
    pen.wires(bars, { colour, width: clamp(6 * view.scale, 2.5 * unit, 9) });
    const dots = flagged ? shapes : shapes.filter((shape) => shape.length === 1);
    pen.dots(
      dots.map(([first]) => first),
      colour,
      flagged ? 1.45 * radius : radius,
      flagged,
    );
  }
}

/** Draws what a view shows of the scene. */
export function drawScene(pen: Pen, scene: Scene, view: View, size: Size, options: DrawingOptions): void {
  const visible = visibleBox(view, size);
  const isVisible = (figure: Figure): boolean => overlap(figure.box, visible);
  drawElements(pen, scene, scene.elements.filter(isVisible), view, options);
  drawBuses(pen, scene.buses.filter(isVisible), view, options);
  const { ink, muted } = palette(options.medium);
  for (const label of labelsOf(scene, view, size, options)) {
    const paint = label.tone === 'value' ? options.colouring?.buses.get(label.figure.id) : undefined;
    pen.label(label, paint?.entry.colour ?? (label.tone === 'name' ? ink : muted));
  }
}
