import { isBroken, shareOfLimit } from '../standards/compliance.ts';
import { isPhase } from '../studies/harmonics/judge.ts';
import type { HarmonicsResult } from '../studies/harmonics/result.ts';
import type { BusReading } from './colouring.ts';

/** Each bus at its worst over its phases and the scenarios. */
export function busReadings({
  scenarios,
  checks,
}: Pick<HarmonicsResult, 'scenarios' | 'checks'>): Map<string, BusReading> {
  const readings = new Map<string, BusReading>();
  for (const { buses } of scenarios) {
    for (const { id, phase, thdPercent, voltagePu } of buses.filter(isPhase)) {
      const worst = readings.get(id) ?? {
        thdPercent,
        voltagePu,
        byPhase: phase !== undefined,
        broken: false,
      };
      worst.thdPercent = Math.max(worst.thdPercent, thdPercent);
      if (Math.abs(voltagePu - 1) > Math.abs(worst.voltagePu - 1)) worst.voltagePu = voltagePu;
      readings.set(id, worst);
    }
  }
  for (const check of checks) {
    const worst = readings.get(check.bus);
    if (!worst) continue;
    worst.limitShare = Math.max(worst.limitShare ?? 0, shareOfLimit(check));
    worst.broken ||= isBroken(check);
  }
  return readings;
}
