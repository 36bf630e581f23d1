import type { Draft } from '../api/patch.ts';
import { idOf, itemsOf, type Item, type ItemPlace } from '../editing/case-lists.ts';
import { parseVectorGroup } from '../elements/vector-group.ts';
import { busbarRouting } from './busbar-routing.ts';
import {
  along,
  angleTowards,
  between,
  boxAround,
  corners,
  distance,
  distanceToSegment,
  overlap,
  type Box,
  type Point,
} from './geometry.ts';
import { isInService, type Attachment } from './graph.ts';
import type { Layout } from './layout.ts';
import { linePhasesIn } from './line-phases.ts';
import { nodeRouting } from './node-routing.ts';
import type { Outlet } from './routing.ts';
import { branchSymbol, shuntSymbol, symbols, type SymbolName } from './symbols.ts';

export interface PlacedSymbol extends Point {
  name: SymbolName;
  angle: number;
}

/** Where a figure's words go: beside the point `at`, `gap` away from it. */
export interface Caption {
  at: Point;
  gap: number;
  side: 'above-right' | 'right' | 'below' | 'above';
}

/** One element as it is drawn. */
export interface Figure extends ItemPlace {
  role: 'bus' | 'branch' | 'shunt';
  id: string;
  item: Item;
  buses: number[];
  /** A bus has one: its bar, or its single point. */
  wires: Point[][];
  symbols: PlacedSymbol[];
  caption?: Caption;
  /** Of a line that carries only one or two. */
  phases?: readonly number[];
  box: Box;
}

/** The whole diagram as geometry, which the screen and the PDF both draw. */
export interface Scene {
  layout: Layout;
  /** In the order of the case's list. */
  buses: Figure[];
  elements: Figure[];
  /** Some lines carry fewer than three phases. */
  hasLaterals: boolean;
  box: Box;
}

const SYMBOL_REACH = 22;

function tipOf(symbol: PlacedSymbol): Point {
  return along(symbol, symbol.angle, symbols[symbol.name].length);
}

function shuntFigure({ list, index, item, buses }: Attachment, outlet: Outlet, onBars: boolean): Figure {
  // On a slanting wire the symbol still stands upright, which is how it is recognised.
  const slants = Math.abs(Math.sin(2 * outlet.angle)) > 0.5;
  const angle = slants ? Math.acos(Math.sign(Math.cos(outlet.angle))) : outlet.angle;
  const symbol = { name: shuntSymbol(list, item), angle, ...along(outlet, outlet.angle, outlet.lead) };
  const tip = tipOf(symbol);
  const rises = Math.cos(angle) < -0.1;
  const caption: Caption =
    onBars && rises
      ? { at: between(symbol, tip), gap: 20, side: 'right' }
      : { at: tip, gap: Math.abs(Math.sin(angle)) * 14 + 4, side: rises ? 'above' : 'below' };
  const box = boxAround([outlet, tip], SYMBOL_REACH);
  return {
    role: 'shunt',
    list,
    index,
    id: idOf(item),
    item,
    buses,
    wires: [[outlet, symbol]],
    symbols: [symbol],
    caption,
    box,
  };
}

/** The stretch of a wire that carries its symbol: the longest, or in a feeder the one that runs along a row. */
function mainStretch(wire: Point[], alongRows: boolean): [Point, Point] {
  const stretches = wire.slice(1).map((end, at): [Point, Point] => [wire[at], end]);
  const merit = ([a, b]: [Point, Point]): number => distance(a, b) * (alongRows && a.y === b.y ? 1000 : 1);
  return stretches.reduce((best, stretch) => (merit(stretch) > merit(best) ? stretch : best));
}

/** A wye, a delta or a zigzag in each circle of a transformer. */
function windingMarks({ graph }: Layout, { item, buses }: Attachment, symbol: PlacedSymbol): PlacedSymbol[] {
  const group = typeof item.vectorGroup === 'string' ? parseVectorGroup(item.vectorGroup) : undefined;
  if (!group || symbol.name !== 'transformer') return [];
  const [fromKv, toKv] = buses.map((bus) => Number(graph.buses[bus].item.kv));
  const windings = fromKv >= toKv ? [group.high, group.low] : [group.low, group.high];
  return windings.map((winding, end) => ({
    name: winding[0] === 'D' ? 'delta' : winding[0] === 'Z' ? 'zigzag' : 'wye',
    angle: 0,
    ...along(symbol, symbol.angle, end === 0 ? -11.5 : 11.5),
  }));
}

/** What the rest of the case says about its branches. */
interface BranchFacts {
  regulated: Set<unknown>;
  phasesOf(line: Item): readonly number[];
}

/** A tick across the wire for each phase of a lateral. */
const phaseTicks: Record<number, SymbolName | undefined> = { 1: 'onePhase', 2: 'twoPhases' };

