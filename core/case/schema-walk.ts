import { z } from 'zod';

export type Path = (string | number)[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined),
    root,
  );
}

/** The schema inside any `optional` or `default`, and for a union, the member that `value` belongs to. */
export function innerSchema(schema: z.core.$ZodType, value?: unknown): z.core.$ZodType {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return innerSchema(schema.unwrap(), value);
  if (!(schema instanceof z.ZodDiscriminatedUnion) || !isRecord(value)) return schema;
  const key = schema.def.discriminator;
  const member = schema.options.find(
    (option) => option instanceof z.ZodObject && z.safeParse(option.shape[key], value[key]).success,
  );
  return member ?? schema;
}

/** The schema that governs `path` in `root`, unwrapped. */
export function schemaAt(
  schema: z.core.$ZodType,
  root: unknown,
  path: Readonly<Path>,
): z.core.$ZodType | undefined {
  const inner = innerSchema(schema, root);
  if (path.length === 0) return inner;
  const child: z.core.$ZodType | undefined =
    inner instanceof z.ZodArray
      ? inner.element
      : inner instanceof z.ZodObject
        ? inner.shape[path[0]]
        : undefined;
  return child && schemaAt(child, valueAt(root, path.slice(0, 1)), path.slice(1));
}
