import { scenariosOf } from '../../../case/scenario.ts';
import type { Case } from '../../../case/schema.ts';
import type { State } from '../../../harmonics/state.ts';
import { buildNetwork, type Network } from '../../../network/network.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import { currentReadings, shareOfLimit } from '../../../standards/compliance.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { shortCircuitAmps } from '../../harmonics/pcc.ts';
import { LEAST_AMPS } from '../../harmonics/readings.ts';
import { investmentIn, operatingCostOf, yearlyHours } from '../economics.ts';
import { bindingCriteria, shareOfFloor, usableShare } from '../findings.ts';
import type { Prices } from '../prices.ts';
import type { Requirements } from '../requirements.ts';
import { offFrequency } from '../robustness/sampler.ts';
import { isFilter, nameplateRatings, type Shunt } from '../shunt.ts';
import { BankMeter } from './bank-meter.ts';
import { LossMeter } from './loss-meter.ts';
import { ScenarioSolver } from './scenario-solver.ts';
import { SupplyMeter } from './supply-meter.ts';
import { Tally, VoltageJudge } from './voltage-judge.ts';

/** A voltage or power factor 5 % past its limit is about as far from mended as distortion at twice its own. */
const NARROW = 20;

/** What the limits on current at the PCC are measured against. */
export interface PccBasis {
  demandAmps: number;
  shortCircuitRatio: number;
}

/** A plan as the searches see it. The money is zero unless the evaluator has prices. */
export class Outcome extends Tally {
  investment = 0;
  operatingCost = 0;
  pcc: PccBasis | undefined = undefined;
}

export interface EvaluatedScenario {
  solver: ScenarioSolver;
  voltages: VoltageJudge;
  banks: BankMeter;
  losses: LossMeter | undefined;
  supply: SupplyMeter | undefined;
}

export interface EvaluatorOptions {
  prices?: Prices;
  frequencyFactor?: number;
  /** Of the load flow, per unit. */
  tolerance?: number;
  /** Lends its ordering of the matrix. */
  like?: Network;
}

/** Judges plans over all scenarios as the harmonic study would, with the load flow solved again for each. */
export class PlanEvaluator {
  readonly scenarios: EvaluatedScenario[];
  /** Nodes × orders × scenarios, which the time for one plan follows. */
  readonly size: number;
  private readonly requirements: Requirements;
  private readonly criteria: Criteria;
  private readonly prices: Prices | undefined;
  private readonly hours: number[];
  private readonly pcc: { kv: number; faultAmps: number } | undefined;

  constructor(source: Case, requirements: Requirements, options: EvaluatorOptions = {}) {
    const { prices, frequencyFactor = 1, tolerance = 2e-8 } = options;
    const criteria = bindingCriteria(requirements, source);
    const pcc = criteria.currentLimits && requirements.pcc;
    const scenarios = scenariosOf(source, requirements);
    let previous: ScenarioSolver | undefined;
    this.requirements = requirements;
    this.criteria = criteria;
    this.prices = prices;
    this.hours = yearlyHours(scenarios);
    this.scenarios = scenarios.map((scenario) => {
      const network = buildNetwork(source, scenario, { like: previous?.network ?? options.like });
      const solver = (previous = new ScenarioSolver(
        offFrequency(network, frequencyFactor),
        tolerance,
        previous,
      ));
      return {
        solver,
        voltages: new VoltageJudge(solver.state, criteria, usableShare(requirements)),
        banks: new BankMeter(solver),
        losses: prices && new LossMeter(solver),
        supply: pcc || requirements.minPowerFactor ? new SupplyMeter(solver, requirements.pcc) : undefined,
      };
    });
    this.size = sumOf(this.scenarios, ({ solver }) => solver.network.nodes.length * solver.orders.length);
    this.pcc = pcc && {
      kv: source.buses.find(({ id }) => id === pcc.bus)?.kv ?? NaN,
      faultAmps:
        pcc.shortCircuitAmps ??
        maxOf(this.scenarios, ({ solver }) => shortCircuitAmps(solver.state, pcc.bus)),
    };
  }

