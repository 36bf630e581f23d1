import { z } from 'zod';
import { fieldInfo } from '../case/field.ts';
import { innerSchema, isRecord } from '../case/schema-walk.ts';
import {
  both,
  formatNumber,
  listOf,
  say,
  text,
  type Language,
  type Text,
  type Words,
} from '../language/text.ts';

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

/** How much of a value to spell out. */
export interface Detail {
  /** Long lists are cut to this many items. */
  items: number;
  digits: number;
  /** In a short list, a named item that holds figures of its own gives them too. */
  nested?: boolean;
}

/** All that a page has room for. */
export const IN_FULL: Detail = { items: 60, digits: INPUT_DIGITS, nested: true };

const MOST_NESTED = 8;

const holdsLists = (item: unknown): boolean => isRecord(item) && Object.values(item).some(Array.isArray);

/** Harmonics read better as "5: 20 % ∠180°" than field by field, and named items by their names. */
function describeItem(item: unknown, schema: z.core.$ZodType | undefined, detail: Detail): Words {
  if (!isRecord(item))
    return Array.isArray(item)
      ? both`(${describeValue(item, schema, detail)})`
      : describeValue(item, schema, detail);
  const { id, order, percent, amps, degrees = 0 } = item;
  if (typeof id === 'string') {
    if (!detail.nested || !holdsLists(item)) return id;
    return both`${id} (${describeFields({ ...item, id: undefined }, schema, detail)})`;
  }
  if (typeof order !== 'number' || (percent ?? amps) === undefined)
    return both`(${describeFields(item, schema, detail)})`;
  const [size, angle] = [percent ?? amps, degrees].map((value) => describeValue(value, undefined, detail));
  return both`${order}:\u00a0${size}\u00a0${percent === undefined ? 'A' : '%'}\u00a0∠${angle}°`;
}

function parted(parts: Words[], separator = '; '): Text {
  const join = (language: Language): string => parts.map((part) => say(part, language)).join(separator);
  return text(join('en'), join('pt'));
}

/** An input in words, without its unit. */
export function describeValue(value: unknown, schema: z.core.$ZodType | undefined, detail: Detail): Text {
  if (value === undefined || value === null) return both`–`;
  if (typeof value === 'boolean') return value ? text('yes', 'sim') : text('no', 'não');
  if (typeof value === 'number') {
    return text(
      formatNumber(value, 'en', undefined, detail.digits),
      formatNumber(value, 'pt', undefined, detail.digits),
    );
  }
  if (Array.isArray(value)) {
    const inner = schema && innerSchema(schema);
    const element = inner instanceof z.ZodArray ? inner.element : undefined;
    const each = { ...detail, nested: detail.nested && value.length <= MOST_NESTED };
    const items = value.map((item, index) => (index > detail.items ? '' : describeItem(item, element, each)));
    if (each.nested && value.some(holdsLists)) return parted(items, '\n');
    // Commas between numbers would be lost among their decimal commas.
    const hasDecimals = value.some((item) => typeof item === 'number' && !Number.isInteger(item));
    return hasDecimals && value.length <= detail.items ? parted(items) : listOf(items, detail.items);
  }
  if (isRecord(value)) return describeFields(value, schema, detail);
  return (schema && fieldInfo(schema)?.choices?.[String(value)]) ?? both`${String(value)}`;
}

export function describeWithUnit(value: unknown, schema: z.core.$ZodType | undefined, detail: Detail): Text {
  const unit = typeof value === 'number' && schema && fieldInfo(schema)?.unit;
  const words = describeValue(value, schema, detail);
  return unit ? both`${words}${unit === '°' ? '' : ' '}${unit}` : words;
}

/** "Bus 5; Capacitor rating 600 kvar". */
export function describeFields(
  record: Record<string, unknown>,
  schema: z.core.$ZodType | undefined,
  detail: Detail,
): Text {
  const shape = shapeOf(schema, record);
  return parted(
    Object.entries(record)
      .filter(([, value]) => value !== undefined)
      .map(
        ([key, value]) => both`${labelOf(shape[key], key)} ${describeWithUnit(value, shape[key], detail)}`,
      ),
  );
}
