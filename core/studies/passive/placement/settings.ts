import { z } from 'zod';
import { choice, field, idField, name, nonNegative, positive } from '../../../case/field.ts';
import { filterDesignSchema } from '../../../elements/filter.ts';
import { text, type Text } from '../../../language/text.ts';
import { studyFields } from '../../shared-settings.ts';
import { costsField } from '../prices.ts';
import { candidatesField, constructionFields, requirementFields, searchLimits } from '../requirements.ts';
import { robustnessField } from '../robustness/settings.ts';

export const placementDefaults = { maxDevices: 3, gapPercent: 0, timeLimitSeconds: 60, plans: 5 };

export const termLabels = {
  deviceCount: text('Number of filters', 'Número de filtros'),
  cost: text('Cost', 'Custo'),
  thdSquaredSum: text('Sum of THD²', 'Soma de DHT²'),
  oddSum: text('Sum of odd distortion', 'Soma da distorção ímpar'),
  triplenSum: text('Sum of triplen distortion', 'Soma da distorção múltipla de 3'),
};

/** The quantities that a placement can minimise. */
export type Terms = Record<keyof typeof termLabels, number>;

const weight = (term: keyof Terms) => field(nonNegative.optional(), termLabels[term], { fallback: 0 });

export const weightsSchema = z
  .strictObject({
    deviceCount: weight('deviceCount'),
    cost: weight('cost'),
    thdSquaredSum: weight('thdSquaredSum'),
    oddSum: weight('oddSum'),
    triplenSum: weight('triplenSum'),
  })
  .refine((weights) => Object.values(weights).some((value) => value > 0), {
    params: {
      message: text('give at least one weight above zero.', 'informe pelo menos um peso maior que zero.'),
    },
  });

export type Weights = z.infer<typeof weightsSchema>;

const optionSchema = z.strictObject({
  id: idField,
  branches: field(z.array(filterDesignSchema).min(1).max(searchLimits.branches), text('Branches', 'Ramos')),
  maxModules: field(
    z.int().min(1).max(searchLimits.modules).optional(),
    text('Most modules', 'Máximo de módulos'),
    {
      fallback: 1,
      help: text('Up to this many in parallel on one bus.', 'Até esta quantidade em paralelo em uma barra.'),
    },
  ),
  cost: field(nonNegative.optional(), text('Cost of a module', 'Custo de um módulo'), {
    advanced: true,
    help: text(
      'When empty, from the prices and its duty.',
      'Quando vazio, calculado pelos preços e pelo esforço.',
    ),
  }),
  buses: field(z.array(name).min(1).optional(), text('Only at buses', 'Somente nas barras'), {
    refersTo: 'buses',
    advanced: true,
  }),
});

export type FilterOption = z.infer<typeof optionSchema>;

const optionsSchema = z
  .array(optionSchema)
  .min(1)
  .max(searchLimits.options)
  .superRefine((options, context) => {
    options.forEach(({ id }, index) => {
      if (options.findIndex((other) => other.id === id) === index) return;
      const message: Text = text(`another option is named "${id}".`, `outra opção se chama "${id}".`);
      context.addIssue({ code: 'custom', path: [index, 'id'], params: { message } });
    });
  });

export const placementSettings = z.strictObject({
  kind: z.literal('passive-placement'),
  id: studyFields.id,
  candidates: candidatesField,
  maxDevices: field(
    z.int().min(0).max(searchLimits.devices).optional(),
    text('Most filters', 'Máximo de filtros'),
    {
      fallback: placementDefaults.maxDevices,
    },
  ),
  minimise: field(
    weightsSchema.optional(),
    text('Minimise the weighted sum of', 'Minimizar a soma ponderada de'),
    {
      help: text(
        'The number of filters when empty. Sums run over buses, phases and scenarios, in percent.',
        'O número de filtros, quando vazio. As somas percorrem barras, fases e cenários, em percentual.',
      ),
    },
  ),
  ...requirementFields,
  options: field(optionsSchema, text('Filters to choose from', 'Filtros disponíveis')),
  ...constructionFields,
  costs: costsField,
  sweepCount: field(
    z.boolean().optional(),
    text('Also solve for each number of filters', 'Resolver também para cada número de filtros'),
    { fallback: false },
  ),
  sweepWeights: field(
    z.array(weightsSchema).max(searchLimits.sweepPoints).optional(),
    text('Also solve for these weights', 'Resolver também para estes pesos'),
    { advanced: true },
  ),
  robustness: robustnessField,
  search: choice(
    {
      'depth-first': text('Depth first', 'Em profundidade'),
      'breadth-first': text('Breadth first', 'Em largura'),
      exhaustive: text('Every plan, without bounds', 'Todos os planos, sem limitantes'),
    },
    text('Search', 'Busca'),
    { fallback: 'depth-first', advanced: true },
  ).optional(),
  gapPercent: field(z.number().min(0).lt(100).optional(), text('Gap accepted', 'Gap aceito'), {
    unit: '%',
    fallback: placementDefaults.gapPercent,
    advanced: true,
  }),
  timeLimitSeconds: field(positive.max(86_400).optional(), text('Time limit', 'Limite de tempo'), {
    unit: 's',
    fallback: placementDefaults.timeLimitSeconds,
  }),
  plans: field(z.int().min(1).max(50).optional(), text('Plans to list', 'Planos a listar'), {
    fallback: placementDefaults.plans,
    advanced: true,
  }),
});

export type PlacementSettings = Omit<z.infer<typeof placementSettings>, 'id' | 'kind'> & { id?: string };
