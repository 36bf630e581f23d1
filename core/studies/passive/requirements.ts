import { z } from 'zod';
import { field, name, positive } from '../../case/field.ts';
import { text } from '../../language/text.ts';
import { connectionField } from '../../elements/element.ts';
import { pccField } from '../harmonics/settings.ts';
import { criteriaFields, studyFields } from '../shared-settings.ts';

/** What a plan must meet in every scenario. */
export const requirementFields = {
  scenarios: studyFields.scenarios,
  ...criteriaFields,
  pcc: pccField,
  marginPercent: field(z.number().min(0).max(90).optional(), text('Margin', 'Margem'), {
    unit: '%',
    fallback: 0,
    help: text(
      'The share of every distortion limit that is kept free.',
      'A parcela de cada limite de distorção que fica de folga.',
    ),
  }),
  capacitorDuty: field(
    z.boolean().optional(),
    text('Check capacitor duty', 'Verificar o esforço nos capacitores'),
    {
      advanced: true,
      help: text(
        'Against IEEE 18, also under your own limits. A standard always checks it.',
        'Pela IEEE 18, também com limites próprios. Com uma norma, é sempre verificado.',
      ),
    },
  ),
  minVoltagePu: field(positive.max(2).optional(), text('Lowest voltage', 'Tensão mínima'), {
    unit: 'pu',
    advanced: true,
  }),
  maxVoltagePu: field(positive.max(2).optional(), text('Highest voltage', 'Tensão máxima'), {
    unit: 'pu',
    advanced: true,
  }),
  minPowerFactor: field(positive.max(1).optional(), text('Lowest power factor', 'Fator de potência mínimo'), {
    advanced: true,
    help: text(
      'Displacement factor, lagging or leading, at the PCC or else at the sources.',
      'Fator de deslocamento, indutivo ou capacitivo, no PAC ou, sem ele, nas fontes.',
    ),
  }),
};

/** `id` is that of the study, if there is one, and places its faults. */
export type Requirements = z.infer<z.ZodObject<typeof requirementFields>> & { id?: string };

/** How every new capacitor and filter is built. */
export const constructionFields = {
  connection: connectionField,
  ratedVoltagePercent: field(
    z.number().min(50).max(300).optional(),
    text('Capacitor rated voltage', 'Tensão nominal do capacitor'),
    {
      unit: '%',
      fallback: 100,
      advanced: true,
      help: text(
        "Of its bus's nominal voltage. The kvar is the nameplate's, at this voltage.",
        'Da tensão nominal da barra. O kvar é o de placa, nesta tensão.',
      ),
    },
  ),
};

export type Construction = z.infer<z.ZodObject<typeof constructionFields>>;

/** Well above real use. Past them a search is refused at once. */
export const searchLimits = {
  candidates: 5_000,
  options: 200,
  branches: 12,
  modules: 50,
  /** Pairs of a bus and an option. */
  choices: 50_000,
  devices: 30,
  population: 1_000,
  generations: 10_000,
  evaluations: 1_000_000,
  sweepPoints: 30,
  samples: 20_000,
  /** Nodes × orders × scenarios × samples that a search keeps in memory. */
  modelValues: 5_000_000,
} as const;

export const candidatesField = field(
  z.array(name).min(1).max(searchLimits.candidates).optional(),
  text('Candidate buses', 'Barras candidatas'),
  {
    refersTo: 'buses',
    help: text('When empty, every bus without a source.', 'Quando vazio, todas as barras sem fonte.'),
  },
);
