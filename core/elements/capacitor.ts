import { z } from 'zod';
import { busField, idField } from '../case/field.ts';
import { text } from '../language/text.ts';
import { leg } from '../network/leg.ts';
import { bankDevice, bankFields, bankKvarField } from './bank.ts';
import type { ElementKind } from './element.ts';

export const capacitorSchema = z.strictObject({
  id: idField,
  bus: busField,
  kvar: bankKvarField,
  ...bankFields,
});

export type Capacitor = z.infer<typeof capacitorSchema>;

export const capacitor: ElementKind<Capacitor> = {
  one: text('Capacitor', 'Capacitor'),
  many: text('Capacitors', 'Capacitores'),
  schema: capacitorSchema,
  build: (element, context) => bankDevice(element, context, (xcOhm) => leg({ xcOhm }), 1),
};
