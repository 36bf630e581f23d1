import { z } from 'zod';
import { busField, choice, field, idField, nonNegative, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import { shuntConductorFields } from '../three-phase/conductors.ts';
import { connectionField, elementFields, orderField } from './element.ts';
import { spectrumField } from './spectrum.ts';
import { voltageLawFields } from './voltage-law.ts';

export const LOCKED_ROTOR_PERCENT = 17;
export const MOTOR_X_OVER_R = 6;
export const SERIES_PERCENT = 50;

export const loadSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...shuntConductorFields,
  kw: field(z.number(), text('Active power', 'Potência ativa'), { unit: 'kW' }),
  kvar: field(z.number(), text('Reactive power', 'Potência reativa'), { unit: 'kvar' }),
  spectrum: spectrumField,
  harmonicModel: choice(
    {
      parallel: text('R parallel to X', 'R em paralelo com X'),
      series: text('R in series with X', 'R em série com X'),
      mixed: text('Series and parallel', 'Série e paralelo'),
      cigre: text('CIGRE', 'CIGRE'),
      motor: text('Induction motor', 'Motor de indução'),
      table: text('R and X by order', 'R e X por ordem'),
      none: text('Open', 'Aberta'),
    },
    text('Harmonic model', 'Modelo harmônico'),
    {
      help: text(
        'When empty: parallel, or open for a load with a spectrum.',
        'Quando vazio: paralelo, ou aberta se a carga tem espectro.',
      ),
    },
  ).optional(),
  connection: connectionField,
  ...voltageLawFields,
  spectrumPerBranch: field(
    z.boolean().optional(),
    text('Spectrum is of each branch', 'Espectro é de cada ramo'),
    {
      advanced: true,
      threePhase: true,
      fallback: false,
      help: text(
        'As for single-phase units in delta. Otherwise it is that of the line currents.',
        'Como em unidades monofásicas em triângulo. Caso contrário, é o das correntes de linha.',
      ),
    },
  ),
  seriesPercent: field(nonNegative.max(100).optional(), text('Share in series', 'Parcela em série'), {
    unit: '%',
    advanced: true,
    fallback: SERIES_PERCENT,
    help: text(
      'In the mixed model. With a locked-rotor reactance, this share is a motor.',
      'No modelo misto. Com reatância de rotor bloqueado, esta parcela é um motor.',
    ),
  }),
  ratedKva: field(positive.optional(), text('Motor rating', 'Potência nominal do motor'), {
    unit: 'kVA',
    advanced: true,
  }),
  lockedRotorPercent: field(
    positive.optional(),
    text('Locked-rotor reactance', 'Reatância de rotor bloqueado'),
    {
      unit: '%',
      advanced: true,
      fallback: LOCKED_ROTOR_PERCENT,
    },
  ),
  xOverR: field(positive.optional(), text('Motor X/R', 'X/R do motor'), {
    advanced: true,
    fallback: MOTOR_X_OVER_R,
  }),
  impedances: field(
    z
      .array(
        z.strictObject({
          order: orderField,
          rOhm: field(nonNegative, text('Resistance', 'Resistência'), { unit: 'Ω' }),
          xOhm: field(z.number(), text('Reactance', 'Reatância'), { unit: 'Ω' }),
        }),
      )
      .optional(),
    text('Impedance by order', 'Impedância por ordem'),
    {
      advanced: true,
      help: text(
        'R in series with X at each order, at full load.',
        'R em série com X em cada ordem, a plena carga.',
      ),
    },
  ),
  ...elementFields,
});

export type Load = z.infer<typeof loadSchema>;

export function loadHarmonicModel(element: Load): NonNullable<Load['harmonicModel']> {
  return (
    element.harmonicModel ?? (element.impedances?.length ? 'table' : element.spectrum ? 'none' : 'parallel')
  );
}
