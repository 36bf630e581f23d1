import { z } from 'zod';
import { fieldInfo, type FieldInfo } from '../case/field.ts';
import { isRecord, type Path } from '../case/schema-walk.ts';
import { text, type Text, type Words } from '../language/text.ts';
import { withUnit } from '../presentation/terms.ts';

export type Scalar = string | number | boolean;

export interface Option {
  value: Scalar;
  label: Words;
}

/** One of the groups that a `variants` field can be, told by the value of its discriminator. */
export interface Variant extends Option {
  fields: Field[];
}

export type Shape =
  | { kind: 'number'; whole: boolean }
  | { kind: 'text' | 'boolean' }
  | { kind: 'choice'; options: Option[] }
  | { kind: 'list'; item: Field }
  | { kind: 'group'; fields: Field[] }
  | { kind: 'variants'; discriminator: string; variants: Variant[] }
  | { kind: 'either'; alternatives: Field[] }
  /** Anything else, which is edited as JSON. */
  | { kind: 'other' };

/** A schema as forms, tables and spreadsheets see it. */
export interface Field extends FieldInfo {
  key: string;
  required: boolean;
  shape: Shape;
}

type Schema = z.core.$ZodType;

function unwrapped(schema: Schema): Schema {
  if (schema instanceof z.ZodPipe) return unwrapped(schema.in);
  const wraps = [z.ZodOptional, z.ZodDefault, z.ZodPrefault, z.ZodNullable, z.ZodReadonly];
  const wrapper = wraps.some((type) => schema instanceof type) && Reflect.get(schema._zod.def, 'innerType');
  return wrapper ? unwrapped(wrapper) : schema;
}

