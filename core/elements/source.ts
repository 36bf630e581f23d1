import { z } from 'zod';
import { busField, choice, field, idField, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Device, Sequence, Stamp } from '../network/device.ts';
import { addLegAdmittance, leg, legImpedance, type Leg } from '../network/leg.ts';
import { complexVector, entry, polar, setEntry, ZERO, type Complex } from '../numeric/complex.ts';
import { addCoupling, invertInPlace } from '../numeric/small-matrix.ts';
import {
  PHASES,
  sequenceField,
  shuntConductorFields,
  STEP_DEGREES,
  stepDegrees,
} from '../three-phase/conductors.ts';
import { phaseStamp } from '../three-phase/sequences.ts';
import { baseOhms, phaseVolts } from './bus.ts';
import { checkOrders, degreesField, elementFields, percentHarmonics, type ElementKind } from './element.ts';
import { addNortonAmps, distortedEmf, phaseSet } from './harmonic-sources.ts';
import { follow } from './spectrum.ts';
import { checkWiring, shuntEnds, Wiring } from './wiring.ts';

const X_OVER_R = 10;
const sameXOverR = text('The same as X/R when empty.', 'Igual a X/R quando vazio.');

export const sourceSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...shuntConductorFields,
  voltagePu: field(positive.max(2), text('Voltage', 'Tensão'), { unit: 'pu' }),
  shortCircuitMva: field(positive.optional(), text('Short-circuit power', 'Potência de curto-circuito'), {
    unit: 'MVA',
    help: text('An ideal source when empty.', 'Fonte ideal quando vazio.'),
  }),
  xOverR: field(positive.optional(), text('X/R', 'X/R'), { fallback: X_OVER_R }),
  degrees: degreesField,
  holdsVoltage: field(
    z.boolean().optional(),
    text('Holds its bus at this voltage', 'Mantém a barra nesta tensão'),
    {
      fallback: false,
      advanced: true,
      help: text(
        'Its impedance then counts only at harmonics.',
        'Sua impedância conta então só nas harmônicas.',
      ),
    },
  ),
  zeroSequenceRatio: field(positive.optional(), text('Z0/Z1', 'Z0/Z1'), { fallback: 1, advanced: true }),
  zeroXOverR: field(positive.optional(), text('X0/R0', 'X0/R0'), { advanced: true, help: sameXOverR }),
  negativeSequenceRatio: field(positive.optional(), text('Z2/Z1', 'Z2/Z1'), {
    fallback: 1,
    advanced: true,
    threePhase: true,
  }),
  negativeXOverR: field(positive.optional(), text('X2/R2', 'X2/R2'), {
    advanced: true,
    threePhase: true,
    help: sameXOverR,
  }),
  harmonicModel: choice(
    { impedance: text('Its impedance', 'Sua impedância'), none: text('Open', 'Aberta') },
    text('Harmonic model', 'Modelo harmônico'),
    { fallback: 'impedance', advanced: true },
  ).optional(),
  background: field(percentHarmonics.optional(), text('Background distortion', 'Distorção de fundo'), {
    help: text('Percent of the voltage behind the impedance.', 'Percentual da tensão atrás da impedância.'),
  }),
  backgroundSequence: sequenceField(text('Sequence of the background', 'Sequência da distorção de fundo')),
  ...elementFields,
});

export type Source = z.infer<typeof sourceSchema>;

export function sourceLeg(
  element: Source,
  context: Pick<BuildContext, 'kv' | 'notebook'>,
  sequence: Sequence = 'positive',
): Leg | undefined {
  if (element.shortCircuitMva === undefined) return undefined;
  if (element.xOverR === undefined) {
    context.notebook.assume(
      'source-x-over-r',
      (ids) =>
        text(
          en`X/R is taken as ${X_OVER_R} for each source that gives none (${ids}).`,
          pt`Adotou-se X/R = ${X_OVER_R} em cada fonte que não o informa (${ids}).`,
        ),
      element.id,
    );
  }
  const [ratio = 1, xOverR = element.xOverR ?? X_OVER_R] = {
    positive: [],
    negative: [element.negativeSequenceRatio, element.negativeXOverR],
    zero: [element.zeroSequenceRatio, element.zeroXOverR],
  }[sequence];
  const rOhm =
    (ratio * baseOhms(context.kv(element.bus), 1000 * element.shortCircuitMva)) / Math.hypot(1, xOverR);
  return leg({ rOhm, xlOhm: rOhm * xOverR });
}

