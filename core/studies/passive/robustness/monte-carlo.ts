import { scenariosOf } from '../../../case/scenario.ts';
import type { Case } from '../../../case/schema.ts';
import { solveHarmonicFlow } from '../../../harmonics/flow.ts';
import { solveState, type State } from '../../../harmonics/state.ts';
import { SolveError } from '../../../language/faults.ts';
import { Notebook } from '../../../language/notebook.ts';
import { buildNetwork, type Network } from '../../../network/network.ts';
import { highest, maxOf } from '../../../numeric/extremes.ts';
import { worstByBus } from '../../harmonics/figures.ts';
import { judge } from '../../harmonics/judge.ts';
import { pccFlows } from '../../harmonics/pcc.ts';
import { scenarioResult } from '../../harmonics/readings.ts';
import type { PccResult, ScenarioResult } from '../../harmonics/result.ts';
import type { Task } from '../../study.ts';
import { bindingCriteria, findingsOf, isBreach, type Finding } from '../findings.ts';
import type { Requirements } from '../requirements.ts';
import { offFrequency, Sampler } from './sampler.ts';
import type { Tolerances } from './settings.ts';

/** One network as judged. One that has no solution does not comply, and has no figures. */
export interface Trial {
  compliant: boolean;
  maxThdPercent: number | null;
  worst: Finding | null;
}

export interface Outage extends Trial {
  list: 'filters' | 'activeFilters';
  id: string;
}

export function trialOf(findings: readonly Finding[], scenarios: readonly ScenarioResult[]): Trial {
  return {
    compliant: !findings.some(isBreach),
    maxThdPercent: maxOf(worstByBus(scenarios), ({ thdPercent }) => thdPercent),
    worst: highest(findings, ({ share }) => share) ?? null,
  };
}

/** Lets equipment that follows the network, such as an active filter, answer a sample before it is judged. */
export type Adaptation = (states: State[]) => State[];

export interface TrialTerms {
  requirements: Requirements;
  /** The limits on current stay those of the nominal network. */
  pcc?: PccResult;
}

/** Judges changed copies of one case, step for step as the harmonic study does, at any frequency. */
function trialJudge(
  nominal: Case,
  { requirements, pcc }: TrialTerms,
  adapt: Adaptation = (states) => states,
) {
  const criteria = bindingCriteria(requirements, nominal);
  const notebook = new Notebook();
  let like: Network | undefined;
  return (source: Case, frequencyFactor: number): Trial => {
    try {
      const states = scenariosOf(source, requirements).map((scenario) => {
        like = buildNetwork(source, scenario, { like, notebook });
        return solveState(offFrequency(like, frequencyFactor));
      });
      const scenarios = adapt(states)
        .map((state) => solveHarmonicFlow(state))
        .map((flow) => ({
          ...scenarioResult(flow),
          pcc: requirements.pcc && pccFlows(flow, requirements.pcc),
        }));
      return trialOf(
        findingsOf(judge(scenarios, criteria, notebook, pcc), scenarios, requirements),
        scenarios,
      );
    } catch (error) {
      if (error instanceof SolveError) return { compliant: false, maxThdPercent: null, worst: null };
      throw error;
    }
  };
}

export interface SampleBatch {
  source: Case;
  terms: TrialTerms;
  tolerances: Tolerances;
  from: number;
  to: number;
}

export function runSamples(
  { source, terms, tolerances, from, to }: SampleBatch,
  adapt?: Adaptation,
): Trial[] {
  const sampler = new Sampler(tolerances);
  const trial = trialJudge(source, terms, adapt);
  return Array.from({ length: to - from }, (_, index) =>
    trial(sampler.case(source, from + index), sampler.frequencyFactor(from + index)),
  );
}

export const sampleTask: Task<SampleBatch, Trial[]> = {
  name: 'robustness/samples',
  run: (batch) => runSamples(batch),
};

/** The nominal network without each of its passive and active filters in turn. */
export function outagesOf(source: Case, terms: TrialTerms, adapt?: Adaptation): Outage[] {
  const trial = trialJudge(source, terms, adapt);
  return (['filters', 'activeFilters'] as const).flatMap((list) =>
    source[list]
      .filter(({ inService }) => inService !== false)
      .map(({ id }) => ({
        list,
        id,
        ...trial({ ...source, [list]: source[list].filter((element) => element.id !== id) }, 1),
      })),
  );
}
