import { z } from 'zod';
import { busField, choice, field, name, positive } from '../../case/field.ts';
import { sizeLimits } from '../../case/size-limits.ts';
import { text } from '../../language/text.ts';
import { studyFields } from '../shared-settings.ts';

export const scanDefaults = { fromOrder: 1, toOrder: 50, step: 0.1 };

const order = positive.max(sizeLimits.highestOrder).optional();

export const scanSettings = z
  .strictObject({
    kind: z.literal('scan'),
    ...studyFields,
    bus: busField,
    fromOrder: field(order, text('From order', 'Da ordem'), { fallback: scanDefaults.fromOrder }),
    toOrder: field(order, text('To order', 'Até a ordem'), { fallback: scanDefaults.toOrder }),
    step: field(positive.optional(), text('Step', 'Passo'), { fallback: scanDefaults.step }),
    sequence: choice(
      {
        positive: text('Positive', 'Positiva'),
        negative: text('Negative', 'Negativa'),
        zero: text('Zero', 'Zero'),
      },
      text('Sequence', 'Sequência'),
      { fallback: 'positive' },
    ).optional(),
    transferBuses: field(
      z.array(name).max(20).optional(),
      text('Transfer impedance to', 'Impedância de transferência para'),
      { refersTo: 'buses' },
    ),
  })
  .superRefine(
    (
      { fromOrder = scanDefaults.fromOrder, toOrder = scanDefaults.toOrder, step = scanDefaults.step },
      context,
    ) => {
      if (toOrder < fromOrder) {
        const message = text('it is below fromOrder.', 'é menor que fromOrder.');
        context.addIssue({ code: 'custom', path: ['toOrder'], params: { message } });
      } else if (step > 0 && (toOrder - fromOrder) / step > sizeLimits.scanPoints) {
        const message = text(
          `it gives more than ${sizeLimits.scanPoints} points. Resonances are refined, so a step of 0.1 is enough.`,
          `resulta em mais de ${sizeLimits.scanPoints} pontos. As ressonâncias são refinadas: um passo de 0,1 basta.`,
        );
        context.addIssue({ code: 'custom', path: ['step'], params: { message } });
      }
    },
  );

export type ScanSettings = z.infer<typeof scanSettings>;
