import type { Draft } from '../api/patch.ts';
import { isRecord } from '../case/schema-walk.ts';
import { caseSchema } from '../case/schema.ts';
import { elementKinds, elementLists } from '../elements/elements.ts';
import { text, type Text } from '../language/text.ts';
import { describeSchema, fieldsWithin, type Field } from './fields.ts';

/** One of a case's lists of named items. */
export interface CaseList {
  key: string;
  one: Text;
  many: Text;
  item: Field;
  /** Has a meaning only in a three-phase case. */
  threePhase?: boolean;
}

export type Item = Readonly<Record<string, unknown>>;

/** An item of one of those lists, by its place. */
export interface ItemPlace {
  list: string;
  index: number;
}

export const caseField = describeSchema(caseSchema);

function caseList(key: string, one: Text): CaseList {
  const field = fieldsWithin(caseField).find((candidate) => candidate.key === key);
  if (field?.shape.kind !== 'list') throw new Error(`The case has no list "${key}".`);
  return { key, one, many: field.label, item: field.shape.item };
}

/** The lists that have a table and a sheet: every list of elements, then the scenarios. */
export const tabledLists: CaseList[] = [
  ...elementLists.map((key) => ({
    ...caseList(key, elementKinds[key].one),
    threePhase: elementKinds[key].threePhase,
  })),
  caseList('scenarios', text('Scenario', 'Cenário')),
];

export const busList = caseList('buses', elementKinds.buses.one);
export const spectrumList = caseList('spectra', elementKinds.spectra.one);

const allLists = [...tabledLists, caseList('studies', text('Study', 'Estudo'))];

export function findList(key: unknown): CaseList | undefined {
  return allLists.find((list) => list.key === key);
}

/** The case's own settings: its name, frequency, assumptions and limits. */
export const settingsField: Field = {
  ...caseField,
  shape: {
    kind: 'group',
    fields: fieldsWithin(caseField).filter(({ key, shape }) => key !== 'format' && shape.kind !== 'list'),
  },
};

const NONE: readonly Item[] = [];

/** The items of a list as they stand, sound or not. An unchanged list gives the same array. */
export function itemsOf(draft: Draft, list: string): readonly Item[] {
  const items = draft[list];
  if (!Array.isArray(items)) return NONE;
  return items.every(isRecord) ? items : items.map((item) => (isRecord(item) ? item : {}));
}

export function idOf(item: Item | undefined): string {
  return typeof item?.id === 'string' || typeof item?.id === 'number' ? String(item.id) : '';
}

/** The first of "Load 1", "Load 2"… that is not among `taken`, which gains it. */
export function claimName(stem: string, taken: Set<string>): string {
  let number = taken.size + 1;
  while (taken.has(`${stem} ${number}`)) number++;
  taken.add(`${stem} ${number}`);
  return `${stem} ${number}`;
}

export function isThreePhase(draft: Draft): boolean {
  return draft.model === 'three-phase';
}
