import type { Case } from '../../../case/schema.ts';
import { unlessUnsolvable } from '../../../language/faults.ts';
import { Notebook } from '../../../language/notebook.ts';
import { en, pt, text } from '../../../language/text.ts';
import { singleThread, type StudyContext, type Task } from '../../study.ts';
import { Appraiser, type Appraisal } from '../appraisal.ts';
import { inRuns, jobCache, jobOf, type Job } from '../job.ts';
import { pricesOf } from '../prices.ts';
import { RobustnessGate } from '../robustness/gate.ts';
import { noteTolerances } from '../robustness/run.ts';
import {
  checkRequirements,
  mergedNotes,
  noteOvervoltage,
  noteUnconfirmed,
  ofBareNetwork,
} from '../search-notes.ts';
import type { Shunt } from '../shunt.ts';
import type { Genome } from './genome.ts';
import { thinFront } from './pareto.ts';
import { CompensationProblem, problemOfJob, rateTask, type Rating } from './problem.ts';
import type { CompensationPlan, CompensationResult, PlanSketch } from './result.ts';
import { searchFront, type Member } from './search.ts';
import { compensationDefaults, DEFAULT_OBJECTIVES, type CompensationSettings } from './settings.ts';

type Host = StudyContext<CompensationResult<PlanSketch>>;

/** In nodes × orders × scenarios × plans: less work than this is not worth sending to other threads. */
const LEAST_SPREAD = 300_000;
const PARTIAL_RESULTS = 30;
const MOST_EXACT_PLANS = 300;
/** Scales a shortfall in robustness, so that it ranks before almost any broken limit. */
const FRAGILITY = 1e-3;

const appraiserOfJob = jobCache(
  (source, settings: CompensationSettings) => new Appraiser(source, settings, pricesOf(settings.costs)),
);

/** Undefined for a plan with which the harmonic study finds no solution. */
export const confirmTask: Task<{ job: Job; plans: Shunt[][] }, (Appraisal | undefined)[]> = {
  name: 'compensation/confirm',
  run: ({ job, plans }) =>
    plans.map((shunts) => unlessUnsolvable(() => appraiserOfJob(job).appraise(shunts))),
};

const leastDistortedFirst = (a: PlanSketch, b: PlanSketch): number =>
  a.maxThdPercent - b.maxThdPercent || a.investment - b.investment;

class CompensationRun {
  private readonly notebook = new Notebook();
  private readonly settings: CompensationSettings;
  private readonly host: Host;
  private readonly job: Job;
  private readonly problem: CompensationProblem;
  private readonly appraiser: Appraiser;
  private readonly gate: RobustnessGate | undefined;
  private readonly population: number;
  private partialsSent = 0;

  constructor(source: Case, settings: CompensationSettings, host: Host) {
    const { notebook } = this;
    checkRequirements(source, settings, notebook);
    if (settings.robustness) noteTolerances(source, settings.robustness, notebook);
    this.settings = settings;
    this.host = host;
    this.job = jobOf(source, settings);
    this.problem = problemOfJob(this.job, new CompensationProblem(source, settings, notebook));
    this.appraiser = appraiserOfJob(this.job, new Appraiser(source, settings, this.problem.prices, notebook));
    this.gate = settings.robustness && new RobustnessGate(source, settings, settings.robustness);
    this.population = settings.population ?? compensationDefaults.population;
  }

  async run(): Promise<CompensationResult> {
    const { settings, problem, gate, notebook, population } = this;
    const front = await searchFront<Rating>({
      space: problem.space,
      method: settings.method ?? 'improved',
      population,
      generations: settings.generations ?? compensationDefaults.generations,
      seed: settings.seed ?? 1,
      rate: (genomes) => this.rate(genomes),
      vet: gate && (({ genome, pcc }) => FRAGILITY * gate.shortfall(problem.shuntsOf(genome), pcc)),
      watch: (done, total, members) => this.report(done, total, members),
    });
    this.host.progress({ fraction: 0.9, label: text('Confirming the plans', 'Confirmando os planos') });
    const { plans: most = front.exact ? Math.max(population, MOST_EXACT_PLANS) : population } = settings;
    const kept = thinFront(front.members, most);
    const plans = (await this.confirm(kept)).filter(({ compliant }) => compliant).sort(leastDistortedFirst);
    const [nearest] = plans.length === 0 ? await this.confirm([front.nearest]) : [];
    noteUnconfirmed(notebook, kept.length - plans.length);
    noteOvervoltage(notebook, plans, this.appraiser.before);
    if (kept.length < front.members.length) {
      notebook.assume('front-thinned', () =>
        text(
          en`Of the ${front.members.length} plans on the front, the ${kept.length} that span it best are listed.`,
          pt`Dos ${front.members.length} planos da fronteira, listam-se os ${kept.length} que melhor a cobrem.`,
        ),
      );
    }
    return {
      ...this.result(plans, front.evaluations),
      compliant: plans.length > 0,
      nearest,
      exact: front.exact,
      notes: mergedNotes(notebook, this.appraiser.study.notes.map(ofBareNetwork)),
    };
  }

  private async rate(genomes: Genome[]): Promise<Rating[]> {
    const { host, problem, job } = this;
    if (host.threads === 1 || genomes.length * problem.evaluator.size < LEAST_SPREAD)
      return genomes.map((genome) => problem.rate(genome));
    const inputs = inRuns(genomes, 4 * host.threads).map((run) => ({ job, genomes: run }));
    return (await host.spread(rateTask, inputs)).flat();
  }

  private async confirm(members: Member<Rating>[]): Promise<CompensationPlan[]> {
    const { host, problem, job, gate } = this;
    const plans = members.map(({ genome }) => problem.shuntsOf(genome));
    const inputs = inRuns(plans, 16 * host.threads).map((run) => ({ job, plans: run }));
    return (await host.spread(confirmTask, inputs)).flat().flatMap((appraisal, index) => {
      if (!appraisal) return [];
      const chance = gate && { chancePercent: gate.chancePercent(plans[index], members[index].pcc) };
      return { ...this.sketch(members[index]), ...appraisal, ...chance };
    });
  }

  private sketch({ objectives, violation, pcc, genome, ...figures }: Member<Rating>): PlanSketch {
    return { ...figures, devices: genome.map((gene) => this.problem.deviceOf(gene)) };
  }

  private report(done: number, total: number, members: () => Member<Rating>[]): void {
    const progress = {
      fraction: (0.9 * done) / total,
      label: text(en`${done} of ${total} plans`, pt`${done} de ${total} planos`),
    };
    if (this.partialsSent > (PARTIAL_RESULTS * done) / total) return this.host.progress(progress);
    this.partialsSent++;
    const plans = thinFront(members(), this.population).map((member) => this.sketch(member));
    this.host.progress({
      ...progress,
      partial: { ...this.result(plans.sort(leastDistortedFirst), done), running: true },
    });
  }

  private result<Plan extends PlanSketch>(plans: Plan[], evaluations: number): CompensationResult<Plan> {
    const { objectives = DEFAULT_OBJECTIVES, method = 'improved' } = this.settings;
    const { before } = this.appraiser;
    return { kind: 'compensation', plans, before, objectives, method, evaluations, exact: false, notes: [] };
  }
}

export async function runCompensation(
  source: Case,
  settings: CompensationSettings,
  host: Host = singleThread,
): Promise<CompensationResult> {
  return new CompensationRun(source, settings, host).run();
}
