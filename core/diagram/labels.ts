import { formatNumber, type Language } from '../language/text.ts';
import { highest } from '../numeric/extremes.ts';
import type { Colouring } from './colouring.ts';
import { overlap, toView, visibleBox, type Box, type Point, type Size, type View } from './geometry.ts';
import type { Caption, Figure, Scene } from './scene.ts';

/** One line of words, starting at its baseline's left end, in the units of the screen or the page. */
export interface Label extends Point {
  text: string;
  size: number;
  tone: 'name' | 'detail' | 'value';
  figure: Figure;
}

export interface LabelOptions {
  language: Language;
  colouring?: Colouring;
  /** Words never get smaller than this; fewer are shown instead. */
  leastFontSize: number;
  /** The width of a text in a font of size 1. */
  measure(text: string, bold: boolean): number;
  /** Labelled before any other. */
  first?: readonly Figure[];
}

const FONT_SIZE = 12;
const LINE_HEIGHT = 1.2;
const LONGEST_NAME = { bus: 28, branch: 20, shunt: 16 };
const CELL = 64;

const ratings: Record<string, [key: string, unit: string]> = {
  buses: ['kv', 'kV'],
  sources: ['shortCircuitMva', 'MVA'],
  generators: ['kw', 'kW'],
  lines: ['lengthKm', 'km'],
  transformers: ['ratedKva', 'kVA'],
  loads: ['kw', 'kW'],
  capacitors: ['kvar', 'kvar'],
  reactors: ['kvar', 'kvar'],
  filters: ['kvar', 'kvar'],
  activeFilters: ['ratedAmps', 'A'],
};

/** The figure by which an element is known, such as a transformer's kVA. */
export function ratingOf({ list, item }: Pick<Figure, 'list' | 'item'>, language: Language): string {
  const [key, unit] = ratings[list] ?? [];
  const value = item[key];
  const rating = typeof value === 'number' ? `${formatNumber(value, language)} ${unit}` : '';
  return typeof item.tunedOrder === 'number'
    ? `${rating} h${formatNumber(item.tunedOrder, language)}`
    : rating;
}

type Line = Pick<Label, 'text' | 'tone'>;

