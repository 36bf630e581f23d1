import type { Draft } from '../api/patch.ts';
import { both, text, type Language, type Text } from '../language/text.ts';
import { clamp } from '../numeric/extremes.ts';
import { palette } from '../presentation/chart-style.ts';
import type { Colouring } from './colouring.ts';
import { drawScene, type DrawingOptions } from './drawing.ts';
import {
  between,
  centredView,
  contains,
  corners,
  fittedView,
  outlineOf,
  toView,
  boxAround,
  type Box,
  type Size,
  type View,
} from './geometry.ts';
import { labelsOf, type Label } from './labels.ts';
import { layoutOf } from './layout.ts';
import { sceneOf, type Scene } from './scene.ts';
import { approximateWidth, SvgPen } from './svg-pen.ts';

/** The room for one sheet is in points. */
export interface SheetOptions extends Size {
  language: Language;
  /** Made for the medium `paper`. */
  colouring?: Colouring;
  /** How many enlarged parts a large network may take; 6 without it. */
  mostDetails?: number;
}

/** No larger than the room given, and lower where the drawing needs less. */
export interface DiagramSheet extends Size {
  svg: string;
  caption: Text;
}

const FONT_POINTS = 6.5;
/** The least scale that can be read, that of an enlarged part, and the largest that looks right in a report. */
const LEAST_SCALE = 0.26;
const DETAIL_SCALE = 0.45;
const LARGEST_SCALE = 0.8;
const SPARSE_SCALES = [0.3, 0.2];
const FEWEST_BUSES = 25;
const PADDING = 14;
const LEGEND_ROW = 13;
const IDENTITY: View = { x: 0, y: 0, scale: 1 };
const colours = palette('paper');

/** The legend's parts and its height, set in rows from `top`. */
function legendOf(
  { colouring, language, width }: SheetOptions,
  top: number,
): { parts: string[]; height: number } {
  if (!colouring) return { parts: [], height: 0 };
  const pen = new SvgPen(IDENTITY, colours.surface);
  const size = FONT_POINTS + 0.5;
  let [x, y] = [0, top + LEGEND_ROW];
  pen.label({ x, y, size, text: colouring.title[language], tone: 'name' }, colours.ink);
  y += LEGEND_ROW;
  for (const { colour, label, count, flagged = false } of colouring.legend) {
    const words = both`${label} (${count})`[language];
    const room = approximateWidth(words, false) * size + 24;
    if (x > 0 && x + room > width) [x, y] = [0, y + LEGEND_ROW];
    pen.dots([{ x: x + 4, y: y - 2.5 }], colour, flagged ? 4 : 3, flagged);
    pen.label({ x: x + 11, y, size, text: words, tone: 'detail' }, colours.ink);
    x += room;
  }
  return { parts: pen.parts, height: y + 4 - top };
}

function drawingOptions({ language, colouring }: SheetOptions): DrawingOptions {
  return { language, colouring, medium: 'paper', leastFontSize: FONT_POINTS, measure: approximateWidth };
}

function detailName(index: number): string {
  return `${index + 1}`;
}

