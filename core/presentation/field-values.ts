import { z } from 'zod';
import { fieldInfo } from '../case/field.ts';
import { innerSchema, isRecord } from '../case/schema-walk.ts';
import { both, formatNumber, listOf, text, type Text, type Words } from '../language/text.ts';

/** Enough to show an input as it was typed. */
export const INPUT_DIGITS = 7;

export const labelOf = (schema: z.core.$ZodType | undefined, key: string): Words =>
  (schema && fieldInfo(schema)?.label) ?? key;

export function shapeOf(
  schema: z.core.$ZodType | undefined,
  value?: unknown,
): Record<string, z.core.$ZodType | undefined> {
  const inner = schema && innerSchema(schema, value);
  return inner instanceof z.ZodObject ? inner.shape : {};
}

/** An input as the user gave it, in words and without its unit. Long lists are cut to `most` items. */
export function describeValue(value: unknown, schema?: z.core.$ZodType, most = 6): Text {
  if (value === undefined || value === null) return both`–`;
  if (typeof value === 'boolean') return value ? text('yes', 'sim') : text('no', 'não');
  if (typeof value === 'number')
    return text(
      formatNumber(value, 'en', undefined, INPUT_DIGITS),
      formatNumber(value, 'pt', undefined, INPUT_DIGITS),
    );
  if (Array.isArray(value)) {
    const inner = schema && innerSchema(schema);
    const item = inner instanceof z.ZodArray ? inner.element : undefined;
    const grouped = (entry: unknown, index: number): Words =>
      index > most
        ? ''
        : typeof entry === 'object'
          ? both`(${describeValue(entry, item, most)})`
          : describeValue(entry, item, most);
    return listOf(value.map(grouped), most);
  }
  if (isRecord(value)) return describeFields(value, schema, most);
  return (schema && fieldInfo(schema)?.choices?.[String(value)]) ?? both`${String(value)}`;
}

export function describeWithUnit(value: unknown, schema?: z.core.$ZodType, most?: number): Text {
  const unit = typeof value === 'number' && schema && fieldInfo(schema)?.unit;
  const words = describeValue(value, schema, most);
  return unit ? both`${words}${unit === '°' ? '' : ' '}${unit}` : words;
}

/** "Bus 5; Capacitor rating 600 kvar". */
export function describeFields(
  record: Record<string, unknown>,
  schema?: z.core.$ZodType,
  most?: number,
): Text {
  const shape = shapeOf(schema, record);
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => both`${labelOf(shape[key], key)} ${describeWithUnit(value, shape[key], most)}`)
    .reduce((all, part) => (all.en === '' ? part : both`${all}; ${part}`), both``);
}
