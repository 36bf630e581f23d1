import { z } from 'zod';
import { busesField, choice, field, nonNegative, positive } from '../../../case/field.ts';
import { spectrumField } from '../../../elements/spectrum.ts';
import { text, type Text } from '../../../language/text.ts';
import { pccField } from '../../harmonics/settings.ts';
import { criteriaFields, seedField, studyFields } from '../../shared-settings.ts';

export const placementDefaults = {
  maxDevices: 2,
  plans: 5,
  timeLimitSeconds: 30,
  evaluations: 100_000,
  modulationIndex: 0.95,
} as const;

/** Past these a search could not finish, or would not fit in memory. */
export const placementLimits = {
  maxDevices: 12,
  catalogueSizes: 50,
  nodeOrders: 1_000_000,
  genes: 20_000,
} as const;

/** Active filters are seldom built for buses above this, even with a coupling transformer. */
export const HIGHEST_ACTIVE_KV = 38;

/** Placeholders, in the user's own currency. */
export const defaultPrices = { perKva: 220, perFilter: 4000, couplingPerKva: 90 } as const;

export const objectiveTitles = {
  totalAmps: text('Sum of ratings (A)', 'Soma das correntes nominais (A)'),
  totalKva: text('Sum of ratings (kVA)', 'Soma das potências nominais (kVA)'),
  deviceCount: text('Number of filters', 'Número de filtros'),
  cost: text('Cost', 'Custo'),
  thdSquaredSum: text('Sum of squared THD', 'Soma dos quadrados das DHT'),
  thdSum: text('Sum of THD', 'Soma das DHT'),
  ihdSum: text('Sum of single orders', 'Soma das distorções individuais'),
  harmonicLossKw: text('Sum of harmonic losses (kW)', 'Soma das perdas harmônicas (kW)'),
} satisfies Record<string, Text>;

export type ObjectiveName = keyof typeof objectiveTitles;

export const methodTitles = {
  exact: text('Exact, with proof', 'Exato, com prova'),
  'bee-colony': text('Artificial bee colony', 'Colônia artificial de abelhas'),
  genetic: text('Genetic algorithm', 'Algoritmo genético'),
  'particle-swarm': text('Particle swarm', 'Enxame de partículas'),
  sequential: text('Sequential, by sensitivity', 'Sequencial, por sensibilidade'),
};

const weight = (name: ObjectiveName) => field(nonNegative.optional(), objectiveTitles[name]);

const minimiseSchema = z
  .strictObject({
    totalAmps: weight('totalAmps'),
    totalKva: weight('totalKva'),
    deviceCount: weight('deviceCount'),
    cost: weight('cost'),
    thdSquaredSum: weight('thdSquaredSum'),
    thdSum: weight('thdSum'),
    ihdSum: weight('ihdSum'),
    harmonicLossKw: weight('harmonicLossKw'),
  })
  .refine((weights) => Object.values(weights).some((value) => value > 0), {
    params: {
      message: text(
        'give at least one objective a weight above zero.',
        'dê a pelo menos um objetivo um peso maior que zero.',
      ),
    },
  });

export const priceFields = {
  perKva: field(nonNegative.optional(), text('Active filter, per kVA', 'Filtro ativo, por kVA'), {
    fallback: defaultPrices.perKva,
  }),
  perFilter: field(
    nonNegative.optional(),
    text('Active filter, per unit installed', 'Filtro ativo, por unidade instalada'),
    {
      fallback: defaultPrices.perFilter,
    },
  ),
  couplingPerKva: field(
    nonNegative.optional(),
    text('Coupling above 1 kV, per kVA', 'Acoplamento acima de 1 kV, por kVA'),
    {
      fallback: defaultPrices.couplingPerKva,
      help: text(
        'The transformer and switchgear that a filter needs there.',
        'O transformador e o cubículo de que o filtro precisa ali.',
      ),
    },
  ),
};

export const catalogueField = field(
  z
    .array(
      z.strictObject({
        amps: field(positive, text('Rated current', 'Corrente nominal'), { unit: 'A' }),
        price: field(nonNegative, text('Price, installed', 'Preço, instalado')),
        kv: field(positive.optional(), text('Bus voltage', 'Tensão da barra'), {
          unit: 'kV',
          help: text(
            'Sold for buses within 10 % of it; for all when empty.',
            'Vale para barras a até 10 % dela; para todas quando vazio.',
          ),
        }),
      }),
    )
    .max(placementLimits.catalogueSizes)
    .optional(),
  text('Catalogue of active filters', 'Catálogo de filtros ativos'),
  {
    advanced: true,
    help: text(
      'With a catalogue, only its sizes are used, at its prices.',
      'Com um catálogo, só seus tamanhos são usados, aos seus preços.',
    ),
  },
);

export const threeWireField = field(
  z.boolean().optional(),
  text('Three-wire filters', 'Filtros a três fios'),
  {
    fallback: false,
    advanced: true,
    help: text(
      'Without a neutral a filter makes no zero-sequence current.',
      'Sem neutro, o filtro não produz corrente de sequência zero.',
    ),
  },
);

export const excludeField = busesField(text('Excluded buses', 'Barras excluídas')).optional();

