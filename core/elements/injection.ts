import { z } from 'zod';
import { busField, field, idField } from '../case/field.ts';
import { text } from '../language/text.ts';
import { ampHarmonics, checkOrders, elementFields, harmonicsLabel, type ElementKind } from './element.ts';
import { fixedCurrents } from './shunt.ts';

export const injectionSchema = z.strictObject({
  id: idField,
  bus: busField,
  harmonics: field(ampHarmonics, harmonicsLabel),
  ...elementFields,
});

export type Injection = z.infer<typeof injectionSchema>;

export const injection: ElementKind<Injection> = {
  one: text('Injection', 'Injeção'),
  many: text('Injections', 'Injeções'),
  schema: injectionSchema,
  check: (element) => checkOrders(element.harmonics),
  build: (element, context) => ({
    terminals: [context.node(element.bus)],
    harmonic: () => ({ ...fixedCurrents(element.harmonics), circuit: { shunts: [[]] } }),
  }),
};
