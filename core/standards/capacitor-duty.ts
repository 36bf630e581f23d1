import { magnitude, subtract, type Complex } from '../numeric/complex.ts';

/** Each in percent of the nameplate, harmonics included. */
export interface CapacitorDuty {
  rmsVoltsPercent: number;
  peakVoltsPercent: number;
  rmsAmpsPercent: number;
  kvarPercent: number;
}

/** IEEE 18-2012. */
export const dutyLimits: CapacitorDuty = {
  rmsVoltsPercent: 110,
  peakVoltsPercent: 120,
  rmsAmpsPercent: 135,
  kvarPercent: 135,
};

/** From the current through the capacitor at each order, the fundamental included. Peaks are taken to coincide. */
export function capacitorDuty(
  currents: readonly { order: number; amps: number }[],
  { xcOhm, ratedVolts }: { xcOhm: number; ratedVolts: number },
): CapacitorDuty {
  let voltsSquared = 0;
  let voltsSum = 0;
  let ampsSquared = 0;
  let power = 0;
  for (const { order, amps } of currents) {
    const ampsPu = (amps * xcOhm) / ratedVolts;
    const voltsPu = ampsPu / order;
    voltsSquared += voltsPu * voltsPu;
    voltsSum += voltsPu;
    ampsSquared += ampsPu * ampsPu;
    power += voltsPu * ampsPu;
  }
  return {
    rmsVoltsPercent: 100 * Math.sqrt(voltsSquared),
    peakVoltsPercent: 100 * voltsSum,
    rmsAmpsPercent: 100 * Math.sqrt(ampsSquared),
    kvarPercent: 100 * power,
  };
}

/**
 * The current in a delta's leg, scaled to the star equivalent, from those of the lines at its two ends. Nothing
 * circulates in equal legs, so each carries a third of the difference.
 */
export const deltaLegAmps = (from: Complex, to: Complex): number =>
  magnitude(subtract(from, to)) / Math.sqrt(3);
