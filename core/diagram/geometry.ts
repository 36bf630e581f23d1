import { clamp } from '../numeric/extremes.ts';

/** In diagram units, which are screen pixels at 100 %. `y` grows downwards. */
export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A point of the diagram lies at `point × scale + (x, y)` on the screen or the page. */
export interface View extends Point {
  scale: number;
}

export interface Size {
  width: number;
  height: number;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function between(a: Point, b: Point, fraction = 0.5): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

/** Symbols are drawn pointing down; `angle` turns them clockwise, in radians. */
export function angleTowards(from: Point, to: Point): number {
  return Math.atan2(from.x - to.x, to.y - from.y);
}

export function along(from: Point, angle: number, length: number): Point {
  return { x: from.x - Math.sin(angle) * length, y: from.y + Math.cos(angle) * length };
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const squared = (b.x - a.x) ** 2 + (b.y - a.y) ** 2;
  const fraction = squared && ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / squared;
  return distance(point, between(a, b, clamp(fraction, 0, 1)));
}

/** Of no points, a box around the origin. */
export function boxAround(points: readonly Point[], margin = 0): Box {
  const first = points[0] ?? { x: 0, y: 0 };
  const box = { left: first.x, top: first.y, right: first.x, bottom: first.y };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return widened(box, margin);
}

export function widened({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function corners({ left, top, right, bottom }: Box): [Point, Point] {
  return [
    { x: left, y: top },
    { x: right, y: bottom },
  ];
}

export function outlineOf(box: Box): Point[] {
  const [a, b] = corners(box);
  return [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }, a];
}

export function overlap(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

export function toView({ x, y }: Point, view: View): Point {
  return { x: x * view.scale + view.x, y: y * view.scale + view.y };
}

export function fromView({ x, y }: Point, view: View): Point {
  return { x: (x - view.x) / view.scale, y: (y - view.y) / view.scale };
}

export function visibleBox(view: View, { width, height }: Size): Box {
  return boxAround([fromView({ x: 0, y: 0 }, view), fromView({ x: width, y: height }, view)]);
}

export function centredView({ x, y }: Point, scale: number, { width, height }: Size): View {
  return { scale, x: width / 2 - x * scale, y: height / 2 - y * scale };
}

/** The view that shows all of `box`, with `padding` clear on every side. */
export function fittedView(box: Box, size: Size, mostScale: number, padding: number): View {
  const room = (length: number): number => Math.max(1, length - 2 * padding);
  const scale = Math.min(
    mostScale,
    room(size.width) / (box.right - box.left),
    room(size.height) / (box.bottom - box.top),
  );
  return centredView(between(...corners(box)), scale, size);
}
