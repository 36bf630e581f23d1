import type { Case } from '../../../case/schema.ts';
import { solveState, type State } from '../../../harmonics/state.ts';
import { unlessUnsolvable } from '../../../language/faults.ts';
import type { Network } from '../../../network/network.ts';
import { highest, maxOf } from '../../../numeric/extremes.ts';
import { worstByBus } from '../../harmonics/figures.ts';
import type { PccResult } from '../../harmonics/result.ts';
import type { Task } from '../../study.ts';
import { findingsOf, isBreach, type Finding } from '../findings.ts';
import { planJudge, type Judged } from '../plan-judge.ts';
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

export function trialOf({ checks, scenarios }: Judged, requirements: Requirements): Trial {
  const findings = findingsOf(checks, scenarios, requirements);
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

/** Judges changed copies of one case at any frequency. */
function trialJudge(
  nominal: Case,
  { requirements, pcc }: TrialTerms,
  adapt: Adaptation = (states) => states,
) {
  const judge = planJudge(nominal, requirements);
  return (source: Case, frequencyFactor: number): Trial => {
    const statesOf = (networks: Network[]) =>
      adapt(networks.map((network) => solveState(offFrequency(network, frequencyFactor))));
    const judged = unlessUnsolvable(() => judge(source, { pcc, statesOf }));
    return judged ? trialOf(judged, requirements) : { compliant: false, maxThdPercent: null, worst: null };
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
