import { z } from 'zod';
import { busesField, busField, choice, field, nonNegative, positive } from '../../case/field.ts';
import { text } from '../../language/text.ts';
import { criteriaFields, seedField, studyFields } from '../shared-settings.ts';
import { eventSchema, LONGEST_SECONDS } from './event-settings.ts';

export const defaults = {
  strategy: 'droop-thd-ihd',
  model: 'current-source',
  startSeconds: 0.1,
  endSeconds: 2,
  stepSeconds: 20e-6,
  sampleHz: 10_000,
  droopBandPercent: 60,
  linkDelaySeconds: 0.02,
  refreshSeconds: 0.25,
  adcBits: 12,
} as const;

const MOST_FILTERS = 16;
const MOST_EVENTS = 200;

export const strategyTitles = {
  'droop-thd-ihd': text('Droop by order with THD loop', 'Decaimento por ordem com malha de DHT'),
  'conductance-droop': text('Conductance droop', 'Decaimento de condutância'),
  'automatic-gain': text('Automatic gain', 'Ganho automático'),
  'automatic-gain-linked': text('Automatic gain, linked', 'Ganho automático com comunicação'),
  'fixed-gain': text('Fixed gain', 'Ganho fixo'),
  'load-current': text('Load-current detection', 'Detecção da corrente da carga'),
};

export type StrategyName = keyof typeof strategyTitles;
export const strategyNames = Object.keys(strategyTitles) as StrategyName[];

export const modelTitles = {
  'current-source': text('Current source', 'Fonte de corrente'),
  inverter: text('PWM inverter', 'Inversor PWM'),
};

const strategyField = choice(strategyTitles, text('Strategy', 'Estratégia'), { fallback: defaults.strategy });
const derived = text('Derived from the network when empty.', 'Obtido da rede quando vazio.');

export const filterSchema = z.strictObject({
  bus: busField,
  maxAmps: field(positive.max(100_000), text('Rated current', 'Corrente nominal'), { unit: 'A' }),
  strategy: strategyField.optional(),
  model: choice(modelTitles, text('Model', 'Modelo'), { fallback: defaults.model }).optional(),
  gainSiemens: field(positive.max(1e6).optional(), text('Highest gain', 'Ganho máximo'), {
    unit: 'S',
    advanced: true,
    help: derived,
  }),
  smoothingSeconds: field(nonNegative.max(10).optional(), text('Smoothing', 'Suavização'), {
    unit: 's',
    advanced: true,
    help: derived,
  }),
  droopBandPercent: field(z.number().min(5).max(100).optional(), text('Droop band', 'Faixa de decaimento'), {
    unit: '%',
    advanced: true,
    fallback: defaults.droopBandPercent,
    help: text(
      "The top share of an order's limit over which its current rises from nothing to the rating.",
      'A parte superior do limite de cada ordem em que a corrente sobe de zero à nominal.',
    ),
  }),
  delaySeconds: field(nonNegative.max(0.02).optional(), text('Delay', 'Atraso'), {
    unit: 's',
    advanced: true,
    help: text('One sample when empty.', 'Uma amostra quando vazio.'),
  }),
  delayCompensation: field(z.boolean().optional(), text('Compensate the delay', 'Compensar o atraso'), {
    advanced: true,
    fallback: true,
  }),
  inductorMillihenries: field(positive.optional(), text('Coupling inductor', 'Indutor de acoplamento'), {
    unit: 'mH',
    advanced: true,
    help: derived,
  }),
  dcVolts: field(positive.optional(), text('DC voltage', 'Tensão CC'), {
    unit: 'V',
    advanced: true,
    help: derived,
  }),
});

const seconds = nonNegative.max(LONGEST_SECONDS).optional();

