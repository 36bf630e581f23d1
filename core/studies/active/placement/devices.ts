import type { Case } from '../../../case/schema.ts';
import type { ActiveFilter } from '../../../elements/active-filter.ts';
import { add, degreesOf, entry, magnitude, scale, ZERO } from '../../../numeric/complex.ts';
import { freeId } from '../../free-id.ts';
import type { NetworkProblem } from '../network/network-problem.ts';
import { purchase } from '../network/offers.ts';
import { phasesOf, portsOf, type Plan } from '../problem/problem.ts';
import type { ActiveDevice } from './result.ts';
import type { PlacementOptions } from './settings.ts';

/** A plan's filters as the user sees them. One that carries no current is left out. */
export function devicesOf(
  { problem, sites, scenarios }: NetworkProblem,
  plan: Plan,
  options: PlacementOptions,
): ActiveDevice[] {
  const portCount = portsOf(problem, plan.sites).length;
  const devices = plan.sites.map((index, at): ActiveDevice => {
    const site = sites[index];
    const first = portsOf(problem, plan.sites.slice(0, at)).length;
    const { ratedAmps, cost } = purchase(site, plan.ratings[at], options);
    const currents = problem.loadings.flatMap(({ responses }, loading) =>
      phasesOf(site).map((ports, conductor) => ({
        scenario: scenarios[loading],
        phase: site.phases[conductor],
        harmonics: responses.map(({ order }, response) => {
          const sum = ports.reduce(
            (all, port) => add(all, entry(plan.currents[loading], response * portCount + first + port)),
            ZERO,
          );
          const amps = conductor < site.ports.length ? sum : scale(sum, -1);
          return { order, amps: magnitude(amps), degrees: degreesOf(amps) };
        }),
      })),
    );
    return {
      bus: site.bus,
      amps: plan.ratings[at],
      ratedAmps,
      kva: ratedAmps * site.kvaPerAmp,
      cost,
      currents,
    };
  });
  return devices.filter(({ amps }) => amps > 0);
}

/** A case without scenarios has none for the currents to name. */
export function elementOf(
  { bus, ratedAmps, cost, currents }: ActiveDevice,
  id: string,
  namesScenarios: boolean,
): ActiveFilter {
  const rows = currents.map(({ scenario, phase, harmonics }) => ({
    ...(namesScenarios && { scenario }),
    ...(phase !== undefined && { phase }),
    harmonics: harmonics.filter(({ amps }) => amps > 0),
  }));
  return { id, bus, ratedAmps, cost, currents: rows };
}

/** The case with the filters as ordinary elements. */
export function withActiveFilters(source: Case, devices: readonly ActiveDevice[]): Case {
  const taken = new Set(source.activeFilters.map(({ id }) => id));
  const added = devices.map((device) =>
    elementOf(device, freeId(`AF ${device.bus}`, taken), source.scenarios.length > 0),
  );
  return { ...source, activeFilters: [...source.activeFilters, ...added] };
}
