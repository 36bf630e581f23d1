import type { Case } from '../../../case/schema.ts';
import type { Notebook } from '../../../language/notebook.ts';
import { en, listOf, pt, text } from '../../../language/text.ts';
import type { Task } from '../../study.ts';
import { netPresentValue } from '../economics.ts';
import { PlanEvaluator, type PccBasis } from '../evaluation/evaluator.ts';
import { isBreach } from '../findings.ts';
import { jobCache, type Job } from '../job.ts';
import { pricesOf, type Prices } from '../prices.ts';
import { shuntMaker, type Shunt, type ShuntDesign } from '../shunt.ts';
import { candidateBuses, nearestCandidates, suitableUnitKvar, ungroundedSites } from '../sites.ts';
import type { Gene, Genome, SearchSpace } from './genome.ts';
import type { Score } from './pareto.ts';
import {
  compensationDefaults,
  DEFAULT_OBJECTIVES,
  type CompensationSettings,
  type Objective,
} from './settings.ts';

export type CompensationDevice = { bus: string } & ShuntDesign;

export interface PlanFigures {
  investment: number;
  operatingCost: number;
  npv: number;
  maxThdPercent: number;
  /** The worst distortion reading, in percent of its limit. */
  limitUsePercent: number;
}

export interface Rating extends Score, PlanFigures {
  pcc?: PccBasis;
}

interface DeviceFamily {
  kind: 'capacitor' | 'tuned' | 'high-pass';
  most: number;
  qualities: number[];
}

/** Of the load flow, per unit. Nothing is proven from it, and the plans listed are solved again. */
export const SEARCH_TOLERANCE = 1e-6;
/** Plans that pay for themselves matter most, so the improved method sees their stretch of the front enlarged. */
const PAYING_STRETCH = 5;
const QUALITY_STEP = 0.1;
/** Far beyond any real violation, yet finite, so that it can be sent and sorted. */
const UNSOLVED = 1e12;
const MOST_KEPT_SHUNTS = 20_000;

function qualitySteps([low, high]: readonly number[]): number[] {
  const steps = Math.ceil((high - low) / QUALITY_STEP - 1e-9);
  return Array.from({ length: steps + 1 }, (_, step) =>
    Math.min(high, Number((low + step * QUALITY_STEP).toPrecision(12))),
  );
}

export function valueOf(plan: PlanFigures, objective: Objective): number {
  if (objective === 'maxThd') return plan.maxThdPercent;
  return objective === 'limitUse' ? plan.limitUsePercent : plan[objective];
}

/** The objectives of a plan, each turned so that less is better. */
export function objectivesOf(
  plan: PlanFigures,
  { objectives = DEFAULT_OBJECTIVES }: Pick<CompensationSettings, 'objectives'>,
): number[] {
  return objectives.map((objective) => (objective === 'npv' ? -plan.npv : valueOf(plan, objective)));
}

/** Turns genomes into devices, and rates them. */
export class CompensationProblem {
  readonly space: SearchSpace;
  readonly evaluator: PlanEvaluator;
  readonly prices: Prices;
  private readonly settings: CompensationSettings;
  private readonly buses: string[];
  private readonly unitKvar: number[];
  private readonly families: DeviceFamily[];
  private readonly tunedOrders: number[];
  private readonly makeShunt: ReturnType<typeof shuntMaker>;
  /** The evaluator knows a shunt again by its identity. */
  private readonly shunts = new Map<number, Shunt>();
  private readonly costBefore: number;

