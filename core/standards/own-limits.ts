import { z } from 'zod';
import { field, positive } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import type { VoltageLimits } from './standard.ts';

const percent = (label: Text) => field(positive.optional(), label, { unit: '%' });

export const limitsField = field(
  z.strictObject({
    thdPercent: percent(text('Voltage THD', 'DHT de tensão')),
    ihdPercent: percent(text('Any one order', 'Qualquer ordem individual')),
    oddPercent: percent(text('Odd orders, not multiples of 3', 'Ímpares não múltiplas de 3')),
    evenPercent: percent(text('Even orders, not multiples of 3', 'Pares não múltiplas de 3')),
    triplenPercent: percent(text('Multiples of 3', 'Múltiplas de 3')),
    orders: field(
      z
        .array(
          z.strictObject({
            order: field(positive, text('Order', 'Ordem')),
            percent: field(positive, text('Limit', 'Limite'), { unit: '%' }),
          }),
        )
        .optional(),
      text('Particular orders', 'Ordens específicas'),
      { advanced: true },
    ),
  }),
  text('Own limits', 'Limites próprios'),
  {
    help: text('They bind every bus in every scenario.', 'Valem para todas as barras em todos os cenários.'),
  },
);

export type OwnLimits = z.infer<typeof limitsField>;

export function ownVoltageLimits({ ihdPercent, orders, ...totals }: OwnLimits): VoltageLimits {
  return {
    ...totals,
    highestOrder: Infinity,
    ihdPercent: (order) => orders?.find((row) => row.order === order)?.percent ?? ihdPercent,
  };
}
