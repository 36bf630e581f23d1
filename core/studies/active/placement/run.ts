import type { Case } from '../../../case/schema.ts';
import { both, text } from '../../../language/text.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { isBroken } from '../../../standards/compliance.ts';
import { mostDistorted, worstPhases } from '../../harmonics/figures.ts';
import type { StudyContext } from '../../study.ts';
import type { SearchOutcome } from '../exact/exact-search.ts';
import { PROOF_TOLERANCE } from '../exact/leaderboard.ts';
import { heuristics } from '../heuristics/heuristics.ts';
import type { NetworkProblem } from '../network/network-problem.ts';
import { weightsOf } from '../network/offers.ts';
import type { Plan } from '../problem/problem.ts';
import { standingOf } from '../standing.ts';
import { devicesOf, withActiveFilters } from './devices.ts';
import { methodRun, objectiveOf, refuseIfTooManyGenes, searchBy } from './methods.ts';
import { avoidedBusesNote, placementNotes, timeLimitNote, voltageLevelNotes } from './notes.ts';
import { onSteps } from './quantisation.ts';
import type { ActivePlan, Infeasibility, Method, PlacementResult } from './result.ts';
import { methodTitles, placementDefaults, type PlacementOptions } from './settings.ts';
import { setUp, type Setup } from './setup.ts';
import { placementStability } from './stability.ts';
import { rankBuses, tradeOff } from './trade-off.ts';

/** The share of the time limit that the searches get; the rest is for checking the plans and drawing the curve. */
const SEARCH_SHARE = 0.85;
const MOST_CAUSES = 20;
const MOST_STABILITY_ROUNDS = 8;

function countSets(candidates: number, most: number): number {
  let [sets, ofSize] = [0, 1];
  for (let size = 1; size <= most; size++)
    sets += ofSize = (ofSize * Math.max(candidates - size + 1, 0)) / size;
  return Math.round(sets);
}

/** The search's bound in the objective's own terms. A count of filters is whole, so its bound rounds up. */
function lowerBoundOf(network: NetworkProblem, outcome: SearchOutcome, options: PlacementOptions): number {
  const best = outcome.plans.at(0);
  if (best && outcome.proven) return objectiveOf(network, best);
  if (!network.breaksTies) return outcome.lowerBound;
  const { deviceCount = 0, cost } = weightsOf(options);
  const bound = outcome.lowerBound * (1 - PROOF_TOLERANCE);
  if (cost) return bound;
  return deviceCount > 0 ? deviceCount * Math.ceil(bound / deviceCount) : 0;
}

function worstCasesOf({ generated, before }: Setup): PlacementResult['worstCases'] {
  if (generated.length === 0) return undefined;
  return before.scenarios.slice(-generated.length).map((solved, index) => {
    const buses = worstPhases(solved.buses);
    const { bus } = mostDistorted([solved]);
    const meanThdPercent = sumOf(buses, ({ thdPercent }) => thdPercent) / buses.length;
    return { scenario: generated[index], bus: bus.id, maxThdPercent: bus.thdPercent, meanThdPercent };
  });
}

/** One run of the study: what is known before the search, and the steps that fill in the rest. */
class Placement {
  private readonly start = Date.now();
  private readonly setup: Setup;
  private readonly options: PlacementOptions;
  private readonly deadline: number;
  private readonly checkMilliseconds: number;
  private readonly outline: PlacementResult;

  constructor(source: Case, options: PlacementOptions) {
    const setup = (this.setup = setUp(source, options));
    const { problem } = setup.network;
    this.options = options;
    this.deadline = this.start + 1000 * (options.timeLimitSeconds ?? placementDefaults.timeLimitSeconds);
    this.checkMilliseconds = (Date.now() - this.start) / 2;
    this.outline = {
      kind: 'active-placement',
      criteria: setup.criteria?.settings,
      plans: [],
      unstableBuses: [],
      before: standingOf(source, setup.before),
      search: {
        method: options.method ?? 'exact',
        finished: false,
        candidates: problem.sites.length,
        sets: countSets(problem.sites.length, problem.maxDevices),
        setsSolved: 0,
        runnersUpProven: false,
      },
      sensitivity: rankBuses(setup.network),
      tradeOff: [],
      worstCases: worstCasesOf(setup),
      notes: [...setup.before.notes, ...placementNotes(setup, options)],
    };
  }

  private readonly isLate = (): boolean => Date.now() > this.deadline;

  private describe(plan: Plan, lowerBound: number): ActivePlan {
    const objective = objectiveOf(this.setup.network, plan);
    return {
      objective,
      lowerBound: Math.min(lowerBound, objective),
      provenOptimal: objective - lowerBound <= PROOF_TOLERANCE * objective,
      devices: devicesOf(this.setup.network, plan, this.options),
    };
  }

  private checked(plan: ActivePlan): ActivePlan {
    const { studied, judge } = this.setup;
    return {
      ...plan,
      after: standingOf(studied, judge(withActiveFilters(studied, plan.devices)), this.outline.before),
    };
  }

