import type { Draft, Patch } from '../api/patch.ts';
import type { Item } from '../editing/case-lists.ts';
import { busbarLayout, LABEL_ROOM, LEVEL_PITCH, SLOT_PITCH } from './busbar-layout.ts';
import { COLUMN_PITCH, feederLayout, ROW_PITCH } from './feeder-layout.ts';
import { FreeSpots } from './free-spots.ts';
import { boxAround, distance, type Point } from './geometry.ts';
import { graphOf, isInService, neighboursOf, reachOf, type Graph } from './graph.ts';
import { BRANCH_LENGTH, meshLayout } from './mesh-layout.ts';
import { diagramSettingsSchema, type DiagramStyle } from './settings.ts';

/** Where every bus is drawn. */
export interface Layout {
  graph: Graph;
  style: DiagramStyle;
  /** Diagram units to one unit of the buses' `x` and `y`. */
  scale: number;
  points: Point[];
}

const automatic: Record<DiagramStyle, (graph: Graph) => Point[]> = {
  busbars: busbarLayout,
  feeder: feederLayout,
  map: meshLayout,
};

/** Where a bus without a position goes from the one that feeds it, and how near it may come to any other. */
const spacings: Record<DiagramStyle, { step: Point; clearance: Point }> = {
  busbars: { step: { x: 0, y: LEVEL_PITCH }, clearance: { x: SLOT_PITCH + LABEL_ROOM, y: LEVEL_PITCH } },
  feeder: { step: { x: COLUMN_PITCH, y: 0 }, clearance: { x: COLUMN_PITCH, y: ROW_PITCH } },
  map: { step: { x: 60, y: 60 }, clearance: { x: 56, y: 56 } },
};

/** Busbars suit a plant, which is shallow; a mesh needs freedom; any other network reads best as a feeder. */
function suitedStyle(graph: Graph): DiagramStyle {
  const { buses, branches, roots } = graph;
  const pairs = new Set(
    branches.filter(({ item }) => isInService(item)).map((one) => one.buses.toSorted().join()),
  );
  const loops = pairs.size - (buses.length - roots.length);
  if (loops >= 3 && loops > buses.length / 10) return 'map';
  const reach = reachOf(graph);
  const ends = buses.filter(({ children }) => children.length === 0).length;
  return ends <= 16 && roots.every((root) => reach[root] <= 7) ? 'busbars' : 'feeder';
}

/** In the case, `y` grows northwards, as on a map. */
function savedPoint({ x, y }: Item): Point | undefined {
  const isCoordinate = (value: unknown): value is number =>
    typeof value === 'number' && Math.abs(value) < 1e15;
  return isCoordinate(x) && isCoordinate(y) ? { x, y: 0 - y } : undefined;
}

/** Map coordinates come in any unit, so they are scaled until a typical branch has room for its symbols. */
function mapScale({ branches }: Graph, saved: (Point | undefined)[]): number {
  const lengths = branches
    .map(({ buses }) => [saved[buses[0]], saved[buses[1]]])
    .flatMap(([a, b]) => (a && b && distance(a, b) > 1e-9 ? distance(a, b) : []))
    .sort((a, b) => a - b);
  const typical = lengths[lengths.length >> 1];
  return typical === undefined ? 1 : Number((BRANCH_LENGTH / typical).toPrecision(2));
}

