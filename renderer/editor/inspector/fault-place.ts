import type { Draft } from '../../../core/api/patch.ts';
import { caseField, findList } from '../../../core/editing/case-lists.ts';
import { fieldAt } from '../../../core/editing/fields.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { both, type Words } from '../../../core/language/text.ts';

/** Where a fault lies, in the words of the forms: "Drive 1 · Active power". */
export function placeOfFault(draft: Draft, { path = [], id }: Fault): Words {
  const list = findList(path[0]);
  const field = path.length === 0 ? undefined : fieldAt(caseField, draft, path);
  if (!list || typeof path[1] !== 'number') return field?.label ?? '';
  const item = id ?? both`${list.one} ${path[1] + 1}`;
  return path.length > 2 && field ? both`${item} · ${field.label}` : item;
}