  /** Each method in turn gets an equal share of the time that is left. */
  private search(methods: Method[], context: Pick<StudyContext<PlacementResult>, 'progress'>) {
    const { problem } = this.setup.network;
    if (methods.some((method) => method !== 'exact' && method !== 'sequential'))
      refuseIfTooManyGenes(problem, this.setup.studied, this.options);
    let shown: Plan | undefined;
    let timedOut = false;
    const outcomes = methods.map((method, index) => {
      const left = Math.max(SEARCH_SHARE * (this.deadline - Date.now()) - this.checkMilliseconds, 1);
      const [began, milliseconds] = [Date.now(), left / (methods.length - index)];
      const outcome = searchBy(method, problem, this.options, {
        seconds: milliseconds / 1000,
        onProgress: (fraction, leader) => {
          const isNew = leader && leader !== shown && method === this.outline.search.method;
          if (isNew) shown = leader;
          context.progress({
            fraction: (index + fraction) / methods.length,
            label: both`${text('Placing filters', 'Alocando filtros')}: ${methodTitles[method]}`,
            partial: isNew ? { ...this.outline, plans: [this.describe(leader, 0)] } : undefined,
          });
        },
      });
      timedOut ||= Date.now() - began >= milliseconds;
      return outcome;
    });
    return { outcomes, timedOut };
  }

  private explain(outcome: SearchOutcome): Infeasibility {
    const { beyondReach } = this.setup.network;
    const plan = outcome.plans.at(0) ?? outcome.nearest;
    const { devices, after } = plan
      ? this.checked(this.describe(plan, 0))
      : { devices: [], after: undefined };
    const nearest = after && { devices, after };
    if (beyondReach.length > 0)
      return { reason: 'beyond-reach', causes: beyondReach.slice(0, MOST_CAUSES), nearest };
    const { checks } = after ?? this.outline.before;
    const broken = checks.some(isBroken) ? checks.filter(isBroken) : checks.slice(0, 1);
    const reason = outcome.plans.length > 0 ? 'steps' : outcome.proven ? 'proven' : 'not-found';
    return { reason, causes: broken.map(({ value, ...name }) => name), nearest };
  }

  run(context: Pick<StudyContext<PlacementResult>, 'progress'>): PlacementResult {
    const { setup, options, outline } = this;
    const { network } = setup;
    const { method } = outline.search;
    const methods: Method[] = options.compareMethods ? [...heuristics, 'exact'] : [method];
    const { outcomes, timedOut } = this.search(methods, context);
    const outcome = outcomes[methods.indexOf(method)];
    const lowerBound = Math.max(...outcomes.map((each) => lowerBoundOf(network, each, options)));
    const found = network.beyondReach.length > 0 ? [] : onSteps(setup, outcome.plans, options, this.isLate);
    const plans: ActivePlan[] = [];
    for (const plan of found)
      if (plans.length === 0 || !this.isLate()) plans.push(this.checked(this.describe(plan, lowerBound)));
    const sites = (outcome.plans.at(0) ?? outcome.nearest)?.sites ?? [];
    const { notes, unstableBuses } = placementStability(setup.studied, plans.at(0)?.devices ?? []);
    return {
      ...outline,
      unstableBuses,
      compliant:
        setup.criteria && setup.before.compliant !== undefined
          ? plans.at(0)?.after?.compliant === true
          : undefined,
      plans,
      infeasibility: plans.length > 0 ? undefined : this.explain(outcome),
      search: {
        ...outline.search,
        finished: true,
        setsSolved: method === 'exact' ? outcome.evaluations : 0,
        runnersUpProven: outcome.runnersUpProven && !options.converter,
      },
      tradeOff:
        sites.length > 0
          ? tradeOff(network.problem, sites, 1 - (options.marginPercent ?? 0) / 100, this.isLate)
          : [],
      methods:
        methods.length > 1 || method !== 'exact'
          ? methods.map((each, at) => methodRun(each, network, outcomes[at]))
          : undefined,
      notes: [
        ...(timedOut ? [timeLimitNote] : []),
        ...voltageLevelNotes(network.sites, plans.at(0)?.devices ?? [], options),
        ...notes,
        ...outline.notes,
      ],
    };
  }
}

export function runPlacement(
  source: Case,
  options: PlacementOptions,
  context: Pick<StudyContext<PlacementResult>, 'progress'> = { progress: () => {} },
): PlacementResult {
  const start = Date.now();
  const { timeLimitSeconds = placementDefaults.timeLimitSeconds, exclude = [] } = options;
  if (!options.excludeUnstable) return new Placement(source, options).run(context);
  const avoided: string[] = [];
  let result = new Placement(source, { ...options, timeLimitSeconds: timeLimitSeconds / 2 }).run(context);
  for (let round = 0; round < MOST_STABILITY_ROUNDS && result.unstableBuses.length > 0; round++) {
    const secondsLeft = timeLimitSeconds - (Date.now() - start) / 1000;
    if (secondsLeft <= 0 || result.unstableBuses.length >= result.search.candidates) break;
    const without = [...exclude, ...avoided, ...result.unstableBuses];
    const next = new Placement(source, {
      ...options,
      exclude: without,
      timeLimitSeconds: secondsLeft / 2,
    }).run(context);
    // A plan that needs the supervisor is of more use than none.
    if (next.plans.length === 0) break;
    avoided.push(...result.unstableBuses);
    result = next;
  }
  return avoided.length > 0 ? { ...result, notes: [avoidedBusesNote(avoided), ...result.notes] } : result;
}
