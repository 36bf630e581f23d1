import type { State } from '../../../harmonics/state.ts';
import { polar, setEntry } from '../../../numeric/complex.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import type { Adaptation } from '../../passive/robustness/monte-carlo.ts';
import { Sizer } from '../exact/sizing.ts';
import type { JudgedPcc } from '../network/network-limits.ts';
import { networkProblem, type NetworkProblem } from '../network/network-problem.ts';
import { devicesOf, elementOf } from '../placement/devices.ts';
import type { ActiveDevice } from '../placement/result.ts';
import { assess } from '../problem/evaluation.ts';
import { noCurrents, withOffers, type Currents } from '../problem/problem.ts';

/** A new active filter, with the id that it has in the variant. */
export type InstalledFilter = ActiveDevice & { id: string };

function plannedCurrents(
  { problem, sites, scenarios }: NetworkProblem,
  filters: readonly InstalledFilter[],
): Currents {
  const [currents] = noCurrents(problem, [...sites.keys()]);
  const { responses } = problem.loadings[0];
  const portCount = currents.length / 2 / responses.length;
  for (const { bus, ports, phases } of sites) {
    const rows = filters.find((filter) => filter.bus === bus)?.currents ?? [];
    ports.forEach((port, at) => {
      const row = rows.find(({ scenario, phase }) => scenario === scenarios[0] && phase === phases[at]);
      for (const { order, amps, degrees } of row?.harmonics ?? []) {
        const response = responses.findIndex((each) => each.order === order);
        if (response >= 0) setEntry(currents, response * portCount + port, polar(amps, degrees));
      }
    });
  }
  return [currents];
}

/**
 * An active filter is not tied to its planned currents: when the network strays, its controller follows. So where
 * those currents break a limit in a sample, the filters get any others, within their ratings, that meet them all.
 */
export function followingFilters(
  installed: readonly InstalledFilter[],
  criteria: Criteria,
  pcc: JudgedPcc | undefined,
  threeWire: boolean | undefined,
): Adaptation {
  const follow = (state: State): State => {
    const { network } = state;
    const running = network.devices.map(({ list, id }) =>
      list === 'activeFilters' ? installed.find((each) => each.id === id) : undefined,
    );
    const filters = running.filter((filter) => filter !== undefined);
    if (filters.length === 0) return state;
    const silent = { ...state, models: state.models.map((model, device) => (running[device] ? {} : model)) };
    const options = { candidates: filters.map(({ bus }) => bus), maxDevices: filters.length, threeWire };
    const sample = networkProblem([silent], criteria, pcc, options);
    const problem = withOffers(sample.problem, (site) => [
      { fixed: 0, perAmp: 1, maxAmps: filters.find(({ bus }) => bus === site.bus)?.ratedAmps ?? 0 },
    ]);
    const sites = [...problem.sites.keys()];
    if (assess(problem, sites, plannedCurrents(sample, filters)).excess === 0) return state;
    const { plan } = new Sizer(problem).sizeLargest(sites);
    if (!plan) return state;
    const devices = devicesOf(sample, plan, options);
    const models = state.models.map((model, index) => {
      const filter = running[index];
      if (!filter) return model;
      const device = devices.find(({ bus }) => bus === filter.bus);
      const rebuilt = device && network.deviceOf('activeFilters', elementOf(device, filter.id, true));
      return rebuilt?.harmonic(state.volts) ?? {};
    });
    return { ...state, models };
  };
  return (states) => states.map(follow);
}
