import type { Case } from '../../../case/schema.ts';
import { singleThread, type StudyContext } from '../../study.ts';
import type { Costs } from '../prices.ts';
import type { Requirements } from '../requirements.ts';
import { FILTER_VOLTAGE_PERCENT, surveyNetwork, tuningsFor } from '../survey.ts';
import type { CompensationResult } from './result.ts';
import { runCompensation } from './run.ts';
import type { CompensationSettings } from './settings.ts';

export interface CheapestSettings extends Requirements {
  kinds: 'capacitors' | 'any';
  /** Buses to leave alone. */
  exclude?: string[];
  costs?: Costs;
  seed?: number;
}

/** In nodes × orders × scenarios × plans: a few seconds' work. */
const EFFORT = 3e7;
const POPULATION = 60;

/** Searches with settings chosen for the network. The plans come cheapest first, each with more margin. */
export async function cheapestCompensation(
  source: Case,
  { kinds, exclude = [], ...given }: CheapestSettings,
  host: StudyContext<never> = singleThread,
): Promise<CompensationResult> {
  const survey = surveyNetwork(source, { scenarios: given.scenarios });
  const filters = kinds === 'any';
  const settings: CompensationSettings = {
    ...given,
    candidates: survey.sites.map(({ bus }) => bus).filter((bus) => !exclude.includes(bus)),
    maxDevices: filters ? 5 : 3,
    maxUnits: 16,
    maxTuned: filters ? 5 : 0,
    maxHighPass: filters ? 2 : 0,
    tunedOrders: tuningsFor(survey),
    ratedVoltagePercent: filters ? FILTER_VOLTAGE_PERCENT : undefined,
    objectives: ['investment', 'limitUse'],
    population: POPULATION,
    generations: Math.max(10, Math.min(filters ? 150 : 40, Math.round(EFFORT / survey.size / POPULATION))),
  };
  const result = await runCompensation(source, settings, {
    threads: host.threads,
    spread: (task, inputs) => host.spread(task, inputs),
    progress: ({ fraction, label }) => host.progress({ fraction, label }),
  });
  return { ...result, plans: result.plans.toSorted((a, b) => a.investment - b.investment) };
}
