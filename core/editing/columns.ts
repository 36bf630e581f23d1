import { both, type Text } from '../language/text.ts';
import { discriminatorField, type Field } from './fields.ts';

/** A field of a list's items, with any groups around it flattened. */
export interface Column {
  /** Keys from the item. */
  path: string[];
  label: Text;
  unit?: string;
  field: Field;
}

/** Every field that an item can have, whichever variant it is. */
function possibleFields({ shape }: Field): Field[] {
  if (shape.kind === 'group') return shape.fields;
  if (shape.kind !== 'variants') return [];
  const byKey = Map.groupBy(
    shape.variants.flatMap((variant) => variant.fields),
    (field) => field.key,
  );
  const merged = [...byKey.values()].map((same) => ({
    ...same[0],
    required: same.length === shape.variants.length && same.every((field) => field.required),
  }));
  return [discriminatorField(shape), ...merged];
}

/** A column of a group or a nested list, as seen from the item that holds it. */
export function columnWithin(outer: Column, inner: Column): Column {
  const field: Field = {
    ...inner.field,
    required: inner.field.required && outer.field.required,
    advanced: inner.field.advanced || outer.field.advanced,
    threePhase: inner.field.threePhase || outer.field.threePhase,
  };
  return {
    ...inner,
    path: [...outer.path, ...inner.path],
    label: both`${outer.label}: ${inner.label}`,
    field,
  };
}

export function columnsOf(item: Field): Column[] {
  return possibleFields(item).flatMap((field) => {
    const column = { path: [field.key], label: field.label, unit: field.unit, field };
    const inner = columnsOf(field);
    return inner.length > 0 ? inner.map((one) => columnWithin(column, one)) : [column];
  });
}

export function isIdColumn({ path }: Column): boolean {
  return path.length === 1 && path[0] === 'id';
}
