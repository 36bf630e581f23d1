import type { z } from 'zod';
import { scenarioSchema } from '../case/scenario.ts';
import { caseSchema, type Case } from '../case/schema.ts';
import { elementKinds, elementLists } from '../elements/elements.ts';
import { both, text, type Text, type Words } from '../language/text.ts';
import type { Table } from '../presentation/blocks.ts';
import { describeFields, describeWithUnit, labelOf, shapeOf } from '../presentation/field-values.ts';
import { DRAWING_KEYS, GENERAL_KEYS } from '../presentation/inputs.ts';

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

function fieldDifferences(
  element: Words,
  schema: z.core.$ZodType,
  keys: string[],
  rows: (Row | undefined)[],
): Difference[] {
  const shape = shapeOf(schema);
  const present = rows.filter((row) => row !== undefined);
  return keys
    .filter((key) =>
      present.some(
        (row) => row[key] !== present[0][key] && canonical(row[key]) !== canonical(present[0][key]),
      ),
    )
    .map((key) => ({
      element,
      field: labelOf(shape[key], key),
      values: rows.map((row) => describeWithUnit(row?.[key], shape[key], 4)),
    }));
}

function listDifferences(kind: Text, schema: z.ZodObject, lists: { id: string }[][]): Difference[] {
  const byId = lists.map(
    (elements) => new Map<string, Row>(elements.map((element) => [element.id, element])),
  );
  const keys = Object.keys(schema.shape).filter((key) => key !== 'id' && !DRAWING_KEYS.includes(key));
  return [...new Set(lists.flat().map(({ id }) => id))].flatMap((id) => {
    const rows = byId.map((elements) => elements.get(id));
    if (!rows.includes(undefined) && rows.every((row) => keys.every((key) => row?.[key] === rows[0]?.[key])))
      return [];
    const element = both`${kind} ${id}`;
    if (!rows.includes(undefined)) return fieldDifferences(element, schema, keys, rows);
    const summary = (row: Row): Text =>
      describeFields(
        Object.fromEntries(keys.map((key) => [key, Array.isArray(row[key]) ? undefined : row[key]])),
        schema,
      );
    const values = rows.map((row) => (row ? summary(row) : text('absent', 'ausente')));
    const lists = keys.filter((key) => rows.some((row) => Array.isArray(row?.[key])));
    return [
      { element, field: text('Presence', 'Presença'), values },
      ...fieldDifferences(element, schema, lists, rows),
    ];
  });
}

/** Elements are matched by id. Studies and the drawing are not compared. */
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
  ];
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
