import { z } from 'zod';
import { busField, field, idField, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import { leg } from '../network/leg.ts';
import { baseOhms } from './bus.ts';
import { connectionField, elementFields, type ElementKind } from './element.ts';
import { shuntModel } from './shunt.ts';

export const reactorSchema = z.strictObject({
  id: idField,
  bus: busField,
  kvar: field(positive, text('Rating', 'Potência nominal'), { unit: 'kvar' }),
  xOverR: field(positive.optional(), text('X/R', 'X/R'), {
    help: text('No resistance when empty.', 'Sem resistência quando vazio.'),
  }),
  connection: connectionField,
  ...elementFields,
});

export type Reactor = z.infer<typeof reactorSchema>;

export const reactor: ElementKind<Reactor> = {
  one: text('Shunt reactor', 'Reator em derivação'),
  many: text('Shunt reactors', 'Reatores em derivação'),
  schema: reactorSchema,
  build(element, context) {
    const xlOhm = baseOhms(context.kv(element.bus), element.kvar);
    const model = shuntModel(
      [leg({ xlOhm, rOhm: xlOhm / (element.xOverR ?? Infinity) })],
      element.connection,
    );
    return { terminals: [context.node(element.bus)], admittance: model.admittance, harmonic: () => model };
  },
};
