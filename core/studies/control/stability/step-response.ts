import { complex, complexVector, magnitude, setEntry, ZERO } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import { FilterUnit } from '../filter/filter-unit.ts';
import type { StageCircuit } from '../network/circuit.ts';
import { Rig, type Circuits } from '../network/rig.ts';
import { rounded } from '../recording/traces.ts';
import { circuitsOf } from '../simulation.ts';
import { channelOf, turnOf, type Channel } from '../space-vector.ts';
import type { Feedback } from './loop.ts';
import type { StepResponse } from './result.ts';
import type { SiteView } from './site-view.ts';

export const STEP_CYCLES = 36;
const POINTS_PER_CYCLE = 4;
/** Small enough beside the rating that no limit is reached. */
const DISTURBANCE_SHARE = 1e-3;
/** A response that has grown this far has made its point. */
const RUNAWAY_SHARE = 5;

function mapCircuits(
  { space, zero }: Circuits,
  change: (circuit: StageCircuit, channel: Channel) => StageCircuit,
): Circuits {
  return { space: change(space, 'space'), zero: zero && change(zero, 'zero') };
}

/**
 * Simulates the loop at its top gains on the silent network, while a current of every order is switched into
 * the first filter's bus. It shares nothing with the margins but the gains, so each checks the other.
 */
export function stepResponse(view: SiteView, feedbacks: readonly Feedback[], clock: Clock): StepResponse {
  const [{ plan, tuning, index }] = feedbacks;
  const orders = tuning.map(({ order }) => order);
  const amps = DISTURBANCE_SHARE * plan.maxAmps;
  const units = feedbacks.map(
    (each) => new FilterUnit({ ...each, plan: { ...each.plan, strategy: 'fixed-gain' } }, clock),
  );
  const silent = mapCircuits(circuitsOf(view.state, orders), (circuit) => ({
    ...circuit,
    drives: [],
  }));
  const rig = new Rig(silent, units, clock);
  for (const unit of units) unit.start(ZERO, 1);
  rig.rewire(
    mapCircuits(silent, (circuit, channel) => {
      const values = complexVector(circuit.size);
      if (!circuit.pinned.includes(plan.node)) setEntry(values, plan.node, complex(Math.SQRT2 * amps));
      const own = orders.filter((order) => channelOf(order) === channel);
      return { ...circuit, drives: own.map((order) => ({ order: (turnOf(order) || 1) * order, values })) };
    }),
  );

  const response: StepResponse = { bus: plan.bus, seconds: [0], shares: orders.map(() => [0]) };
  const every = Math.round(clock.samplesPerCycle / POINTS_PER_CYCLE);
  const { magnitudes } = units[0].controller.knowledge;
  for (let sample = 1; sample <= STEP_CYCLES * clock.samplesPerCycle; sample++) {
    rig.advance();
    for (const unit of units) unit.control();
    if (sample % every !== 0) continue;
    const shares = orders.map(
      (_, k) => magnitudes[k] / (amps * magnitude(view.ohms[k][index][index]) || Infinity),
    );
    response.seconds.push(rounded(sample * clock.sampleSeconds));
    shares.forEach((share, k) => response.shares[k].push(rounded(share)));
    if (Math.max(...shares) > RUNAWAY_SHARE && sample > 6 * clock.samplesPerCycle) break;
  }
  return response;
}
