import { z } from 'zod';
import { busField, field, name, positive } from '../../case/field.ts';
import { text } from '../../language/text.ts';
import { criteriaFields, studyFields } from '../shared-settings.ts';

export const pccField = field(
  z
    .strictObject({
      bus: busField,
      line: field(name.optional(), text('Supply line', 'Linha de alimentação'), {
        refersTo: 'lines',
        advanced: true,
        help: text(
          'When empty, all that feeds the bus from a source.',
          'Quando vazio, tudo o que alimenta a barra a partir de uma fonte.',
        ),
      }),
      transformer: field(name.optional(), text('Supply transformer', 'Transformador de alimentação'), {
        refersTo: 'transformers',
        advanced: true,
      }),
      demandAmps: field(positive.optional(), text('Maximum demand current', 'Corrente de demanda máxima'), {
        unit: 'A',
        help: text(
          "When empty, the largest of the scenarios' currents.",
          'Quando vazio, a maior corrente entre os cenários.',
        ),
      }),
      shortCircuitAmps: field(
        positive.optional(),
        text('Short-circuit current', 'Corrente de curto-circuito'),
        {
          unit: 'A',
          help: text('When empty, computed from the network.', 'Quando vazio, calculada a partir da rede.'),
        },
      ),
    })
    .optional(),
  text('Point of common coupling', 'Ponto de acoplamento comum'),
  { help: text('Where IEEE 519 limits the current.', 'Onde a IEEE 519 limita a corrente.') },
);

export const harmonicsSettings = z.strictObject({
  kind: z.literal('harmonics'),
  ...studyFields,
  ...criteriaFields,
  pcc: pccField,
});

export type HarmonicsSettings = z.infer<typeof harmonicsSettings>;
export type PccSettings = NonNullable<HarmonicsSettings['pcc']>;
