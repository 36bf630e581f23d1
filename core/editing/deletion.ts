import type { Draft, Patch } from '../api/patch.ts';
import type { Path } from '../case/schema-walk.ts';
import { caseField, idOf, itemsOf, type ItemPlace } from './case-lists.ts';
import { fieldAt } from './fields.ts';
import { referencesIn } from './references.ts';

export interface Deletion {
  patches: Patch[];
  /** Items that cannot stand without those asked for, such as the loads on a bus. */
  alsoDeleted: ItemPlace[];
  /** Items that stay, but lose their mention of a deleted one. */
  changed: ItemPlace[];
}

/** Fields by which an element stands on the network: without one it goes, even where the schema lets it be empty. */
const TERMINALS = new Set<unknown>(['bus', 'from', 'to']);

/** What must go when the name at `path` does: the entry of a list that holds it, the field, or the whole item. */
function casualtyOf(draft: Draft, path: Path): Path {
  const entry = path.slice(0, path.findLastIndex((step) => typeof step === 'number') + 1);
  if (entry.length > 2) return entry;
  const isTerminal = path.length === 3 && path[0] !== 'studies' && TERMINALS.has(path[2]);
  for (let length = path.length; length > entry.length && !isTerminal; length--) {
    if (fieldAt(caseField, draft, path.slice(0, length))?.required === false) return path.slice(0, length);
  }
  return entry.length > 0 ? entry : path;
}

/** Later entries first, so that each removal leaves the others' places as they were. */
function lastFirst(a: Path, b: Path): number {
  const at = a.findIndex((step, depth) => step !== b[depth]);
  const [one, other] = [a[at], b[at]];
  if (at < 0 || other === undefined) return b.length - a.length;
  return typeof one === 'number' && typeof other === 'number'
    ? other - one
    : String(one) < String(other)
      ? -1
      : 1;
}

function placeOf([list, index]: Path): ItemPlace {
  return { list: String(list), index: Number(index) };
}

/** Deletes items and every mention of them, so that no reference is left dangling. */
export function planDeletion(draft: Draft, targets: readonly ItemPlace[]): Deletion {
  const references = referencesIn(draft);
  const removed = new Map<string, Path>(
    targets.map(({ list, index }) => [`${list},${index}`, [list, index]]),
  );
  const asked = removed.size;
  const named = new Map<string, { ids: string[]; left: Map<string, number> }>();
  for (const path of removed.values()) {
    if (path.length !== 2 || typeof path[1] !== 'number') continue;
    const { list, index } = placeOf(path);
    const { ids, left } = named.get(list) ?? countNames(draft, list);
    named.set(list, { ids, left });
    left.set(ids[index], (left.get(ids[index]) ?? 1) - 1);
    // A namesake that stays takes over the references.
    if (left.get(ids[index]) !== 0) continue;
    for (const reference of references.get(list)?.get(ids[index]) ?? []) {
      const casualty = casualtyOf(draft, reference);
      removed.set(casualty.join(), casualty);
    }
  }
  const paths = [...removed.values()];
  const inItems = paths
    .filter((path) => path.length > 2 && typeof path[1] === 'number')
    .map((path) => path.slice(0, 2));
  const changed = new Map(
    inItems.filter((item) => !removed.has(item.join())).map((item) => [item.join(), placeOf(item)]),
  );
  return {
    patches: paths.toSorted(lastFirst).map((path) => ({ op: 'remove', path })),
    alsoDeleted: paths
      .slice(asked)
      .filter((path) => path.length === 2 && typeof path[1] === 'number')
      .map(placeOf),
    changed: [...changed.values()],
  };
}

function countNames(draft: Draft, list: string): { ids: string[]; left: Map<string, number> } {
  const ids = itemsOf(draft, list).map(idOf);
  return { ids, left: new Map([...Map.groupBy(ids, (id) => id)].map(([id, same]) => [id, same.length])) };
}
