import type { z } from 'zod';
import { fieldInfo } from '../case/field.ts';
import { scenarioSchema } from '../case/scenario.ts';
import { caseSchema, type Case } from '../case/schema.ts';
import { elementKinds, elementLists } from '../elements/elements.ts';
import { both, countOf, en, listOf, pt, text, type Text, type Words } from '../language/text.ts';
import { studySettingsSchema, type StudySettings } from '../studies/settings.ts';
import type { Table } from './blocks.ts';
import {
  describeValue,
  describeWithUnit,
  IN_FULL,
  INPUT_DIGITS,
  labelOf,
  shapeOf,
  type Detail,
} from './field-values.ts';

const PRINTED_ROWS = 120;
const SETTING: Detail = { items: 8, digits: INPUT_DIGITS };

/** Where an element is drawn has no bearing on any result. */
export const DRAWING_KEYS = ['x', 'y'];

const lower = (words: Text): Text =>
  text(
    words.en.replace(/^.(?![A-Z])/, (c) => c.toLowerCase()),
    words.pt.replace(/^.(?![A-Z])/, (c) => c.toLowerCase()),
  );

/** One sentence on what the case holds. */
export function describeNetwork(source: Case): Text {
  const counts = elementLists
    .filter((list) => source[list].length > 0)
    .map((list) =>
      countOf(source[list].length, lower(elementKinds[list].one), lower(elementKinds[list].many)),
    );
  const levels = listOf(
    [...new Set(source.buses.map(({ kv }) => kv))].sort((a, b) => b - a).map((kv) => both`${kv} kV`),
    8,
  );
  const model =
    source.model === 'three-phase'
      ? text('phase by phase', 'fase a fase')
      : text('as balanced', 'como equilibrada');
  return text(
    en`The network runs at ${source.frequencyHz} Hz, on ${levels}, and is modelled ${model}. It has ${listOf(counts, 20)}.`,
    pt`A rede opera em ${source.frequencyHz} Hz, com ${levels}, e foi modelada ${model}. Tem ${listOf(counts, 20)}.`,
  );
}

/** Only the columns that some element uses. */
function listTable(title: Words, schema: z.ZodObject, elements: readonly object[]): Table {
  const keys = Object.keys(schema.shape).filter(
    (key) =>
      !DRAWING_KEYS.includes(key) && elements.some((element) => Reflect.get(element, key) !== undefined),
  );
  const shape = shapeOf(schema);
  return {
    kind: 'table',
    title,
    columns: keys.map((key) => ({
      label: labelOf(shape[key], key),
      unit: fieldInfo(schema.shape[key])?.unit,
      digits: INPUT_DIGITS,
    })),
    rows: elements.map((element) =>
      keys.map((key) => {
        const value: unknown = Reflect.get(element, key);
        if (value === undefined) return null;
        return typeof value === 'number' ? value : describeValue(value, shape[key], IN_FULL);
      }),
    ),
    printRows: PRINTED_ROWS,
  };
}

function fieldTable(title: Words, schema: z.core.$ZodType, record: object, keys: string[]): Table {
  const shape = shapeOf(schema, record);
  return {
    kind: 'table',
    title,
    columns: [{ label: text('Setting', 'Parâmetro') }, { label: text('Value', 'Valor') }],
    rows: keys.flatMap((key) => {
      const value: unknown = Reflect.get(record, key);
      return value === undefined
        ? []
        : [[labelOf(shape[key], key), describeWithUnit(value, shape[key], SETTING)]];
    }),
  };
}

/** The keys of a case that are neither lists nor names. */
export const GENERAL_KEYS = ['frequencyHz', 'model', 'assumptions', 'standard', 'limits'];

export function inputTables(source: Case): Table[] {
  return [
    fieldTable(text('General', 'Geral'), caseSchema, source, GENERAL_KEYS),
    ...elementLists.map((list) =>
      listTable(elementKinds[list].many, elementKinds[list].schema, source[list]),
    ),
    listTable(text('Scenarios', 'Cenários'), scenarioSchema, source.scenarios),
  ].filter(({ rows }) => rows.length > 0);
}

/** None for a study that runs on its defaults. */
export function settingsTables(title: Words, settings: StudySettings): Table[] {
  const keys = Object.keys(settings).filter((key) => key !== 'id' && key !== 'kind');
  return [fieldTable(title, studySettingsSchema, settings, keys)].filter(({ rows }) => rows.length > 0);
}
