import { z } from 'zod';
import { busField, field, idField, nonNegative, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import { leg } from '../network/leg.ts';
import { shuntConductorFields } from '../three-phase/conductors.ts';
import { connectionField, elementFields, type ElementKind } from './element.ts';
import { checkWiring, shuntEnds, Wiring } from './wiring.ts';

const inOhms = {
  unit: 'Ω',
  advanced: true,
  help: text('Of each branch, in place of the rating.', 'De cada ramo, no lugar da potência.'),
};

export const reactorSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...shuntConductorFields,
  kvar: field(positive.optional(), text('Rating', 'Potência nominal'), { unit: 'kvar' }),
  xOverR: field(positive.optional(), text('X/R', 'X/R'), {
    help: text('No resistance when empty.', 'Sem resistência quando vazio.'),
  }),
  rOhm: field(nonNegative.optional(), text('Resistance', 'Resistência'), inOhms),
  xOhm: field(z.number().optional(), text('Reactance', 'Reatância'), inOhms),
  parallelROhm: field(positive.optional(), text('Parallel resistance', 'Resistência em paralelo'), {
    unit: 'Ω',
    advanced: true,
  }),
  connection: connectionField,
  ...elementFields,
});

export type Reactor = z.infer<typeof reactorSchema>;

export const reactor: ElementKind<Reactor> = {
  one: text('Shunt reactor', 'Reator em derivação'),
  many: text('Shunt reactors', 'Reatores em derivação'),
  schema: reactorSchema,
  ends: shuntEnds,

  check(element) {
    const faults = checkWiring(element);
    const inOhms = Boolean(element.rOhm || element.xOhm);
    if (inOhms !== (element.kvar !== undefined)) return faults;
    const message = text('give either kvar, or rOhm and xOhm.', 'informe kvar, ou então rOhm e xOhm.');
    return [...faults, { field: 'kvar', code: inOhms ? 'conflicting-fields' : 'missing', message }];
  },

  build(element, context) {
    const wiring = new Wiring(element, context);
    // Ohms are those of the real branches, and an ungrounded reactor may be solved as the other connection.
    const toSolved =
      (wiring.isClosedDelta ? 3 : 1) / (element.connection === 'delta' && wiring.shares === 3 ? 3 : 1);
    const ohms = (value: number | undefined): number | undefined => value && value * toSolved;
    const xlOhm =
      element.kvar === undefined
        ? (ohms(element.xOhm) ?? 0)
        : wiring.ohms(context.kv(element.bus), element.kvar);
    const rOhm = ohms(element.rOhm) ?? Math.abs(xlOhm) / (element.xOverR ?? Infinity);
    const model = wiring.model(() => [leg({ xlOhm, rOhm, dampingOhm: ohms(element.parallelROhm) })]);
    return { terminals: wiring.terminals, admittance: model.admittance, harmonic: () => model };
  },
};
