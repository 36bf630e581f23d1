import type { z } from 'zod';
import { scenarioSchema } from '../case/scenario.ts';
import { caseSchema, type Case } from '../case/schema.ts';
import { elementKinds, elementLists } from '../elements/elements.ts';
import { text, type Text, type Words } from '../language/text.ts';
import type { Table } from '../presentation/blocks.ts';
import {
  describeFields,
  describeWithUnit,
  inFull,
  labelOf,
  shapeOf,
  type Detail,
} from '../presentation/field-values.ts';
import { DRAWING_KEYS, GENERAL_KEYS } from '../presentation/inputs.ts';

const PRESENCE = text('Presence', 'Presença');
const BRIEF: Detail = { items: 4, digits: 4 };

type Row = Record<string, unknown>;

/** One thing that is not the same in all cases, with its value in each. */
export interface Difference {
  element: Words;
  field: Words;
  values: Words[];
}

/** The same for equal values, whatever the order of their keys. */
function canonical(value: unknown): string | undefined {
  return JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
}

/** In few digits, unless different values would then read the same. */
function describeApart(values: unknown[], schema: z.core.$ZodType | undefined): Text[] {
  const brief = values.map((value) => describeWithUnit(value, schema, BRIEF));
  const apart = new Set(brief.map(({ en }) => en)).size === new Set(values.map(canonical)).size;
  return apart ? brief : values.map((value) => describeWithUnit(value, schema, inFull(BRIEF.items)));
}

function fieldDifferences(
  element: Words,
  schema: z.core.$ZodType,
  keys: string[],
  rows: (Row | undefined)[],
): Difference[] {
  const shape = shapeOf(schema);
  const [first, ...others] = rows.filter((row) => row !== undefined);
  return keys
    .filter((key) =>
      others.some((row) => row[key] !== first[key] && canonical(row[key]) !== canonical(first[key])),
    )
    .map((key) => ({
      element,
      field: labelOf(shape[key], key),
      values: describeApart(
        rows.map((row) => row?.[key]),
        shape[key],
      ),
    }));
}

function listDifferences(kind: Text, schema: z.ZodObject, lists: { id: string }[][]): Difference[] {
  const byId = lists.map(
    (elements) => new Map<string, Row>(elements.map((element) => [element.id, element])),
  );
  const keys = Object.keys(schema.shape).filter((key) => key !== 'id' && !DRAWING_KEYS.includes(key));
  return [...new Set(lists.flat().map(({ id }) => id))].flatMap((id) => {
    const rows = byId.map((elements) => elements.get(id));
    const element = text(`${kind.en} ${id}`, `${kind.pt} ${id}`);
    if (!rows.includes(undefined)) return fieldDifferences(element, schema, keys, rows);
    const listKeys = keys.filter((key) => rows.some((row) => Array.isArray(row?.[key])));
    const plainKeys = keys.filter((key) => !listKeys.includes(key));
    const values = rows.map((row) =>
      row
        ? describeFields(Object.fromEntries(plainKeys.map((key) => [key, row[key]])), schema, BRIEF)
        : text('absent', 'ausente'),
    );
    return [{ element, field: PRESENCE, values }, ...fieldDifferences(element, schema, listKeys, rows)];
  });
}

/** Elements are matched by id, and those added or removed come first. Studies and the drawing are not compared. */
export function inputDifferences(sources: readonly Case[]): Difference[] {
  return [
    ...fieldDifferences(text('General', 'Geral'), caseSchema, GENERAL_KEYS, [...sources]),
    ...elementLists.flatMap((list) =>
      listDifferences(
        elementKinds[list].one,
        elementKinds[list].schema,
        sources.map((source) => source[list]),
      ),
    ),
    ...listDifferences(
      text('Scenario', 'Cenário'),
      scenarioSchema,
      sources.map(({ scenarios }) => scenarios),
    ),
  ].sort((a, b) => Number(b.field === PRESENCE) - Number(a.field === PRESENCE));
}

export function differencesTable(variants: readonly { name: string; source: Case }[]): Table {
  return {
    kind: 'table',
    title: text('What differs in the inputs', 'O que difere nos dados de entrada'),
    columns: [
      { label: text('Element', 'Elemento') },
      { label: text('Field', 'Campo') },
      ...variants.map(({ name }) => ({ label: name })),
    ],
    rows: inputDifferences(variants.map(({ source }) => source)).map(({ element, field, values }) => [
      element,
      field,
      ...values,
    ]),
    printRows: 60,
  };
}
