import type { State } from '../../harmonics/state.ts';
import { HarmonicSystem } from '../../harmonics/system.ts';
import { unlessUnsolvable } from '../../language/faults.ts';
import { Notebook } from '../../language/notebook.ts';
import {
  add,
  divide,
  entry,
  magnitude,
  multiply,
  ZERO,
  type Complex,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import type { Cause } from './result.ts';

const MOST_CONTRIBUTORS = 4;
const LEAST_SHARE_PERCENT = 1;

function contributors(system: HarmonicSystem, node: number, total: Complex): Cause['contributors'] {
  const { network, models } = system.state;
  const transfer = system.impedances(node, undefined, true);
  const shares = network.devices.flatMap(({ list, id, terminals }, d) => {
    if (!models[d].inject || !models[d].orders?.includes(system.order)) return [];
    const amps = network.topology.stamp.fill(0, 0, 2 * terminals.length);
    models[d].inject(system.order, amps);
    const volts = terminals.reduce(
      (sum, at, t) => add(sum, multiply(entry(transfer, at), entry(amps, t))),
      ZERO,
    );
    return { list, id, sharePercent: 100 * divide(volts, total).re };
  });
  // What no current explains is the background distortion of the ideal sources.
  const ideal = network.devices.filter((_, d) => models[d].holds && models[d].orders?.includes(system.order));
  if (ideal.length > 0) {
    const sharePercent = 100 - sumOf(shares, (share) => share.sharePercent);
    shares.push({ list: 'sources', id: ideal.map(({ id }) => id).join(', '), sharePercent });
  }
  return shares
    .filter(({ sharePercent }) => sharePercent >= LEAST_SHARE_PERCENT)
    .sort((a, b) => b.sharePercent - a.sharePercent)
    .slice(0, MOST_CONTRIBUTORS);
}

function voltsWithoutBanks(state: State, order: number): ComplexVector | undefined {
  if (!state.models.some((model) => model.capacitor)) return undefined;
  const models = state.models.map((model) => (model.capacitor ? {} : model));
  // Warnings about this imagined network must not reach the result.
  const network = { ...state.network, notebook: new Notebook() };
  return unlessUnsolvable(() => new HarmonicSystem({ ...state, network, models }).factor(order).voltages());
}

/** Explains the voltage of one order at any node. The order is solved once for all of them. */
export function voltageExplainer(state: State, order: number): (node: number) => Cause {
  const system = new HarmonicSystem(state).factor(order);
  const solved = system.voltages();
  const withoutBanks = voltsWithoutBanks(state, order);
  return (node) => {
    const volts = magnitude(entry(solved, node));
    const without = withoutBanks && magnitude(entry(withoutBanks, node));
    const { bus, phase } = state.network.nodes[node];
    return {
      scenario: state.network.scenario.id,
      bus,
      phase,
      order,
      percent: (100 * volts) / magnitude(entry(state.volts, node)),
      contributors: contributors(system, node, entry(solved, node)),
      amplification: without ? volts / without : null,
    };
  };
}
