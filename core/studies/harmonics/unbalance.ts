import { orderGroup } from '../../harmonics/distortion.ts';
import type { HarmonicFlow } from '../../harmonics/flow.ts';
import { complex, degreesOf, magnitude, polar, type Complex } from '../../numeric/complex.ts';
import { isPhaseConductor } from '../../three-phase/conductors.ts';
import { sequenceComponent } from '../../three-phase/sequences.ts';
import { isPhase } from './live-nodes.ts';
import type { BusResult, NeutralCurrent, Unbalance } from './result.ts';

/** The fundamental's unbalance at each bus that has all three phases. */
export function unbalanceOf(buses: readonly BusResult[]): Unbalance[] {
  return [...Map.groupBy(buses.filter(isPhase), ({ id }) => id)].flatMap(([bus, nodes]) => {
    if (nodes.length !== 3) return [];
    const phasors = nodes.map(({ volts, degrees }) => polar(volts, degrees));
    const [forward, backward, zero] = (['positive', 'negative', 'zero'] as const).map((sequence) =>
      magnitude(sequenceComponent(phasors, sequence)),
    );
    // Where the conductors are crossed, the phases turn the other way.
    const main = Math.max(forward, backward);
    return {
      bus,
      negativePercent: (100 * Math.min(forward, backward)) / main,
      zeroPercent: (100 * zero) / main,
    };
  });
}

function returnOf(flow: HarmonicFlow, d: number, bus: string, terminals: number[]): NeutralCurrent {
  const { devices, topology } = flow.state.network;
  const phaseSquares = terminals.map(() => 0);
  const sums = flow.amps.map((amps): Complex => {
    let re = 0;
    let im = 0;
    terminals.forEach((t, place) => {
      const at = 2 * (topology.terminalStart[d] + t);
      re += amps[at];
      im += amps[at + 1];
      phaseSquares[place] += amps[at] ** 2 + amps[at + 1] ** 2;
    });
    return complex(re, im);
  });
  const harmonics = flow.orders
    .slice(1)
    .map((order, k) => ({ order, amps: magnitude(sums[k + 1]), degrees: degreesOf(sums[k + 1]) }));
  return {
    list: devices[d].list,
    id: devices[d].id,
    bus,
    amps: magnitude(sums[0]),
    degrees: degreesOf(sums[0]),
    rmsAmps: Math.hypot(...sums.map(magnitude)),
    triplenAmps: Math.hypot(
      ...harmonics.map(({ order, amps }) => (orderGroup(order) === 'triplen' ? amps : 0)),
    ),
    phaseRmsAmps: Math.sqrt(Math.max(...phaseSquares)),
    harmonics,
  };
}

/** Below this share of the phase current, what returns is only rounding noise. */
const LEAST_SHARE = 1e-5;

/** The sum of the phase currents, at each source, each transformer winding and the first end of any other branch. */
export function neutralCurrents(flow: HarmonicFlow): NeutralCurrent[] {
  const { devices, nodes } = flow.state.network;
  return devices.flatMap(({ list, terminals, fromTerminals }, d) => {
    if (fromTerminals === undefined && list !== 'sources') return [];
    const counted = list === 'transformers' ? terminals : terminals.slice(0, fromTerminals);
    const phases = [...counted.keys()].filter((t) => isPhaseConductor(nodes[counted[t]]?.phase ?? 0));
    // A single phase's return is its own current, and says nothing new.
    if (phases.length < 2) return [];
    return [...Map.groupBy(phases, (t) => nodes[counted[t]].bus)]
      .flatMap(([bus, own]) => (own.length < 2 ? [] : returnOf(flow, d, bus, own)))
      .filter(({ rmsAmps, phaseRmsAmps }) => rmsAmps > LEAST_SHARE * phaseRmsAmps && rmsAmps > 1e-4);
  });
}