/** `outlined` are the parts that other sheets enlarge. */
function sheetOf(
  scene: Scene,
  view: View,
  size: Size,
  options: SheetOptions,
  caption: Text,
  outlined: Box[] = [],
): DiagramSheet {
  const pen = new SvgPen(view, colours.surface);
  drawScene(pen, scene, view, size, drawingOptions(options));
  outlined.forEach((box, index) => {
    pen.wires([outlineOf(box)], {
      colour: colours.muted,
      width: 0.6,
      dashed: true,
    });
    const { x, y } = toView(corners(box)[0], view);
    const corner = { x: clamp(x + 2, 2, size.width - 12), y: clamp(y + 10, 10, size.height - 2) };
    pen.label({ ...corner, size: 9, text: detailName(index), tone: 'name' }, colours.muted);
  });
  const legend = legendOf(options, size.height);
  const [width, height] = [size.width, size.height + legend.height];
  const frame = `x="0.25" y="0.25" width="${width - 0.5}" height="${size.height - 0.5}"`;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="DejaVu, 'DejaVu Sans', sans-serif">`,
    `<defs><clipPath id="frame"><rect ${frame}/></clipPath></defs>`,
    `<rect ${frame} fill="${colours.surface}" stroke="${colours.grid}" stroke-width="0.5"/>`,
    `<g clip-path="url(#frame)">${pen.parts.join('')}</g>`,
    ...legend.parts,
    '</svg>',
  ].join('');
  return { svg, width, height, caption };
}

/** Equal parts that cover the drawing, without those that hold no bus. */
function tilesAt({ box, layout }: Scene, room: Size, scale: number): Box[] {
  const spans = (length: number, most: number): number =>
    length / Math.ceil((length * scale) / (most - 4 * PADDING));
  const [width, height] = [spans(box.right - box.left, room.width), spans(box.bottom - box.top, room.height)];
  const tiles = new Map<string, Box>();
  for (const { x, y } of layout.points) {
    const [column, row] = [Math.floor((x - box.left) / width), Math.floor((y - box.top) / height)];
    const [left, top] = [box.left + column * width, box.top + row * height];
    tiles.set(`${column} ${row}`, { left, top, right: left + width, bottom: top + height });
  }
  return [...tiles.values()].sort((a, b) => a.top - b.top || a.left - b.left);
}

/** A map is mostly empty country, so its parts are drawn smaller until they hold enough buses to be worth a page. */
function tilesOf(scene: Scene, room: Size, most: number): Box[] {
  const tilings = [DETAIL_SCALE, ...SPARSE_SCALES].map((scale) => tilesAt(scene, room, scale));
  const isWorthPrinting = (tiles: Box[]): boolean =>
    tiles.length <= most || scene.buses.length / tiles.length >= FEWEST_BUSES;
  return tilings.find(isWorthPrinting) ?? tilings[tilings.length - 1];
}

/** The part with the source, and then those with the worst buses. */
function worstTiles({ buses, layout }: Scene, tiles: Box[], most: number, colouring?: Colouring): Box[] {
  const severity = (bus: number): number => colouring?.buses.get(buses[bus].id)?.severity ?? 0;
  const { order } = layout.graph;
  const chosen = new Set<Box | undefined>();
  for (const bus of [order[0], ...order.toSorted((a, b) => severity(b) - severity(a))]) {
    if (chosen.size >= most) break;
    chosen.add(tiles.find((tile) => contains(tile, layout.points[bus])));
  }
  return tiles.filter((tile) => chosen.has(tile));
}

/** Whether the symbols can be told apart and every bus has its name and its value. */
function isLegible(scene: Scene, { view, size }: { view: View; size: Size }, options: SheetOptions): boolean {
  if (view.scale >= DETAIL_SCALE || view.scale < LEAST_SCALE) return view.scale >= DETAIL_SCALE;
  const labels = labelsOf(scene, view, size, drawingOptions(options));
  const count = (tone: Label['tone']): number => labels.filter((label) => label.tone === tone).length;
  return count('name') === scene.buses.length && count('value') === (options.colouring?.buses.size ?? 0);
}

/** The buses within a part, with room around them for their elements. */
function occupied({ layout }: Scene, part: Box): Box {
  return boxAround(
    layout.points.filter((point) => contains(part, point)),
    (2 * PADDING) / DETAIL_SCALE,
  );
}

function fitted(box: Box, room: Size, mostScale: number): { view: View; size: Size } {
  const { scale } = fittedView(box, room, mostScale, PADDING);
  const size = {
    width: room.width,
    height: Math.min(room.height, Math.ceil((box.bottom - box.top) * scale + 2 * PADDING)),
  };
  return { view: centredView(between(...corners(box)), scale, size), size };
}

function overviewCaption(details: number, coversAll: boolean, coloured: boolean): Text {
  if (details === 0) return text('One-line diagram.', 'Diagrama unifilar.');
  if (coversAll)
    return text(
      'The whole network. The numbered parts are enlarged next.',
      'A rede inteira. As partes numeradas são ampliadas a seguir.',
    );
  return coloured
    ? text(
        'The whole network. The numbered parts, around the source and the worst buses, are enlarged next.',
        'A rede inteira. As partes numeradas, em torno da fonte e das piores barras, são ampliadas a seguir.',
      )
    : text(
        'The whole network. The numbered parts, nearest the source, are enlarged next.',
        'A rede inteira. As partes numeradas, mais próximas da fonte, são ampliadas a seguir.',
      );
}

/**
 * The diagram for paper: one sheet where that is legible, and otherwise an overview followed by enlarged parts.
 * The parts cover the whole network if `mostDetails` allows, or else its source and its worst buses.
 */
export function diagramSheets(draft: Draft, options: SheetOptions): DiagramSheet[] {
  const scene = sceneOf(draft, layoutOf(draft));
  const { colouring, mostDetails = 6 } = options;
  const room = { width: options.width, height: options.height - legendOf(options, 0).height };
  const whole = fitted(scene.box, room, LARGEST_SCALE);
  const tiles = isLegible(scene, whole, options) ? [] : tilesOf(scene, room, mostDetails);
  const coversAll = tiles.length <= mostDetails;
  const parts = coversAll ? tiles : worstTiles(scene, tiles, mostDetails, colouring);
  const caption = overviewCaption(parts.length, coversAll, colouring !== undefined);
  const details = parts.map((part, index) => {
    const { view, size } = fitted(occupied(scene, part), room, 1.2 * DETAIL_SCALE);
    const name = detailName(index);
    return sheetOf(
      scene,
      view,
      size,
      options,
      text(`Part ${name} of the network.`, `Parte ${name} da rede.`),
    );
  });
  return [sheetOf(scene, whole.view, whole.size, options, caption, parts), ...details];
}

const LARGEST_IMAGE = 5000;

/** The whole diagram on one sheet as large as it needs, for a file. */
export function diagramImage(
  draft: Draft,
  options: Pick<SheetOptions, 'language' | 'colouring'>,
): DiagramSheet {
  const { box } = sceneOf(draft, layoutOf(draft));
  const side = (length: number): number =>
    Math.ceil(clamp(length * LARGEST_SCALE + 6 * PADDING, 400, LARGEST_IMAGE));
  const size = { width: side(box.right - box.left), height: side(box.bottom - box.top) };
  return diagramSheets(draft, { ...options, ...size, mostDetails: 0 })[0];
}