function shortened(name: string, most: number): string {
  const letters = [...name.slice(0, 4 * most).replace(/\p{Cc}/gu, ' ')];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

/** A shunt has little room across, so a long name is broken at the space nearest its middle. */
function wrapped(name: string): string[] {
  const spaces = [...name.slice(0, 2 * LONGEST_NAME.shunt).matchAll(/ /g)].map(({ index }) => index);
  const cut = highest(spaces, (index) => -Math.abs(index - name.length / 2));
  const rows = cut === undefined || name.length <= 12 ? [name] : [name.slice(0, cut), name.slice(cut + 1)];
  return rows.map((row) => shortened(row, LONGEST_NAME.shunt));
}

/** Rows of words, each of one or two pieces. */
function wordsOf(figure: Figure, scene: Scene, { language, colouring }: LabelOptions): Line[][] {
  if (figure.phases && scene.layout.style !== 'busbars')
    return [[{ text: figure.phases.map((phase) => `L${phase}`).join(' '), tone: 'detail' }]];
  const name = shortened(figure.id, LONGEST_NAME[figure.role]);
  const rating: Line = { text: ratingOf(figure, language), tone: 'detail' };
  if (figure.role !== 'bus') {
    const rows = figure.role === 'shunt' ? wrapped(figure.id) : [name];
    return [...rows.map((text): Line[] => [{ text, tone: 'detail' }]), ...(rating.text ? [[rating]] : [])];
  }
  const value = colouring?.buses.get(figure.id)?.value[language];
  const details: Line[] = [
    ...(scene.layout.style === 'busbars' && rating.text ? [rating] : []),
    ...(value ? [{ text: value, tone: 'value' as const }] : []),
  ];
  return [[{ text: name, tone: 'name' }], ...(details.length > 0 ? [details] : [])];
}

/** Words that would run off the right edge go to the left of their figure. */
function blockAt(
  { at, gap, side }: Caption,
  view: View,
  { width, height }: Size,
  leastGap: number,
  edge: number,
): Box {
  const { x, y } = toView(at, view);
  const away = Math.max(leastGap, gap * view.scale);
  const beside = x < edge && x + away + width > edge ? x - away - width : x + away;
  const left = side === 'below' || side === 'above' ? x - width / 2 : beside;
  const top = side === 'below' ? y + away : side === 'right' ? y - height / 2 : y - away - height;
  return { left, top, right: left + width, bottom: top + height };
}

/** The room that words have taken, by cells of the view. */
class TakenRoom {
  private readonly cells = new Map<number, Box[]>();

  /** False if the room was not free. */
  claim(box: Box): boolean {
    const keys: number[] = [];
    for (let column = Math.floor(box.left / CELL); column <= box.right / CELL; column++) {
      for (let row = Math.floor(box.top / CELL); row <= box.bottom / CELL; row++)
        keys.push(column * 4096 + row);
    }
    if (keys.some((key) => this.cells.get(key)?.some((other) => overlap(box, other)))) return false;
    for (const key of keys) this.cells.set(key, [...(this.cells.get(key) ?? []), box]);
    return true;
  }
}

/** Buses first, the worst leading; then elements, once their symbols are large enough to be told apart. */
function candidates(
  scene: Scene,
  view: View,
  size: Size,
  { colouring, first = [], leastFontSize }: LabelOptions,
): Figure[] {
  const visible = visibleBox(view, size);
  const isVisible = (figure: Figure): boolean => overlap(figure.box, visible);
  const shrinkage = (FONT_SIZE * view.scale) / leastFontSize;
  const importance = (bus: Figure): number =>
    scene.layout.graph.buses[bus.index].parent < 0 ? Infinity : (colouring?.buses.get(bus.id)?.severity ?? 0);
  const ranked = scene.buses.filter(isVisible).map((bus) => ({ bus, rank: importance(bus) }));
  const buses = ranked.sort((a, b) => b.rank - a.rank || 0).map(({ bus }) => bus);
  const isCrowded = shrinkage < 0.35 && buses.length > 80;
  const elementsFrom = scene.layout.style === 'busbars' ? 0.55 : 1.1;
  const elements = shrinkage >= elementsFrom ? scene.elements.filter(isVisible) : [];
  return [...new Set([...first, ...(isCrowded ? buses.slice(0, colouring ? 12 : 1) : buses), ...elements])];
}

/** The words to show in a view: legible at any scale, and never on top of one another. */
export function labelsOf(scene: Scene, view: View, size: Size, options: LabelOptions): Label[] {
  const room = new TakenRoom();
  const labels: Label[] = [];
  const nameSize = Math.min(
    1.6 * options.leastFontSize,
    Math.max(options.leastFontSize, FONT_SIZE * view.scale),
  );
  for (const figure of candidates(scene, view, size, options)) {
    const { caption } = figure;
    if (!caption) continue;
    const fontSize = figure.role === 'bus' ? nameSize : nameSize * 0.9;
    const widthOf = ({ text, tone }: Line): number =>
      options.measure(`${text} `, tone !== 'detail') * fontSize;
    const all = wordsOf(figure, scene, options);
    for (const rows of [all, all.slice(0, Math.max(1, all.length - 1))]) {
      const widths = rows.map((row) => row.reduce((sum, line) => sum + widthOf(line), 0));
      const block = blockAt(
        caption,
        view,
        {
          width: Math.max(...widths),
          height: rows.length * fontSize * LINE_HEIGHT,
        },
        fontSize / 2.5,
        size.width,
      );
      if (!room.claim(block)) continue;
      rows.forEach((row, at) => {
        const isCentred = caption.side === 'below' || caption.side === 'above';
        let x = isCentred ? (block.left + block.right - widths[at] + fontSize / 4) / 2 : block.left;
        for (const line of row) {
          labels.push({
            ...line,
            figure,
            size: fontSize,
            x,
            y: block.top + (at * LINE_HEIGHT + 0.95) * fontSize,
          });
          x += widthOf(line) + fontSize / 4;
        }
      });
      break;
    }
  }
  return labels;
}