  constructor(source: Case, settings: CompensationSettings, notebook?: Notebook) {
    const {
      maxDevices = compensationDefaults.maxDevices,
      maxUnits = compensationDefaults.maxUnits,
      unitKvar,
    } = settings;
    const { maxCapacitors = maxDevices, maxTuned = maxDevices, maxHighPass = 0, quality } = settings;
    const highPassQuality = settings.highPassQuality ?? quality ?? compensationDefaults.highPassQuality;
    const families: DeviceFamily[] = [
      { kind: 'capacitor', most: maxCapacitors, qualities: [NaN] },
      { kind: 'tuned', most: maxTuned, qualities: qualitySteps(quality ?? compensationDefaults.quality) },
      { kind: 'high-pass', most: maxHighPass, qualities: qualitySteps(highPassQuality) },
    ];
    this.settings = settings;
    this.prices = pricesOf(settings.costs, notebook);
    this.evaluator = new PlanEvaluator(source, settings, {
      prices: this.prices,
      tolerance: SEARCH_TOLERANCE,
    });
    this.buses = candidateBuses(source, settings, this.evaluator, notebook);
    this.unitKvar = unitKvar
      ? this.buses.map(() => unitKvar)
      : suitableUnitKvar(source, this.buses, this.evaluator);
    this.families = families.filter(({ most }) => most > 0);
    this.tunedOrders = [...new Set(settings.tunedOrders ?? compensationDefaults.tunedOrders)].sort(
      (a, b) => a - b,
    );
    this.makeShunt = shuntMaker(
      source,
      settings,
      ungroundedSites(this.buses, this.evaluator.states, settings, notebook),
    );
    this.costBefore = this.evaluator.evaluate([])?.operatingCost ?? NaN;
    this.space = {
      neighbours: nearestCandidates(this.buses, this.evaluator),
      families: this.families.map(({ kind, most, qualities }) => ({
        most,
        tunings: kind === 'capacitor' ? 1 : this.tunedOrders.length,
        qualities: qualities.length,
      })),
      maxDevices,
      maxUnits,
    };
    if (unitKvar) return;
    const sizes = listOf([...new Set(this.unitKvar)].sort((a, b) => a - b));
    notebook?.assume('unit-kvar', () =>
      text(
        en`No capacitor unit is given, so each bus takes one that suits its short-circuit power: ${sizes} kvar.`,
        pt`A unidade capacitiva não foi informada; cada barra usa uma adequada à sua potência de curto-circuito: ${sizes} kvar.`,
      ),
    );
  }

  deviceOf({ site, family, units, tuning, quality }: Gene): CompensationDevice {
    const { kind, qualities } = this.families[family];
    const [bus, kvar] = [this.buses[site], Number((units * this.unitKvar[site]).toPrecision(12))];
    if (kind === 'capacitor') return { bus, kind, kvar };
    return { bus, kind, kvar, tunedOrder: this.tunedOrders[tuning], quality: qualities[quality] };
  }

  shuntsOf(genome: Genome): Shunt[] {
    const { shunts, space, buses } = this;
    if (shunts.size > MOST_KEPT_SHUNTS) shunts.clear();
    return genome.map((gene) => {
      const design =
        (gene.quality * this.tunedOrders.length + gene.tuning) * space.families.length + gene.family;
      const key = (design * space.maxUnits + gene.units - 1) * buses.length + gene.site;
      let shunt = shunts.get(key);
      if (!shunt) shunts.set(key, (shunt = this.makeShunt(buses[gene.site], this.deviceOf(gene))));
      return shunt;
    });
  }

  /**
   * The cleanest plans can cost a hundred times what any plan saves. The improved method spreads its effort on
   * a scale that stretches sums below a year's operating cost, which leaves dominance as it is.
   */
  private eased(money: number): number {
    if (this.settings.method === 'plain' || !(this.costBefore > 1)) return money;
    return Math.asinh(money / this.costBefore) + (0.02 * money) / this.costBefore;
  }

  rate(genome: Genome): Rating {
    const outcome = this.evaluator.evaluate(this.shuntsOf(genome));
    const { investment = 0, operatingCost = 0, maxThdPercent = 0, distortionShare = 0, pcc } = outcome ?? {};
    const limitUsePercent = 100 * distortionShare;
    const npv = netPresentValue(investment, this.costBefore - operatingCost, this.prices);
    return {
      investment,
      operatingCost,
      npv,
      maxThdPercent,
      limitUsePercent,
      objectives: objectivesOf(
        {
          investment: this.eased(investment),
          operatingCost: this.eased(operatingCost),
          npv: this.eased(npv) * (npv > 0 && this.settings.method !== 'plain' ? PAYING_STRETCH : 1),
          maxThdPercent,
          limitUsePercent,
        },
        this.settings,
      ),
      violation: !outcome ? UNSOLVED : isBreach(outcome) ? outcome.excess : 0,
      pcc,
    };
  }
}

export const problemOfJob = jobCache(
  (source, settings: CompensationSettings) => new CompensationProblem(source, settings),
);

export const rateTask: Task<{ job: Job; genomes: Genome[] }, Rating[]> = {
  name: 'compensation/rate',
  run({ job, genomes }) {
    const problem = problemOfJob(job);
    return genomes.map((genome) => problem.rate(genome));
  },
};