  /** Of each scenario, without any plan. */
  get states(): State[] {
    return this.scenarios.map(({ solver }) => solver.state);
  }

  /** Undefined when the network has no solution with this plan. The result depends on nothing evaluated before. */
  evaluate(plan: readonly Shunt[], basis?: PccBasis): Outcome | undefined {
    const outcome = new Outcome();
    let solved: ScenarioSolver | undefined;
    for (const { solver, voltages, banks, supply } of this.scenarios) {
      if (!solver.solve(plan, solved)) return undefined;
      solved = solver;
      voltages.read(solver.allVolts);
      voltages.judge(outcome);
      if (this.criteria.capacitorDuty) banks.judge(outcome);
      supply?.read();
      this.judgeFundamental(solver, voltages.nodes, supply, outcome);
    }
    if (this.pcc) this.judgeCurrents(outcome, this.pcc.kv, basis ?? this.pccBasis(this.pcc.faultAmps));
    if (this.prices) this.price(plan, this.prices, outcome);
    return Number.isFinite(outcome.thdSquaredSum + outcome.share) ? outcome : undefined;
  }

  private judgeFundamental(
    solver: ScenarioSolver,
    nodes: Int32Array,
    supply: SupplyMeter | undefined,
    tally: Tally,
  ): void {
    const { minVoltagePu, maxVoltagePu, minPowerFactor } = this.requirements;
    if (minPowerFactor && supply && !Number.isNaN(supply.powerFactor))
      tally.record(shareOfFloor(supply.powerFactor, minPowerFactor), NARROW);
    if (!minVoltagePu && !maxVoltagePu) return;
    const [volts] = solver.volts;
    let [lowest, top] = [Infinity, 0];
    for (const node of nodes) {
      const pu =
        Math.sqrt(volts[2 * node] ** 2 + volts[2 * node + 1] ** 2) / solver.network.nodes[node].baseVolts;
      lowest = Math.min(lowest, pu);
      top = Math.max(top, pu);
    }
    if (minVoltagePu) tally.record(shareOfFloor(lowest, minVoltagePu), NARROW);
    if (maxVoltagePu) tally.record(top / maxVoltagePu, NARROW);
  }

  private pccBasis(faultAmps: number): PccBasis {
    const demandAmps =
      this.requirements.pcc?.demandAmps ??
      maxOf(this.scenarios, ({ supply }) => maxOf(supply?.currents ?? [], ([{ amps }]) => amps));
    return { demandAmps, shortCircuitRatio: faultAmps === Infinity ? 0 : faultAmps / demandAmps };
  }

  private judgeCurrents(outcome: Outcome, kv: number, basis: PccBasis): void {
    const limits = this.criteria.currentLimits?.(kv, basis.shortCircuitRatio);
    outcome.pcc = basis;
    if (!limits || basis.demandAmps <= LEAST_AMPS) return;
    for (const { supply } of this.scenarios) {
      for (const currents of supply?.currents ?? []) {
        const harmonics = currents
          .slice(1)
          .map(({ order, amps }) => ({ order, percent: (100 * amps) / basis.demandAmps }));
        for (const reading of currentReadings(harmonics, limits)) {
          const share = shareOfLimit(reading) / usableShare(this.requirements);
          outcome.record(share);
          outcome.distortionShare = Math.max(outcome.distortionShare, share);
        }
      }
    }
  }

  private price(plan: readonly Shunt[], prices: Prices, outcome: Outcome): void {
    plan.forEach((shunt, index) => {
      const ratings = nameplateRatings(shunt);
      for (const { solver, banks } of this.scenarios) {
        const image = solver.added[index];
        if (image && isFilter(shunt) && shunt.cost === undefined) banks.rate(shunt, image, ratings);
      }
      outcome.investment += shunt.cost ?? investmentIn(ratings, prices);
    });
    const lossesKw = this.scenarios.map(({ losses }) => losses?.lossKw() ?? 0);
    outcome.operatingCost = operatingCostOf(lossesKw, this.hours, prices);
  }
}
