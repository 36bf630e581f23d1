import * as c from '../../../numeric/complex.ts';
import { unwarpedOrder, type Clock } from '../clock.ts';
import type { FilterPlan } from '../filter/filter-plan.ts';
import { stageCircuit, type StageCircuit } from '../network/circuit.ts';
import { TransientNetwork } from '../network/transient-network.ts';
import { rounded } from '../recording/traces.ts';
import { channelOf, turnOf } from '../space-vector.ts';
import type { IdentifiedPlant, Impedance } from './result.ts';
import type { SiteView } from './site-view.ts';
import {
  filteredStates,
  fitModel,
  modelResponse,
  MOST_POLES,
  type RationalModel,
} from './state-variable-filter.ts';

export const PROBE_CYCLES = 4;
/** A pulse holds every frequency but the one at which the trapezoidal rule rings. */
const PULSE_AMPS = [1, 2, 1];
/** The state-variable filter's width, in orders. */
const WIDTH = 0.7;
/** Two poles are one line section; more are fitted only when the equation's error stays above this. */
const GOOD_RESIDUAL = 2e-4;
const CURVE_OFFSETS = [-0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6];
const WEAK_COUPLING = 0.1;

/** Drives a pulse of current into one bus of the silent network, and records it and every filter's voltage. */
function probe(circuit: StageCircuit, plans: readonly FilterPlan[], from: number, clock: Clock) {
  const steps = Math.ceil((2 * Math.PI * PROBE_CYCLES) / clock.stepRadians);
  const network = new TransientNetwork({ ...circuit, drives: [] }, [{ node: plans[from].node }], clock);
  const amps = c.complexVector(steps);
  const volts = plans.map(() => c.complexVector(steps));
  for (let step = 0; step < steps; step++) {
    network.inputs[0] = amps[2 * step] = PULSE_AMPS[step] ?? 0;
    network.step();
    plans.forEach(({ node }, to) => c.setEntry(volts[to], step, c.entry(network.volts, node)));
  }
  return { amps, volts };
}

function bestModel(inputs: c.Complex[][], outputs: c.Complex[][]): RationalModel {
  for (let poles = 2; ; poles++) {
    const model = fitModel(inputs, outputs, poles);
    if (model.residual < GOOD_RESIDUAL || poles === MOST_POLES) return model;
  }
}

const impedanceOf = (value: c.Complex): Impedance => ({
  ohms: rounded(c.magnitude(value)),
  degrees: rounded(c.degreesOf(value)),
});

/** Identifies the impedances among the filters' buses from simulated waveforms alone, and compares them with the scan. */
export function identifyPlants(
  view: SiteView,
  plans: readonly FilterPlan[],
  orders: readonly number[],
  clock: Clock,
): IdentifiedPlant[] {
  return [...new Set(orders.map(channelOf))].flatMap((channel) => {
    const circuit = stageCircuit(view.state, channel);
    return plans.flatMap(({ bus }, from) => {
      const { amps, volts } = probe(circuit, plans, from, clock);
      return orders.flatMap((order, k) => {
        const ohms = view.ohms[k];
        if (channelOf(order) !== channel || c.magnitude(ohms[from][from]) === 0) return [];
        const turn = turnOf(order) || 1;
        const filtered = (signal: c.ComplexVector) =>
          filteredStates(
            signal,
            turn * unwarpedOrder(clock, order) * clock.stepRadians,
            WIDTH * clock.stepRadians,
          );
        const inputs = filtered(amps);
        return plans.flatMap((other, to): IdentifiedPlant[] => {
          if (to < from || c.magnitude(ohms[to][to]) === 0) return [];
          const model = bestModel(inputs, filtered(volts[to]));
          const identified = turn < 0 ? c.conjugate(modelResponse(model, 0)) : modelResponse(model, 0);
          const own = Math.sqrt(c.magnitude(ohms[from][from]) * c.magnitude(ohms[to][to]));
          const error =
            c.magnitude(c.subtract(identified, ohms[to][from])) /
            Math.max(c.magnitude(ohms[to][from]), WEAK_COUPLING * own);
          const curve = CURVE_OFFSETS.map((offset) => ({
            order: rounded(order + offset),
            ohms: rounded(c.magnitude(modelResponse(model, (turn * offset) / WIDTH))),
          }));
          return [
            {
              from: bus,
              to: other.bus,
              order,
              poles: model.denominator.length - 1,
              identified: impedanceOf(identified),
              scanned: impedanceOf(ohms[to][from]),
              errorPercent: rounded(100 * error),
              curve,
            },
          ];
        });
      });
    });
  });
}
