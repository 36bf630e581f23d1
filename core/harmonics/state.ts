import { scenariosOf } from '../case/scenario.ts';
import type { Case } from '../case/schema.ts';
import { Notebook } from '../language/notebook.ts';
import { solveLoadFlow, type LoadFlow } from '../load-flow/load-flow.ts';
import type { HarmonicModel } from '../network/device.ts';
import { buildNetwork, type Network } from '../network/network.ts';

/** A network at its solved operating point, ready for any order. */
export interface State extends LoadFlow {
  network: Network;
  /** One for each device. */
  models: HarmonicModel[];
  /** Every order at which something is a source, rising. */
  orders: number[];
}

export function solveState(network: Network): State {
  const flow = solveLoadFlow(network);
  const models = network.devices.map((device) => device.harmonic(flow.volts));
  const orders = new Set<number>();
  // The loads of one spectrum share one list.
  for (const list of new Set(models.map((model) => model.orders)))
    for (const order of list ?? []) orders.add(order);
  return { ...flow, network, models, orders: [...orders].sort((a, b) => a - b) };
}

/** The state of each scenario that a study covers, one at a time, on a shared ordering of the matrix. */
export function* scenarioStates(
  source: Case,
  settings: { scenarios?: string[] } = {},
  notebook = new Notebook(),
): Generator<State> {
  let like: Network | undefined;
  for (const scenario of scenariosOf(source, settings)) {
    like = buildNetwork(source, scenario, { like, notebook });
    yield solveState(like);
  }
}
