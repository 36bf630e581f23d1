import { z } from 'zod';
import { busField, choice, field, idField, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { GROUND, type Draw } from '../network/device.ts';
import { drawnAmps } from '../network/draw.ts';
import { leg, type Leg } from '../network/leg.ts';
import { scale } from '../numeric/complex.ts';
import { baseOhms, phaseVolts } from './bus.ts';
import { connectionField, elementFields, type ElementKind, type FieldFault } from './element.ts';
import { currentSource, shuntModel } from './shunt.ts';
import { follow, spectrumField } from './spectrum.ts';

const SUBTRANSIENT_PERCENT = 20;
const RATED_POWER_FACTOR = 0.85;
const kvar = z.number().optional();

export const generatorSchema = z.strictObject({
  id: idField,
  bus: busField,
  kw: field(z.number(), text('Active power', 'Potência ativa'), { unit: 'kW' }),
  voltagePu: field(positive.max(2).optional(), text('Held voltage', 'Tensão controlada'), {
    unit: 'pu',
    help: text(
      'Leave it empty for distributed generation at a fixed reactive power.',
      'Deixe vazio para geração distribuída com potência reativa fixa.',
    ),
  }),
  kvar: field(kvar, text('Reactive power', 'Potência reativa'), { unit: 'kvar', fallback: 0 }),
  minKvar: field(kvar, text('Least reactive power', 'Potência reativa mínima'), {
    unit: 'kvar',
    advanced: true,
  }),
  maxKvar: field(kvar, text('Most reactive power', 'Potência reativa máxima'), {
    unit: 'kvar',
    advanced: true,
  }),
  ratedKva: field(positive.optional(), text('Rating', 'Potência nominal'), { unit: 'kVA' }),
  subtransientPercent: field(
    positive.optional(),
    text('Subtransient reactance', 'Reatância subtransitória'),
    {
      unit: '%',
      fallback: SUBTRANSIENT_PERCENT,
    },
  ),
  xOverR: field(positive.optional(), text('X/R', 'X/R'), {
    advanced: true,
    help: text('No resistance when empty.', 'Sem resistência quando vazio.'),
  }),
  spectrum: spectrumField,
  harmonicModel: choice(
    { reactance: text('Machine reactance', 'Reatância da máquina'), none: text('Open', 'Aberto') },
    text('Harmonic model', 'Modelo harmônico'),
    {
      help: text(
        'Open when it has a spectrum, as an inverter is.',
        'Aberto quando tem espectro, como um inversor.',
      ),
    },
  ).optional(),
  connection: connectionField,
  ...elementFields,
});

export type Generator = z.infer<typeof generatorSchema>;

export function machineLegs(element: Generator, { notebook, kv }: BuildContext): Leg[] {
  if ((element.harmonicModel ?? (element.spectrum ? 'none' : 'reactance')) === 'none') return [];
  const ratedKva = element.ratedKva ?? Math.abs(element.kw) / RATED_POWER_FACTOR;
  if (ratedKva === 0) {
    notebook.assume(
      'generator-open',
      (ids) =>
        text(
          en`Generator ${ids} has neither rating nor output, and is taken as open at harmonics.`,
          pt`O gerador ${ids} não tem potência nominal nem geração, e foi tomado como aberto nas harmônicas.`,
        ),
      element.id,
    );
    return [];
  }
  if (element.ratedKva === undefined || element.subtransientPercent === undefined) {
    notebook.assume(
      'generator-reactance',
      (ids) =>
        text(
          en`Where generator ${ids} gives none, the subtransient reactance is taken as ${SUBTRANSIENT_PERCENT} % and the rating as its kW ÷ ${RATED_POWER_FACTOR}.`,
          pt`Onde o gerador ${ids} não informa, adotou-se reatância subtransitória de ${SUBTRANSIENT_PERCENT} % e potência nominal de kW ÷ ${RATED_POWER_FACTOR}.`,
        ),
      element.id,
    );
  }
  const xlOhm =
    (baseOhms(kv(element.bus), ratedKva) * (element.subtransientPercent ?? SUBTRANSIENT_PERCENT)) / 100;
  return [leg({ xlOhm, rOhm: xlOhm / (element.xOverR ?? Infinity) })];
}

export const generator: ElementKind<Generator> = {
  one: text('Generator', 'Gerador'),
  many: text('Generators', 'Geradores'),
  schema: generatorSchema,

  check(element) {
    const faults: FieldFault[] = [];
    if (element.voltagePu !== undefined && element.kvar !== undefined) {
      const message = text(
        'a generator holds either its voltage or its reactive power. Give only one of voltagePu and kvar.',
        'um gerador controla a tensão ou a potência reativa. Informe só um entre voltagePu e kvar.',
      );
      faults.push({ field: 'kvar', code: 'conflicting-fields', message });
    }
    if ((element.minKvar ?? -Infinity) > (element.maxKvar ?? Infinity)) {
      const message = text('it is above maxKvar.', 'é maior que maxKvar.');
      faults.push({ field: 'minKvar', code: 'inverted-range', message });
    }
    return faults;
  },

  build(element, context) {
    const node = context.node(element.bus);
    const drawn = -1000 / 3;
    const share = context.scenario.generationScale ?? 1;
    const draw: Draw = {
      from: node,
      to: GROUND,
      watts: drawn * element.kw * share,
      vars: drawn * (element.kvar ?? 0) * share,
      holds:
        element.voltagePu === undefined
          ? undefined
          : {
              volts: element.voltagePu * phaseVolts(context.kv(element.bus)),
              minVars: drawn * (element.maxKvar ?? Infinity),
              maxVars: drawn * (element.minKvar ?? -Infinity),
            },
    };
    const legs = machineLegs(element, context);
    const harmonics = context.spectrum(element.spectrum);
    return {
      terminals: [node],
      draws: [draw],
      harmonic(volts) {
        // A generator's spectrum describes the current that it delivers.
        const delivered = scale(drawnAmps(draw, volts), -1);
        return {
          ...shuntModel(legs, element.connection),
          ...currentSource(harmonics, (index) => follow(delivered, harmonics[index]), element.connection),
        };
      },
    };
  },
};
