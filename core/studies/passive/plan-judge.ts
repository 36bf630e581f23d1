import type { Case } from '../../case/schema.ts';
import { scenariosOf } from '../../case/scenario.ts';
import { solveHarmonicFlow } from '../../harmonics/flow.ts';
import { solveState, type State } from '../../harmonics/state.ts';
import { Notebook } from '../../language/notebook.ts';
import { buildNetwork, type Network } from '../../network/network.ts';
import type { Check } from '../../standards/compliance.ts';
import { judge } from '../harmonics/judge.ts';
import { pccFlows, pccOf } from '../harmonics/pcc.ts';
import { scenarioSummary } from '../harmonics/readings.ts';
import type { PccResult, ScenarioSummary } from '../harmonics/result.ts';
import { bindingCriteria } from './findings.ts';
import type { Requirements } from './requirements.ts';

/** As much of a harmonic study's result as a plan is judged and priced by. */
export interface Judged {
  checks: Check[];
  scenarios: ScenarioSummary[];
}

export interface Judging {
  /** Fixes the limits on current, which otherwise follow each case's own demand. */
  pcc?: PccResult;
  /** Solves each scenario's network in another way than `solveState`. */
  statesOf?(networks: Network[]): State[];
}

/**
 * Judges changed copies of one case step for step as the harmonic study does, but without its branch flows,
 * causes and notes, which take as long again.
 */
export function planJudge(nominal: Case, requirements: Requirements) {
  const criteria = bindingCriteria(requirements, nominal);
  const notebook = new Notebook();
  let like: Network | undefined;
  return (source: Case, { pcc, statesOf = (networks) => networks.map(solveState) }: Judging = {}): Judged => {
    const at = requirements.pcc;
    const states = statesOf(
      scenariosOf(source, requirements).map(
        (scenario) => (like = buildNetwork(source, scenario, { like, notebook })),
      ),
    );
    const scenarios = states.map((state) => {
      const flow = solveHarmonicFlow(state);
      return { ...scenarioSummary(flow), pcc: at && pccFlows(flow, at) };
    });
    const basis = pcc ?? (at && pccOf(source, at, states, scenarios, notebook));
    return { checks: judge(scenarios, criteria, notebook, basis), scenarios };
  };
}
