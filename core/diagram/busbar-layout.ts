import type { Point } from './geometry.ts';
import type { Graph } from './graph.ts';

export const LEVEL_PITCH = 160;
/** Between neighbouring elements on a bar. */
export const SLOT_PITCH = 100;
/** A bar's name, and a transformer's, stand to the right of the wire that comes down to it. */
export const LABEL_ROOM = 120;

interface Extent {
  left: number;
  right: number;
}

/** The room that a bus itself needs on each side. Its shunts hang left of its first feeder, or around its middle. */
function ownExtent({ buses }: Graph, bus: number, firstFeederX?: number): Extent {
  const { shunts, supplies, branches, children } = buses[bus];
  const halfRow = (count: number): number => (Math.max(0, count - 1) * SLOT_PITCH) / 2;
  const ties = branches.filter((branch) => !branch.buses.some((end) => children.includes(end)));
  const above = halfRow(supplies.length + ties.length);
  const below =
    firstFeederX === undefined ? halfRow(shunts.length) : shunts.length * SLOT_PITCH - firstFeederX;
  return {
    left: Math.max(above, below) + SLOT_PITCH / 2,
    right: Math.max(above + LABEL_ROOM, firstFeederX === undefined ? below + SLOT_PITCH / 2 : 0),
  };
}

/** Top down, each bus over the buses that it feeds, so that its bar can span them and the wires drop straight. */
export function busbarLayout(graph: Graph): Point[] {
  const { buses, order, roots } = graph;
  const extents: Extent[] = [];
  const offsets = buses.map(() => 0);
  const placeInRow = (row: number[]): Extent => {
    row.forEach((bus, at) => {
      const before = row[at - 1];
      offsets[bus] = at === 0 ? 0 : offsets[before] + extents[before].right + extents[bus].left + 10;
    });
    const last = row[row.length - 1];
    const middle = Math.round(offsets[last] / 20) * 10;
    for (const bus of row) offsets[bus] -= middle;
    return { left: middle + extents[row[0]].left, right: offsets[last] + extents[last].right };
  };
  for (const bus of order.toReversed()) {
    const { children } = buses[bus];
    const fed = children.length > 0 ? placeInRow(children) : { left: 0, right: 0 };
    const own = ownExtent(graph, bus, children.length > 0 ? offsets[children[0]] : undefined);
    extents[bus] = { left: Math.max(fed.left, own.left), right: Math.max(fed.right, own.right) };
  }
  if (roots.length > 0) placeInRow(roots);
  const points = buses.map(() => ({ x: 0, y: 0 }));
  for (const bus of order) {
    const above = points[buses[bus].parent] ?? { x: 0, y: -LEVEL_PITCH };
    points[bus] = { x: above.x + offsets[bus], y: above.y + LEVEL_PITCH };
  }
  return points;
}
