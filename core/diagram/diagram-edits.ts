import type { Draft, Patch } from '../api/patch.ts';
import { busList, idOf, itemsOf, type CaseList } from '../editing/case-lists.ts';
import { addItem, type Addition } from '../editing/new-element.ts';
import type { Language } from '../language/text.ts';
import { distance, type Point } from './geometry.ts';
import { coordinatesOf, layoutOf, positionPatches } from './layout.ts';
import type { Figure } from './scene.ts';

const GRID = 10;

export function snapped({ x, y }: Point): Point {
  return { x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID };
}

/** Without a point, it is placed by the layout. With one, every other bus is pinned where it is. */
export function addBus(draft: Draft, language: Language, point?: Point, kv?: unknown): Addition {
  const fields = kv === undefined ? {} : { kv };
  if (!point) return addItem(draft, busList, fields, language);
  const layout = layoutOf(draft);
  const added = addItem(
    draft,
    busList,
    { ...fields, ...coordinatesOf(snapped(point), layout.scale) },
    language,
  );
  return { ...added, patches: [...positionPatches(layout), ...added.patches] };
}

export function addShunt(draft: Draft, list: CaseList, bus: number, language: Language): Addition {
  return addItem(draft, list, { bus: idOf(itemsOf(draft, 'buses')[bus]) }, language);
}

/** To a bus that exists, or to a new one. Beyond a line the new bus has the same voltage; beyond a transformer, none yet. */
export function addBranch(
  draft: Draft,
  list: CaseList,
  from: number,
  to: number | Point | undefined,
  language: Language,
): Addition {
  const start = itemsOf(draft, 'buses')[from];
  const end =
    typeof to === 'number'
      ? { patches: [], id: idOf(itemsOf(draft, 'buses')[to]) }
      : addBus(draft, language, to, list.key === 'lines' ? start.kv : undefined);
  const added = addItem(draft, list, { from: idOf(start), to: end.id }, language);
  return { ...added, patches: [...end.patches, ...added.patches] };
}

/** Which of an element's buses is nearer to where it was grabbed, as a place in `figure.buses`. */
export function grabbedEnd({ role, wires: [wire] }: Figure, point: Point): number {
  return role === 'branch' && distance(point, wire[wire.length - 1]) < distance(point, wire[0]) ? 1 : 0;
}

/** Moves one end of an element to another bus. */
export function reconnectPatches(draft: Draft, figure: Figure, end: number, bus: number): Patch[] {
  const [before, after] = [figure.buses[end], bus].map((index) => idOf(itemsOf(draft, 'buses')[index]));
  const key = ['bus', 'from', 'to'].find((one) => figure.item[one] === before);
  if (key === undefined || figure.buses.includes(bus)) return [];
  return [{ op: 'set', path: [figure.list, figure.index, key], value: after }];
}
