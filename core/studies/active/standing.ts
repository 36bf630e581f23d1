import type { Case } from '../../case/schema.ts';
import { both, text, type Words } from '../../language/text.ts';
import { maxOf } from '../../numeric/extremes.ts';
import type { Chart } from '../../presentation/blocks.ts';
import { byBusChart } from '../../presentation/charts/by-bus.ts';
import { spectrumChart } from '../../presentation/charts/spectrum.ts';
import { voltagePhasors, waveformChart } from '../../presentation/charts/waveform.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { isBroken, shareOfLimit, type Check } from '../../standards/compliance.ts';
import type { Criteria } from '../../standards/criteria.ts';
import { mostDistorted, worstByBus } from '../harmonics/figures.ts';
import { tellingCheck } from '../harmonics/judge.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../harmonics/present-buses.ts';
import type { BusResult, HarmonicsResult } from '../harmonics/result.ts';
import { recoloured } from '../passive/present-plan.ts';

/** What the plain harmonic study says of a network, short enough to keep with every plan. */
export interface Standing {
  compliant: boolean;
  /** The checks that stand worst, with the worst of each clause among them. */
  checks: Check[];
  brokenChecks: number;
  maxThdPercent: number;
  /** In the scenario that loses most. */
  harmonicLossKw: number;
  /** Each bus's worst, in the order of the case's buses; `null` where it is out of service. */
  thdPercents: (number | null)[];
  /** The node that was most distorted before any remedy, in that scenario. */
  focus: BusResult & { scenario: string };
}

const KEPT_CHECKS = 8;

export function standingOf(
  source: Case,
  { checks, scenarios }: HarmonicsResult,
  before?: Standing,
): Standing {
  const worst = mostDistorted(scenarios);
  const { scenario, id, phase } = before?.focus ?? { ...worst.bus, scenario: worst.scenario.id };
  const focus = scenarios
    .find((each) => each.id === scenario)
    ?.buses.find((bus) => bus.id === id && bus.phase === phase);
  const thd = new Map(worstByBus(scenarios).map((bus) => [bus.id, bus.thdPercent]));
  const leaders = new Set([...Map.groupBy(checks, ({ clause }) => clause).values()].map(([first]) => first));
  return {
    compliant: !checks.some(isBroken),
    checks: checks.filter((check, rank) => rank < KEPT_CHECKS || leaders.has(check)),
    brokenChecks: checks.filter(isBroken).length,
    maxThdPercent: worst.bus.thdPercent,
    harmonicLossKw: maxOf(scenarios, (each) => each.harmonicLossKw),
    thdPercents: source.buses.map((bus) => thd.get(bus.id) ?? null),
    focus: { ...(focus ?? worst.bus), scenario },
  };
}

/** The share left free of the tightest limit. Negative when one is broken. */
export function marginPercentOf({ checks }: Pick<Standing, 'checks'>): number | null {
  const tightest = tellingCheck(checks);
  return tightest ? 100 * (1 - shareOfLimit(tightest)) : null;
}

function thdComparisonChart(
  source: Case,
  criteria: Criteria | undefined,
  standings: { name: Words; standing: Standing }[],
): Chart {
  return {
    ...byBusChart({
      title: text('Voltage THD by bus', 'DHT de tensão por barra'),
      axis: withUnit(terms.thd, '%'),
      buses: source.buses.map(({ id }) => id),
      series: standings.map(({ name, standing }) => ({ name, values: standing.thdPercents })),
      limits: source.buses.map(({ kv }) => criteria?.voltageLimits(kv)?.thdPercent),
    }),
    caption: text('Each bus in its worst scenario and phase.', 'Cada barra no seu pior cenário e fase.'),
  };
}

export function beforeAndAfterCharts(
  source: Case,
  criteria: Criteria | undefined,
  before: Standing,
  after: Standing,
): Chart[] {
  const pair = [
    { name: terms.before, standing: before },
    { name: terms.after, standing: after },
  ];
  const { id, phase, kv, scenario } = before.focus;
  const place = both`${nodeName(id, phase)}${source.scenarios.length > 1 ? ` (${scenario})` : ''}`;
  return [
    thdComparisonChart(source, criteria, pair),
    spectrumChart(
      both`${text('Voltage spectrum at bus', 'Espectro de tensão na barra')} ${place}`,
      PERCENT_OF_FUNDAMENTAL,
      pair.map(({ name, standing }) => ({ name, harmonics: standing.focus.harmonics })),
      criteria?.voltageLimits(kv)?.ihdPercent,
    ),
    waveformChart(
      both`${text('Voltage waveform at bus', 'Forma de onda da tensão na barra')} ${place}`,
      withUnit(terms.voltage, 'V'),
      source.frequencyHz,
      pair.map(({ name, standing }) => ({ name, phasors: voltagePhasors(standing.focus) })),
    ),
  ].map((chart) => recoloured(chart, ({ neutral, good }) => [neutral, good]));
}
