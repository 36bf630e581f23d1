import { z } from 'zod';
import { busField, field, idField, nonNegative } from '../case/field.ts';
import { text } from '../language/text.ts';
import { complexVector, entry, polar } from '../numeric/complex.ts';
import { sequenceField, shuntConductorFields, STEP_DEGREES } from '../three-phase/conductors.ts';
import { ampHarmonics, checkOrders, elementFields, harmonicsLabel, type ElementKind } from './element.ts';
import { fixedCurrents, phaseSet } from './harmonic-sources.ts';
import { checkWiring, shuntEnds, Wiring } from './wiring.ts';

export const injectionSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...shuntConductorFields,
  harmonics: field(ampHarmonics, harmonicsLabel),
  sequence: sequenceField(text('Sequence', 'Sequência')),
  fundamentalAmps: field(nonNegative.optional(), text('Fundamental current', 'Corrente fundamental'), {
    unit: 'A',
    fallback: 0,
    threePhase: true,
    advanced: true,
  }),
  fundamentalDegrees: field(
    z.number().optional(),
    text('Angle of the fundamental', 'Ângulo da fundamental'),
    { unit: '°', fallback: 0, threePhase: true, advanced: true },
  ),
  ...elementFields,
});

export type Injection = z.infer<typeof injectionSchema>;

export const injection: ElementKind<Injection> = {
  one: text('Injection', 'Injeção'),
  many: text('Injections', 'Injeções'),
  schema: injectionSchema,
  ends: shuntEnds,
  check: (element) => [...checkOrders(element.harmonics), ...checkWiring(element)],
  build(element, context) {
    const { fundamentalAmps = 0, fundamentalDegrees = 0 } = element;
    const wiring = new Wiring(element, context);
    const amps = complexVector(wiring.terminals.length);
    const set = phaseSet(wiring, polar(fundamentalAmps, fundamentalDegrees), STEP_DEGREES.positive);
    set.forEach((phasor, branch) => wiring.drive(branch, phasor, 'positive', amps));
    return {
      terminals: wiring.terminals,
      amps: fundamentalAmps > 0 ? wiring.terminals.map((_, t) => entry(amps, t)) : undefined,
      harmonic: () => ({
        ...wiring.model(() => []),
        ...fixedCurrents(wiring, element.harmonics, element.sequence),
      }),
    };
  },
};
