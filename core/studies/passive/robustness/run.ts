import type { Case } from '../../../case/schema.ts';
import { Notebook } from '../../../language/notebook.ts';
import { en, pt, text } from '../../../language/text.ts';
import { highest, sumOf } from '../../../numeric/extremes.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import type { HarmonicsResult } from '../../harmonics/result.ts';
import { singleThread, type StudyContext, type StudyResult } from '../../study.ts';
import { studyPlainly } from '../appraisal.ts';
import type { Requirements } from '../requirements.ts';
import {
  outagesOf,
  runSamples,
  sampleTask,
  trialOf,
  type Adaptation,
  type Outage,
  type Trial,
} from './monte-carlo.ts';
import { Sampler, type Deviation } from './sampler.ts';
import { DEFAULT_CHANCE_PERCENT, type RobustnessDemand, type RobustnessSettings } from './settings.ts';

export interface Robustness {
  /** The chance reaches the least asked for, and every outage is survived if that is asked for. */
  robust: boolean;
  samples: number;
  chancePercent: number;
  /** Wilson's 95 % interval. */
  chanceLowPercent: number;
  chanceHighPercent: number;
  minChancePercent: number;
  nominal: Trial;
  /** The sample that stands worst, and what was drawn in it. */
  worstCase: Trial & { deviations: Deviation[] };
  /** Each sample's worst reading in percent of its limit; `null` where there is no solution. */
  limitUsePercent: (number | null)[];
  /** The draws that go most with a worse result, by Pearson's correlation. */
  drivers: (Omit<Deviation, 'percent'> & { correlation: number })[];
  outages: Outage[];
}

export interface RobustnessResult extends StudyResult, Robustness {
  kind: 'robustness';
}

type Host = StudyContext<never>;

const BATCH = 25;
const KEPT_DRIVERS = 6;

/** How many samples may fail. */
export function allowedFailures(
  samples: number,
  { minChancePercent = DEFAULT_CHANCE_PERCENT }: RobustnessDemand,
) {
  return Math.floor(samples * (1 - minChancePercent / 100) + 1e-9);
}

export function wilsonInterval(passes: number, samples: number): [number, number] {
  const z = 1.959964;
  const centre = passes + (z * z) / 2;
  const half = z * Math.sqrt((passes * (samples - passes)) / samples + (z * z) / 4);
  return [Math.max(0, (centre - half) / (samples + z * z)), Math.min(1, (centre + half) / (samples + z * z))];
}

function correlation(xs: readonly number[], ys: readonly number[]): number {
  const centred = (values: readonly number[]) => {
    const mean = sumOf(values, (value) => value) / values.length;
    return values.map((value) => value - mean);
  };
  const [a, b] = [centred(xs), centred(ys)];
  const dot = (p: number[], q: number[]) => sumOf(p.keys(), (i) => p[i] * q[i]);
  const spread = Math.sqrt(dot(a, a) * dot(b, b));
  return spread > 1e-12 ? dot(a, b) / spread : 0;
}

function driversOf(source: Case, sampler: Sampler, trials: readonly Trial[]): Robustness['drivers'] {
  const solved = trials.flatMap(({ worst }, sample) =>
    worst ? { share: worst.share, deviations: sampler.deviations(source, sample) } : [],
  );
  const shares = solved.map(({ share }) => share);
  // A smaller correlation could come by chance.
  const least = 2.5 / Math.sqrt(solved.length);
  return (solved[0]?.deviations ?? [])
    .map(({ percent, ...draw }, d) => {
      const drawn = solved.map(({ deviations }) => deviations[d].percent);
      return { ...draw, correlation: correlation(drawn, shares) };
    })
    .filter((driver) => Math.abs(driver.correlation) > least)
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))
    .slice(0, KEPT_DRIVERS);
}

interface Assessment {
  host?: Host;
  /** The case's `studyPlainly`, if it is at hand. */
  study?: HarmonicsResult;
  /** A function cannot be sent to other threads, so with one the samples run on this thread. */
  adapt?: Adaptation;
}

