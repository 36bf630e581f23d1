import { z } from 'zod';
import { busesField, busField, choice, field, name, nonNegative, positive } from '../../case/field.ts';
import { sizeLimits } from '../../case/size-limits.ts';
import { checkOrders, harmonicsLabel, orderField } from '../../elements/element.ts';
import { text, type Text } from '../../language/text.ts';
import { criteriaFields, seedField, studyFields } from '../shared-settings.ts';
import { evolutionDefaults } from './evolution-strategy.ts';

export const DEFAULT_ACCURACY_PERCENT = 2;
const MOST_METERS = 120;

const meterQuantities = {
  voltage: text('Voltage', 'Tensão'),
  injection: text('Injected current', 'Corrente injetada'),
  current: text('Branch current', 'Corrente de ramo'),
};

const readingSchema = z.strictObject({
  order: orderField,
  volts: field(nonNegative.optional(), text('Voltage', 'Tensão'), { unit: 'V' }),
  amps: field(nonNegative.optional(), text('Current', 'Corrente'), { unit: 'A' }),
  percent: field(nonNegative.optional(), text('Of the fundamental', 'Da fundamental'), { unit: '%' }),
  degrees: field(z.number().optional(), text('Angle', 'Ângulo'), {
    unit: '°',
    help: text(
      "Against the meter's own fundamental voltage. Leave it empty if not measured.",
      'Em relação à tensão fundamental do próprio medidor. Deixe vazio se não foi medido.',
    ),
  }),
});

const accuracyField = field(positive.min(0.001).max(100).optional(), text('Accuracy', 'Exatidão'), {
  unit: '%',
  fallback: DEFAULT_ACCURACY_PERCENT,
  help: text(
    'The error that 95 % of readings stay within, transformers included.',
    'O erro dentro do qual ficam 95 % das leituras, incluídos os transformadores de medição.',
  ),
});

const meterFields = z.strictObject({
  id: field(name.optional(), text('Name', 'Nome')),
  bus: busField,
  quantity: choice(meterQuantities, text('Measures', 'Mede')),
  line: field(name.optional(), text('Into line', 'Entrando na linha'), { refersTo: 'lines' }),
  transformer: field(name.optional(), text('Into transformer', 'Entrando no transformador'), {
    refersTo: 'transformers',
  }),
  phase: field(z.int().min(1).max(3).optional(), text('Phase', 'Fase'), { threePhase: true, fallback: 1 }),
  lineToLine: field(z.boolean().optional(), text('Line to line', 'Entre fases'), {
    fallback: false,
    help: text('From its phase to the next.', 'Da sua fase para a seguinte.'),
  }),
  accuracyPercent: accuracyField,
  excluded: field(z.boolean().optional(), text('Leave out', 'Desconsiderar'), { fallback: false }),
  harmonics: field(z.array(readingSchema).min(1).max(sizeLimits.ordersInSpectrum), harmonicsLabel),
});

export type Meter = z.infer<typeof meterFields>;

function checkMeter(meter: Meter, context: z.RefinementCtx): void {
  const fault = (path: (string | number)[], message: Text): void =>
    context.addIssue({ code: 'custom', path, params: { message } });
  const [unit, wrong] =
    meter.quantity === 'voltage' ? (['volts', 'amps'] as const) : (['amps', 'volts'] as const);
  for (const [index, reading] of meter.harmonics.entries()) {
    if (reading[wrong] === undefined && (reading[unit] === undefined) !== (reading.percent === undefined))
      continue;
    fault(
      ['harmonics', index, unit],
      text(`give either ${unit} or percent.`, `informe ${unit} ou percent, só um dos dois.`),
    );
  }
  for (const { message } of checkOrders(meter.harmonics)) fault(['harmonics'], message);
  const branches = [meter.line, meter.transformer].filter((id) => id !== undefined).length;
  if (branches !== Number(meter.quantity === 'current')) {
    fault(
      ['line'],
      text(
        'a branch current names one line or one transformer; other meters name neither.',
        'uma corrente de ramo indica uma linha ou um transformador; os outros medidores, nenhum.',
      ),
    );
  }
  if (meter.lineToLine && meter.quantity !== 'voltage')
    fault(['lineToLine'], text('only a voltage lies between phases.', 'só uma tensão fica entre fases.'));
}

const count = (most: number, label: Text, fallback: number) =>
  field(z.int().min(1).max(most).optional(), label, { fallback });

const evolutionSchema = z.strictObject({
  generations: count(20_000, text('Generations', 'Gerações'), evolutionDefaults.generations),
  parents: count(500, text('Individuals (μ)', 'Indivíduos (μ)'), evolutionDefaults.parents),
  mutationsPerParent: count(
    100,
    text('Mutations of each', 'Mutações por indivíduo'),
    evolutionDefaults.mutationsPerParent,
  ),
  selection: choice(
    { plus: text('(μ+λ)', '(μ+λ)'), comma: text('(μ,λ)', '(μ,λ)') },
    text('Selection', 'Seleção'),
    {
      fallback: evolutionDefaults.selection,
    },
  ).optional(),
  recombination: choice(
    {
      mean: text('Mean of the parents', 'Média dos pais'),
      exchange: text('Exchange of genes', 'Troca de genes'),
    },
    text('Recombination', 'Recombinação'),
    { fallback: evolutionDefaults.recombination },
  ).optional(),
  recombinationPercent: field(
    nonNegative.max(100).optional(),
    text('Recombination rate', 'Taxa de recombinação'),
    {
      unit: '%',
      fallback: evolutionDefaults.recombinationPercent,
    },
  ),
  magnitudeStepPercent: field(
    positive.max(100).optional(),
    text('First step in magnitude', 'Passo inicial do módulo'),
    {
      unit: '%',
      fallback: evolutionDefaults.magnitudeStepPercent,
    },
  ),
  angleStepDegrees: field(
    positive.max(360).optional(),
    text('First step in angle', 'Passo inicial do ângulo'),
    {
      unit: '°',
      fallback: evolutionDefaults.angleStepDegrees,
    },
  ),
  beta: field(positive.min(0.01).optional(), text('Self-adaptation β', 'β da autoadaptação'), {
    fallback: evolutionDefaults.beta,
  }),
});

export const estimationSchema = z.strictObject({
  kind: z.literal('estimation'),
  ...studyFields,
  ...criteriaFields,
  meters: field(z.array(meterFields.superRefine(checkMeter)).max(MOST_METERS), text('Meters', 'Medidores')),
  sourceBuses: field(
    busesField(text('Sources', 'Fontes')).optional(),
    text('Buses that may inject', 'Barras que podem injetar'),
    {
      refersTo: 'buses',
      help: text('Every bus with a load when empty.', 'Todas as barras com carga quando vazio.'),
    },
  ),
  accuracyPercent: accuracyField,
  method: choice(
    {
      bayesian: text('Bayesian', 'Bayesiano'),
      'evolution-strategy': text('Evolution strategy', 'Estratégia evolutiva'),
    },
    text('Method', 'Método'),
    { fallback: 'bayesian' },
  ).optional(),
  evolution: field(evolutionSchema.optional(), text('Evolution strategy', 'Estratégia evolutiva'), {
    advanced: true,
  }),
  seed: seedField,
});

export type EstimationSettings = z.infer<typeof estimationSchema>;

export const estimationSettings = [estimationSchema] as const;
