import type { Case } from '../../../case/schema.ts';
import { clamp } from '../../../numeric/extremes.ts';
import { singleThread, withProgress, type StudyContext } from '../../study.ts';
import type { Costs } from '../prices.ts';
import type { Requirements } from '../requirements.ts';
import type { RobustnessDemand } from '../robustness/settings.ts';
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
  robustness?: RobustnessDemand;
}

/** In nodes × orders × scenarios × plans: a few seconds' work. */
const EFFORT = 3e7;
const LEAST_PLANS = 160;
/** A plan takes about this many times as long on a three-phase network, node for node, or when it must be robust. */
const SLOWER = 3;

/** Searches with settings chosen for the network. The plans come cheapest first, each with more margin. */
export async function cheapestCompensation(
  source: Case,
  { kinds, exclude = [], ...given }: CheapestSettings,
  host: StudyContext<never> = singleThread,
): Promise<CompensationResult> {
  const survey = surveyNetwork(source, { scenarios: given.scenarios });
  const filters = kinds === 'any';
  const affordable = EFFORT / survey.size / (source.model === 'three-phase' ? SLOWER : 1);
  const plans = Math.max(
    LEAST_PLANS,
    Math.min(affordable, filters ? 9000 : 2400) / (given.robustness ? SLOWER : 1),
  );
  const population = Math.round(clamp(Math.sqrt(plans), 16, 60));
  const sites = survey.sites.filter(({ bus }) => !exclude.includes(bus));
  const stride = Math.ceil(sites.length / population);
  const settings: CompensationSettings = {
    ...given,
    candidates: sites.filter((_, rank) => rank % stride === 0).map(({ bus }) => bus),
    maxDevices: filters ? 5 : 3,
    maxUnits: 16,
    maxTuned: filters ? 5 : 0,
    maxHighPass: filters ? 2 : 0,
    tunedOrders: tuningsFor(survey),
    ratedVoltagePercent: filters ? FILTER_VOLTAGE_PERCENT : undefined,
    objectives: ['investment', 'limitUse'],
    population,
    generations: Math.round(plans / population),
    plans: Math.round(clamp(affordable / 50, 3, 30)),
  };
  const part = withProgress(host, ({ fraction, label }) => host.progress({ fraction, label }));
  const result = await runCompensation(source, settings, part);
  return { ...result, plans: result.plans.toSorted((a, b) => a.investment - b.investment) };
}
