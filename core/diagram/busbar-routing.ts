import { clamp } from '../numeric/extremes.ts';
import { LABEL_ROOM, SLOT_PITCH } from './busbar-layout.ts';
import { type Point } from './geometry.ts';
import type { Attachment } from './graph.ts';
import type { Layout } from './layout.ts';
import type { Routing } from './routing.ts';

const OVERHANG = 30;
/** Buses nearer than this in height are on one row, and are tied from below. */
const SAME_ROW = 50;
/** Below a bar's shunts and their labels. */
const TIE_DEPTH = 104;
const PORT_GAP = 20;

type Ports = Map<Attachment, number>;

function centredRow(middle: number, count: number): number[] {
  return Array.from({ length: count }, (_, slot) => middle + (slot - (count - 1) / 2) * SLOT_PITCH);
}

function otherEnd({ buses }: Attachment, bus: number): number {
  return buses[0] === bus ? buses[1] : buses[0];
}

/** Wires from above, ordered as their far ends are, and then the supplies. */
function topPorts({ graph, points }: Layout, bus: number): Ports {
  const far = (branch: Attachment): Point => points[otherEnd(branch, bus)];
  const { branches, supplies } = graph.buses[bus];
  const incoming = branches.filter((branch) => far(branch).y <= points[bus].y - SAME_ROW);
  const all = [...supplies, ...incoming.sort((a, b) => far(a).x - far(b).x)];
  const row = centredRow(points[bus].x, all.length);
  return new Map(all.map((attachment, slot) => [attachment, row[slot]]));
}

/** How far each bar may stretch before it would touch the next bus on its row. */
function stretchLimits({ points }: Layout): [number, number][] {
  const limits = points.map((): [number, number] => [-Infinity, Infinity]);
  const rows = Map.groupBy(points.keys(), (bus) => Math.round(points[bus].y / SAME_ROW));
  for (const row of rows.values()) {
    row.sort((a, b) => points[a].x - points[b].x);
    row.slice(1).forEach((bus, at) => {
      const [left, right] = [points[row[at]].x, points[bus].x];
      limits[row[at]][1] = Math.max(left, right - SLOT_PITCH);
      limits[bus][0] = Math.min(right, left + SLOT_PITCH);
    });
  }
  return limits;
}

/** Feeders leave right above the buses that they feed; a tie leaves from the side that faces its far end. */
function bottomPorts(layout: Layout, bus: number, tops: Ports[], [least, most]: [number, number]): Ports {
  const { graph, points } = layout;
  const ports: Ports = new Map();
  const take = (branch: Attachment, wanted: number, way: number): void => {
    const taken = [...ports.values()];
    let x = wanted;
    while (taken.some((other) => Math.abs(other - x) < PORT_GAP)) x += way * PORT_GAP;
    ports.set(branch, x);
  };
  const outgoing = graph.buses[bus].branches.filter((branch) => !tops[bus].has(branch));
  for (const branch of outgoing) {
    const other = otherEnd(branch, bus);
    const entry = tops[other].get(branch);
    if (entry !== undefined && graph.buses[other].parent === bus) take(branch, clamp(entry, least, most), 1);
  }
  const fed = [points[bus].x, ...ports.values()];
  for (const branch of outgoing.filter((one) => !ports.has(one))) {
    const far = tops[otherEnd(branch, bus)].get(branch) ?? points[otherEnd(branch, bus)].x;
    take(branch, clamp(far, Math.min(...fed), Math.max(...fed)), Math.sign(far - points[bus].x) || 1);
  }
  return ports;
}

/** In the wide gaps between feeders first, and then to their left. */
function shuntSlots(middle: number, feeders: number[], count: number): number[] {
  if (feeders.length === 0) return centredRow(middle, count);
  const sorted = feeders.toSorted((a, b) => a - b);
  const slots: number[] = [];
  sorted.slice(1).forEach((next, at) => {
    for (
      let x = sorted[at] + LABEL_ROOM + SLOT_PITCH / 2;
      x <= next - 60 && slots.length < count;
      x += SLOT_PITCH
    )
      slots.push(x);
  });
  for (let x = sorted[0] - SLOT_PITCH; slots.length < count; x -= SLOT_PITCH) slots.unshift(x);
  return slots;
}

function wireBetween(a: Point, b: Point, stagger: number): Point[] {
  if (a.x === b.x && a.y !== b.y) return [a, b];
  const [top, bottom] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
  const y =
    bottom - top < SAME_ROW
      ? bottom + TIE_DEPTH + stagger
      : Math.min(top + TIE_DEPTH, (top + 2 * bottom) / 3) - stagger;
  return [a, { x: a.x, y }, { x: b.x, y }, b];
}

/** Horizontal bars that stretch to take their feeders, with wires at right angles. */
export function busbarRouting(layout: Layout): Routing {
  const { graph, points } = layout;
  const tops = points.map((_, bus) => topPorts(layout, bus));
  const limits = stretchLimits(layout);
  const bottoms = points.map((_, bus) => bottomPorts(layout, bus, tops, limits[bus]));
  const routing: Routing = { buses: [], names: [], wires: new Map(), outlets: new Map() };
  graph.buses.forEach(({ shunts, supplies }, bus) => {
    const { x, y } = points[bus];
    const slots = shuntSlots(x, [...bottoms[bus].values()], shunts.length);
    shunts.forEach((shunt, slot) => routing.outlets.set(shunt, { x: slots[slot], y, angle: 0, lead: 22 }));
    for (const supply of supplies)
      routing.outlets.set(supply, { x: tops[bus].get(supply) ?? x, y, angle: Math.PI, lead: 62 });
    const used = [x, ...tops[bus].values(), ...bottoms[bus].values(), ...slots].sort((a, b) => a - b);
    routing.buses.push([
      { x: used[0] - OVERHANG, y },
      { x: used[used.length - 1] + OVERHANG, y },
    ]);
    routing.names.push({ x: Math.max(x, ...tops[bus].values()), y });
  });
  let bends = 0;
  for (const branch of graph.branches) {
    const [a, b] = branch.buses.map((bus) => ({
      x: tops[bus].get(branch) ?? bottoms[bus].get(branch) ?? points[bus].x,
      y: points[bus].y,
    }));
    routing.wires.set(branch, wireBetween(a, b, a.x === b.x ? 0 : 6 * (bends++ % 4)));
  }
  return routing;
}
