import type { Case } from '../../../case/schema.ts';
import { unlessUnsolvable, type Note } from '../../../language/faults.ts';
import { Notebook } from '../../../language/notebook.ts';
import { en, pt, text, type Text } from '../../../language/text.ts';
import { sumOf } from '../../../numeric/extremes.ts';
import { isPhase } from '../../harmonics/live-nodes.ts';
import type { BusResult } from '../../harmonics/result.ts';
import { singleThread, withProgress, type StudyContext } from '../../study.ts';
import { Appraiser } from '../appraisal.ts';
import { jobOf, type Job } from '../job.ts';
import { withoutMargin } from '../robustness/gate.ts';
import { assessRobustness, noteTolerances } from '../robustness/run.ts';
import { checkRequirements, mergedNotes, noteUnconfirmed } from '../search-notes.ts';
import { withShunts } from '../shunt.ts';
import type { Obstacle } from './bounds/bounds.ts';
import { goalOf, PlacementProblem, weightedSum, type Goal, type RatedPlan } from './problem.ts';
import type { FeasiblePlan, PlacedPlan, PlacementResult, TradeOffPoint } from './result.ts';
import { PlacementSearch, type SearchState } from './search.ts';
import { placementDefaults, type PlacementSettings } from './settings.ts';
import { TIE } from './shortlist.ts';
import { PlacementTree, treeOfJob } from './tree.ts';

const obstacles: Record<Obstacle, Text> = {
  regulated: text('generators or regulators hold voltages', 'geradores ou reguladores controlam tensões'),
  'unknown-law': text(
    'some element depends on the load flow in a way that cannot be bounded',
    'algum elemento depende do fluxo de carga de um modo que não se pode limitar',
  ),
  'too-large': text(
    'there are too many candidates for a network of this size',
    'há candidatas demais para uma rede deste tamanho',
  ),
};

/** The searches of the sweeps. A sweep of the count minimises distortion alone. */
function sweepsOf(settings: PlacementSettings, sites: number): (Goal & Pick<TradeOffPoint, 'sweep'>)[] {
  const { weights, maxDevices } = goalOf(settings);
  const { deviceCount, cost, ...distortion } = weights;
  const counted = Object.values(distortion).some((weight) => weight > 0) ? distortion : { thdSquaredSum: 1 };
  const counts = Array.from(
    { length: settings.sweepCount ? Math.min(maxDevices, sites) : 0 },
    (_, n) => n + 1,
  );
  return [
    ...counts.map((count) => ({ sweep: 'count' as const, weights: counted, maxDevices: count })),
    ...(settings.sweepWeights ?? []).map((own) => ({ sweep: 'weights' as const, weights: own, maxDevices })),
  ];
}

/** Leaves out the plans that only add devices to a better one. */
function alternatives(plans: readonly RatedPlan[]): RatedPlan[] {
  const feasible = plans.filter(({ violation }) => violation === 0);
  return feasible.filter(
    ({ choices }, index) =>
      !feasible.slice(0, index).some((better) => better.choices.every((choice) => choices.includes(choice))),
  );
}

class PlacementRun {
  private readonly notebook = new Notebook();
  private readonly source: Case;
  private readonly settings: PlacementSettings;
  private readonly host: StudyContext<PlacementResult>;
  private readonly job: Job;
  private readonly tree: PlacementTree;
  private readonly appraiser: Appraiser;
  private readonly deadline: number;
  /** The harmonic study's notes on each plan confirmed. */
  private readonly notesOn = new WeakMap<object, Note[]>();

  constructor(source: Case, settings: PlacementSettings, host: StudyContext<PlacementResult>) {
    const { notebook } = this;
    this.deadline = Date.now() + 1000 * (settings.timeLimitSeconds ?? placementDefaults.timeLimitSeconds);
    checkRequirements(source, settings, notebook);
    if (settings.robustness) noteTolerances(source, settings.robustness, notebook);
    this.source = source;
    this.settings = settings;
    this.host = host;
    this.job = jobOf(source, settings);
    this.tree = treeOfJob(
      this.job,
      new PlacementTree(new PlacementProblem(source, settings, notebook), settings),
    );
    this.appraiser = new Appraiser(source, settings, this.tree.problem.prices, notebook);
    const { bounds } = this.tree;
    if (typeof bounds !== 'string') return;
    notebook.assume('no-distortion-bounds', () =>
      text(
        en`Distortion cannot be bounded here, since ${obstacles[bounds]}. Only count and cost rule plans out; the rest are solved one by one.`,
        pt`Aqui não se pode limitar a distorção, pois ${obstacles[bounds]}. Só a quantidade e o custo descartam planos; os demais são resolvidos um a um.`,
      ),
    );
  }

