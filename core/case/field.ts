import { z } from 'zod';
import { text, type Text } from '../language/text.ts';

/** What tables, forms, spreadsheets and the validator know about a field beyond its type. */
export interface FieldInfo {
  label: Text;
  unit?: string;
  help?: Text;
  /** The list whose ids this field (or each item of it) must name. */
  refersTo?: string;
  /** Labels of an enum's values. */
  choices?: Record<string, Text>;
  /** What applies when the field is left empty; shown as a placeholder. */
  fallback?: number | string | boolean;
  /** Rarely needed: folded away until asked for. */
  advanced?: boolean;
  /** Has a meaning only in a three-phase case. */
  threePhase?: boolean;
}

const fields = new WeakMap<z.core.$ZodType, FieldInfo>();

/** Labels a schema. Apply it last, outside `.optional()` and `.default()`. */
export function field<Schema extends z.ZodType>(
  schema: Schema,
  label: Text,
  info: Omit<FieldInfo, 'label'> = {},
): Schema {
  const copy = schema.clone();
  fields.set(copy, { label, ...info });
  return copy;
}

export function fieldInfo(schema: z.core.$ZodType): FieldInfo | undefined {
  if (fields.has(schema)) return fields.get(schema);
  const wrapper = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
  return wrapper ? fieldInfo(schema.unwrap()) : undefined;
}

/** An enum whose values carry their labels. */
export function choice<const Value extends string>(
  choices: Record<Value, Text>,
  label: Text,
  info: Omit<FieldInfo, 'label' | 'choices'> = {},
) {
  return field(z.enum(Object.keys(choices) as [Value, ...Value[]]), label, { ...info, choices });
}

export const positive = z.number().positive();
export const nonNegative = z.number().nonnegative();
export const name = z.string().min(1);

export const idField = field(name, text('Name', 'Nome'));
export const busField = field(name, text('Bus', 'Barra'), { refersTo: 'buses' });
export const busesField = (label: Text) => field(z.array(name), label, { refersTo: 'buses' });
