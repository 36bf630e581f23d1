import { degreesOf, entry, type ComplexVector } from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { sizeAt } from '../../numeric/vectors.ts';
import { nodeName } from '../../presentation/terms.ts';
import { freeId } from '../free-id.ts';
import type { BusResult } from '../harmonics/result.ts';
import { sourceShares } from './attribution.ts';
import type { Problem } from './problem.ts';
import type { EstimatedBus, EstimatedInjection, SourceResult } from './result.ts';
import type { Uncertainty } from './uncertainty.ts';

/** One for each node of a source bus. At an order that no meter reads, the case's own current stands. */
export function injectionsOf(
  { state, ports, orders }: Problem,
  estimates: ComplexVector[],
): EstimatedInjection[] {
  const { nodes, source } = state.network;
  const all = [...new Set([...orders.map(({ order }) => order), ...state.orders])].sort((a, b) => a - b);
  const nodeAmps = all.map((order) => {
    const index = orders.findIndex((model) => model.order === order);
    return {
      order,
      measured: index >= 0,
      amps: index >= 0 ? ports.toNodes(estimates[index]) : ports.modelledAmps(order),
    };
  });
  const taken = new Set(
    source.injections.filter(({ bus }) => !ports.buses.includes(bus)).map(({ id }) => id),
  );
  const injecting = new Set(ports.all.flatMap(({ from, to }) => (to < 0 ? [from] : [from, to])));
  return [...injecting].map((node) => {
    const { bus, phase } = nodes[node];
    const id = freeId(`${nodeName(bus, phase)} (est.)`, taken);
    const harmonics = nodeAmps
      .filter(({ measured, amps }) => measured || sizeAt(amps, node) > 0)
      .map(({ order, amps }) => ({ order, amps: sizeAt(amps, node), degrees: degreesOf(entry(amps, node)) }));
    return { id, bus, phase, harmonics };
  });
}

export function estimatedBuses(
  problem: Problem,
  buses: BusResult[],
  estimates: ComplexVector[],
  uncertainty: Uncertainty,
): EstimatedBus[] {
  const sharesAt = sourceShares(problem, estimates);
  const measured = new Set(problem.orders.map(({ order }) => order));
  return buses.map((bus, node) => {
    const squares = (counts: (order: number) => boolean): number =>
      sumOf(bus.harmonics, ({ order, volts }) => (Number.isInteger(order) && counts(order) ? volts ** 2 : 0));
    const base = bus.volts || problem.state.network.nodes[node].baseVolts;
    const [low, high] = uncertainty
      .volts(
        node,
        squares((order) => !measured.has(order)),
      )
      .map((volts) => (100 * volts) / base);
    // What the meters cannot see is estimated as nothing, which can put the estimate below the draws.
    const [thdLowPercent, thdHighPercent] = [Math.min(low, bus.thdPercent), Math.max(high, bus.thdPercent)];
    return {
      ...bus,
      thdLowPercent,
      thdHighPercent,
      ...sharesAt(
        node,
        squares(() => true),
      ),
    };
  });
}

export function sourceResults(
  { ports }: Problem,
  estimates: ComplexVector[],
  uncertainty: Uncertainty,
  unseen: boolean[],
): SourceResult[] {
  const portsOf = Map.groupBy(ports.all.keys(), (port) => ports.sourceOf[port]);
  return ports.buses.map((bus, source) => {
    const own = portsOf.get(source) ?? [];
    const perPort = (total: number): number => total / Math.sqrt(Math.max(1, own.length));
    const amps = perPort(
      Math.sqrt(sumOf(estimates, (ofOrder) => sumOf(own, (port) => sizeAt(ofOrder, port) ** 2))),
    );
    const [low, high] = uncertainty.amps(source).map(perPort);
    const loadAmps = perPort(
      Math.sqrt(sumOf(own, (port) => (ports.voltAmps[port] / ports.volts[port]) ** 2)),
    );
    return {
      bus,
      amps,
      lowAmps: Math.min(low, amps),
      highAmps: Math.max(high, amps),
      loadAmps,
      unseen: unseen[source],
    };
  });
}
