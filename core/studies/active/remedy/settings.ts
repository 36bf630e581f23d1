import { z } from 'zod';
import { field, fieldInfo, nonNegative } from '../../../case/field.ts';
import { text } from '../../../language/text.ts';
import { costsField } from '../../passive/prices.ts';
import { requirementFields } from '../../passive/requirements.ts';
import { robustnessField } from '../../passive/robustness/settings.ts';
import { seedField, studyFields } from '../../shared-settings.ts';
import {
  catalogueField,
  excludeField,
  placementLimits,
  priceFields,
  threeWireField,
} from '../placement/settings.ts';

export const remedyDefaults = {
  marginPercent: 10,
  maxActiveFilters: 8,
  /** Of an active filter's rating, all year round. */
  activeLossPercent: 2.5,
  /** A remedy may take the network to these, or leave it where it is if that is already further out. */
  minPowerFactor: 0.92,
  minVoltagePu: 0.95,
  maxVoltagePu: 1.05,
} as const;

const { scenarios, standard, limits, pcc, marginPercent, minPowerFactor, minVoltagePu, maxVoltagePu } =
  requirementFields;
const noWorse = text(
  'When empty, this or the present value, whichever asks less.',
  'Quando vazio, este ou o valor atual, o que exigir menos.',
);

/** A field that is seldom set here, since the harmonic study has it. */
function inherited<Schema extends z.ZodType>(schema: Schema): Schema {
  const { label = text('', ''), ...info } = fieldInfo(schema) ?? {};
  const help = text('As in the harmonic study when empty.', 'Como no estudo harmônico quando vazio.');
  return field(schema, label, { ...info, help, advanced: true });
}

const activePricesSchema = z.strictObject({
  ...priceFields,
  lossPercent: field(
    nonNegative.max(20).optional(),
    text("Active filter's own loss", 'Perda própria do filtro ativo'),
    {
      unit: '%',
      fallback: remedyDefaults.activeLossPercent,
      help: text('Of its rating, all year round.', 'Da sua potência, o ano todo.'),
    },
  ),
});

export const remedySettings = z.strictObject({
  kind: z.literal('remedy'),
  id: studyFields.id,
  marginPercent: field(marginPercent, text('Margin to aim for', 'Margem desejada'), {
    unit: '%',
    fallback: remedyDefaults.marginPercent,
    help: text(
      'The share of every distortion limit to keep free.',
      'A parcela de cada limite de distorção a deixar de folga.',
    ),
  }),
  minPowerFactor: field(minPowerFactor, text('Lowest power factor', 'Fator de potência mínimo'), {
    fallback: remedyDefaults.minPowerFactor,
    help: noWorse,
  }),
  minVoltagePu: field(minVoltagePu, text('Lowest voltage', 'Tensão mínima'), {
    unit: 'pu',
    fallback: remedyDefaults.minVoltagePu,
    help: noWorse,
  }),
  maxVoltagePu: field(maxVoltagePu, text('Highest voltage', 'Tensão máxima'), {
    unit: 'pu',
    fallback: remedyDefaults.maxVoltagePu,
    help: noWorse,
  }),
  maxActiveFilters: field(
    z.int().min(1).max(placementLimits.maxDevices).optional(),
    text('Most active filters', 'Máximo de filtros ativos'),
    { fallback: remedyDefaults.maxActiveFilters },
  ),
  costs: costsField,
  prices: field(activePricesSchema.optional(), text('Prices of active filters', 'Preços dos filtros ativos')),
  exclude: excludeField,
  catalogue: catalogueField,
  threeWire: threeWireField,
  robustness: field(robustnessField, text('Robustness', 'Robustez'), {
    advanced: true,
    help: text(
      'When no number of samples is given, up to 100 are drawn: fewer on a large network.',
      'Sem um número de amostras, sorteiam-se até 100: menos em uma rede grande.',
    ),
  }),
  scenarios: inherited(scenarios),
  standard: inherited(standard),
  limits: inherited(limits),
  pcc: inherited(pcc),
  seed: seedField,
});

export type RemedySettings = z.infer<typeof remedySettings>;
export type RemedyOptions = Omit<RemedySettings, 'id' | 'kind'>;
