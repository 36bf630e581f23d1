import { distortionOf } from '../harmonics/distortion.ts';
import { both, text, type Text } from '../language/text.ts';
import { dutyLimits, type CapacitorDuty } from './capacitor-duty.ts';
import { exceeds } from './criteria.ts';
import type { CurrentLimits, VoltageLimits } from './standard.ts';

export const clauseTitles = {
  'voltage-thd': text('Voltage THD', 'DHT de tensão'),
  'voltage-order': text('Voltage, single order', 'Tensão, ordem individual'),
  'voltage-odd': text('Voltage, odd orders (DTTi)', 'Tensão, ímpares (DTTi)'),
  'voltage-even': text('Voltage, even orders (DTTp)', 'Tensão, pares (DTTp)'),
  'voltage-triplen': text('Voltage, multiples of 3 (DTT3)', 'Tensão, múltiplas de 3 (DTT3)'),
  'current-tdd': text('Current TDD at the PCC', 'DTD de corrente no PAC'),
  'current-order': text('Current at the PCC, single order', 'Corrente no PAC, ordem individual'),
  'duty-rms-voltage': text('Capacitor rms voltage (IEEE 18)', 'Tensão eficaz no capacitor (IEEE 18)'),
  'duty-peak-voltage': text('Capacitor peak voltage (IEEE 18)', 'Tensão de pico no capacitor (IEEE 18)'),
  'duty-current': text('Capacitor rms current (IEEE 18)', 'Corrente eficaz no capacitor (IEEE 18)'),
  'duty-kvar': text('Capacitor reactive power (IEEE 18)', 'Potência reativa no capacitor (IEEE 18)'),
} satisfies Record<string, Text>;

export type Clause = keyof typeof clauseTitles;

/** A value against its limit, both in percent. */
export interface Reading {
  clause: Clause;
  order?: number;
  value: number;
  limit: number;
}

/** The worst reading of one clause at one bus or capacitor, over the scenarios, phases and orders. */
export interface Check extends Reading {
  scenario: string;
  bus: string;
  phase?: number;
  /** The capacitor or filter, for a duty clause. */
  element?: string;
}

export const shareOfLimit = ({ value, limit }: Reading): number => value / limit;
export const isBroken = ({ value, limit }: Reading): boolean => exceeds(value, limit);

export function describeClause({ clause, order }: Reading): Text {
  return order === undefined ? clauseTitles[clause] : both`${clauseTitles[clause]} (h = ${order})`;
}

type Harmonics = readonly { order: number; percent: number }[];

function worstOrder(
  clause: Clause,
  harmonics: Harmonics,
  limitOf: (order: number) => number | undefined,
): Reading[] {
  let worst: Reading | undefined;
  for (const { order, percent: value } of harmonics) {
    const limit = limitOf(order);
    if (limit === undefined || (worst && value / limit <= shareOfLimit(worst))) continue;
    worst = { clause, order, value, limit };
  }
  return worst ? [worst] : [];
}

export function voltageReadings(harmonics: Harmonics, limits: VoltageLimits): Reading[] {
  const totals = distortionOf(harmonics, limits.highestOrder);
  const readings: Reading[] = [];
  for (const part of ['thd', 'odd', 'even', 'triplen'] as const) {
    const limit = limits[`${part}Percent`];
    if (limit !== undefined)
      readings.push({ clause: `voltage-${part}`, value: totals[`${part}Percent`], limit });
  }
  return [...readings, ...worstOrder('voltage-order', harmonics, limits.ihdPercent)];
}

/** `harmonics` are in percent of the demand current. */
export function currentReadings(harmonics: Harmonics, limits: CurrentLimits): Reading[] {
  const value = distortionOf(harmonics, limits.highestOrder).thdPercent;
  return [
    { clause: 'current-tdd', value, limit: limits.tddPercent },
    ...worstOrder('current-order', harmonics, limits.orderPercent),
  ];
}

export function dutyReadings(duty: CapacitorDuty): Reading[] {
  return [
    { clause: 'duty-rms-voltage', value: duty.rmsVoltsPercent, limit: dutyLimits.rmsVoltsPercent },
    { clause: 'duty-peak-voltage', value: duty.peakVoltsPercent, limit: dutyLimits.peakVoltsPercent },
    { clause: 'duty-current', value: duty.rmsAmpsPercent, limit: dutyLimits.rmsAmpsPercent },
    { clause: 'duty-kvar', value: duty.kvarPercent, limit: dutyLimits.kvarPercent },
  ];
}
