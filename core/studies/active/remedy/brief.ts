import type { Case } from '../../../case/schema.ts';
import type { Notebook } from '../../../language/notebook.ts';
import { highest, maxOf, minOf, sumOf } from '../../../numeric/extremes.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { complianceSettings } from '../../compliance-settings.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import { isPhase } from '../../harmonics/live-nodes.ts';
import type { HarmonicsResult } from '../../harmonics/result.ts';
import { Appraiser, ratingsOf, studyPlainly } from '../../passive/appraisal.ts';
import { investmentIn, netPresentValue, operatingCostOf, paybackYears } from '../../passive/economics.ts';
import { findingsOf, isBreach, isDistortion } from '../../passive/findings.ts';
import { pricesOf, type Prices } from '../../passive/prices.ts';
import type { Requirements } from '../../passive/requirements.ts';
import type { Shunt } from '../../passive/shunt.ts';
import { marginPercentOf, standingOf, type Standing } from '../standing.ts';
import { itemsOf, withChanges, type Changes } from './changes.ts';
import type { Condition, Proposed } from './result.ts';
import { remedyDefaults, type RemedyOptions } from './settings.ts';

/** A plan with how far it is from the limits and the margin: the sum of the shares by which it passes them. */
export interface Tried extends Proposed {
  shortfall: number;
}

/** Room for a remedy to move a figure that is already out of bounds, so that it is not held to the last digit. */
const BOUND_STEP = 0.005;
/** In points: a plan that is sized for a margin lands exactly on it. */
const MARGIN_ROUNDING = 0.01;

/** What every family of remedies has to meet, and the one way in which they are all judged and priced. */
export class Brief {
  readonly source: Case;
  readonly options: RemedyOptions;
  readonly criteria: Criteria;
  /** The limits, with the bounds on voltage and power factor and the margin to aim for. */
  readonly requirements: Requirements;
  /** The limits, with only such bounds as the user gave, and no margin. */
  readonly stated: Requirements;
  readonly prices: Prices;
  readonly study: HarmonicsResult;
  readonly before: Condition;
  /** Nodes × orders × scenarios: what one harmonic study costs. */
  readonly size: number;
  private readonly appraiser: Appraiser;

  constructor(source: Case, options: RemedyOptions, notebook: Notebook) {
    const compliance = complianceSettings(source.studies, options);
    const {
      minPowerFactor,
      minVoltagePu,
      maxVoltagePu,
      marginPercent = remedyDefaults.marginPercent,
    } = options;
    this.source = source;
    this.options = options;
    this.criteria = criteriaOrDefault(compliance, source, notebook);
    this.stated = { ...compliance, ...this.criteria.settings, minPowerFactor, minVoltagePu, maxVoltagePu };
    this.prices = pricesOf(options.costs, notebook);
    this.appraiser = new Appraiser(source, this.stated, this.prices, notebook);
    this.study = this.appraiser.study;
    this.size = sumOf(this.study.scenarios, ({ buses }) => buses.length * (1 + buses[0].harmonics.length));

    const voltages = this.study.scenarios.flatMap(({ buses }) =>
      buses.filter(isPhase).map(({ voltagePu }) => voltagePu),
    );
    const below = (value: number): number =>
      Math.max(Math.floor(value / BOUND_STEP - 1), 1) / (1 / BOUND_STEP);
    const above = (value: number): number => Math.ceil(value / BOUND_STEP + 1) / (1 / BOUND_STEP);
    this.requirements = {
      ...this.stated,
      marginPercent,
      minPowerFactor:
        minPowerFactor ??
        Math.min(remedyDefaults.minPowerFactor, below(this.appraiser.before.powerFactor ?? 1)),
      minVoltagePu: minVoltagePu ?? Math.min(remedyDefaults.minVoltagePu, below(minOf(voltages, (pu) => pu))),
      maxVoltagePu: maxVoltagePu ?? Math.max(remedyDefaults.maxVoltagePu, above(maxOf(voltages, (pu) => pu))),
    };
    this.before = this.conditionOf(this.study, 0);
  }

  studyWith(changes: Changes): HarmonicsResult {
    return studyPlainly(withChanges(this.source, changes), this.stated);
  }

  /** Reactors and resistors are priced by the duty that they have in this very network. */
  appraise(unpriced: Changes, study = this.studyWith(unpriced)): Tried {
    const priced = (shunt: Shunt, keepsCapacitors = false): Shunt => {
      const ratings = ratingsOf(shunt, study.scenarios);
      return {
        ...shunt,
        cost: investmentIn(keepsCapacitors ? { ...ratings, capacitorKvar: 0 } : ratings, this.prices),
      };
    };
    const changes = {
      banks: unpriced.banks.map((bank) => ({
        ...bank,
        replacement: bank.replacement && priced(bank.replacement, bank.keepsCapacitors),
      })),
      shunts: unpriced.shunts.map((shunt) => priced(shunt)),
      activeFilters: unpriced.activeFilters,
    };
    const lossPercent = this.options.prices?.lossPercent ?? remedyDefaults.activeLossPercent;
    const ownLossKw = (sumOf(changes.activeFilters, ({ kva }) => kva) * lossPercent) / 100;
    const condition = this.conditionOf(study, ownLossKw, this.before.standing);
    const investment = sumOf(itemsOf(changes), ({ cost }) => cost);
    const saving = this.before.operatingCost - condition.operatingCost;
    return {
      changes,
      investment,
      npv: netPresentValue(investment, saving, this.prices),
      paybackYears: paybackYears(investment, saving),
      keepsMargin:
        condition.compliant &&
        (condition.marginPercent ?? 100) > (this.requirements.marginPercent ?? 0) - MARGIN_ROUNDING,
      ...condition,
      shortfall: this.shortfallOf(study),
    };
  }

  shortfallOf({ checks, scenarios }: HarmonicsResult): number {
    return sumOf(findingsOf(checks, scenarios, this.requirements).filter(isBreach), ({ share }) => share - 1);
  }

  private conditionOf(study: HarmonicsResult, ownLossKw: number, before?: Standing): Condition {
    const { lossKw, operatingCost, powerFactor } = this.appraiser.standing(study);
    const { hours } = this.appraiser;
    const findings = findingsOf(study.checks, study.scenarios, { ...this.requirements, marginPercent: 0 });
    const standing = standingOf(this.source, study, before);
    return {
      compliant: !findings.some(isBreach),
      worst: findings.find(isBreach) ?? highest(findings.filter(isDistortion), ({ share }) => share) ?? null,
      marginPercent: marginPercentOf(standing),
      lossKw: lossKw + ownLossKw,
      operatingCost:
        operatingCost +
        operatingCostOf(
          hours.map(() => ownLossKw),
          hours,
          this.prices,
        ),
      powerFactor,
      standing,
    };
  }
}

/** Those that keep the margin come first, by their worth; then the others, the nearest first. */
export function byMerit(a: Tried, b: Tried): number {
  return Number(b.compliant) - Number(a.compliant) || a.shortfall - b.shortfall || b.npv - a.npv;
}
