import { both, text } from '../language/text.ts';
import { wholeOrdersTo, type Standard } from './standard.ts';

const HIGHEST_ORDER = 50;

const voltageTable = [
  { upToKv: 1, ihd: 5, thd: 8 },
  { upToKv: 69, ihd: 3, thd: 5 },
  { upToKv: 161, ihd: 1.5, thd: 2.5 },
  { upToKv: Infinity, ihd: 1, thd: 1.5 },
];

/** The first order of each band after the first. */
const bandStarts = [11, 17, 23, 35];

const currentTable = [
  {
    upToKv: 69,
    rows: [
      { upToRatio: 20, bands: [4, 2, 1.5, 0.6, 0.3], tdd: 5 },
      { upToRatio: 50, bands: [7, 3.5, 2.5, 1, 0.5], tdd: 8 },
      { upToRatio: 100, bands: [10, 4.5, 4, 1.5, 0.7], tdd: 12 },
      { upToRatio: 1000, bands: [12, 5.5, 5, 2, 1], tdd: 15 },
      { upToRatio: Infinity, bands: [15, 7, 6, 2.5, 1.4], tdd: 20 },
    ],
  },
  {
    upToKv: 161,
    rows: [
      { upToRatio: 20, bands: [2, 1, 0.75, 0.3, 0.15], tdd: 2.5 },
      { upToRatio: 50, bands: [3.5, 1.75, 1.25, 0.5, 0.25], tdd: 4 },
      { upToRatio: 100, bands: [5, 2.25, 2, 0.75, 0.35], tdd: 6 },
      { upToRatio: 1000, bands: [6, 2.75, 2.5, 1, 0.5], tdd: 7.5 },
      { upToRatio: Infinity, bands: [7.5, 3.5, 3, 1.25, 0.7], tdd: 10 },
    ],
  },
  {
    upToKv: Infinity,
    rows: [
      { upToRatio: 25, bands: [1, 0.5, 0.38, 0.15, 0.1], tdd: 1.5 },
      { upToRatio: 50, bands: [2, 1, 0.75, 0.3, 0.15], tdd: 2.5 },
      { upToRatio: Infinity, bands: [3, 1.5, 1.15, 0.45, 0.22], tdd: 3.75 },
    ],
  },
];

const UPPER_CLASSES_2022 = text(
  'The IEEE 519-2022 current limits above 69 kV are those of 2014; that they did not change is unconfirmed.',
  'Os limites de corrente da IEEE 519-2022 acima de 69 kV são os de 2014; não foi confirmado que permaneceram iguais.',
);

function edition(year: 2014 | 2022, evenShare: (order: number) => number): Standard {
  return {
    title: both`IEEE 519-${String(year)}`,
    voltageLimits(kv) {
      const { ihd, thd } = voltageTable[voltageTable.findIndex(({ upToKv }) => kv <= upToKv)];
      return {
        thdPercent: thd,
        highestOrder: HIGHEST_ORDER,
        ihdPercent: wholeOrdersTo(HIGHEST_ORDER, () => ihd),
      };
    },
    currentLimits(kv, ratio) {
      const { rows } = currentTable[currentTable.findIndex(({ upToKv }) => kv <= upToKv)];
      // Sources disagree about a ratio exactly on a boundary; it takes the stricter row.
      const index = rows.findIndex(({ upToRatio }) => ratio <= upToRatio);
      const { bands, tdd, upToRatio } = rows[index];
      const above = rows[index - 1]?.upToRatio;
      return {
        tddPercent: tdd,
        highestOrder: HIGHEST_ORDER,
        orderPercent: wholeOrdersTo(HIGHEST_ORDER, (order) => {
          const limit = bands[bandStarts.filter((start) => order >= start).length];
          return order % 2 === 0 ? limit * evenShare(order) : limit;
        }),
        row:
          index === 0
            ? both`Isc/IL ≤ ${upToRatio}`
            : upToRatio === Infinity
              ? both`Isc/IL > ${above}`
              : both`${above} < Isc/IL ≤ ${upToRatio}`,
        caveat: year === 2022 && kv > 69 ? UPPER_CLASSES_2022 : undefined,
      };
    },
  };
}

export const ieee519of2014 = edition(2014, () => 0.25);
export const ieee519of2022 = edition(2022, (order) => (order <= 6 ? 0.5 : 1));