/** The robustness of a case as it stands, whatever passive or active filters it holds. */
export async function assessRobustness(
  source: Case,
  requirements: Requirements,
  demand: RobustnessDemand = {},
  { host = singleThread, study = studyPlainly(source, requirements), adapt }: Assessment = {},
): Promise<Robustness> {
  const terms = { requirements, pcc: study.pcc };
  const sampler = new Sampler(demand);
  const { samples } = sampler;
  const trials: Trial[] = [];
  while (trials.length < samples) {
    const starts = Array.from({ length: host.threads }, (_, thread) => trials.length + thread * BATCH);
    const batches = starts
      .filter((from) => from < samples)
      .map((from) => ({ source, terms, tolerances: demand, from, to: Math.min(samples, from + BATCH) }));
    const outputs = adapt
      ? batches.map((batch) => runSamples(batch, adapt))
      : await host.spread(sampleTask, batches);
    trials.push(...outputs.flat());
    host.progress({ fraction: trials.length / samples, label: text('Sampling', 'Amostrando') });
  }
  const passes = trials.filter(({ compliant }) => compliant).length;
  const [low, high] = wilsonInterval(passes, samples);
  const severity = ({ worst, maxThdPercent }: Trial): number => worst?.share ?? maxThdPercent ?? Infinity;
  const worstSample = highest(trials.keys(), (sample) => severity(trials[sample])) ?? 0;
  const outages = outagesOf(source, terms, adapt);
  return {
    robust:
      samples - passes <= allowedFailures(samples, demand) &&
      !(demand.survivesOutage && outages.some(({ compliant }) => !compliant)),
    samples,
    chancePercent: (100 * passes) / samples,
    chanceLowPercent: 100 * low,
    chanceHighPercent: 100 * high,
    minChancePercent: demand.minChancePercent ?? DEFAULT_CHANCE_PERCENT,
    nominal: trialOf(study, requirements),
    worstCase: { ...trials[worstSample], deviations: sampler.deviations(source, worstSample) },
    limitUsePercent: trials.map(({ worst }) => worst && Number((100 * worst.share).toFixed(3))),
    drivers: driversOf(source, sampler, trials),
    outages,
  };
}

export function noteTolerances(source: Case, demand: RobustnessDemand, notebook: Notebook): void {
  const sampler = new Sampler(demand);
  const [c, l, r, f, s] = (['capacitance', 'inductance', 'resistance', 'frequency', 'source'] as const).map(
    (quantity) => sampler.percent(quantity),
  );
  notebook.assume('tolerances', () =>
    text(
      en`Each capacitance (±${c} %), filter inductance (±${l} %) and resistance (±${r} %), the frequency (±${f} %) and each source's short-circuit power (±${s} %) is drawn uniformly and independently. The phases of one element stray together.`,
      pt`Cada capacitância (±${c} %), indutância (±${l} %) e resistência de filtro (±${r} %), a frequência (±${f} %) e a potência de curto-circuito de cada fonte (±${s} %) são sorteadas de modo uniforme e independente. As fases de um elemento variam juntas.`,
    ),
  );
  for (const { id } of source.sources.filter(
    ({ shortCircuitMva }) => s > 0 && shortCircuitMva === undefined,
  )) {
    notebook.warn(
      'source-not-varied',
      (ids) =>
        text(
          en`Source ${ids} gives no short-circuit power, so its strength is not varied.`,
          pt`A fonte ${ids} não informa a potência de curto-circuito, que por isso não foi variada.`,
        ),
      id,
    );
  }
}

export async function runRobustness(
  source: Case,
  settings: Omit<RobustnessSettings, 'id' | 'kind'>,
  host: Host = singleThread,
): Promise<RobustnessResult> {
  const notebook = new Notebook();
  const requirements = { ...settings, ...criteriaOrDefault(settings, source, notebook).settings };
  const study = studyPlainly(source, requirements);
  noteTolerances(source, settings, notebook);
  const robustness = await assessRobustness(source, requirements, settings, { host, study });
  return {
    kind: 'robustness',
    compliant: robustness.robust && robustness.nominal.compliant,
    ...robustness,
    notes: [...notebook.notes(), ...study.notes],
  };
}
