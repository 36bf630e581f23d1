import type { Draft, Patch } from '../api/patch.ts';
import { isRecord } from '../case/schema-walk.ts';
import type { Language } from '../language/text.ts';
import type { TypicalSpectrum } from '../standards/typical-spectra.ts';
import {
  claimName,
  idOf,
  itemsOf,
  spectrumList,
  type CaseList,
  type Item,
  type ItemPlace,
} from './case-lists.ts';
import { blankValue, fieldsWithin } from './fields.ts';

export interface Addition {
  patches: Patch[];
  place: ItemPlace;
  id: string;
}

/** No rating or impedance is made up: they start empty, and stay marked until the user gives them. */
export function startingFields({ key, item }: CaseList): Item {
  const blank = blankValue(item);
  return { ...(isRecord(blank) ? blank : {}), ...(key === 'sources' ? { voltagePu: 1 } : {}) };
}

/** How many buses an element of the list stands on when it is drawn: 1, 2, or 0 if it is not drawn. */
export function terminalsOf({ item }: CaseList): number {
  const keys = fieldsWithin(item).map(({ key }) => key);
  return keys.includes('bus') ? 1 : keys.includes('from') && keys.includes('to') ? 2 : 0;
}

/** Adds an item at the end of its list, under a free name unless `fields` gives one. */
export function addItem(draft: Draft, list: CaseList, fields: Item, language: Language): Addition {
  const items = itemsOf(draft, list.key);
  const taken = new Set(items.map(idOf));
  const wanted = idOf(fields);
  const id = wanted !== '' && !taken.has(wanted) ? wanted : claimName(wanted || list.one[language], taken);
  const value = Object.assign({ id }, startingFields(list), fields, { id });
  return {
    patches: [{ op: 'insert', path: [list.key, items.length], value }],
    place: { list: list.key, index: items.length },
    id,
  };
}

/** A copy under a new name, without a place of its own on the diagram. */
export function duplicateItem(draft: Draft, list: CaseList, index: number, language: Language): Addition {
  const { x, y, id, ...fields } = itemsOf(draft, list.key)[index];
  return addItem(draft, list, fields, language);
}

/** Copies a spectrum from the library, unless the case already has that very copy. */
export function addTypicalSpectrum(
  draft: Draft,
  { title, origin, harmonics }: TypicalSpectrum,
  language: Language,
): Addition {
  const id = title[language];
  const isCopy = (item: Item): boolean =>
    item.id === id && JSON.stringify(item.harmonics) === JSON.stringify(harmonics);
  const index = itemsOf(draft, spectrumList.key).findIndex(isCopy);
  if (index >= 0) return { patches: [], place: { list: spectrumList.key, index }, id };
  return addItem(draft, spectrumList, { id, harmonics, origin: origin[language] }, language);
}
