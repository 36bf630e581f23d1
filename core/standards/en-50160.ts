import { both, text } from '../language/text.ts';
import { wholeOrdersTo, type Standard } from './standard.ts';

const OTHER_ORDERS = 0.5;
const byOrder: Record<number, number> = {
  2: 2,
  3: 5,
  4: 1,
  5: 6,
  7: 5,
  9: 1.5,
  11: 3.5,
  13: 3,
  17: 2,
  19: 1.5,
  23: 1.5,
  25: 1.5,
};

const LATER_EDITIONS = text(
  'EN 50160 is applied with 0.5 % for the 15th and 21st. Editions from 2019 are thought to allow more at low voltage; that is unconfirmed.',
  'A EN 50160 foi aplicada com 0,5 % para a 15ª e a 21ª. As edições a partir de 2019 admitiriam mais em baixa tensão; isso não foi confirmado.',
);

/** Low and medium voltage. */
export const en50160: Standard = {
  title: both`EN 50160`,
  voltageLimits: (kv) =>
    kv > 36
      ? undefined
      : {
          thdPercent: 8,
          highestOrder: 40,
          ihdPercent: wholeOrdersTo(25, (order) => byOrder[order] ?? OTHER_ORDERS),
          caveat: kv <= 1 ? LATER_EDITIONS : undefined,
        },
};
