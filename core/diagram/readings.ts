import { isBroken, shareOfLimit } from '../standards/compliance.ts';
import { criteriaOrDefault, tellingCheck } from '../studies/harmonics/judge.ts';
import { isPhase } from '../studies/harmonics/live-nodes.ts';
import type { HarmonicsResult } from '../studies/harmonics/result.ts';
import type { BusReading } from './colouring.ts';

/** Each bus at its worst over its phases and the scenarios. */
export function busReadings({
  scenarios,
  checks,
  criteria,
}: Pick<HarmonicsResult, 'scenarios' | 'checks' | 'criteria'>): Map<string, BusReading> {
  const { voltageLimits } = criteriaOrDefault(criteria, {});
  const readings = new Map<string, BusReading>();
  for (const { buses } of scenarios) {
    for (const { id, phase, kv, thdPercent, voltagePu } of buses.filter(isPhase)) {
      const worst = readings.get(id) ?? {
        thdPercent,
        thdLimitPercent: voltageLimits(kv)?.thdPercent,
        voltagePu,
        byPhase: phase !== undefined,
        broken: false,
      };
      worst.thdPercent = Math.max(worst.thdPercent, thdPercent);
      if (Math.abs(voltagePu - 1) > Math.abs(worst.voltagePu - 1)) worst.voltagePu = voltagePu;
      readings.set(id, worst);
    }
  }
  for (const [bus, own] of Map.groupBy(checks, (check) => check.bus)) {
    const [worst, telling] = [readings.get(bus), tellingCheck(own)];
    if (!worst || !telling) continue;
    worst.limitShare = shareOfLimit(telling);
    worst.broken = isBroken(telling);
  }
  return readings;
}
