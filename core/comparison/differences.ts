import type { z } from 'zod';
import { scenarioSchema } from '../case/scenario.ts';
import { caseSchema, type Case } from '../case/schema.ts';
import { elementKinds, elementLists } from '../elements/elements.ts';
import { both, text, type Text, type Words } from '../language/text.ts';
import type { Table } from '../presentation/blocks.ts';
import {
  describeFields,
  describeWithUnit,
  IN_FULL,
  labelOf,
  shapeOf,
  type Detail,
} from '../presentation/field-values.ts';
import { DRAWING_KEYS, GENERAL_KEYS } from '../presentation/inputs.ts';
import { terms } from '../presentation/terms.ts';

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

/** With the detail asked for, unless different values would then read the same. */
function describeApart(values: unknown[], schema: z.core.$ZodType | undefined, detail: Detail): Text[] {
  const asked = values.map((value) => describeWithUnit(value, schema, detail));
  const apart = new Set(asked.map(({ en }) => en)).size === new Set(values.map(canonical)).size;
  return apart ? asked : values.map((value) => describeWithUnit(value, schema, IN_FULL));
}

/** The same element, or the general settings, in each case. A case that lacks it has no row. */
interface Counterparts {
  element: Words;
  schema: z.core.$ZodType;
  rows: (Row | undefined)[];
}

function differenceIn({ element, schema, rows }: Counterparts, key: string, detail: Detail): Difference {
  const field = shapeOf(schema)[key];
  const values = rows.map((row) => row?.[key]);
  return { element, field: labelOf(field, key), values: describeApart(values, field, detail) };
}

function fieldDifferences(counterparts: Counterparts, keys: string[], detail: Detail): Difference[] {
  const [first, ...others] = counterparts.rows.filter((row) => row !== undefined);
  return keys
    .filter((key) =>
      others.some((row) => row[key] !== first[key] && canonical(row[key]) !== canonical(first[key])),
    )
    .map((key) => differenceIn(counterparts, key, detail));
}

/** An element that some cases lack: its plain fields in one row, and then each list that it holds. */
function presenceDifferences(counterparts: Counterparts, keys: string[], detail: Detail): Difference[] {
  const { element, schema, rows } = counterparts;
  const listKeys = keys.filter((key) => rows.some((row) => Array.isArray(row?.[key])));
  const plainKeys = keys.filter((key) => !listKeys.includes(key));
  const values = rows.map((row) => {
    if (!row) return text('absent', 'ausente');
    const given = describeFields(Object.fromEntries(plainKeys.map((key) => [key, row[key]])), schema, detail);
    return given.en === '' ? text('present', 'presente') : given;
  });
  return [
    { element, field: PRESENCE, values },
    ...listKeys.map((key) => differenceIn(counterparts, key, detail)),
  ];
}

/** The differences of each element of one list. */
function listDifferences(
  kind: Text,
  schema: z.ZodObject,
  lists: { id: string }[][],
  detail: Detail,
): Difference[][] {
  const byId = lists.map(
    (elements) => new Map<string, Row>(elements.map((element) => [element.id, element])),
  );
  const keys = Object.keys(schema.shape).filter((key) => key !== 'id' && !DRAWING_KEYS.includes(key));
  return [...new Set(lists.flat().map(({ id }) => id))].map((id) => {
    const rows = byId.map((elements) => elements.get(id));
    const counterparts = { element: both`${kind} ${id}`, schema, rows };
    return (rows.includes(undefined) ? presenceDifferences : fieldDifferences)(counterparts, keys, detail);
  });
}

/** Elements are matched by id, and those added or removed come first. Studies and the drawing are not compared. */
export function inputDifferences(sources: readonly Case[], detail = BRIEF): Difference[] {
  const general = { element: text('General', 'Geral'), schema: caseSchema, rows: [...sources] };
  const scenarios = sources.map((source) => source.scenarios);
  const isPresence = ([first]: Difference[]): number => Number(first?.field === PRESENCE);
  return [
    fieldDifferences(general, GENERAL_KEYS, detail),
    ...elementLists.flatMap((list) => {
      const lists = sources.map((source) => source[list]);
      return listDifferences(elementKinds[list].one, elementKinds[list].schema, lists, detail);
    }),
    ...listDifferences(terms.scenario, scenarioSchema, scenarios, detail),
  ]
    .sort((a, b) => isPresence(b) - isPresence(a))
    .flat();
}

export function differencesTable(
  variants: readonly { name: string; source: Case }[],
  detail?: Detail,
): Table {
  return {
    kind: 'table',
    title: text('What differs in the inputs', 'O que difere nos dados de entrada'),
    columns: [
      { label: text('Element', 'Elemento') },
      { label: text('Field', 'Campo') },
      ...variants.map(({ name }) => ({ label: name })),
    ],
    rows: inputDifferences(
      variants.map(({ source }) => source),
      detail,
    ).map(({ element, field, values }) => [element, field, ...values]),
    printRows: 60,
  };
}
