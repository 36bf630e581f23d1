import type { State } from '../../../harmonics/state.ts';
import { InputError } from '../../../language/faults.ts';
import { text } from '../../../language/text.ts';
import { sequenceOf } from '../../../network/device.ts';
import { maxOf, minOf, sumOf } from '../../../numeric/extremes.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { heldNodes } from '../../device-terms.ts';
import { settingFault } from '../../setting-fault.ts';
import { ungroundedBuses } from '../../ungrounded-buses.ts';
import { PROOF_TOLERANCE } from '../exact/leaderboard.ts';
import { highestOrderOf } from '../placement/converter.ts';
import { placementDefaults, type PlacementOptions } from '../placement/settings.ts';
import { resolutionOf, usage } from '../problem/evaluation.ts';
import {
  hasDistortionTerms,
  LIMIT_TOLERANCE,
  withOffers,
  type Limit,
  type Loading,
  type Problem,
  type Site,
} from '../problem/problem.ts';
import { squaredTerms, summedTerms } from './distortion-terms.ts';
import { isJudged, NetworkLimits, type JudgedPcc, type LimitName } from './network-limits.ts';
import { networkResponse, type PortNodes } from './network-response.ts';
import { offersAt, weightsOf, type Outlet } from './offers.ts';

/** Room for the columns that are kept between solves, over all orders and scenarios. */
const CACHED_NUMBERS = 16e6;

export interface BusSite extends Site, Outlet {
  /** The conductors that the filter feeds; one `undefined` in a balanced network. */
  phases: (number | undefined)[];
  baseVolts: number;
}

export interface NetworkProblem {
  problem: Problem;
  /** The problem's sites, with what the network knows of them. */
  sites: BusSite[];
  scenarios: string[];
  /** The limits that no active filter can bring into line. They are not in the problem. */
  beyondReach: LimitName[];
  /** True when the currents have a slight price of their own, only so that ties go to the least. */
  breaksTies: boolean;
  /** Distortion terms that come to less than this are rounding noise. */
  resolution: number;
  nameOf(loading: number, limit: Limit): LimitName;
}

function findSites(states: readonly State[], options: PlacementOptions): BusSite[] {
  const wanted = options.candidates && new Set(options.candidates);
  const excluded = new Set(options.exclude);
  const nodes = states
    .flatMap((state) => state.network.nodes.filter((_, node) => isJudged(state, node)))
    .filter(({ bus }) => (wanted?.has(bus) ?? true) && !excluded.has(bus));
  const ungrounded = new Set(states.flatMap(ungroundedBuses));
  let portCount = 0;
  return [...Map.groupBy(nodes, ({ bus }) => bus)].flatMap(([bus, own]) => {
    const [{ kv, baseVolts }] = own;
    const phases = [...new Set(own.map(({ phase }) => phase))].sort();
    const threeWire = phases[0] !== undefined && (options.threeWire === true || ungrounded.has(bus));
    const kvaPerAmp = (phases.length * states[0].network.phasesPerNode * baseVolts) / 1000;
    const offers = offersAt({ kv, kvaPerAmp }, options, weightsOf(options));
    if (offers.length === 0 || (threeWire && phases.length === 1)) return [];
    const ports = phases.slice(threeWire ? 1 : 0).map(() => portCount++);
    return [{ bus, kv, baseVolts, kvaPerAmp, phases, threeWire, ports, offers }];
  });
}

function portNodes({ network }: State, sites: readonly BusSite[]): PortNodes[] {
  return sites.flatMap(({ bus, phases, ports, threeWire }) => {
    const own = network.nodesOf(bus);
    const nodes = phases.map((phase) => own.find((node) => network.nodes[node].phase === phase) ?? -1);
    return ports.map((_, at) => ({ into: nodes[at], outOf: threeWire ? nodes[nodes.length - 1] : -1 }));
  });
}

