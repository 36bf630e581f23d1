/** PRODIST Módulo 8, steady-state voltage. Outside `adequate` a reading is precarious; outside `precarious`, critical. */
export interface VoltageBands {
  adequate: [low: number, high: number];
  precarious: [low: number, high: number];
}

/** Percent of the readings of the worst phase. */
export const DRP_LIMIT_PERCENT = 3;
export const DRC_LIMIT_PERCENT = 0.5;

/** By nominal volts: the bounds of precarious, adequate, adequate and precarious. */
const lowVoltage: Record<number, number[]> = {
  110: [96, 101, 116, 117],
  120: [104, 110, 126, 127],
  127: [110, 117, 133, 135],
  208: [181, 191, 218, 220],
  220: [191, 202, 231, 233],
  230: [200, 212, 242, 244],
  240: [209, 221, 252, 254],
  254: [221, 234, 267, 269],
  380: [331, 350, 399, 403],
  440: [383, 405, 462, 466],
};

/** From so many kV line to line, the same bounds in per unit. */
const perUnit: [fromKv: number, bounds: number[]][] = [
  [230, [0.93, 0.95, 1.05, 1.07]],
  [69, [0.9, 0.95, 1.05, 1.07]],
  [2.3, [0.9, 0.93, 1.05, 1.05]],
  // The proportions that the rows of the low-voltage table share.
  [0, [0.87, 0.92, 1.05, 1.06]],
];

/** `nominalVolts` is that of the channel judged. `tabled` is false for a low voltage that PRODIST does not list. */
export function voltageBands(nominalVolts: number, lineKv: number): VoltageBands & { tabled: boolean } {
  const listed = Object.entries(lowVoltage).find(
    ([volts]) => Math.abs(nominalVolts / Number(volts) - 1) < 0.006,
  )?.[1];
  const [fromKv, shares] = perUnit.find(([kv]) => lineKv > 0.9999 * kv) ?? perUnit[perUnit.length - 1];
  // Readings are stored in single precision, and one exactly on a bound must stay on it.
  const [lowest, low, high, highest] = listed ?? shares.map((share) => Math.fround(share * nominalVolts));
  return { adequate: [low, high], precarious: [lowest, highest], tabled: listed !== undefined || fromKv > 0 };
}

export function countOutside(volts: Float32Array, { adequate, precarious }: VoltageBands) {
  const outside = ([low, high]: [number, number]): number =>
    volts.filter((value) => value < low || value > high).length;
  return { precarious: outside(adequate) - outside(precarious), critical: outside(precarious) };
}
