import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import { solveHarmonicFlow } from '../../harmonics/flow.ts';
import { scenarioStates, solveState } from '../../harmonics/state.ts';
import { Notebook } from '../../language/notebook.ts';
import { text } from '../../language/text.ts';
import { buildNetwork } from '../../network/network.ts';
import { degreesOf, entry, type ComplexVector } from '../../numeric/complex.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { seededRandom } from '../../numeric/random.ts';
import { sizeAt } from '../../numeric/vectors.ts';
import { nodeName } from '../../presentation/terms.ts';
import { isBroken } from '../../standards/compliance.ts';
import { freeId } from '../free-id.ts';
import { noteCautions, noteShortcuts } from '../harmonics/cautions.ts';
import { criteriaOrDefault, judge } from '../harmonics/judge.ts';
import { addDemandDistortion, scenarioResult } from '../harmonics/readings.ts';
import type { BusResult } from '../harmonics/result.ts';
import type { StudyContext } from '../study.ts';
import { sourceShares, visibility } from './attribution.ts';
import { evolutionDefaults, evolveOrder, type Evolved } from './evolution-strategy.ts';
import { meterResults, weighMeters } from './meter-results.ts';
import { noteAssumptions, noteDisagreement } from './notes.ts';
import { buildProblem, type Problem } from './problem.ts';
import type {
  EstimatedBus,
  EstimatedInjection,
  EstimatedScenario,
  EstimationResult,
  SourceResult,
} from './result.ts';
import type { EstimationSettings } from './settings.ts';
import { drawUncertainty } from './uncertainty.ts';
import { withEstimate } from './variant.ts';

type Context = Pick<StudyContext<never>, 'progress' | 'spread'>;
type Uncertainty = ReturnType<typeof drawUncertainty>;

/** The per-unit power base of the paper, on which errors in amps are added to errors in volts. */
const BASE_VOLT_AMPS = 100e6 / 3;

function evolve(
  { state, ports, points, orders }: Problem,
  settings: EstimationSettings,
  context: Context,
): Promise<Evolved[]> {
  const portAmps = ports.voltAmps.map((voltAmps, port) => voltAmps / ports.volts[port]);
  const perUnitOf = (meter: number): number => {
    const { baseVolts } = state.network.nodes[points[meter].node];
    return points[meter].meter.quantity === 'voltage'
      ? 1 / baseVolts
      : baseVolts / Math.min(BASE_VOLT_AMPS, sumOf(ports.voltAmps, Number));
  };
  const given = Object.entries(settings.evolution ?? {}).filter(([, value]) => value !== undefined);
  const problems = orders.map(({ readings }, index) => ({
    readings,
    perUnit: readings.map(({ meter }) => perUnitOf(meter)),
    portAmps,
    settings: { ...evolutionDefaults, ...Object.fromEntries(given) },
    seed: 1000 * (settings.seed ?? 1) + index,
  }));
  return context.spread(evolveOrder, problems);
}

/** One for each node of a source bus. At an order that no meter reads, the case's own current stands. */
function injectionsOf({ state, ports, orders }: Problem, estimates: ComplexVector[]): EstimatedInjection[] {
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
    const id = freeId(`estimated ${nodeName(bus, phase)}`, taken);
    const harmonics = nodeAmps
      .filter(({ measured, amps }) => measured || sizeAt(amps, node) > 0)
      .map(({ order, amps }) => ({ order, amps: sizeAt(amps, node), degrees: degreesOf(entry(amps, node)) }));
    return { id, bus, phase, harmonics };
  });
}

function estimatedBuses(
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

function sourceResults(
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

async function estimateScenario(
  problem: Problem,
  settings: EstimationSettings,
  context: Context,
): Promise<EstimatedScenario> {
  const { state, ports, orders } = problem;
  const { source, scenario } = state.network;
  const random = seededRandom(settings.seed ?? 1);
  context.progress({ fraction: 0, label: text('Finding the sources', 'Buscando as fontes') });
  const { posterior, agreements } = weighMeters(problem, random);
  const evolved =
    settings.method === 'evolution-strategy' ? await evolve(problem, settings, context) : undefined;
  const estimates = evolved?.map(({ amps }) => amps) ?? orders.map((_, index) => posterior.estimate(index));
  const label = text('Working out the intervals', 'Calculando os intervalos');
  const uncertainty = drawUncertainty(problem, posterior, estimates, random, (done) =>
    context.progress({ fraction: 0.3 + 0.5 * done, label }),
  );
  const meters = meterResults(problem, agreements, estimates);
  noteDisagreement(problem, meters);
  const { unseen, groups } = visibility(problem, posterior);

  // The voltages shown are those of the variant that the estimate makes, solved like any other case.
  const injections = injectionsOf(problem, estimates);
  const variant = withEstimate(source, scenario.id, ports.buses, injections);
  const [same] = scenariosOf(variant, { scenarios: [scenario.id] });
  const solved = scenarioResult(
    solveHarmonicFlow(solveState(buildNetwork(variant, same, { like: state.network }))),
  );
  return {
    ...solved,
    buses: estimatedBuses(problem, solved.buses, estimates, uncertainty),
    injections,
    sourceBuses: sourceResults(problem, estimates, uncertainty, unseen),
    indistinguishable: groups,
    meters,
    nextMeters: uncertainty.nextMeters,
    convergence: evolved?.map(({ errors }, index) => ({ order: orders[index].order, errors })),
  };
}

export async function runEstimation(
  source: Case,
  settings: EstimationSettings,
  context: Context,
): Promise<EstimationResult> {
  const notebook = new Notebook();
  const criteria = criteriaOrDefault(settings, source, notebook);
  const count = scenariosOf(source, settings).length;
  const scenarios: EstimatedScenario[] = [];
  noteShortcuts(source, notebook);
  if (count > 1) {
    notebook.warn('several-scenarios', () =>
      text(
        'The meters were read in one operating state, but the estimate was made in each scenario. List the one that matches the readings.',
        'Os medidores foram lidos em um só estado de operação, mas a estimativa foi feita em cada cenário. Indique o que corresponde às leituras.',
      ),
    );
  }
  for (const state of scenarioStates(source, settings, notebook)) {
    const problem = buildProblem(state, settings);
    noteAssumptions(problem, settings);
    const progress: Context['progress'] = ({ fraction, label }) =>
      context.progress({ fraction: (scenarios.length + fraction) / count, label });
    const scenario = await estimateScenario(problem, settings, {
      progress,
      spread: (task, inputs) => context.spread(task, inputs),
    });
    noteCautions(scenario, notebook);
    scenarios.push(scenario);
  }
  addDemandDistortion(scenarios);
  const checks = judge(scenarios, criteria, notebook);
  return {
    kind: 'estimation',
    method: settings.method ?? 'bayesian',
    compliant: checks.length > 0 ? !checks.some(isBroken) : undefined,
    criteria: criteria.settings,
    notes: notebook.notes(),
    checks,
    scenarios,
    injections: scenarios[0].injections,
  };
}
