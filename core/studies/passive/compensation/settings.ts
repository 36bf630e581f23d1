import { z } from 'zod';
import { choice, field, positive } from '../../../case/field.ts';
import { filterDesignSchema } from '../../../elements/filter.ts';
import { en, pt, text, type Text } from '../../../language/text.ts';
import { seedField, studyFields } from '../../shared-settings.ts';
import { costsField } from '../prices.ts';
import { candidatesField, constructionFields, requirementFields, searchLimits } from '../requirements.ts';
import { robustnessField } from '../robustness/settings.ts';

export const compensationDefaults = {
  maxDevices: 4,
  maxUnits: 12,
  population: 100,
  generations: 150,
  tunedOrders: [4.7, 6.6, 10.4, 12.2],
  quality: [20, 50],
  highPassQuality: [1, 5],
};

export const objectiveLabels = {
  npv: text('Net present value', 'Valor presente líquido'),
  investment: text('Investment', 'Investimento'),
  operatingCost: text('Yearly operating cost', 'Custo anual de operação'),
  maxThd: text('Highest THD', 'Maior DHT'),
  limitUse: text('Use of the distortion limits', 'Uso dos limites de distorção'),
};

export type Objective = keyof typeof objectiveLabels;
export const DEFAULT_OBJECTIVES: Objective[] = ['npv', 'maxThd'];

const count = z.int().min(0).max(searchLimits.devices).optional();
const NO_OWN_LIMIT = text(
  'When empty, as many as there are devices.',
  'Quando vazio, tantos quantos os equipamentos.',
);

const qualityRange = (label: Text, help: Text) =>
  field(
    z
      .array(positive.max(1000))
      .length(2)
      .refine(([low, high]) => !(low > high), {
        params: { message: text('give the lower value first.', 'informe primeiro o menor valor.') },
      })
      .optional(),
    label,
    { help },
  );

export const compensationSettings = z
  .strictObject({
    kind: z.literal('compensation'),
    id: studyFields.id,
    candidates: candidatesField,
    maxDevices: field(
      z.int().min(1).max(searchLimits.devices).optional(),
      text('Most devices', 'Máximo de equipamentos'),
      {
        fallback: compensationDefaults.maxDevices,
      },
    ),
    maxCapacitors: field(count, text('Most capacitors', 'Máximo de capacitores'), { help: NO_OWN_LIMIT }),
    maxTuned: field(count, text('Most tuned filters', 'Máximo de filtros sintonizados'), {
      help: NO_OWN_LIMIT,
    }),
    maxHighPass: field(count, text('Most high-pass filters', 'Máximo de filtros passa-altas'), {
      fallback: 0,
    }),
    unitKvar: field(positive.optional(), text('Capacitor unit', 'Unidade capacitiva'), {
      unit: 'kvar',
      help: text(
        "When empty, a size that suits each bus's strength.",
        'Quando vazio, um tamanho adequado à rigidez de cada barra.',
      ),
    }),
    maxUnits: field(
      z.int().min(1).max(1000).optional(),
      text('Most units in a device', 'Máximo de unidades por equipamento'),
      {
        fallback: compensationDefaults.maxUnits,
      },
    ),
    tunedOrders: field(
      z.array(filterDesignSchema.shape.tunedOrder).min(1).max(searchLimits.options).optional(),
      text('Tuned orders', 'Ordens de sintonia'),
      { help: text('When empty: 4.7, 6.6, 10.4 and 12.2.', 'Quando vazio: 4,7; 6,6; 10,4 e 12,2.') },
    ),
    quality: qualityRange(
      text('Quality factor, from and to', 'Fator de qualidade, de e até'),
      text('When empty, 20 to 50.', 'Quando vazio, de 20 a 50.'),
    ),
    highPassQuality: qualityRange(
      text('The same for high-pass', 'O mesmo, para passa-altas'),
      text(
        'When empty, the range above if one is given, or else 1 to 5.',
        'Quando vazio, a faixa acima, se informada, ou de 1 a 5.',
      ),
    ),
    objectives: field(
      z
        .array(choice(objectiveLabels, text('Objective', 'Objetivo')))
        .min(2)
        .max(3)
        .refine((objectives) => new Set(objectives).size === objectives.length, {
          params: { message: text('an objective is listed twice.', 'um objetivo aparece duas vezes.') },
        })
        .optional(),
      text('Objectives', 'Objetivos'),
      {
        choices: objectiveLabels,
        help: text(
          'Net present value and highest THD when empty.',
          'Valor presente líquido e maior DHT, quando vazio.',
        ),
      },
    ),
    ...requirementFields,
    ...constructionFields,
    costs: costsField,
    robustness: robustnessField,
    method: choice(
      {
        improved: text('NSGA-II with local search', 'NSGA-II com busca local'),
        plain: text('Plain NSGA-II', 'NSGA-II simples'),
      },
      text('Method', 'Método'),
      { fallback: 'improved', advanced: true },
    ).optional(),
    population: field(
      z.int().min(4).max(searchLimits.population).optional(),
      text('Population', 'População'),
      {
        fallback: compensationDefaults.population,
        advanced: true,
      },
    ),
    generations: field(
      z.int().min(1).max(searchLimits.generations).optional(),
      text('Generations', 'Gerações'),
      {
        fallback: compensationDefaults.generations,
        advanced: true,
      },
    ),
    plans: field(
      z.int().min(2).max(searchLimits.population).optional(),
      text('Plans to list', 'Planos a listar'),
      {
        advanced: true,
        help: text('When empty, as many as the population.', 'Quando vazio, tantos quanto a população.'),
      },
    ),
    seed: seedField,
  })
  .superRefine((settings, context) => {
    const { population = compensationDefaults.population, generations = compensationDefaults.generations } =
      settings;
    if (population * generations > searchLimits.evaluations) {
      const message = text(
        en`population × generations is ${population * generations}; the limit is ${searchLimits.evaluations} plans.`,
        pt`população × gerações dá ${population * generations}; o limite é de ${searchLimits.evaluations} planos.`,
      );
      context.addIssue({ code: 'custom', path: ['generations'], params: { message } });
    }
    if (settings.maxCapacitors === 0 && settings.maxTuned === 0 && !settings.maxHighPass) {
      const message = text('no kind of device is allowed.', 'nenhum tipo de equipamento é permitido.');
      context.addIssue({ code: 'custom', path: ['maxTuned'], params: { message } });
    }
  });

export type CompensationSettings = Omit<z.infer<typeof compensationSettings>, 'id' | 'kind'> & {
  id?: string;
};