/** The impedances behind the phases, from their star point. That is the ground, or the last terminal. */
function sourceStamp(wiring: Wiring, legs: Record<Sequence, Leg>, threePhase: boolean): Stamp {
  if (!threePhase) return (order, sequence, y) => addLegAdmittance(legs[sequence], order, y, 0);
  const impedances = phaseStamp(
    (order, sequence, z) => setEntry(z, 0, legImpedance(legs[sequence], order)),
    1,
  );
  const [whole, own] = [complexVector(9), complexVector(wiring.phases.length ** 2)];
  const { ends, terminals } = wiring;
  return (order, sequence, y) => {
    impedances(order, sequence, whole.fill(0));
    for (let row = 0; row < ends.length; row++)
      own.set(whole.subarray(6 * row, 6 * row + 2 * ends.length), 2 * row * ends.length);
    invertInPlace(own, ends.length);
    for (let row = 0, at = 0; row < ends.length; row++) {
      for (let column = 0; column < ends.length; column++, at += 2) {
        addCoupling(y, terminals.length, row, ends[row][1], column, ends[row][1], own[at], own[at + 1]);
      }
    }
  };
}

function idealSource(
  element: Source,
  wiring: Wiring,
  emf: Complex,
  { notebook }: BuildContext,
): Omit<Device, 'list' | 'id'> {
  const { background = [], backgroundSequence } = element;
  const held = { terminals: wiring.terminals, heldVolts: phaseSet(wiring, emf, STEP_DEGREES.positive) };
  if (element.harmonicModel === 'none') return { ...held, harmonic: () => wiring.model(() => []) };
  notebook.assume(
    'ideal-source',
    (ids) =>
      text(
        en`A source with no short-circuit power (${ids}) is taken as ideal, so loads cannot distort its bus.`,
        pt`Uma fonte sem potência de curto-circuito (${ids}) é tomada como ideal: as cargas não distorcem sua barra.`,
      ),
    element.id,
  );
  const holds = (order: number, terminal: number): Complex => {
    const harmonic = background.find((row) => row.order === order);
    return harmonic
      ? phaseSet(wiring, follow(emf, harmonic), stepDegrees(order, backgroundSequence))[terminal]
      : ZERO;
  };
  return { ...held, harmonic: () => ({ orders: background.map((row) => row.order), holds }) };
}

export const source: ElementKind<Source> = {
  one: text('Source', 'Fonte'),
  many: text('Sources', 'Fontes'),
  schema: sourceSchema,
  ends: (element) => shuntEnds({ ...element, phases: element.phases ?? [...PHASES] }),

  check(element) {
    const faults = [...checkOrders(element.background, 'background'), ...checkWiring(element)];
    if (element.neutral && (element.holdsVoltage || element.shortCircuitMva === undefined)) {
      const message = text(
        'an ideal source must return to the ground. Give it a short-circuit power.',
        'uma fonte ideal deve retornar à terra. Informe a potência de curto-circuito.',
      );
      faults.push({ field: 'neutral', code: 'invalid-wiring', message });
    }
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
    const wiring = new Wiring({ ...element, phases: element.phases ?? [...PHASES] }, context);
    const emf = polar(element.voltagePu * phaseVolts(context.kv(element.bus)), element.degrees ?? 0);
    const [positive, negative, zero] = (['positive', 'negative', 'zero'] as const).map((sequence) =>
      sourceLeg(element, context, sequence),
    );
    if (!positive || !negative || !zero) return idealSource(element, wiring, emf, context);

    const { terminals } = wiring;
    const admittance = sourceStamp(wiring, { positive, negative, zero }, context.threePhase);
    const emfs = phaseSet(wiring, emf, STEP_DEGREES.positive);
    const amps = complexVector(terminals.length);
    addNortonAmps(admittance, terminals.length, 1, emfs, amps);
    const circuits = context.threePhase
      ? {}
      : { circuit: { shunts: [[positive]] }, zeroCircuit: { shunts: [[zero]] } };
    const background = { emf, harmonics: element.background ?? [], sequence: element.backgroundSequence };
    return {
      terminals,
      ...(element.holdsVoltage
        ? { heldVolts: emfs }
        : { admittance, amps: terminals.map((_, t) => entry(amps, t)) }),
      harmonic: () =>
        element.harmonicModel === 'none'
          ? wiring.model(() => [])
          : { admittance, ...circuits, ...distortedEmf(wiring, admittance, background) },
    };
  },
};
