import { scenariosOf, type Scenario } from '../../../case/scenario.ts';
import type { Case } from '../../../case/schema.ts';
import { scenarioStates, type State } from '../../../harmonics/state.ts';
import { InputError } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import { criteriaOf, type Criteria } from '../../../standards/criteria.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import type { HarmonicsResult } from '../../harmonics/result.ts';
import { runHarmonics } from '../../harmonics/run.ts';
import { settingFault } from '../../setting-fault.ts';
import { networkProblem, type NetworkProblem } from '../network/network-problem.ts';
import { weightsOf } from '../network/offers.ts';
import { placementLimits, type PlacementOptions } from './settings.ts';
import { worstCaseScenarios } from './worst-case.ts';

/** Everything that a search and the account of it need. */
export interface Setup {
  /** The case, with any generated loadings among its scenarios. */
  studied: Case;
  generated: Scenario[];
  /** Undefined when nothing binds. */
  criteria: Criteria | undefined;
  before: HarmonicsResult;
  network: NetworkProblem;
  /** The plain harmonic study of a case, over the same scenarios and limits. */
  judge(variant: Case): HarmonicsResult;
}

export function withScenarios(source: Case, generated: readonly Scenario[]): Case {
  return generated.length > 0 ? { ...source, scenarios: [...scenariosOf(source), ...generated] } : source;
}

/** The states of a study's scenarios, refused at the first if together they would be too many. */
export function placementStates(source: Case, settings: { id?: string; scenarios?: string[] }): State[] {
  const count = scenariosOf(source, settings).length;
  const states: State[] = [];
  for (const state of scenarioStates(source, settings)) {
    const [nodes, orders] = [state.network.nodes.length, state.orders.length];
    if (nodes * orders * count > placementLimits.nodeOrders) {
      const message = text(
        en`${nodes} nodes at ${orders} orders in ${count} scenarios are too many to place active filters in: their product may be ${placementLimits.nodeOrders} at most. Keep only the scenarios that stand worst.`,
        pt`${nodes} nós em ${orders} ordens e ${count} cenários são demais para alocar filtros ativos: o produto pode ser no máximo ${placementLimits.nodeOrders}. Mantenha só os piores cenários.`,
      );
      throw new InputError(settingFault(source, settings, ['scenarios'], 'too-large', message));
    }
    states.push(state);
  }
  return states;
}

/** Without limits the cheapest plan is to do nothing, so only a study of distortion may go without. */
function criteriaFor(source: Case, options: PlacementOptions): Criteria | undefined {
  const { thdSquaredSum, thdSum, ihdSum, harmonicLossKw } = weightsOf(options);
  const seeksCleanliness = [thdSquaredSum, thdSum, ihdSum, harmonicLossKw].some(Boolean);
  return seeksCleanliness ? criteriaOf(options, source) : criteriaOrDefault(options, source);
}

export function setUp(source: Case, options: PlacementOptions): Setup {
  const generated = options.worstCase ? worstCaseScenarios(source, options, options.worstCase) : [];
  const studied = withScenarios(source, generated);
  // The network as it stands must comply too: a converter's harmonics can cancel those that are there.
  const scenarios = [...scenariosOf(source, options), ...generated].map(({ id }) => id);
  const states = placementStates(studied, { id: options.id, scenarios });
  const criteria = criteriaFor(source, options);
  const judge = (variant: Case): HarmonicsResult => {
    const result = runHarmonics(variant, {
      scenarios,
      standard: options.standard,
      limits: options.limits,
      pcc: options.pcc,
    });
    return criteria
      ? result
      : { ...result, checks: [], notes: result.notes.filter(({ code }) => !ABOUT_LIMITS.has(code)) };
  };
  const before = judge(studied);
  const pcc = options.pcc && before.pcc && { settings: options.pcc, result: before.pcc };
  return {
    studied,
    generated,
    criteria,
    before,
    judge,
    network: networkProblem(states, criteria, pcc, options),
  };
}

/** The harmonic study's notes on the standard that it applies when none is named. */
const ABOUT_LIMITS = new Set([
  'default-standard',
  'ieee-519-scope',
  'voltage-limits-caveat',
  'current-limits-caveat',
]);
