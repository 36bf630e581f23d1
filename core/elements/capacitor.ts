import { z } from 'zod';
import { busField, field, idField, nonNegative } from '../case/field.ts';
import { text } from '../language/text.ts';
import { leg } from '../network/leg.ts';
import { bankDevice, bankFields, bankKvarField, checkBank } from './bank.ts';
import type { ElementKind } from './element.ts';
import { shuntEnds } from './wiring.ts';

export const capacitorSchema = z.strictObject({
  id: idField,
  bus: busField,
  kvar: bankKvarField,
  ...bankFields,
  lossPercent: field(nonNegative.optional(), text('Series resistance', 'Resistência em série'), {
    unit: '%',
    advanced: true,
    fallback: 0,
    help: text('In percent of its reactance.', 'Em percentual da reatância.'),
  }),
});

export type Capacitor = z.infer<typeof capacitorSchema>;

export const capacitor: ElementKind<Capacitor> = {
  one: text('Capacitor', 'Capacitor'),
  many: text('Capacitors', 'Capacitores'),
  schema: capacitorSchema,
  ends: shuntEnds,
  check: checkBank,
  build: (element, context) =>
    bankDevice(element, context, {
      kind: 'capacitor',
      legOf: (xcOhm) => leg({ xcOhm, rOhm: (xcOhm * (element.lossPercent ?? 0)) / 100 }),
      gain: 1,
    }),
};
