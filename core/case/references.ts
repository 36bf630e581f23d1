import { z } from 'zod';
import { fieldInfo } from './field.ts';
import { innerSchema, isRecord, type Path } from './schema-walk.ts';

/** `path` is reused between calls: copy it to keep it. */
export type ReferenceVisitor = (list: string, id: string, path: Readonly<Path>) => void;

type Walker = (value: unknown, path: Path, visit: ReferenceVisitor) => void;

const walkers = new WeakMap<z.core.$ZodType, Walker | undefined>();

/** Undefined where nothing below can hold a reference, so that large numeric lists are never walked. */
function walkerOf(schema: z.core.$ZodType): Walker | undefined {
  if (!walkers.has(schema)) walkers.set(schema, compile(schema));
  return walkers.get(schema);
}

function eachItem(walk: Walker): Walker {
  return (value, path, visit) => {
    if (!Array.isArray(value)) return;
    value.forEach((item, index) => {
      path.push(index);
      walk(item, path, visit);
      path.pop();
    });
  };
}

function compile(schema: z.core.$ZodType): Walker | undefined {
  const inner = innerSchema(schema);
  const list = fieldInfo(schema)?.refersTo;
  if (list !== undefined) {
    const one: Walker = (value, path, visit) => {
      if (typeof value === 'string' && value !== '') visit(list, value, path);
    };
    return inner instanceof z.ZodArray ? eachItem(one) : one;
  }
  if (inner instanceof z.ZodArray) {
    const item = walkerOf(inner.element);
    return item && eachItem(item);
  }
  if (inner instanceof z.ZodDiscriminatedUnion) {
    return (value, path, visit) => {
      const member = innerSchema(inner, value);
      if (member !== inner) walkerOf(member)?.(value, path, visit);
    };
  }
  if (!(inner instanceof z.ZodObject)) return undefined;
  const children = Object.entries<z.core.$ZodType>(inner.shape).flatMap(([key, child]) => {
    const walk = walkerOf(child);
    return walk ? [{ key, walk }] : [];
  });
  if (children.length === 0) return undefined;
  return (value, path, visit) => {
    if (!isRecord(value)) return;
    for (const { key, walk } of children) {
      path.push(key);
      walk(value[key], path, visit);
      path.pop();
    }
  };
}

/** Visits every field that names another element. The value need not be valid. */
export function visitReferences(schema: z.core.$ZodType, value: unknown, visit: ReferenceVisitor): void {
  walkerOf(schema)?.(value, [], visit);
}
