import type { Case } from '../../case/schema.ts';
import { FaultError } from '../../language/faults.ts';
import { findSettings } from '../find-settings.ts';
import { criteriaOrDefault } from '../harmonics/judge.ts';
import { PlanEvaluator } from './evaluation/evaluator.ts';
import type { Requirements } from './requirements.ts';
import { suitableUnitKvar } from './sites.ts';

/** A first look at a network, from which sensible settings are proposed. */
export interface Survey {
  /** The buses without a source, the most distorted first, each with a capacitor unit that suits it. */
  sites: { bus: string; kv: number; unitKvar: number }[];
  /** The whole orders that distort it most, worst first. */
  orders: number[];
  /** Of the evaluator: nodes × orders × scenarios. */
  size: number;
}

const MOST_SITES = 200;
const MOST_ORDERS = 4;

/** A filter is tuned about 6 % below its order, so that tolerance and ageing do not carry it above. */
export const tuningFor = (order: number): number => Math.max(1.9, Math.round(9.4 * order) / 10);

/** A reactor raises its capacitor's voltage, and the harmonics add to it. */
export const FILTER_VOLTAGE_PERCENT = 115;

/** Tunings for the worst orders. A filter resonates with the network below its tuning, so the 5th is always among them. */
export const tuningsFor = ({ orders }: Survey): number[] =>
  [...new Set([5, ...orders])].sort((a, b) => a - b).map(tuningFor);

/** What the case's own harmonic study judges by, so that a new search answers to the same verdict. */
export function judgedAs(source: Case): Pick<Requirements, 'standard' | 'limits' | 'pcc'> {
  const study = findSettings(source);
  if (study.kind !== 'harmonics') return {};
  const { standard, limits } = criteriaOrDefault(study, source).settings;
  return { ...(standard && { standard }), ...(limits && { limits }), ...(study.pcc && { pcc: study.pcc }) };
}

/** With `buses`, only those are looked at. */
export function surveyNetwork(
  source: Case,
  { scenarios, buses }: { scenarios?: string[]; buses?: string[] },
): Survey {
  const evaluator = new PlanEvaluator(source, { scenarios });
  const byBus = new Map<string, { kv: number; square: number }>();
  const byOrder = new Map<number, number>();
  evaluator.evaluate([]);
  for (const { solver, voltages } of evaluator.scenarios) {
    voltages.nodes.forEach((node, i) => {
      const { bus, kv } = solver.network.nodes[node];
      if (buses && !buses.includes(bus)) return;
      let square = 0;
      solver.state.orders.forEach((order, k) => {
        const own = voltages.squares[k * voltages.nodes.length + i];
        square += own;
        if (Number.isInteger(order) && own > (byOrder.get(order) ?? 0)) byOrder.set(order, own);
      });
      if (square >= (byBus.get(bus)?.square ?? 0)) byBus.set(bus, { kv, square });
    });
  }
  const fed = new Set(source.sources.map(({ bus }) => bus));
  const ranked = [...byBus].sort(([, a], [, b]) => b.square - a.square);
  const unfed = ranked.filter(([bus]) => !fed.has(bus));
  // Spread over the ranking, since the most distorted buses of a large network are all neighbours.
  const stride = Math.ceil(unfed.length / MOST_SITES);
  const sites = unfed.length > 0 ? unfed.filter((_, rank) => rank % stride === 0) : ranked;
  const units = suitableUnitKvar(
    source,
    sites.map(([bus]) => bus),
    evaluator,
  );
  const orders = [...byOrder].sort(([, a], [, b]) => b - a).map(([order]) => order);
  return {
    sites: sites.map(([bus, { kv }], index) => ({ bus, kv, unitKvar: units[index] })),
    orders: orders.length > 0 ? orders.slice(0, MOST_ORDERS) : [5, 7],
    size: evaluator.size,
  };
}

/** A study can be added to a network that has no solution yet; running it then tells why. */
export function surveyOrGuess(source: Case, buses?: string[]): Survey {
  try {
    return surveyNetwork(source, { buses });
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    const sites = source.buses
      .filter(({ id }) => buses?.includes(id) ?? true)
      .slice(-MOST_SITES)
      .map(({ id, kv }) => ({ bus: id, kv, unitKvar: kv < 1 ? 25 : 150 }));
    return { sites, orders: [5, 7], size: source.buses.length };
  }
}
