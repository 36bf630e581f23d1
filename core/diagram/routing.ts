import type { Point } from './geometry.ts';
import type { Attachment } from './graph.ts';

/** Where a shunt or a supply leaves its bus, and which way. */
export interface Outlet extends Point {
  angle: number;
  /** The length of wire before its symbol. */
  lead: number;
}

/** The wiring of a diagram, before symbols and labels are put on it. */
export interface Routing {
  /** The two ends of each bus's bar, or its one point. */
  buses: Point[][];
  /** Where each bus's name starts. */
  names: Point[];
  /** From a branch's first bus to its second. */
  wires: Map<Attachment, Point[]>;
  outlets: Map<Attachment, Outlet>;
}
