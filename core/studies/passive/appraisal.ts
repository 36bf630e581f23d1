import { scenariosOf } from '../../case/scenario.ts';
import type { Case } from '../../case/schema.ts';
import { Notebook } from '../../language/notebook.ts';
import { highest, maxOf, sumOf } from '../../numeric/extremes.ts';
import { mostDistorted, supplyPowerFactor, worstByBus } from '../harmonics/figures.ts';
import { judge } from '../harmonics/judge.ts';
import { bankCurrents } from '../harmonics/readings.ts';
import type { BankResult, HarmonicsResult, ScenarioSummary } from '../harmonics/result.ts';
import { runHarmonics } from '../harmonics/run.ts';
import {
  investmentIn,
  netPresentValue,
  operatingCostOf,
  paybackYears,
  yearlyHours,
  type PartRatings,
} from './economics.ts';
import { bindingCriteria, findingsOf, isBreach, isDistortion, type Finding } from './findings.ts';
import { partPowers } from './part-duty.ts';
import { planJudge, type Judged } from './plan-judge.ts';
import type { Prices } from './prices.ts';
import type { Requirements } from './requirements.ts';
import { branchesPerTerminal, isFilter, legOf, nameplateRatings, withShunts, type Shunt } from './shunt.ts';

const KEPT_FINDINGS = 8;
/** Keeps the harmonic study from applying its default standard. */
const NEVER_REACHED = { thdPercent: Number.MAX_SAFE_INTEGER };

/** How a network stands, by the plain harmonic study. Each figure is the worst over the scenarios. */
export interface Standing {
  compliant: boolean;
  /** The few that stand worst against their limits, and how many are broken in all. */
  findings: Finding[];
  breaches: number;
  maxThdPercent: number;
  /** The worst distortion reading, of voltage or current, in percent of its limit. */
  limitUsePercent: number;
  /** Harmonic losses included. */
  lossKw: number;
  operatingCost: number;
  /** Displacement factor of the supply, and whether it is then a leading one. */
  powerFactor: number | null;
  leading: boolean;
  /** The highest fundamental voltage of any bus. */
  highestVoltagePu: number;
  /** In the order of the baseline's `buses`. */
  thdByBus: number[];
  /** At the baseline's `worstBus`. */
  spectrum: { order: number; percent: number }[];
}

/** The network before any plan. */
export interface Baseline extends Standing {
  buses: string[];
  worstBus: string;
}

export interface Appraisal extends Standing {
  investment: number;
  npv: number;
  paybackYears: number | null;
  /** The elements that the plan adds, each with its cost, and the ratings that the cost comes from. */
  elements: (Shunt & { cost: number })[];
  ratings: PartRatings[];
}

export const HIGHEST_SOUND_PU = 1.1;

export const raisesVoltageTooFar = (plan: Standing, before: Standing): boolean =>
  plan.highestVoltagePu > Math.max(HIGHEST_SOUND_PU, before.highestVoltagePu);

/** The plain harmonic study, judged by what binds a search and by nothing else. */
export function studyPlainly(source: Case, requirements: Requirements): HarmonicsResult {
  const criteria = bindingCriteria(requirements, source);
  const { scenarios, pcc } = requirements;
  const { standard, limits = standard ? undefined : NEVER_REACHED } = criteria.settings;
  const result = runHarmonics(source, { scenarios, pcc, standard, limits });
  if (standard || (criteria.settings.limits && !criteria.capacitorDuty)) return result;
  return { ...result, checks: judge(result.scenarios, criteria, new Notebook()) };
}

export const banksOf = (scenario: ScenarioSummary, shunt: Shunt): BankResult[] =>
  scenario.banks.filter(({ list, id }) => id === shunt.id && (list === 'filters') === isFilter(shunt));