/** What the simulation and the stability analysis share, so that both arrive at the same gains. */
const loopFields = {
  ...criteriaFields,
  events: field(z.array(eventSchema).max(MOST_EVENTS).optional(), text('Events', 'Eventos')),
  orders: field(
    z.array(z.int().min(2).max(100)).min(1).optional(),
    text('Orders to compensate', 'Ordens a compensar'),
    {
      advanced: true,
      help: text('Every order that is injected, when empty.', 'Todas as ordens injetadas, quando vazio.'),
    },
  ),
  sampleHz: field(z.number().min(1000).max(100_000).optional(), text('Sampling rate', 'Taxa de amostragem'), {
    unit: 'Hz',
    advanced: true,
    fallback: defaults.sampleHz,
  }),
  stepSeconds: field(z.number().min(1e-6).max(1e-3).optional(), text('Time step', 'Passo de cálculo'), {
    unit: 's',
    advanced: true,
    fallback: defaults.stepSeconds,
  }),
};

const filtersLabel = text('Active filters', 'Filtros ativos');

const supervisionSchema = z.strictObject({
  monitors: busesField(text('Monitored buses', 'Barras monitoradas')).optional(),
  refreshSeconds: field(
    z.number().min(0.05).optional(),
    text('Time between routine checks', 'Intervalo entre verificações de rotina'),
    { unit: 's', fallback: defaults.refreshSeconds },
  ),
});

const linkSchema = z.strictObject({
  delaySeconds: field(nonNegative.max(10).optional(), text('Delay', 'Atraso'), {
    unit: 's',
    fallback: defaults.linkDelaySeconds,
  }),
  lossPercent: field(nonNegative.max(100).optional(), text('Messages lost', 'Mensagens perdidas'), {
    unit: '%',
    fallback: 0,
  }),
});

const recordSchema = z.strictObject({
  fromSeconds: field(seconds, text('From', 'De'), { unit: 's' }),
  toSeconds: field(seconds, text('To', 'Até'), { unit: 's' }),
});

const simulationSettings = z.strictObject({
  kind: z.literal('control'),
  ...studyFields,
  filters: field(z.array(filterSchema).max(MOST_FILTERS).optional(), filtersLabel),
  supervisor: field(z.boolean().optional(), text('Global supervisor', 'Supervisor global'), {
    fallback: false,
  }),
  startSeconds: field(seconds, text('Filters start at', 'Partida dos filtros'), {
    unit: 's',
    fallback: defaults.startSeconds,
  }),
  endSeconds: field(positive.max(LONGEST_SECONDS).optional(), text('End', 'Fim'), {
    unit: 's',
    fallback: defaults.endSeconds,
  }),
  ...loopFields,
  compare: field(
    z.array(strategyField).max(strategyNames.length).optional(),
    text('Strategies to compare', 'Estratégias a comparar'),
    { advanced: true },
  ),
  watch: field(
    z.array(busField).max(16).optional(),
    text('Further buses to trace', 'Outras barras a registrar'),
    {
      refersTo: 'buses',
      advanced: true,
    },
  ),
  supervision: field(supervisionSchema.optional(), text('Supervision', 'Supervisão'), { advanced: true }),
  link: field(linkSchema.optional(), text('Communication link', 'Comunicação'), { advanced: true }),
  record: field(recordSchema.optional(), text('Waveform record', 'Registro das formas de onda'), {
    advanced: true,
  }),
  seed: seedField,
});

const stabilitySettings = z.strictObject({
  kind: z.literal('stability'),
  ...studyFields,
  filters: field(z.array(filterSchema).min(1).max(MOST_FILTERS), filtersLabel),
  ...loopFields,
});

export const controlSettings = [simulationSettings, stabilitySettings] as const;

export type FilterSettings = z.infer<typeof filterSchema>;
export type ControlSettings = z.infer<typeof simulationSettings>;
export type StabilitySettings = z.infer<typeof stabilitySettings>;
export type LoopSettings = Omit<StabilitySettings, 'kind' | 'filters'> & { filters?: FilterSettings[] };
