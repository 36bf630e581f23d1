import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import { solveHarmonicFlow } from '../../harmonics/flow.ts';
import { scenarioStates, solveState } from '../../harmonics/state.ts';
import { Notebook } from '../../language/notebook.ts';
import { text } from '../../language/text.ts';
import { buildNetwork } from '../../network/network.ts';
import { sumOf } from '../../numeric/extremes.ts';
import { seededRandom } from '../../numeric/random.ts';
import { isBroken } from '../../standards/compliance.ts';
import { noteCautions, noteShortcuts } from '../harmonics/cautions.ts';
import { criteriaOrDefault, judge } from '../harmonics/judge.ts';
import { addDemandDistortion, scenarioResult } from '../harmonics/readings.ts';
import { withProgress, type StudyContext } from '../study.ts';
import { visibility } from './attribution.ts';
import { estimatedBuses, injectionsOf, sourceResults } from './estimated-values.ts';
import { evolutionDefaults, evolveOrder, type Evolved } from './evolution-strategy.ts';
import { meterResults, weighMeters } from './meter-results.ts';
import { noteAssumptions, noteDisagreement } from './notes.ts';
import { buildProblem, type Problem } from './problem.ts';
import type { EstimatedScenario, EstimationResult } from './result.ts';
import type { EstimationSettings } from './settings.ts';
import { drawUncertainty } from './uncertainty.ts';
import { withEstimate } from './variant.ts';

type Context = StudyContext<never>;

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

/** Everything that comes from the posterior, whichever method gives the estimate. */
async function infer(problem: Problem, settings: EstimationSettings, context: Context) {
  const random = seededRandom(settings.seed ?? 1);
  context.progress({ fraction: 0, label: text('Finding the sources', 'Buscando as fontes') });
  const { posterior, agreements } = weighMeters(problem, random);
  const means = problem.orders.map((_, index) => posterior.estimate(index));
  const label = text('Working out the intervals', 'Calculando os intervalos');
  const uncertainty = drawUncertainty(problem, posterior, means, random, (done) =>
    context.progress({ fraction: 0.3 + 0.5 * done, label }),
  );
  return { agreements, means, uncertainty, ...visibility(problem, posterior) };
}

async function estimateScenario(
  problem: Problem,
  settings: EstimationSettings,
  context: Context,
): Promise<EstimatedScenario> {
  const { state, ports, orders } = problem;
  const { source, scenario } = state.network;
  // Other threads start on the evolution while this one works out the posterior.
  const [evolved, { agreements, means, uncertainty, unseen, groups }] = await Promise.all([
    settings.method === 'evolution-strategy' ? evolve(problem, settings, context) : undefined,
    infer(problem, settings, context),
  ]);
  const estimates = evolved?.map(({ amps }) => amps) ?? means;
  const meters = meterResults(problem, agreements, estimates);
  noteDisagreement(problem, meters);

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
    const part = withProgress(context, ({ fraction, label }) =>
      context.progress({ fraction: (scenarios.length + fraction) / count, label }),
    );
    const scenario = await estimateScenario(problem, settings, part);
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
