import { text } from '../language/text.ts';
import { wholeOrdersTo, type Standard, type VoltageLimits } from './standard.ts';

const HIGHEST_ORDER = 50;
const OTHER_TRIPLENS = 0.2;

/** `odd` and `even` are the slope and offset of the formulas that start at orders 17 and 10. */
function levels(
  thdPercent: number,
  byOrder: Record<number, number>,
  odd: [number, number],
  even: [number, number],
): VoltageLimits {
  const beyondTable = (order: number): number =>
    order % 2 === 0
      ? (even[0] * 10) / order + even[1]
      : order % 3 === 0
        ? OTHER_TRIPLENS
        : (odd[0] * 17) / order + odd[1];
  return {
    thdPercent,
    highestOrder: HIGHEST_ORDER,
    ihdPercent: wholeOrdersTo(HIGHEST_ORDER, (order) => byOrder[order] ?? beyondTable(order)),
  };
}

const mediumVoltage = levels(
  6.5,
  { 2: 1.8, 3: 4, 4: 1, 5: 5, 6: 0.5, 7: 4, 8: 0.5, 9: 1.2, 11: 3, 13: 2.5, 15: 0.3 },
  [1.9, -0.2],
  [0.25, 0.22],
);
const highVoltage = levels(
  3,
  { 2: 1.4, 3: 2, 4: 0.8, 5: 2, 6: 0.4, 7: 2, 8: 0.4, 9: 1, 11: 1.5, 13: 1.5, 15: 0.3 },
  [1.2, 0],
  [0.19, 0.16],
);
const lowVoltage: VoltageLimits = {
  ...levels(
    8,
    { 2: 2, 3: 5, 4: 1, 5: 6, 6: 0.5, 7: 5, 8: 0.5, 9: 1.5, 11: 3.5, 13: 3, 15: 0.4, 21: 0.3 },
    [2.27, -0.27],
    [0.25, 0.25],
  ),
  caveat: text(
    'IEC 61000-3-6 has no planning levels up to 1 kV. Such buses are judged by the class 2 compatibility levels of IEC 61000-2-4.',
    'A IEC 61000-3-6 não tem níveis de planejamento até 1 kV. Essas barras são avaliadas pelos níveis de compatibilidade da classe 2 da IEC 61000-2-4.',
  ),
};

export const iec61000: Standard = {
  title: text('IEC 61000-3-6 planning levels', 'Níveis de planejamento da IEC 61000-3-6'),
  voltageLimits: (kv) => (kv <= 1 ? lowVoltage : kv <= 35 ? mediumVoltage : highVoltage),
};
