import type { Draft } from '../api/patch.ts';
import { visitReferences } from '../case/references.ts';
import { BASE_SCENARIO } from '../case/scenario.ts';
import { isRecord, type Path } from '../case/schema-walk.ts';
import { caseSchema } from '../case/schema.ts';
import { idOf, itemsOf } from './case-lists.ts';

/** The names that a field referring to `list` may hold. */
export function namesIn(draft: Draft, list: string): string[] {
  const names = itemsOf(draft, list)
    .map(idOf)
    .filter((id) => id !== '');
  return list === 'scenarios' && names.length === 0 ? [BASE_SCENARIO.id] : names;
}

/** Every place where the case names one of its items, by list and then by name. */
export function referencesIn(draft: Draft): Map<string, Map<string, Path[]>> {
  const lists = new Map<string, Map<string, Path[]>>();
  const add = (list: string, id: string, path: Readonly<Path>): void => {
    const names = lists.get(list) ?? new Map<string, Path[]>();
    const paths = names.get(id) ?? [];
    paths.push([...path]);
    lists.set(list, names.set(id, paths));
  };
  visitReferences(caseSchema, draft, add);
  itemsOf(draft, 'scenarios').forEach(({ outOfService }, index) => {
    if (!Array.isArray(outOfService)) return;
    outOfService.forEach((entry: unknown, at) => {
      if (isRecord(entry))
        add(String(entry.list), idOf(entry), ['scenarios', index, 'outOfService', at, 'id']);
    });
  });
  return lists;
}
