import { maxOf } from '../numeric/extremes.ts';
import { COLUMN_PITCH, ROW_PITCH } from './feeder-layout.ts';
import { along, angleTowards, between, type Point } from './geometry.ts';
import type { Attachment } from './graph.ts';
import type { Layout } from './layout.ts';
import type { Routing } from './routing.ts';

const PARALLEL_GAP = 26;
const LEAD = 20;
/** Past six elements on a bus, the rest stand in wider rings. */
const RING_PITCH = 50;
/** Two ways from a bus are clear of each other from about 41° apart. */
const CLEAR_COSINE = 0.75;

const eighths = (turns: number[]): number[] => turns.map((turn) => (turn * Math.PI) / 4);
/** In order of preference. Up and to the right is left to the bus's name for as long as possible. */
const shuntWays = eighths([0, 1, 3, 7, 4, 2, 6, 5]);
const supplyWays = eighths([2, 4, 3, 0, 1, 7, 6, 5]);

/** Along a row; to a lateral, down and then along; and back to the left margin where a trunk is folded. */
function feederWire(feeding: Point, fed: Point): Point[] {
  if (feeding.y === fed.y || feeding.x === fed.x) return [feeding, fed];
  if (fed.x > feeding.x - 4 * COLUMN_PITCH || fed.y < feeding.y)
    return [feeding, { x: feeding.x, y: fed.y }, fed];
  const [right, left, y] = [feeding.x + COLUMN_PITCH / 2, fed.x - COLUMN_PITCH / 2, fed.y - 0.6 * ROW_PITCH];
  return [feeding, { x: right, y: feeding.y }, { x: right, y }, { x: left, y }, { x: left, y: fed.y }, fed];
}

/** Stands off from the straight line, so as not to hide a parallel branch or run through a row of buses. */
function bowedWire(a: Point, b: Point, offset: number): Point[] {
  const aside = angleTowards(a, b) + Math.PI / 2;
  return [a, along(between(a, b, 0.15), aside, offset), along(between(a, b, 0.85), aside, offset), b];
}

function wireOf({ graph, points, style }: Layout, branch: Attachment, earlierParallels: number): Point[] {
  const [from, to] = branch.buses;
  const [a, b] = [points[from], points[to]];
  if (earlierParallels > 0) {
    const side = (earlierParallels % 2 === 0 ? -1 : 1) * (from < to ? 1 : -1);
    return bowedWire(a, b, side * Math.ceil(earlierParallels / 2) * PARALLEL_GAP);
  }
  if (style !== 'feeder') return [a, b];
  if (graph.buses[to].parent === from) return feederWire(a, b);
  if (graph.buses[from].parent === to) return feederWire(b, a).reverse();
  return a.x === b.x || a.y === b.y ? bowedWire(a, b, 1.6 * PARALLEL_GAP) : [a, b];
}

/** The first way that is clear of everything at the bus, or else the least crowded. */
function clearestWay(ways: number[], taken: number[]): number {
  let [clearest, least] = [ways[0], Infinity];
  for (const way of ways) {
    const crowding = maxOf(taken, (other) => Math.cos(other - way));
    if (crowding <= CLEAR_COSINE) return way;
    if (crowding < least - 1e-6) [clearest, least] = [way, crowding];
  }
  return clearest;
}

/** Buses as points, with their elements fanned out where no wire runs. */
export function nodeRouting(layout: Layout): Routing {
  const { graph, points } = layout;
  const routing: Routing = {
    buses: points.map((point) => [point]),
    names: points,
    wires: new Map(),
    outlets: new Map(),
  };
  const taken = points.map((): number[] => []);
  const parallels = new Map<number, number>();
  for (const branch of graph.branches) {
    const [from, to] = branch.buses;
    const pair = Math.min(from, to) * points.length + Math.max(from, to);
    const earlier = parallels.get(pair) ?? 0;
    parallels.set(pair, earlier + 1);
    const wire = wireOf(layout, branch, earlier);
    routing.wires.set(branch, wire);
    taken[from].push(angleTowards(wire[0], wire[1]));
    taken[to].push(angleTowards(wire[wire.length - 1], wire[wire.length - 2]));
  }
  graph.buses.forEach(({ supplies, shunts }, bus) => {
    const ways = taken[bus].slice(0, 32);
    [...supplies, ...shunts].forEach((attachment, count) => {
      const angle =
        count < 6
          ? clearestWay(count < supplies.length ? supplyWays : shuntWays, ways)
          : shuntWays[count % 8];
      const slant = Math.abs(Math.sin(2 * angle));
      const ring = Math.floor((count + 2) / 8);
      ways.push(angle);
      routing.outlets.set(attachment, {
        ...points[bus],
        angle,
        lead: LEAD * (1 + slant) + RING_PITCH * ring,
      });
    });
  });
  return routing;
}