function branchFigure(layout: Layout, branch: Attachment, wire: Point[], facts: BranchFacts): Figure {
  const { list, index, item, buses } = branch;
  const [start, end] = mainStretch(wire, layout.style === 'feeder');
  const isUpright = Math.abs(end.y - start.y) > Math.abs(end.x - start.x);
  // Above the middle, to stay clear of the name of the bar below.
  const lift = layout.style === 'busbars' && isUpright ? 0.06 * Math.sign(end.y - start.y) : 0;
  const middle = between(start, end, 0.5 - lift);
  const phases = list === 'lines' ? facts.phasesOf(item) : [];
  const ticks = phaseTicks[phases.length];
  const name = branchSymbol(list, item, facts.regulated.has(item.id)) ?? ticks;
  const symbol = name && { name, angle: angleTowards(start, end), ...middle };
  const wires = [wire, ...buses.slice(2).map((bus) => [middle, layout.points[bus]])];
  const hasWords = name !== undefined || layout.style === 'busbars';
  const caption: Caption = { at: middle, gap: name === ticks ? 7 : 18, side: isUpright ? 'right' : 'below' };
  return {
    role: 'branch',
    list,
    index,
    id: idOf(item),
    item,
    buses,
    wires,
    symbols: symbol ? [symbol, ...windingMarks(layout, branch, symbol)] : [],
    caption: hasWords ? caption : undefined,
    phases: ticks && phases,
    box: boxAround(wires.flat(), SYMBOL_REACH),
  };
}

export function sceneOf(draft: Draft, layout: Layout): Scene {
  const onBars = layout.style === 'busbars';
  const routing = onBars ? busbarRouting(layout) : nodeRouting(layout);
  const regulated = new Set(
    itemsOf(draft, 'regulators')
      .filter(isInService)
      .map((one) => one.transformer),
  );
  const facts = { regulated, phasesOf: linePhasesIn(draft) };
  const buses = layout.graph.buses.map(({ item }, index): Figure => {
    const bar = routing.buses[index];
    const caption: Caption = { at: routing.names[index], gap: 7, side: 'above-right' };
    const box = boxAround(bar, SYMBOL_REACH);
    return {
      role: 'bus',
      list: 'buses',
      index,
      id: idOf(item),
      item,
      buses: [index],
      wires: [bar],
      symbols: [],
      caption,
      box,
    };
  });
  const elements = [
    ...[...routing.wires].map(([branch, wire]) => branchFigure(layout, branch, wire, facts)),
    ...[...routing.outlets].map(([attachment, outlet]) => shuntFigure(attachment, outlet, onBars)),
  ];
  const box = boxAround([...buses, ...elements].flatMap((figure) => corners(figure.box)));
  const roomForWords = {
    left: box.left - 25,
    top: box.top - 15,
    right: box.right + (onBars ? 70 : 35),
    bottom: box.bottom + 15,
  };
  return { layout, buses, elements, hasLaterals: elements.some(({ phases }) => phases), box: roomForWords };
}

/** The middle of its symbol or, without one, of its wire or bar. */
export function centreOf({ role, wires: [wire], symbols: [symbol] }: Figure): Point {
  if (symbol) return role === 'shunt' ? between(symbol, tipOf(symbol)) : symbol;
  return wire.length === 1 ? wire[0] : between(...mainStretch(wire, false));
}

function distanceTo(figure: Figure, point: Point): number {
  const toWires = figure.wires.flatMap((wire) =>
    wire.map((end, at) => distanceToSegment(point, wire[at - 1] ?? end, end)),
  );
  const [symbol] = figure.symbols;
  const toSymbol = symbol ? distance(point, centreOf(figure)) - symbols[symbol.name].length / 2 : Infinity;
  return Math.min(...toWires, Math.max(0, toSymbol));
}

/** The nearest of `figures` that is within `reach` of a point. */
export function figureAt(figures: readonly Figure[], point: Point, reach: number): Figure | undefined {
  const around = boxAround([point], reach);
  let [nearest, least]: [Figure | undefined, number] = [undefined, reach];
  for (const figure of figures) {
    const away = overlap(figure.box, around) ? distanceTo(figure, point) : Infinity;
    if (away < least) [nearest, least] = [figure, away];
  }
  return nearest;
}

/** The figures of some of the case's items. Those that are not drawn, such as spectra, have none. */
export function figuresOf({ buses, elements }: Scene, places: readonly ItemPlace[]): Figure[] {
  const byList = Map.groupBy(places, ({ list }) => list);
  const wanted = new Map(
    [...byList].map(([list, group]) => [list, new Set(group.map(({ index }) => index))]),
  );
  const isWanted = ({ list, index }: Figure): boolean => wanted.get(list)?.has(index) === true;
  return places.length === 0 ? [] : [...buses.filter(isWanted), ...elements.filter(isWanted)];
}
