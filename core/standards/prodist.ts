import { orderGroup } from '../harmonics/distortion.ts';
import { text } from '../language/text.ts';
import { wholeOrdersTo, type Standard } from './standard.ts';

const HIGHEST_ORDER = 50;
const COVERED_BELOW_KV = 230;

/** ANEEL PRODIST Módulo 8, annex VIII of REN 956/2021: DTT, DTTp, DTTi and DTT3. */
export const prodist: Standard = {
  title: text('PRODIST Module 8', 'PRODIST Módulo 8'),
  voltageLimits(kv) {
    if (kv >= COVERED_BELOW_KV) return undefined;
    const totals =
      kv <= 2.3
        ? { thdPercent: 10, evenPercent: 2.5, oddPercent: 7.5, triplenPercent: 6.5 }
        : kv < 69
          ? { thdPercent: 8, evenPercent: 2, oddPercent: 6, triplenPercent: 5 }
          : { thdPercent: 5, evenPercent: 1, oddPercent: 4, triplenPercent: 3 };
    const caveat = text(
      'The PRODIST limits on DTT and DTTp from 69 kV up are unconfirmed. Check them against the regulation.',
      'Os limites do PRODIST para DTT e DTTp a partir de 69 kV não foram confirmados. Confira-os no regulamento.',
    );
    return {
      ...totals,
      highestOrder: HIGHEST_ORDER,
      ihdPercent: () => undefined,
      caveat: kv >= 69 ? caveat : undefined,
    };
  },
};

/** Columns: up to 1, 13.8, 69 and 230 kV. A row also serves the higher orders of its group until the next. */
const perOrder: Record<string, [fromOrder: number, ...percent: number[]][]> = {
  odd: [
    [5, 7.5, 6, 4.5, 2.5],
    [7, 6.5, 5, 4, 2],
    [11, 4.5, 3.5, 3, 1.5],
    [13, 4, 3, 2.5, 1.5],
    [17, 2.5, 2, 1.5, 1],
    [19, 2, 1.5, 1.5, 1],
    [29, 1.5, 1, 1, 0.5],
  ],
  triplen: [
    [3, 6.5, 5, 4, 2],
    [9, 2, 1.5, 1.5, 1],
    [15, 1, 0.5, 0.5, 0.5],
  ],
  even: [
    [2, 2.5, 2, 1.5, 1],
    [4, 1.5, 1, 1, 0.5],
    [6, 1, 0.5, 0.5, 0.5],
  ],
};

/** The reference values of the revisions before the 8th. */
export const prodistPerOrder: Standard = {
  title: text('PRODIST Module 8, older per-order table', 'PRODIST Módulo 8, antiga tabela por ordem'),
  voltageLimits(kv) {
    if (kv >= COVERED_BELOW_KV) return undefined;
    const column = [1, 13.8, 69].filter((upToKv) => kv > upToKv).length;
    return {
      thdPercent: [10, 8, 6, 3][column],
      highestOrder: HIGHEST_ORDER,
      ihdPercent: wholeOrdersTo(HIGHEST_ORDER, (order) => {
        const rows = perOrder[order % 2 === 0 ? 'even' : orderGroup(order)];
        return rows.findLast(([fromOrder]) => fromOrder <= order)?.[column + 1];
      }),
    };
  },
};
