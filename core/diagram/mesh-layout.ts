import { clamp } from '../numeric/extremes.ts';
import { FreeSpots } from './free-spots.ts';
import { distance, type Point } from './geometry.ts';
import { neighboursOf, type Graph } from './graph.ts';

export const BRANCH_LENGTH = 150;

const PIVOTS = 60;
const NEAR_BUSES = 24;
const SWEEPS = 60;
const MOST_STARTS = 12;
/** Buses times starts. */
const STARTED_BUSES = 500;
/** Bounds the work, at the cost of fewer sweeps on networks of many thousand buses. */
const MOST_STEPS = 15_000_000;

/** Hops from one bus to the nearest `most`, or to all that can be reached. */
function hopsFrom(neighbours: number[][], start: number, most = Infinity): Map<number, number> {
  const hops = new Map([[start, 0]]);
  for (const [bus, count] of hops) {
    for (const other of neighbours[bus])
      if (!hops.has(other) && hops.size <= most) hops.set(other, count + 1);
  }
  return hops;
}

interface Pivot {
  bus: number;
  hops: Map<number, number>;
  /** How many buses it stands for. */
  share: number;
}

/** Buses spread over the network: each is the farthest from those chosen before it. */
function choosePivots(neighbours: number[][], members: number[]): Pivot[] {
  const pivots: Pivot[] = [];
  const nearest = new Map<number, number>();
  const farthest = (): number =>
    members.reduce((a, b) => ((nearest.get(b) ?? 0) > (nearest.get(a) ?? 0) ? b : a));
  while (pivots.length < Math.min(PIVOTS, members.length)) {
    const bus = farthest();
    const hops = hopsFrom(neighbours, bus);
    for (const [other, count] of hops) nearest.set(other, Math.min(count, nearest.get(other) ?? Infinity));
    pivots.push({ bus, hops, share: Math.max(1, members.length / PIVOTS) });
  }
  return pivots;
}

/** For one bus, as triples: another bus, the hops to it, and the weight of keeping that distance. */
function springsOf(bus: number, neighbours: number[][], pivots: Pivot[]): Float32Array {
  const near = hopsFrom(neighbours, bus, NEAR_BUSES);
  const springs = [...near].flatMap(([other, hops]) => (other === bus ? [] : [other, hops, 1 / hops ** 2]));
  for (const pivot of pivots) {
    const hops = pivot.hops.get(bus) ?? 1;
    if (!near.has(pivot.bus)) springs.push(pivot.bus, hops, pivot.share / hops ** 2);
  }
  return Float32Array.from(springs);
}

/** One step of stress majorisation: the weighted mean of where each spring would have the bus. */
function settle(point: Point, springs: Float32Array, points: Point[]): void {
  let [x, y, weights] = [0, 0, 0];
  for (let at = 0; at < springs.length; at += 3) {
    const other = points[springs[at]];
    const weight = springs[at + 2];
    const dx = point.x - other.x;
    const dy = point.y - other.y;
    const stretch = springs[at + 1] / (Math.sqrt(dx * dx + dy * dy) || 1);
    x += weight * (other.x + stretch * dx);
    y += weight * (other.y + stretch * dy);
    weights += weight;
  }
  if (weights > 0) Object.assign(point, { x: x / weights, y: y / weights });
}

function stressOf(point: Point, springs: Float32Array, points: Point[]): number {
  let stress = 0;
  for (let at = 0; at < springs.length; at += 3) {
    stress += springs[at + 2] * (distance(point, points[springs[at]]) - springs[at + 1]) ** 2;
  }
  return stress;
}

/**
 * Places one connected group, in units of one branch, so that distances on the page follow hops in the network.
 * A small group is tried from several starts, since any one may settle with a part folded over.
 */
function layGroup(neighbours: number[][], members: number[], points: Point[]): void {
  const pivots = choosePivots(neighbours, members);
  const hops = (pivot: number, bus: number): number => pivots[pivot % pivots.length].hops.get(bus) ?? 0;
  const springs = members.map((bus) => springsOf(bus, neighbours, pivots));
  const sweeps = Math.min(SWEEPS, MOST_STEPS / (members.length * (PIVOTS + NEAR_BUSES)));
  const starts = clamp(Math.floor(STARTED_BUSES / members.length), 1, MOST_STARTS);
  const trials = Array.from({ length: starts }, (_, start) => {
    for (const bus of members) {
      // The sine and cosine part buses that are equally far from all four pivots.
      const x = hops(0, bus) - hops(1, bus) + Math.sin(bus) / 4;
      const y = hops(2 + start, bus) - hops(3 + start, bus) + Math.cos(bus) / 4;
      points[bus] = { x: x / 2, y: y / 2 };
    }
    for (let sweep = 0; sweep < sweeps; sweep++)
      members.forEach((bus, at) => settle(points[bus], springs[at], points));
    const stress = members.reduce((sum, bus, at) => sum + stressOf(points[bus], springs[at], points), 0);
    return { stress, places: members.map((bus) => points[bus]) };
  });
  const { places } = trials.reduce((best, trial) => (trial.stress < best.stress ? trial : best));
  members.forEach((bus, at) => (points[bus] = places[at]));
}

/** For meshed networks, by sparse stress majorisation. Unconnected groups stand side by side. */
export function meshLayout(graph: Graph): Point[] {
  const neighbours = graph.buses.map((_, bus) => neighboursOf(graph, bus));
  const points: Point[] = [];
  let left = 0;
  for (const root of graph.roots) {
    if (points[root]) continue;
    const members = [...hopsFrom(neighbours, root).keys()];
    layGroup(neighbours, members, points);
    const shift = left - members.reduce((least, bus) => Math.min(least, points[bus].x), Infinity);
    for (const bus of members) left = Math.max(left, (points[bus].x += shift) + 1);
  }
  const spots = new FreeSpots({ x: 70, y: 70 });
  const onGrid = (length: number): number => Math.round((length * BRANCH_LENGTH) / 10) * 10;
  return points.map(({ x, y }) => spots.takeNear({ x: onGrid(x), y: onGrid(y) }, true));
}
