import { z } from 'zod';
import { busField, choice, field, idField, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { sequenceOf, type Stamp } from '../network/device.ts';
import { addLegAdmittance, leg, legAdmittance, type Leg } from '../network/leg.ts';
import { multiply, polar, ZERO } from '../numeric/complex.ts';
import { baseOhms, phaseVolts } from './bus.ts';
import { checkOrders, degreesField, elementFields, percentHarmonics, type ElementKind } from './element.ts';
import { currentSource } from './shunt.ts';
import { follow } from './spectrum.ts';

const X_OVER_R = 10;

export const sourceSchema = z.strictObject({
  id: idField,
  bus: busField,
  voltagePu: field(positive.max(2), text('Voltage', 'Tensão'), { unit: 'pu' }),
  shortCircuitMva: field(positive.optional(), text('Short-circuit power', 'Potência de curto-circuito'), {
    unit: 'MVA',
    help: text('An ideal source when empty.', 'Fonte ideal quando vazio.'),
  }),
  xOverR: field(positive.optional(), text('X/R', 'X/R'), { fallback: X_OVER_R }),
  degrees: degreesField,
  zeroSequenceRatio: field(positive.optional(), text('Z0/Z1', 'Z0/Z1'), { fallback: 1, advanced: true }),
  harmonicModel: choice(
    { impedance: text('Its impedance', 'Sua impedância'), none: text('Open', 'Aberta') },
    text('Harmonic model', 'Modelo harmônico'),
    { fallback: 'impedance', advanced: true },
  ).optional(),
  background: field(percentHarmonics.optional(), text('Background distortion', 'Distorção de fundo'), {
    help: text('Percent of the voltage behind the impedance.', 'Percentual da tensão atrás da impedância.'),
  }),
  ...elementFields,
});

export type Source = z.infer<typeof sourceSchema>;

export function sourceLeg(element: Source, context: BuildContext, ratio = 1): Leg | undefined {
  if (element.shortCircuitMva === undefined) return undefined;
  if (element.xOverR === undefined) {
    context.notebook.assume(
      'source-x-over-r',
      (ids) =>
        text(
          en`X/R is taken as ${X_OVER_R} for source ${ids}.`,
          pt`Adotou-se X/R = ${X_OVER_R} na fonte ${ids}.`,
        ),
      element.id,
    );
  }
  const xOverR = element.xOverR ?? X_OVER_R;
  const rOhm =
    (ratio * baseOhms(context.kv(element.bus), 1000 * element.shortCircuitMva)) / Math.hypot(1, xOverR);
  return leg({ rOhm, xlOhm: rOhm * xOverR });
}

export const source: ElementKind<Source> = {
  one: text('Source', 'Fonte'),
  many: text('Sources', 'Fontes'),
  schema: sourceSchema,

  check(element) {
    const faults = checkOrders(element.background, 'background');
    if (element.harmonicModel === 'none' && element.background?.length) {
      const message = text(
        'a source that is open at harmonics cannot carry background distortion.',
        'uma fonte aberta nas harmônicas não pode ter distorção de fundo.',
      );
      faults.push({ field: 'background', code: 'background-on-open-source', message });
    }
    return faults;
  },

  build(element, context) {
    const terminals = [context.node(element.bus)];
    const emf = polar(element.voltagePu * phaseVolts(context.kv(element.bus)), element.degrees ?? 0);
    const background = element.background ?? [];
    const open = element.harmonicModel === 'none';
    const positiveLeg = sourceLeg(element, context);
    const zeroLeg = sourceLeg(element, context, element.zeroSequenceRatio);

    if (!positiveLeg || !zeroLeg) {
      if (open) return { terminals, heldVolts: [emf], harmonic: () => ({ circuit: { shunts: [[]] } }) };
      context.notebook.assume(
        'ideal-source',
        (ids) =>
          text(
            en`Source ${ids} has no short-circuit power and is taken as ideal, so loads cannot distort its bus.`,
            pt`A fonte ${ids} não tem potência de curto-circuito e foi tomada como ideal: as cargas não distorcem sua barra.`,
          ),
        element.id,
      );
      const holds = (order: number) => {
        const harmonic = background.find((row) => row.order === order);
        return harmonic ? follow(emf, harmonic) : ZERO;
      };
      return {
        terminals,
        heldVolts: [emf],
        harmonic: () => ({ orders: background.map((row) => row.order), holds }),
      };
    }

    const admittance: Stamp = (order, sequence, y) =>
      addLegAdmittance(sequence === 'zero' ? zeroLeg : positiveLeg, order, y, 0);
    const nortonAmps = (index: number) => {
      const { order } = background[index];
      const path = sequenceOf(order) === 'zero' ? zeroLeg : positiveLeg;
      return multiply(follow(emf, background[index]), legAdmittance(path, order));
    };
    return {
      terminals,
      admittance,
      amps: [multiply(emf, legAdmittance(positiveLeg, 1))],
      harmonic: () =>
        open
          ? { circuit: { shunts: [[]] } }
          : { admittance, circuit: { shunts: [[positiveLeg]] }, ...currentSource(background, nortonAmps) },
    };
  },
};