function isScalar(value: unknown): value is Scalar {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function optionsOf(schema: Schema, info?: Partial<FieldInfo>): Option[] {
  return [...(schema._zod.values ?? [])]
    .filter(isScalar)
    .map((value) => ({ value, label: info?.choices?.[String(value)] ?? String(value) }));
}

function variantsOf(schema: z.ZodDiscriminatedUnion, info?: Partial<FieldInfo>): Shape {
  const { discriminator } = schema.def;
  const variants = schema.options.flatMap((member) => {
    if (!(member instanceof z.ZodObject)) return [];
    const tag: Schema = member.shape[discriminator];
    const options = optionsOf(tag, { choices: info?.choices ?? fieldInfo(tag)?.choices });
    const fields = fieldsOf(member).filter(({ key }) => key !== discriminator);
    const ownLabel = options.length === 1 ? fieldInfo(member)?.label : undefined;
    return options.map(({ value, label }) => ({ value, label: ownLabel ?? label, fields }));
  });
  return { kind: 'variants', discriminator, variants };
}

/** The items of a list, and the alternatives of a union, take after the field that holds them. */
function shapeOf(schema: Schema, info: FieldInfo): Shape {
  const { label, unit, refersTo, choices } = info;
  const part = (inner: Schema): Field => describe(inner, '', { label, unit, refersTo, choices });
  if (schema instanceof z.ZodNumber)
    return { kind: 'number', whole: schema.format?.includes('int') ?? false };
  if (schema instanceof z.ZodString) return { kind: 'text' };
  if (schema instanceof z.ZodBoolean) return { kind: 'boolean' };
  if (schema._zod.values) return { kind: 'choice', options: optionsOf(schema, info) };
  if (schema instanceof z.ZodArray) return { kind: 'list', item: part(schema.element) };
  if (schema instanceof z.ZodTuple) return { kind: 'list', item: part(schema.def.items[0]) };
  if (schema instanceof z.ZodObject) return { kind: 'group', fields: fieldsOf(schema) };
  if (schema instanceof z.ZodDiscriminatedUnion) return variantsOf(schema, info);
  if (schema instanceof z.ZodUnion) return { kind: 'either', alternatives: schema.options.map(part) };
  return { kind: 'other' };
}

function describe(schema: Schema, key: string, inherited: FieldInfo = { label: text(key, key) }): Field {
  const inner = unwrapped(schema);
  const info = { ...inherited, ...(fieldInfo(schema) ?? fieldInfo(inner)) };
  const implied = z.safeParse(schema, undefined);
  const fallback = info.fallback ?? (isScalar(implied.data) ? implied.data : undefined);
  return { ...info, key, fallback, required: !implied.success, shape: shapeOf(inner, info) };
}

function fieldsOf(schema: z.ZodObject): Field[] {
  return Object.entries<Schema>(schema.shape).map(([key, child]) => describe(child, key));
}

const described = new WeakMap<Schema, Field>();

export function describeSchema(schema: Schema): Field {
  const field = described.get(schema) ?? describe(schema, '');
  described.set(schema, field);
  return field;
}

/** The choice between the variants of a field, as a field of its own. */
export function discriminatorField(shape: Shape & { kind: 'variants' }): Field {
  const choice: Shape = { kind: 'choice', options: shape.variants };
  return { key: shape.discriminator, label: text('Kind', 'Tipo'), required: true, shape: choice };
}

/** The fields of a group, or of the variant that `value` is. */
export function fieldsWithin({ shape }: Field, value?: unknown): Field[] {
  if (shape.kind === 'group') return shape.fields;
  if (shape.kind !== 'variants') return [];
  const tag = isRecord(value) ? value[shape.discriminator] : undefined;
  return [discriminatorField(shape), ...(shape.variants.find((one) => one.value === tag)?.fields ?? [])];
}

/** The field that governs `path` in `value`. */
export function fieldAt(field: Field, value: unknown, [step, ...rest]: Readonly<Path>): Field | undefined {
  if (step === undefined) return field;
  const { shape } = field;
  const child =
    shape.kind === 'list' ? shape.item : fieldsWithin(field, value).find(({ key }) => key === step);
  const inner: unknown = typeof value === 'object' && value !== null ? Reflect.get(value, step) : undefined;
  return child && fieldAt(child, inner, rest);
}

/** Whether the field holds named fields, however deep. One that does not fits in a single cell. */
export function holdsGroups({ shape }: Field): boolean {
  if (shape.kind === 'list') return holdsGroups(shape.item);
  if (shape.kind === 'either') return shape.alternatives.some(holdsGroups);
  return shape.kind === 'group' || shape.kind === 'variants';
}

/** What a new item starts as: its lists empty and its choices on the first, with no number made up. */
export function blankValue({ shape }: Field): unknown {
  const blankGroup = (fields: Field[]): Record<string, unknown> =>
    Object.fromEntries(
      fields
        .map((field) => [field.key, field.required ? blankValue(field) : undefined])
        .filter(([, value]) => value !== undefined),
    );
  switch (shape.kind) {
    case 'group':
      return blankGroup(shape.fields);
    case 'variants':
      return { [shape.discriminator]: shape.variants[0].value, ...blankGroup(shape.variants[0].fields) };
    case 'either':
      return blankValue(shape.alternatives[0]);
    case 'choice':
      return shape.options[0]?.value;
    case 'list':
      return [];
    default:
      return shape.kind === 'boolean' ? false : undefined;
  }
}

/** "Active power (kW)". */
export function labelWithUnit({ label, unit }: Pick<FieldInfo, 'label' | 'unit'>): Text {
  return unit ? withUnit(label, unit) : label;
}

/** The value as another variant, keeping the fields that the two have in common. */
export function switchedVariant(field: Field, value: unknown, tag: unknown): unknown {
  if (field.shape.kind !== 'variants') return value;
  const variant = field.shape.variants.find((one) => one.value === tag);
  if (!variant) return value;
  const blank = blankValue({ ...field, shape: { ...field.shape, variants: [variant] } });
  const kept = Object.entries(isRecord(value) ? value : {}).filter(([key]) =>
    variant.fields.some((one) => one.key === key),
  );
  return Object.assign({}, blank, Object.fromEntries(kept));
}
