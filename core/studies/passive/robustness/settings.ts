import { z } from 'zod';
import { field, nonNegative } from '../../../case/field.ts';
import { text, type Text } from '../../../language/text.ts';
import { seedField, studyFields } from '../../shared-settings.ts';
import { requirementFields, searchLimits } from '../requirements.ts';

export const toleranceDefaults = {
  capacitancePercent: 5,
  inductancePercent: 3,
  resistancePercent: 10,
  frequencyPercent: 0.5,
  sourcePercent: 20,
  samples: 200,
};

export const DEFAULT_CHANCE_PERCENT = 95;

const tolerance = (key: keyof typeof toleranceDefaults, label: Text, most: number) =>
  field(nonNegative.max(most).optional(), label, { unit: '± %', fallback: toleranceDefaults[key] });

const toleranceFields = {
  capacitancePercent: tolerance('capacitancePercent', text('Capacitance', 'Capacitância'), 30),
  inductancePercent: tolerance('inductancePercent', text('Inductance', 'Indutância'), 30),
  resistancePercent: tolerance('resistancePercent', text('Resistance', 'Resistência'), 50),
  frequencyPercent: tolerance('frequencyPercent', text('Frequency', 'Frequência'), 10),
  sourcePercent: tolerance('sourcePercent', text('Short-circuit power', 'Potência de curto-circuito'), 90),
  samples: field(z.int().min(1).max(searchLimits.samples).optional(), text('Samples', 'Amostras'), {
    fallback: toleranceDefaults.samples,
  }),
  seed: seedField,
};

export type Tolerances = z.infer<z.ZodObject<typeof toleranceFields>>;

const minChancePercent = field(
  z.number().min(0).max(100).optional(),
  text('Least chance of compliance', 'Chance mínima de conformidade'),
  { unit: '%', fallback: DEFAULT_CHANCE_PERCENT },
);

const survivesOutage = field(
  z.boolean().optional(),
  text('Must comply with any one filter out', 'Deve atender com qualquer um dos filtros fora'),
  { fallback: false },
);

const demandSchema = z.strictObject({ minChancePercent, survivesOutage, ...toleranceFields });

/** How robust a plan has to be. */
export type RobustnessDemand = z.infer<typeof demandSchema>;

export const robustnessField = field(demandSchema.optional(), text('Require robustness', 'Exigir robustez'), {
  advanced: true,
  help: text(
    'A plan counts only if it also passes the Monte Carlo check. The search takes longer.',
    'Um plano só vale se também passar na verificação de Monte Carlo. A busca demora mais.',
  ),
});

export const robustnessSettings = z.strictObject({
  kind: z.literal('robustness'),
  id: studyFields.id,
  ...demandSchema.shape,
  ...requirementFields,
});

export type RobustnessSettings = z.infer<typeof robustnessSettings>;
