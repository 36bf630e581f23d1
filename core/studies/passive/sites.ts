import type { Case } from '../../case/schema.ts';
import type { State } from '../../harmonics/state.ts';
import { InputError } from '../../language/faults.ts';
import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { GROUND } from '../../network/device.ts';
import { voltsAcross } from '../../network/draw.ts';
import { complexVector, magnitude } from '../../numeric/complex.ts';
import { maxOf, sumOf } from '../../numeric/extremes.ts';
import { isPhaseConductor } from '../../three-phase/conductors.ts';
import { settingFault } from '../setting-fault.ts';
import { ungroundedBuses } from '../ungrounded-buses.ts';
import type { PlanEvaluator } from './evaluation/evaluator.ts';
import { searchLimits, type Construction } from './requirements.ts';

const NEIGHBOURS = 12;
/** A capacitor unit of this share of the short-circuit power raises the voltage by the same share. */
const UNIT_SHARE_OF_FAULT_LEVEL = 0.004;
const UNIT_SHARE_OF_LOAD = 0.04;

/** The buses that may take a device: those listed, or else all without a source, if they are ever in service. */
export function candidateBuses(
  source: Case,
  settings: { id?: string; candidates?: string[] },
  evaluator: PlanEvaluator,
  notebook?: Notebook,
): string[] {
  const listed = settings.candidates;
  const live = new Set(
    evaluator.scenarios.flatMap(({ solver, voltages }) =>
      Array.from(voltages.nodes, (node) => solver.network.nodes[node].bus),
    ),
  );
  const isLive = (bus: string): boolean => live.has(bus);
  const fed = new Set(source.sources.map(({ bus }) => bus));
  const all = source.buses.map(({ id }) => id).filter(isLive);
  const unfed = all.filter((bus) => !fed.has(bus));
  const buses = listed ? [...new Set(listed)].filter(isLive) : unfed.length > 0 ? unfed : all;
  for (const bus of listed?.filter((id) => !isLive(id)) ?? []) {
    notebook?.warn(
      'candidate-out-of-service',
      (ids) =>
        text(
          en`Candidate bus ${ids} is out of service in every scenario, and is left out.`,
          pt`A barra candidata ${ids} está fora de serviço em todos os cenários e foi ignorada.`,
        ),
      bus,
    );
  }
  if (buses.length === 0) {
    const message = text('no candidate bus is in service.', 'nenhuma barra candidata está em serviço.');
    throw new InputError(settingFault(source, settings, ['candidates'], 'no-candidates', message));
  }
  if (buses.length <= searchLimits.candidates) return buses;
  const message = text(
    en`all ${buses.length} buses would be candidates; the limit is ${searchLimits.candidates}. List the buses that can take a device.`,
    pt`todas as ${buses.length} barras seriam candidatas; o limite é ${searchLimits.candidates}. Liste as barras que podem receber um equipamento.`,
  );
  throw new InputError(settingFault(source, settings, ['candidates'], 'too-large', message));
}

/** Of some buses, those at which a new device is left ungrounded although no connection is given. */
export function ungroundedSites(
  buses: readonly string[],
  states: readonly State[],
  { connection }: Construction,
  notebook?: Notebook,
): Set<string> {
  const ungrounded = new Set(connection ? [] : states.flatMap(ungroundedBuses));
  const sites = buses.filter((bus) => ungrounded.has(bus));
  for (const bus of sites) {
    notebook?.assume(
      'ungrounded-site',
      (ids) =>
        text(
          en`The network has no path to ground at ${ids}, so new devices there are connected in delta.`,
          pt`A rede não tem caminho para a terra em ${ids}; ali os novos equipamentos são ligados em triângulo.`,
        ),
      bus,
    );
  }
  return new Set(sites);
}

/** For each candidate, the indexes of the nearest other candidates, by the number of branches between. */
export function nearestCandidates(candidates: readonly string[], evaluator: PlanEvaluator): number[][] {
  const adjacent = new Map<string, Set<string>>();
  for (const { solver } of evaluator.scenarios) {
    const { devices, nodes } = solver.network;
    for (const { terminals } of devices.filter(({ fromTerminals }) => fromTerminals !== undefined)) {
      const buses = terminals.flatMap((node) => (node < 0 ? [] : nodes[node].bus));
      for (const bus of buses) adjacent.set(bus, new Set([...(adjacent.get(bus) ?? []), ...buses]));
    }
  }
  const indexOf = new Map(candidates.map((bus, index) => [bus, index]));
  return candidates.map((start) => {
    const near: number[] = [];
    const reached = new Set([start]);
    // A Set's iterator also visits what is added on the way, which makes this a breadth-first search.
    for (const bus of reached) {
      const index = indexOf.get(bus);
      if (bus !== start && index !== undefined && near.push(index) === NEIGHBOURS) break;
      for (const next of adjacent.get(bus) ?? []) reached.add(next);
    }
    return near;
  });
}

/** The largest of 1, 1.5, 2, 3 and 5 times a power of ten that is not above the value. */
export function roundSize(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  const step = [5, 3, 2, 1.5].find((size) => size * decade <= value) ?? 1;
  return Number((step * decade).toPrecision(2));
}

/** The size of capacitor unit that suits each bus, from its short-circuit power and the network's load. */
export function suitableUnitKvar(source: Case, buses: readonly string[], evaluator: PlanEvaluator): number[] {
  const loadKva = sumOf(source.loads, ({ kw, kvar }) => Math.hypot(kw, kvar));
  const weakest = buses.map(() => 0);
  for (const { solver } of evaluator.scenarios) {
    const { network } = solver;
    const response = complexVector(network.nodes.length);
    if (!solver.solve([]) || !solver.factor(0)) continue;
    buses.forEach((bus, index) => {
      // Between two phases where there are two, since an ungrounded system has next to no path to ground.
      const [from, to = GROUND] = network
        .nodesOf(bus)
        .filter((at) => isPhaseConductor(network.nodes[at].phase ?? 1));
      if (from === undefined) return;
      response.fill(0);
      response[2 * from] = 1;
      if (to !== GROUND) response[2 * to] = -1;
      solver.respond(response);
      const ohms = magnitude(voltsAcross({ from, to }, response)) / (to === GROUND ? 1 : 2);
      const perKva = ohms / (1000 * network.nodes[from].kv ** 2);
      weakest[index] = Math.max(weakest[index], perKva);
    });
  }
  const fallback = maxOf(weakest, (perKva) => perKva) || 1e-5;
  const most = loadKva > 0 ? UNIT_SHARE_OF_LOAD * loadKva : Infinity;
  return weakest.map((perKva) => roundSize(Math.min(most, UNIT_SHARE_OF_FAULT_LEVEL / (perKva || fallback))));
}
