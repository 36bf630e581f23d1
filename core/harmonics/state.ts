import { scenariosOf } from '../case/scenario.ts';
import type { Case } from '../case/schema.ts';
import { Notebook } from '../language/notebook.ts';
import { solveLoadFlow, type LoadFlow } from '../load-flow/load-flow.ts';
import { conflictingVoltagesError } from '../load-flow/problem.ts';
import type { HarmonicModel } from '../network/device.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { magnitude, subtract, type Complex } from '../numeric/complex.ts';

/** A network at its solved operating point, ready for any order. */
export interface State extends LoadFlow {
  network: Network;
  /** One for each device. */
  models: HarmonicModel[];
  /** Every order at which something is a source, rising. */
  orders: number[];
}

/** Two ideal sources on one node would drive an endless current unless they agree at every order. */
function refuseConflictingBackgrounds({ network, models, orders }: State): void {
  const held = new Map<number, Complex[]>();
  models.forEach(({ holds }, d) => {
    if (!holds) return;
    network.devices[d].terminals.forEach((node, t) => {
      const volts = orders.map((order) => holds(order, t));
      if (held.get(node)?.some((other, k) => magnitude(subtract(other, volts[k])) > 1e-6))
        throw conflictingVoltagesError(network, network.devices[d], 'background');
      held.set(node, volts);
    });
  });
}

export function solveState(network: Network): State {
  const flow = solveLoadFlow(network);
  const models = network.devices.map((device) => device.harmonic(flow.volts));
  const orders = new Set<number>();
  // The loads of one spectrum share one list.
  for (const list of new Set(models.map((model) => model.orders)))
    for (const order of list ?? []) orders.add(order);
  const state = { ...flow, network, models, orders: [...orders].sort((a, b) => a - b) };
  refuseConflictingBackgrounds(state);
  return state;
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