/** Puts each bus that has no place, or shares one, beside a neighbour that has. */
function completed(graph: Graph, saved: (Point | undefined)[], style: DiagramStyle): Point[] {
  const { step, clearance } = spacings[style];
  const spots = new FreeSpots(clearance);
  // On a map, a transformer's two buses often share a pole; in a drawing, only the very same spot is refused.
  const crowd = style === 'map' ? spots : new FreeSpots({ x: 4, y: 4 });
  const points = saved.map((): Point | undefined => undefined);
  for (const bus of graph.order) {
    const point = saved[bus];
    if (point && crowd.isFree(point))
      points[bus] = crowd === spots ? spots.take(point) : spots.take(crowd.take(point));
  }
  const place = (bus: number, wanted: Point): Point =>
    (points[bus] = spots.takeNear(wanted, style !== 'busbars'));
  const placed = graph.order.filter((bus) => points[bus]);
  const { left, bottom } = boxAround(points.filter((point) => point !== undefined));
  let [spread, strays] = [0, 0];
  for (const next of graph.order) {
    for (; spread < placed.length; spread++) {
      const bus = placed[spread];
      const from = points[bus];
      for (const other of neighboursOf(graph, bus)) {
        if (!from || points[other]) continue;
        const way = graph.buses[bus].parent === other ? -1 : 1;
        place(other, saved[other] ?? { x: from.x + way * step.x, y: from.y + way * step.y });
        placed.push(other);
      }
    }
    if (points[next]) continue;
    const [column, row] = [strays % 20, Math.floor(strays++ / 20)];
    place(next, saved[next] ?? { x: left + column * clearance.x, y: bottom + LEVEL_PITCH * (row + 1) });
    placed.push(next);
  }
  return points.map((point) => point ?? { x: 0, y: 0 });
}

/** Saved positions where there are any, and an automatic layout where there are none. */
export function layoutOf(draft: Draft): Layout {
  const graph = graphOf(draft);
  const settings = diagramSettingsSchema.safeParse(draft.diagram).data ?? {};
  const saved = graph.buses.map(({ item }) => savedPoint(item));
  const places = new Set(saved.flatMap((point) => (point ? `${point.x} ${point.y}` : [])));
  const isMapped = places.size >= Math.max(2, saved.length / 10);
  if (settings.scale === undefined ? !isMapped : places.size === 0) {
    const style = settings.style ?? suitedStyle(graph);
    return { graph, style, scale: 1, points: automatic[style](graph) };
  }
  const { style = 'map', scale = mapScale(graph, saved) } = settings;
  const scaled = saved.map((point) => point && { x: point.x * scale, y: point.y * scale });
  return { graph, style, scale, points: completed(graph, scaled, style) };
}

/** A point of the diagram as a bus's `x` and `y`. */
export function coordinatesOf({ x, y }: Point, scale: number): Point {
  const rounded = (length: number): number => Number((length / scale).toPrecision(12)) + 0;
  return { x: rounded(x), y: rounded(-y) };
}

/** Saves the positions in `moved`, and those of all other buses as they are drawn now, so that none jumps. */
export function positionPatches(layout: Layout, moved: ReadonlyMap<number, Point> = new Map()): Patch[] {
  const { graph, style, scale, points } = layout;
  const patches: Patch[] = [{ op: 'set', path: ['diagram'], value: { style, scale } }];
  graph.buses.forEach(({ item }, bus) => {
    const saved = savedPoint(item);
    const isKept =
      saved && distance({ x: saved.x * scale, y: saved.y * scale }, points[bus]) < 2 * LEVEL_PITCH;
    if (isKept && !moved.has(bus) && (style === 'map' || saved.x * scale === points[bus].x)) return;
    const { x, y } = coordinatesOf(moved.get(bus) ?? points[bus], scale);
    patches.push(
      { op: 'set', path: ['buses', bus, 'x'], value: x },
      { op: 'set', path: ['buses', bus, 'y'], value: y },
    );
  });
  return patches;
}

/** Forgets every saved position, which leaves the diagram to the automatic layout. */
export function arrangePatches({ graph }: Layout, style?: DiagramStyle): Patch[] {
  const forget = graph.buses.flatMap(({ item }, bus) =>
    ['x', 'y']
      .filter((key) => key in item)
      .map((key): Patch => ({ op: 'remove', path: ['buses', bus, key] })),
  );
  return [{ op: 'set', path: ['diagram'], value: style && { style } }, ...forget];
}