const converterSchema = z.strictObject({
  switchingHz: field(positive, text('Switching frequency', 'Frequência de chaveamento'), { unit: 'Hz' }),
  inductanceMh: field(positive.optional(), text('Coupling inductance', 'Indutância de acoplamento'), {
    unit: 'mH',
    help: text('As seen from the bus.', 'Vista da barra.'),
  }),
  modulationIndex: field(positive.lt(1).optional(), text('Modulation index', 'Índice de modulação'), {
    fallback: placementDefaults.modulationIndex,
  }),
  adcBits: field(z.int().min(2).max(24).optional(), text('ADC resolution', 'Resolução do conversor A/D'), {
    unit: 'bit',
  }),
});

const worstCaseSchema = z.strictObject({
  kva: field(positive, text('Converter rating', 'Potência do conversor'), { unit: 'kVA' }),
  spectrum: spectrumField,
  buses: busesField(text('Buses where it may stand', 'Barras onde pode estar')).optional(),
});

export const placementSettings = z.strictObject({
  kind: z.literal('active-placement'),
  ...studyFields,
  ...criteriaFields,
  pcc: pccField,
  minimise: field(minimiseSchema.optional(), text('Minimise (weights)', 'Minimizar (pesos)'), {
    help: text('The sum of ratings when empty.', 'A soma das correntes nominais quando vazio.'),
  }),
  maxDevices: field(
    z.int().min(1).max(placementLimits.maxDevices).optional(),
    text('Most filters', 'Máximo de filtros'),
    {
      fallback: placementDefaults.maxDevices,
    },
  ),
  maxAmps: field(positive.optional(), text('Largest filter', 'Maior filtro'), { unit: 'A' }),
  candidates: field(
    busesField(text('Candidate buses', 'Barras candidatas')).min(1).optional(),
    text('Candidate buses', 'Barras candidatas'),
    {
      refersTo: 'buses',
      help: text('Every bus when empty.', 'Todas as barras quando vazio.'),
    },
  ),
  exclude: excludeField,
  excludeUnstable: field(z.boolean().optional(), text('Avoid unstable buses', 'Evitar barras instáveis'), {
    fallback: false,
    advanced: true,
    help: text(
      'Searches again without the buses at which a filter that detects its own voltage would be unstable.',
      'Refaz a busca sem as barras em que um filtro que detecta a própria tensão seria instável.',
    ),
  }),
  marginPercent: field(nonNegative.max(90).optional(), text('Margin to keep', 'Margem a manter'), {
    unit: '%',
    fallback: 0,
    help: text(
      'The share of every limit that the plan leaves unused.',
      'A parcela de cada limite que o plano deixa livre.',
    ),
  }),
  method: choice(methodTitles, text('Method', 'Método'), { fallback: 'exact' }).optional(),
  compareMethods: field(z.boolean().optional(), text('Compare all methods', 'Comparar todos os métodos'), {
    fallback: false,
  }),
  timeLimitSeconds: field(positive.max(86_400).optional(), text('Time limit', 'Limite de tempo'), {
    unit: 's',
    fallback: placementDefaults.timeLimitSeconds,
  }),
  worstCase: field(worstCaseSchema.optional(), text('Worst-case loadings', 'Carregamentos de pior caso'), {
    advanced: true,
    help: text(
      'Adds a converter at each bus in turn, to each scenario. One plan must serve them all.',
      'Acrescenta um conversor em cada barra, uma por vez, a cada cenário. Um só plano deve atender a todos.',
    ),
  }),
  converter: field(converterSchema.optional(), text("The filters' converter", 'Conversor dos filtros'), {
    advanced: true,
    help: text(
      'Sets the highest order, and the steps of current and angle, that a filter can make.',
      'Define a maior ordem e os passos de corrente e de ângulo que um filtro consegue produzir.',
    ),
  }),
  threeWire: threeWireField,
  prices: field(z.strictObject(priceFields).optional(), text('Prices', 'Preços'), {
    advanced: true,
    help: text('The defaults are placeholders.', 'Os valores padrão são provisórios.'),
  }),
  catalogue: catalogueField,
  plans: field(z.int().min(1).max(50).optional(), text('Plans to list', 'Planos a listar'), {
    fallback: placementDefaults.plans,
    advanced: true,
  }),
  gapPercent: field(nonNegative.max(50).optional(), text('Gap to accept', 'Folga aceitável'), {
    unit: '%',
    fallback: 0,
    advanced: true,
    help: text(
      'Plans that are better by less than this are not sought.',
      'Não se buscam planos melhores por menos que isso.',
    ),
  }),
  evaluations: field(
    z.int().min(100).max(1e8).optional(),
    text('Evaluations of a heuristic', 'Avaliações de uma heurística'),
    {
      fallback: placementDefaults.evaluations,
      advanced: true,
    },
  ),
  seed: seedField,
});

export type PlacementSettings = z.infer<typeof placementSettings>;
/** The same for a search within another study, which has no name of its own. */
export type PlacementOptions = Omit<PlacementSettings, 'id' | 'kind'> & { id?: string };
export type Weights = z.infer<typeof minimiseSchema>;
export type Converter = z.infer<typeof converterSchema>;
export type WorstCase = z.infer<typeof worstCaseSchema>;
