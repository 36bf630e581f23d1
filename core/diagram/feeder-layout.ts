import type { Point } from './geometry.ts';
import { reachOf, type Graph } from './graph.ts';

export const COLUMN_PITCH = 80;
export const ROW_PITCH = 100;

/** Up to this many buses, a trunk is never folded. */
const LONGEST_UNFOLDED = 40;

/** Lays runs of buses in rows. A skyline holds, for each column, the farthest row in use on one side of the trunk. */
class FeederGrid {
  readonly cells: Point[];
  private readonly graph: Graph;
  private readonly reach: number[];

  constructor(graph: Graph) {
    this.graph = graph;
    this.reach = reachOf(graph);
    this.cells = graph.buses.map(() => ({ x: 0, y: 0 }));
  }

  /** The longest path downstream from a bus. */
  runFrom(start: number): number[] {
    const run = [start];
    for (let bus = start; this.reach[bus] > 1; run.push(bus)) {
      bus = this.graph.buses[bus].children.reduce((a, b) => (this.reach[b] > this.reach[a] ? b : a));
    }
    return run;
  }

  /** Lays a piece of trunk and its laterals below `top`, and gives the first free row. */
  layBand(trunk: number[], next: number | undefined, top: number, sides: number[]): number {
    const skylines = sides.map((): number[] => []);
    const placed = [...trunk];
    trunk.forEach((bus, column) => (this.cells[bus] = { x: column, y: 0 }));
    for (const lateral of this.lateralsOf(trunk, next).reverse()) {
      const rows = skylines.map((skyline) => this.freeRow(lateral, skyline));
      const side = rows.indexOf(Math.min(...rows));
      this.layLateral(lateral, skylines[side], sides[side], placed);
    }
    const highest = placed.reduce((least, bus) => Math.min(least, this.cells[bus].y), 0);
    for (const bus of placed) this.cells[bus].y += top - highest;
    return placed.reduce((most, bus) => Math.max(most, this.cells[bus].y), top) + 1;
  }

  /** Those nearest the source first, and at one bus the longest first. */
  private lateralsOf(run: number[], next?: number): number[] {
    return run.flatMap((bus, at) =>
      this.graph.buses[bus].children
        .filter((child) => child !== (run[at + 1] ?? next))
        .sort((a, b) => this.reach[b] - this.reach[a]),
    );
  }

  private freeRow(start: number, skyline: number[]): number {
    const tap = this.cells[this.graph.buses[start].parent];
    let row = Math.abs(tap.y);
    for (let step = 1; step <= this.reach[start]; step++) row = Math.max(row, skyline[tap.x + step] ?? 0);
    return row + 1;
  }

  /** From the far end back to the source, so that no wire to a lateral crosses one already laid. */
  private layLateral(first: number, skyline: number[], side: number, placed: number[]): void {
    const waiting = [first];
    for (let start = waiting.pop(); start !== undefined; start = waiting.pop()) {
      const run = this.runFrom(start);
      const row = this.freeRow(start, skyline);
      const tapColumn = this.cells[this.graph.buses[start].parent].x;
      skyline[tapColumn] = Math.max(skyline[tapColumn] ?? 0, row);
      run.forEach((bus, step) => {
        this.cells[bus] = { x: tapColumn + 1 + step, y: row * side };
        skyline[tapColumn + 1 + step] = row;
        placed.push(bus);
      });
      for (const lateral of this.lateralsOf(run)) waiting.push(lateral);
    }
  }
}

/** Left to right: the longest path is the trunk and laterals run beside it. A long, thin feeder is folded like text. */
export function feederLayout(graph: Graph): Point[] {
  const grid = new FeederGrid(graph);
  let top = 0;
  for (const root of graph.roots) {
    const trunk = grid.runFrom(root);
    const rows = grid.layBand(trunk, undefined, top, [1, -1]) - top;
    const width = Math.max(LONGEST_UNFOLDED, Math.ceil(Math.sqrt(1.5 * trunk.length * rows)));
    if (trunk.length < 1.6 * width) {
      top += rows;
      continue;
    }
    for (let start = 0; start < trunk.length; start += width) {
      top = grid.layBand(trunk.slice(start, start + width), trunk[start + width], top, [1]) + 0.5;
    }
  }
  return grid.cells.map(({ x, y }) => ({ x: x * COLUMN_PITCH, y: y * ROW_PITCH }));
}