function loadingOf(
  state: State,
  watched: NetworkLimits,
  sites: readonly BusSite[],
  options: PlacementOptions,
  cached: number,
): Loading {
  const { network, orders } = state;
  const weights = weightsOf(options);
  const percentPerUnit = new Float64Array([...watched.percentPerVolt, ...watched.currents.map(() => 0)]);
  const ports = portNodes(state, sites);
  const highestOrder = highestOrderOf(options.converter, network.source.frequencyHz);
  const lacksZeroSequence = options.threeWire === true && network.phasesPerNode === 3;
  const responses = orders.map((order) => ({
    ...networkResponse(state, order, ports, watched.currents, cached),
    controllable: order <= highestOrder && !(lacksZeroSequence && sequenceOf(order) === 'zero'),
    weigh: squaredTerms(state, order, percentPerUnit, weights),
  }));
  return {
    responses,
    limits: watched.limits,
    penalties: summedTerms(orders, percentPerUnit, weights),
    percentPerUnit,
  };
}

/**
 * Sorts out the limits that are broken by what no filter can touch: the fundamental, an ideal source's own
 * voltage, or orders that it cannot make. The others get the margin, on the share of them that is within reach.
 */
function withinReach(state: State, loading: Loading, margin: number): { kept: Limit[]; lost: Limit[] } {
  const held = heldNodes(state);
  const all = loading.responses.map(({ base }) => base);
  const untouched = loading.responses.map(({ base, controllable }) =>
    controllable ? new Float64Array(base.length) : base,
  );
  const [kept, lost]: Limit[][] = [[], []];
  for (const limit of loading.limits) {
    const floor = limit.bound > 0 ? usage(limit, held.has(limit.row) ? all : untouched) : Infinity;
    if (floor > 1 + LIMIT_TOLERANCE) lost.push(limit);
    else if (!held.has(limit.row))
      kept.push(margin > 0 ? { ...limit, bound: limit.bound * (1 - margin * (1 - floor)) } : limit);
  }
  return { kept, lost };
}

/** So slight a price on current that all of it together is worth less than the tolerance of a proof. */
function withTieBreak(problem: Problem): Problem {
  const offers = problem.sites.flatMap((site) => site.offers);
  const leastFixed = minOf(offers, ({ fixed }) => fixed || Infinity);
  const mostAmps = problem.maxDevices * maxOf(offers, ({ maxAmps }) => maxAmps);
  const perAmp = leastFixed < Infinity ? (PROOF_TOLERANCE * leastFixed) / mostAmps : 1;
  return withOffers(problem, (site) => site.offers.map((offer) => ({ ...offer, perAmp })));
}

export function networkProblem(
  states: readonly State[],
  criteria: Criteria | undefined,
  pcc: JudgedPcc | undefined,
  options: PlacementOptions,
): NetworkProblem {
  const sites = findSites(states, options);
  if (sites.length === 0) {
    const message = text(
      'no bus is left for a filter: every candidate is excluded, out of service, or without a catalogue size that suits it.',
      'não resta barra para um filtro: toda candidata está excluída, fora de serviço ou sem tamanho de catálogo que lhe sirva.',
    );
    throw new InputError(
      settingFault(states[0].network.source, options, ['candidates'], 'no-candidates', message),
    );
  }
  const cached = CACHED_NUMBERS / sumOf(states, ({ orders }) => orders.length);
  const watched = states.map((state) => new NetworkLimits(state, criteria, pcc));
  const beyondReach: LimitName[] = [];
  const loadings = states.map((state, index) => {
    const loading = loadingOf(state, watched[index], sites, options, cached);
    const { kept, lost } = withinReach(state, loading, (options.marginPercent ?? 0) / 100);
    for (const limit of lost) beyondReach.push(watched[index].nameOf(limit));
    return { ...loading, limits: kept };
  });
  const problem = { sites, loadings, maxDevices: options.maxDevices ?? placementDefaults.maxDevices };
  const breaksTies =
    sites.every(({ offers }) => offers.every(({ perAmp }) => perAmp === 0)) && !hasDistortionTerms(problem);
  return {
    problem: breaksTies ? withTieBreak(problem) : problem,
    sites,
    scenarios: states.map(({ network }) => network.scenario.id),
    beyondReach,
    breaksTies,
    resolution: resolutionOf(problem),
    nameOf: (loading, limit) => watched[loading].nameOf(limit),
  };
}
