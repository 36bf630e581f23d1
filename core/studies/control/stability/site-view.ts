import type { State } from '../../../harmonics/state.ts';
import { HarmonicSystem } from '../../../harmonics/system.ts';
import type { ComplexRows } from '../../../numeric/complex-eigenvalues.ts';
import { entry, magnitude } from '../../../numeric/complex.ts';
import { impedancesAmong } from '../../bus-impedances.ts';
import type { Clock } from '../clock.ts';
import { channelOf } from '../space-vector.ts';
import { Plant } from './plant.ts';

/** One state of the network as seen from the filters' buses. */
export interface SiteView {
  state: State;
  /** For each order. */
  ohms: ComplexRows[];
  /** For each filter and order, the voltage without any filter, in percent. */
  percents: number[][];
  /** One for each channel that has an order. */
  plants: Plant[];
}

export function siteView(
  state: State,
  buses: readonly string[],
  orders: readonly number[],
  clock: Clock,
): SiteView {
  const system = new HarmonicSystem(state);
  const nodes = buses.map((bus) => state.network.nodesOf(bus)[0] ?? -1);
  const percents = buses.map((): number[] => []);
  const ohms = orders.map((order) => {
    const volts = system.factor(order).voltages();
    nodes.forEach((node, f) =>
      percents[f].push((100 * magnitude(entry(volts, node))) / (magnitude(entry(state.volts, node)) || 1)),
    );
    return impedancesAmong(system, buses);
  });
  const channels = new Set(['space' as const, ...orders.map(channelOf)]);
  const plants = [...channels].map((channel) => new Plant(state, buses, channel, Math.max(...orders), clock));
  return { state, ohms, percents, plants };
}
