import type { State } from '../../harmonics/state.ts';
import { HarmonicSystem } from '../../harmonics/system.ts';
import { SolveError } from '../../language/faults.ts';
import { Notebook } from '../../language/notebook.ts';
import { add, complexVector, divide, entry, magnitude, multiply, ZERO } from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import type { Cause } from './result.ts';

const MOST_CONTRIBUTORS = 4;
const LEAST_SHARE_PERCENT = 1;

function contributors(system: HarmonicSystem, node: number): Cause['contributors'] {
  const { network, models } = system.state;
  const total = entry(system.voltages(), node);
  const transfer = system.impedances(node, undefined, true);
  const shares = network.devices.flatMap(({ list, id, terminals }, d) => {
    if (!models[d].inject || !models[d].orders?.includes(system.order)) return [];
    const amps = complexVector(terminals.length);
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

function voltsWithoutBanks(state: State, order: number, node: number): number | undefined {
  if (!state.models.some((model) => model.capacitor)) return undefined;
  const models = state.models.map((model) => (model.capacitor ? {} : model));
  // Warnings about this imagined network must not reach the result.
  const network = { ...state.network, notebook: new Notebook() };
  try {
    return magnitude(entry(new HarmonicSystem({ ...state, network, models }).factor(order).voltages(), node));
  } catch (error) {
    if (error instanceof SolveError) return undefined;
    throw error;
  }
}

export function explainVoltage(state: State, node: number, order: number): Cause {
  const system = new HarmonicSystem(state).factor(order);
  const volts = magnitude(entry(system.voltages(), node));
  const without = voltsWithoutBanks(state, order, node);
  const { bus, phase } = state.network.nodes[node];
  return {
    scenario: state.network.scenario.id,
    bus,
    phase,
    order,
    percent: (100 * volts) / magnitude(entry(state.volts, node)),
    contributors: contributors(system, node),
    amplification: without ? volts / without : null,
  };
}
