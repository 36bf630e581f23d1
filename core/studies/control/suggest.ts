import type { Case } from '../../case/schema.ts';
import { scenarioStates } from '../../harmonics/state.ts';
import { HarmonicSystem } from '../../harmonics/system.ts';
import { FaultError } from '../../language/faults.ts';
import { entry, magnitude } from '../../numeric/complex.ts';
import { highest, maxOf } from '../../numeric/extremes.ts';
import type { FilterSettings } from './settings.ts';

/** A rating to start from, over the current that a stored filter carries. */
const HEADROOM = 1.25;
const FALLBACK_AMPS = 50;
/** Past this size the first guess is not worth the wait. */
const MOST_SOLVED_BUSES = 2000;

const rating = (amps: number): number => Number(amps.toPrecision(2)) || FALLBACK_AMPS;

/** At the most distorted bus of the first scenario, rated to cancel its voltage at the order where it is largest. */
function filterAtWorstBus(source: Case): FilterSettings | undefined {
  const [state] = scenarioStates(source);
  const system = new HarmonicSystem(state);
  const volts = state.orders.map((order) => system.factor(order).voltages());
  const { nodes } = state.network;
  const sizes = (node: number): number[] => volts.map((each) => magnitude(entry(each, node)));
  const node = highest(nodes.keys(), (each) => Math.hypot(...sizes(each)) / nodes[each].baseVolts) ?? 0;
  const k = highest(volts.keys(), (each) => sizes(node)[each]);
  if (k === undefined || sizes(node)[k] === 0) return undefined;
  const ohms = magnitude(entry(system.factor(state.orders[k]).impedances(node), node));
  return ohms > 0
    ? { bus: nodes[node].bus, maxAmps: rating((HEADROOM * Math.hypot(...sizes(node))) / ohms) }
    : undefined;
}

/** The case's own active filters, else those of another control study, else one where it is needed most. */
export function suggestFilters(source: Case): FilterSettings[] {
  const stored = source.activeFilters.filter(({ inService }) => inService !== false);
  if (stored.length > 0) {
    return [...Map.groupBy(stored, ({ bus }) => bus)].map(([bus, [{ ratedAmps, currents }]]) => {
      const amps =
        ratedAmps ?? maxOf(currents, ({ harmonics }) => Math.hypot(...harmonics.map((each) => each.amps)));
      return { bus, maxAmps: rating(HEADROOM * amps) };
    });
  }
  for (const study of source.studies)
    if ((study.kind === 'control' || study.kind === 'stability') && study.filters?.length)
      return study.filters;
  const fallback = { bus: source.buses.at(-1)?.id ?? '', maxAmps: FALLBACK_AMPS };
  if (source.buses.length > MOST_SOLVED_BUSES || source.model === 'three-phase') return [fallback];
  try {
    return [filterAtWorstBus(source) ?? fallback];
  } catch (error) {
    if (error instanceof FaultError) return [fallback];
    throw error;
  }
}