  async run(): Promise<PlacementResult> {
    const { settings, notebook } = this;
    const goal = goalOf(settings);
    const sweeps = sweepsOf(settings, new Set(this.tree.problem.choices.map(({ site }) => site)).size);
    const share = sweeps.length > 0 ? 0.5 : 1;
    const state = await this.search(goal, share, (partial, fraction) => ({
      fraction: share * fraction,
      partial: { ...this.result(partial, goal, 1), running: true },
    }));
    const result = this.result(state, goal, settings.plans ?? placementDefaults.plans);
    for (const [index, sweep] of sweeps.entries()) {
      const done = (fraction: number) => share + ((1 - share) * (index + fraction)) / sweeps.length;
      const swept = await this.search(sweep, 1 / (sweeps.length - index), (_, fraction) => ({
        fraction: done(fraction),
      }));
      const [plan = null] = this.feasiblePlans(swept, sweep, 1);
      result.tradeOff = [...result.tradeOff, { ...sweep, finished: swept.finished, plan }];
      this.host.progress({ fraction: done(1), partial: { ...result, running: true } });
    }
    if (!state.finished || result.tradeOff.some(({ finished }) => !finished)) {
      notebook.warn('time-limit', () =>
        text(
          'The time ran out before the search ended. Allow more time, or list fewer candidates or options.',
          'O tempo acabou antes do fim da busca. Dê mais tempo, ou liste menos candidatas ou opções.',
        ),
      );
    }
    const shown = result.plans.at(0) ?? result.nearest;
    const robustness =
      shown &&
      settings.robustness &&
      (await assessRobustness(
        withShunts(this.source, shown.elements),
        withoutMargin(settings),
        settings.robustness,
        { host: withProgress(this.host, () => this.host.progress({ fraction: 1 })) },
      ));
    const studied = (shown && this.notesOn.get(shown.elements)) ?? this.appraiser.study.notes;
    return { ...result, robustness, notes: mergedNotes(notebook, studied) };
  }

  /** One search, given a share of the time that is left. */
  private search(
    goal: Goal,
    share: number,
    progress: (state: SearchState, fraction: number) => { fraction: number; partial?: PlacementResult },
  ): Promise<SearchState> {
    const { host } = this;
    const start = Date.now();
    const allowed = share * (this.deadline - start);
    return new PlacementSearch(this.tree, goal).run(this.job, {
      deadline: start + allowed,
      spread: host.spread,
      watch: (state, fraction) =>
        host.progress({
          ...progress(state, Math.min(1, Math.max(fraction, (Date.now() - start) / allowed))),
          label: text(en`${state.solved} plans solved`, pt`${state.solved} planos resolvidos`),
        }),
    });
  }

  private result(state: SearchState, goal: Goal, keep: number): PlacementResult {
    const { finished, solved, screened } = state;
    const plans = this.feasiblePlans(state, goal, keep);
    const total = this.tree.problem.countPlans(goal.maxDevices);
    return {
      kind: 'passive-placement',
      compliant: plans.length > 0,
      plans,
      ...(plans.length === 0 && {
        nearest: this.confirm(state.plans[0], goal),
        provenInfeasible: state.lowerBound === Infinity,
      }),
      before: this.appraiser.before,
      search: {
        finished,
        plansTotal: total,
        plansSolved: solved,
        plansScreened: screened,
        prunedPercent: finished ? 100 * (1 - solved / total) : null,
      },
      tradeOff: [],
      notes: [],
    };
  }

  private feasiblePlans({ plans, lowerBound }: SearchState, goal: Goal, keep: number): FeasiblePlan[] {
    const listed = alternatives(plans).slice(0, keep);
    const confirmed = listed.flatMap((rated) => {
      const plan = this.confirm(rated, goal);
      if (!plan?.compliant) return [];
      // The proof is about the search's own figure, so it stands only if the harmonic study gives the same.
      const agrees = Math.abs(plan.objective - rated.objective) <= 1e-5 * rated.objective + 1e-12;
      const provenOptimal = agrees && lowerBound >= rated.objective * (1 - 2 * TIE);
      const { objective, ...rest } = plan;
      return {
        objective,
        lowerBound: provenOptimal ? objective : Math.min(lowerBound, objective),
        provenOptimal,
        ...rest,
      };
    });
    noteUnconfirmed(this.notebook, listed.length - confirmed.length);
    return confirmed;
  }

  /** Undefined when the harmonic study finds no solution with the plan. */
  private confirm({ choices }: RatedPlan, { weights }: Goal): PlacedPlan | undefined {
    const { problem } = this.tree;
    const shunts = problem.shuntsOf(choices);
    const study = unlessUnsolvable(() => this.appraiser.studyWith(shunts));
    if (!study) return undefined;
    const appraisal = this.appraiser.appraise(shunts, study);
    const sum = (figure: (bus: BusResult) => number) =>
      sumOf(study.scenarios, ({ buses }) => sumOf(buses.filter(isPhase), figure));
    const terms = {
      deviceCount: choices.length,
      cost: appraisal.investment,
      thdSquaredSum: sum(({ thdPercent }) => thdPercent ** 2),
      oddSum: sum(({ oddPercent }) => oddPercent),
      triplenSum: sum(({ triplenPercent }) => triplenPercent),
    };
    this.notesOn.set(appraisal.elements, study.notes);
    const devices = choices.map((choice) => problem.choices[choice].device);
    const chance = problem.gate && { chancePercent: problem.gate.chancePercent(shunts, study.pcc) };
    return { objective: weightedSum(weights, terms), devices, terms, ...appraisal, ...chance };
  }
}

export async function runPlacement(
  source: Case,
  settings: PlacementSettings,
  host: StudyContext<PlacementResult> = singleThread,
): Promise<PlacementResult> {
  return new PlacementRun(source, settings, host).run();
}
