import { z } from 'zod';
import { field, name, nonNegative, positive } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import { conductorsField } from '../three-phase/conductors.ts';
import { branchFields, elementFields } from './element.ts';

const busVoltage = text('That of its bus when empty.', 'A da barra quando vazio.');

const windingConductors = text(
  '1 2 3, or 1 2 3 4 with the star point on a neutral. For one phase, its two ends, as in 1 0; its kV is then across them.',
  '1 2 3, ou 1 2 3 4 com o ponto comum em um neutro. Se monofásico, suas duas pontas, como 1 0; o kV é então entre elas.',
);
const third = { threePhase: true, advanced: true };
const grounding = (label: Text, threePhase = false) =>
  field(nonNegative.optional(), label, { unit: 'Ω', advanced: true, threePhase });

export const transformerSchema = z.strictObject({
  ...branchFields,
  ratedKva: field(positive, text('Rating', 'Potência nominal'), { unit: 'kVA' }),
  impedancePercent: field(positive.optional(), text('Impedance', 'Impedância'), {
    unit: '%',
    help: text('From the nameplate, in place of the reactance.', 'Da placa, no lugar da reatância.'),
  }),
  loadLossKw: field(nonNegative.optional(), text('Load loss', 'Perdas em carga'), {
    unit: 'kW',
    help: text('From the nameplate, in place of the resistance.', 'Da placa, no lugar da resistência.'),
  }),
  rPercent: field(nonNegative.optional(), text('Resistance', 'Resistência'), { unit: '%' }),
  xPercent: field(z.number().optional(), text('Reactance', 'Reatância'), { unit: '%' }),
  vectorGroup: field(z.string().optional(), text('Vector group', 'Grupo de ligação'), {
    fallback: 'YNyn0',
    help: text(
      'Higher voltage first, N for a grounded neutral: Dyn11, YNd1, Dd0.',
      'Maior tensão primeiro, N para neutro aterrado: Dyn11, YNd1, Dd0.',
    ),
  }),
  tap: field(positive.optional(), text('Tap', 'Tape'), { unit: 'pu', fallback: 1 }),
  fromKv: field(positive.optional(), text('Rated voltage, from', 'Tensão nominal, de'), {
    unit: 'kV',
    advanced: true,
    help: busVoltage,
  }),
  toKv: field(positive.optional(), text('Rated voltage, to', 'Tensão nominal, para'), {
    unit: 'kV',
    advanced: true,
    help: busVoltage,
  }),
  shiftDegrees: field(z.number().optional(), text('Further phase shift', 'Defasagem adicional'), {
    unit: '°',
    advanced: true,
    fallback: 0,
  }),
  zeroSequenceRatio: field(positive.optional(), text('Z0/Z1', 'Z0/Z1'), { fallback: 1, advanced: true }),
  noLoadLossKw: field(nonNegative.optional(), text('No-load loss', 'Perdas em vazio'), {
    unit: 'kW',
    advanced: true,
  }),
  magnetisingPercent: field(nonNegative.optional(), text('Magnetising current', 'Corrente de magnetização'), {
    unit: '%',
    advanced: true,
  }),
  toTap: field(positive.optional(), text('Tap, to', 'Tape, para'), {
    unit: 'pu',
    fallback: 1,
    advanced: true,
  }),
  fromGroundingROhm: grounding(text('Grounding R, from', 'R de aterramento, de')),
  fromGroundingXOhm: grounding(text('Grounding X, from', 'X de aterramento, de')),
  toGroundingROhm: grounding(text('Grounding R, to', 'R de aterramento, para')),
  toGroundingXOhm: grounding(text('Grounding X, to', 'X de aterramento, para')),
  constantXOverR: field(
    z.boolean().optional(),
    text('Same X/R at every order', 'Mesmo X/R em todas as ordens'),
    { advanced: true, fallback: false },
  ),
  phases: conductorsField(text('Conductors, from', 'Condutores, de'), windingConductors),
  toPhases: conductorsField(text('Conductors, to', 'Condutores, para'), windingConductors),
  tertiary: field(name.optional(), text('Tertiary bus', 'Barra do terciário'), {
    refersTo: 'buses',
    ...third,
    help: text('For a centre tap, the "to" bus again.', 'Para derivação central, a própria barra "para".'),
  }),
  tertiaryPhases: conductorsField(
    text('Conductors, tertiary', 'Condutores, terciário'),
    windingConductors,
    true,
  ),
  tertiaryKv: field(positive.optional(), text('Rated voltage, tertiary', 'Tensão nominal, terciário'), {
    unit: 'kV',
    ...third,
    help: busVoltage,
  }),
  tertiaryTap: field(positive.optional(), text('Tap, tertiary', 'Tape, terciário'), {
    unit: 'pu',
    ...third,
    fallback: 1,
  }),
  fromTertiaryRPercent: field(
    nonNegative.optional(),
    text('Resistance, from–tertiary', 'Resistência, de–terciário'),
    { unit: '%', ...third },
  ),
  fromTertiaryXPercent: field(
    z.number().optional(),
    text('Reactance, from–tertiary', 'Reatância, de–terciário'),
    { unit: '%', ...third },
  ),
  toTertiaryRPercent: field(
    nonNegative.optional(),
    text('Resistance, to–tertiary', 'Resistência, para–terciário'),
    { unit: '%', ...third },
  ),
  toTertiaryXPercent: field(
    z.number().optional(),
    text('Reactance, to–tertiary', 'Reatância, para–terciário'),
    { unit: '%', ...third },
  ),
  tertiaryGroundingROhm: grounding(text('Grounding R, tertiary', 'R de aterramento, terciário'), true),
  tertiaryGroundingXOhm: grounding(text('Grounding X, tertiary', 'X de aterramento, terciário'), true),
  strayPpm: field(
    z.number().optional(),
    text('Stray admittance to ground', 'Admitância parasita para a terra'),
    {
      unit: 'ppm',
      ...third,
      fallback: 0,
      help: text(
        'Inductive, in millionths of the rating. It fixes the voltages of an ungrounded winding.',
        'Indutiva, em milionésimos da potência. Fixa as tensões de um enrolamento não aterrado.',
      ),
    },
  ),
  ...elementFields,
});

export type Transformer = z.infer<typeof transformerSchema>;

/** Resistance and reactance in percent, however they were given. */
export function leakagePercent(element: Transformer): { r: number; x: number } {
  const r = element.rPercent ?? (100 * (element.loadLossKw ?? 0)) / element.ratedKva;
  return { r, x: element.xPercent ?? Math.sqrt((element.impedancePercent ?? 0) ** 2 - r * r) };
}