/** The reactor and the resistor are each rated for their own worst scenario. */
export function ratingsOf(shunt: Shunt, scenarios: readonly ScenarioSummary[]): PartRatings {
  const duties = scenarios.map((scenario) =>
    banksOf(scenario, shunt).map((bank, _, all) => ({
      kilo: branchesPerTerminal(shunt, all.length, bank.phase === undefined) / 1000,
      ...partPowers(legOf(shunt, bank.xcOhm), bankCurrents(bank)),
    })),
  );
  return {
    ...nameplateRatings(shunt),
    reactorKvar: maxOf(duties, (phases) => sumOf(phases, (duty) => duty.kilo * duty.reactorVars)),
    resistorKw: maxOf(duties, (phases) => sumOf(phases, (duty) => duty.kilo * duty.resistorWatts)),
  };
}

/** Judges and prices plans for one case with the plain harmonic study. */
export class Appraiser {
  readonly before: Baseline;
  /** The plain study of the case as it is. */
  readonly study: HarmonicsResult;
  readonly hours: number[];
  readonly prices: Prices;
  private readonly source: Case;
  private readonly requirements: Requirements;
  private readonly judge: ReturnType<typeof planJudge>;

  constructor(source: Case, requirements: Requirements, prices: Prices, notebook?: Notebook) {
    this.source = source;
    this.requirements = requirements;
    this.prices = prices;
    this.judge = planJudge(source, requirements);
    this.hours = yearlyHours(scenariosOf(source, requirements), notebook);
    this.study = studyPlainly(source, requirements);
    const buses = worstByBus(this.study.scenarios).map(({ id }) => id);
    const worstBus = mostDistorted(this.study.scenarios).bus.id;
    this.before = { ...this.standing(this.study, { buses, worstBus }), buses, worstBus };
  }

  /** The standing of any changed case with the same buses, from its `studyPlainly`. */
  standing(
    { checks, scenarios }: Judged,
    { buses, worstBus }: Pick<Baseline, 'buses' | 'worstBus'> = this.before,
  ): Standing {
    const findings = findingsOf(checks, scenarios, this.requirements);
    const worst = new Map(worstByBus(scenarios).map((bus) => [bus.id, bus]));
    const losses = scenarios.map(({ lossKw, harmonicLossKw }) => lossKw + harmonicLossKw);
    const poorest =
      highest(scenarios, (scenario) => -(supplyPowerFactor(scenario).displacement ?? 2)) ?? scenarios[0];
    return {
      compliant: !findings.some(isBreach),
      findings: findings.slice(0, KEPT_FINDINGS),
      breaches: findings.filter(isBreach).length,
      maxThdPercent: maxOf(worst.values(), ({ thdPercent }) => thdPercent),
      limitUsePercent: 100 * (findings.find(isDistortion)?.share ?? 0),
      lossKw: maxOf(losses, (kw) => kw),
      operatingCost: operatingCostOf(losses, this.hours, this.prices),
      powerFactor: supplyPowerFactor(poorest).displacement,
      leading: sumOf(poorest.pcc ?? poorest.sources, ({ kvar }) => kvar) < 0,
      highestVoltagePu: maxOf(scenarios, (scenario) => maxOf(scenario.buses, ({ voltagePu }) => voltagePu)),
      thdByBus: buses.map((bus) => Number((worst.get(bus)?.thdPercent ?? 0).toFixed(4))),
      spectrum: (worst.get(worstBus)?.harmonics ?? []).map(({ order, percent }) => ({ order, percent })),
    };
  }

  studyWith(shunts: readonly Shunt[]): HarmonicsResult {
    return studyPlainly(withShunts(this.source, shunts), this.requirements);
  }

  /** A shunt that has a `cost` keeps it; the others are priced by their duty. */
  appraise(shunts: readonly Shunt[], study = this.judge(withShunts(this.source, shunts))): Appraisal {
    const standing = this.standing(study);
    const ratings = shunts.map((shunt) => ratingsOf(shunt, study.scenarios));
    const elements = shunts.map((shunt, index) => ({
      ...shunt,
      cost: shunt.cost ?? investmentIn(ratings[index], this.prices),
    }));
    const investment = sumOf(elements, ({ cost }) => cost);
    const saving = this.before.operatingCost - standing.operatingCost;
    return {
      investment,
      npv: netPresentValue(investment, saving, this.prices),
      paybackYears: paybackYears(investment, saving),
      ...standing,
      elements,
      ratings,
    };
  }
}
