import { applyPatches, type Draft, type Patch } from '../api/patch.ts';
import { InputError } from '../language/faults.ts';
import { text, type Language } from '../language/text.ts';
import { claimName, findList, idOf, itemsOf, type CaseList } from './case-lists.ts';
import { startingFields } from './new-element.ts';
import { referencesIn } from './references.ts';

function refusal(from: string, to: string): InputError {
  const message =
    to === ''
      ? text(
          `"${from}" needs a name, since other items refer to it.`,
          `"${from}" precisa de um nome, pois outros itens se referem a ele.`,
        )
      : text(
          `The name "${to}" is already in use. "${from}" keeps its name.`,
          `O nome "${to}" já está em uso. "${from}" mantém o seu.`,
        );
  return new InputError({ code: 'rename-refused', message });
}

/**
 * References follow a name that is gone to the name that took its place. A name that only moved to another row,
 * as when a list is pasted over itself in another order, keeps its references.
 */
function renamePatches(before: Draft, after: Draft, { key }: CaseList): Patch[] {
  const [oldNames, newNames] = [before, after].map((draft) => itemsOf(draft, key).map(idOf));
  const [existed, remain] = [new Set(oldNames), Map.groupBy(newNames, (name) => name)];
  const renames = oldNames.flatMap((from, index) =>
    from === '' || remain.has(from) ? [] : { from, to: newNames[index] },
  );
  if (renames.length === 0) return [];
  const references = referencesIn(after).get(key);
  return renames.flatMap(({ from, to }) => {
    const paths = references?.get(from) ?? [];
    if (paths.length > 0 && (to === '' || remain.get(to)?.length !== 1)) throw refusal(from, to);
    return existed.has(to) ? [] : paths.map((path): Patch => ({ op: 'set', path, value: to }));
  });
}

/** A row that an edit began gets a name, and whatever else a new item starts with. */
function newRowPatches(before: Draft, after: Draft, list: CaseList, language: Language): Patch[] {
  const items = itemsOf(after, list.key);
  const taken = new Set(items.map(idOf).filter((id) => id !== ''));
  const first = itemsOf(before, list.key).length;
  return items.slice(first).map((item, at) => {
    const id = item.id ?? claimName(list.one[language], taken);
    return { op: 'set', path: [list.key, first + at], value: { id, ...startingFields(list), ...item } };
  });
}

/** The patches of a table or a form, with what must go along with them in the same step of undo. */
export function completeEdit(draft: Draft, patches: Patch[], language: Language): Patch[] {
  const lists = new Set(patches.flatMap(({ path }) => (path.length > 2 && findList(path[0])) || []));
  if (lists.size === 0) return patches;
  const after = applyPatches(draft, patches).draft;
  return [
    ...patches,
    ...[...lists].flatMap((list) => [
      ...newRowPatches(draft, after, list, language),
      ...renamePatches(draft, after, list),
    ]),
  ];
}
