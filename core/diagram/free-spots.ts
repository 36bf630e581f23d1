import type { Point } from './geometry.ts';

const FARTHEST_RING = 12;

/** Remembers where buses are, to find room for one more. */
export class FreeSpots {
  private readonly cells = new Map<number, Point[]>();
  private readonly clearance: Point;

  /** Two buses are clear of each other when this far apart either across or down. */
  constructor(clearance: Point) {
    this.clearance = clearance;
  }

  take(point: Point): Point {
    const key = this.keyOf(point, 0, 0);
    const cell = this.cells.get(key);
    if (cell) cell.push(point);
    else this.cells.set(key, [point]);
    return point;
  }

  isFree(point: Point): boolean {
    const isClear = ({ x, y }: Point): boolean =>
      Math.abs(x - point.x) >= this.clearance.x || Math.abs(y - point.y) >= this.clearance.y;
    return [-1, 0, 1].every((column) =>
      [-1, 0, 1].every((row) => this.cells.get(this.keyOf(point, column, row))?.every(isClear) ?? true),
    );
  }

  /** Takes `wanted`, or the nearest free spot beside it or, with `anyWay`, above or below it too. */
  takeNear(wanted: Point, anyWay: boolean): Point {
    if (this.isFree(wanted)) return this.take(wanted);
    const ways = [
      [1, 0],
      [-1, 0],
      ...(anyWay
        ? [
            [0, 1],
            [0, -1],
            [1, 1],
            [-1, 1],
            [1, -1],
            [-1, -1],
          ]
        : []),
    ];
    for (let ring = 1; ring <= FARTHEST_RING * (anyWay ? 1 : 20); ring++) {
      for (const [across, down] of ways) {
        const spot = {
          x: wanted.x + ring * across * this.clearance.x,
          y: wanted.y + ring * down * this.clearance.y,
        };
        if (this.isFree(spot)) return this.take(spot);
      }
    }
    return wanted;
  }

  /** Far-apart cells may share a key, which only costs a needless comparison. */
  private keyOf({ x, y }: Point, column: number, row: number): number {
    return (Math.floor(x / this.clearance.x) + column) * 32_749 + Math.floor(y / this.clearance.y) + row;
  }
}
