import { highest, maxOf, sumOf } from '../../numeric/extremes.ts';
import { isPhase } from './live-nodes.ts';
import type { BusResult, ScenarioResult } from './result.ts';

type Voltages = Pick<ScenarioResult, 'id' | 'buses'>;

/** Each bus's most distorted phase, in the order of the buses. */
export function worstPhases(buses: readonly BusResult[]): BusResult[] {
  const worst = new Map<string, BusResult>();
  for (const bus of buses)
    if (isPhase(bus) && bus.thdPercent > (worst.get(bus.id)?.thdPercent ?? -1)) worst.set(bus.id, bus);
  return [...worst.values()];
}

/** Each bus at its most distorted, over the phases and scenarios. */
export function worstByBus(scenarios: readonly Voltages[]): BusResult[] {
  return worstPhases(scenarios.flatMap(({ buses }) => buses));
}

export function mostDistorted<Scenario extends Voltages>(
  scenarios: readonly Scenario[],
): { scenario: Scenario; bus: BusResult } {
  const scenario =
    highest(scenarios, ({ buses }) => maxOf(buses.filter(isPhase), (bus) => bus.thdPercent)) ?? scenarios[0];
  return {
    scenario,
    bus: highest(scenario.buses.filter(isPhase), (bus) => bus.thdPercent) ?? scenario.buses[0],
  };
}

/** The scenario in which the sources deliver most. */
export function heaviest<Scenario extends Pick<ScenarioResult, 'sources'>>(
  scenarios: readonly Scenario[],
): Scenario {
  return highest(scenarios, ({ sources }) => Math.abs(sumOf(sources, ({ kw }) => kw))) ?? scenarios[0];
}

/** At the PCC, or else over the sources. `null` where no power flows. */
export function supplyPowerFactor({ pcc, sources }: Pick<ScenarioResult, 'pcc' | 'sources'>): {
  true: number | null;
  displacement: number | null;
} {
  const flows = (pcc ?? sources).filter(({ powerFactor }) => powerFactor !== null);
  const kw = sumOf(flows, (flow) => flow.kw);
  const kva = Math.hypot(
    kw,
    sumOf(flows, (flow) => flow.kvar),
  );
  if (kva === 0) return { true: null, displacement: null };
  const active = sumOf(flows, (flow) => Math.sign(flow.kw) * (flow.powerFactor ?? 0) * flow.kva);
  return { true: Math.abs(active) / sumOf(flows, (flow) => flow.kva), displacement: Math.abs(kw) / kva };
}
