import type { Case } from '../../../case/schema.ts';
import { both, en, pt, text } from '../../../language/text.ts';
import { highest, maxOf, sumOf } from '../../../numeric/extremes.ts';
import type { Block, Figures, Section, Table, Verdict } from '../../../presentation/blocks.ts';
import { scenarioChoice, terms } from '../../../presentation/terms.ts';
import { isBroken } from '../../../standards/compliance.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { mostDistorted } from '../../harmonics/figures.ts';
import { criteriaOrDefault } from '../../harmonics/judge.ts';
import { busTable, ordersTable, thdChart } from '../../harmonics/present-buses.ts';
import { complianceVerdict, offendersTable } from '../../harmonics/present-compliance.ts';
import { NO_HARMONICS } from '../../no-harmonics.ts';
import { NOTHING_INJECTED, type ControlResult, type ControlScenario, type FilterResult } from '../result.ts';
import { defaults, strategyTitles, type ControlSettings } from '../settings.ts';
import type { Cause } from '../supervision/supervisor.ts';
import { designTables, STRATEGY } from './gains.ts';
import { comparisonBlocks, HIGHEST_THD, outsideBlocks, TOTAL_CURRENT } from './strategies.ts';
import {
  busName,
  currentTimeChart,
  orderChoice,
  recordEnd,
  thdTimeChart,
  waveCharts,
  type RunView,
} from './time-charts.ts';
import { momentsOf, momentsTable, TIME } from './timeline.ts';

const SHOWN_CYCLES = 2;

export function runViewOf(
  result: ControlResult,
  settings: ControlSettings,
  scenario: ControlScenario,
): RunView {
  const endSeconds = settings.endSeconds ?? defaults.endSeconds;
  return {
    result,
    scenario,
    criteria: criteriaOrDefault(result.criteria, {}),
    moments: momentsOf(settings),
    endSeconds,
  };
}

/** The scenario that oscillates, or else the most distorted. */
export function tellingScenario({ scenarios }: ControlResult): ControlScenario {
  return scenarios.find(({ outcome }) => outcome === 'oscillating') ?? mostDistorted(scenarios).scenario;
}

function verdictOf(
  { scenarios, checks, filters, notes }: ControlResult,
  criteria: Criteria,
  settings: ControlSettings,
): Verdict {
  const where = (id: string) => (scenarios.length > 1 ? text(` in scenario ${id}`, ` no cenário ${id}`) : '');
  const swinging = scenarios.find(({ outcome }) => outcome === 'oscillating');
  if (swinging) {
    return {
      kind: 'verdict',
      tone: 'bad',
      headline: text(
        en`The filters oscillate${where(swinging.id)}`,
        pt`Os filtros oscilam${where(swinging.id)}`,
      ),
      detail: text(
        'Their currents still swing at the end, so the last cycle is no steady state. Lower the gain or lengthen the smoothing; a stability analysis shows by how much.',
        'Suas correntes ainda oscilam no fim, e o último ciclo não é um regime permanente. Reduza o ganho ou aumente a suavização; a análise de estabilidade mostra quanto.',
      ),
    };
  }
  if (notes.some(({ code }) => code === NOTHING_INJECTED) && !checks.some(isBroken)) return NO_HARMONICS;
  const verdict = complianceVerdict(checks, criteria, scenarios.length > 1);
  const moving = scenarios.find(({ outcome }) => outcome === 'settling');
  const broken = checks.filter(isBroken);
  const onlyElsewhere =
    filters.length > 0 &&
    broken.length > 0 &&
    !broken.some(({ bus }) => filters.some((each) => each.bus === bus));
  const remarks = [
    moving &&
      text(
        en` The waveforms are still settling${where(moving.id)}: simulate for longer.`,
        pt` As formas de onda ainda estão em transitório${where(moving.id)}: simule por mais tempo.`,
      ),
    onlyElsewhere &&
      !settings.supervisor &&
      text(
        ' Each filter holds its own bus; the global supervisor would watch the others.',
        ' Cada filtro atende à própria barra; o supervisor global cuidaria das demais.',
      ),
  ];
  const detail = remarks.reduce(
    (all, remark) => (remark ? both`${all}${remark}` : all),
    verdict.detail ?? '',
  );
  return { ...verdict, detail, tone: moving && verdict.tone === 'good' ? 'caution' : verdict.tone };
}

function keyFigures(result: ControlResult, settings: ControlSettings): Figures {
  const { scenario, bus } = mostDistorted(result.scenarios);
  const items: Figures['items'] = [
    {
      label: text('Highest THD at the start', 'Maior DHT no início'),
      value: scenario.traces.worstThdPercent[0],
      decimals: 2,
      unit: '%',
    },
    {
      label: text(en`${HIGHEST_THD} at the end`, pt`${HIGHEST_THD} no fim`),
      value: bus.thdPercent,
      decimals: 2,
      unit: '%',
      note: busName(bus.id),
    },
  ];
  if (result.filters.length > 0) {
    const amps = maxOf(result.scenarios, ({ filters }) => sumOf(filters, (filter) => filter.amps));
    items.push({ label: TOTAL_CURRENT, value: amps, decimals: 1, unit: 'A' });
  }
  const step = 1e6 * result.stepSeconds;
  items.push({
    label: text('Simulated', 'Tempo simulado'),
    value: settings.endSeconds ?? defaults.endSeconds,
    unit: 's',
    note: text(en`Step ${step} µs`, pt`Passo de ${step} µs`),
  });
  return { kind: 'figures', items };
}

function loadingCell({ running, limited, amps, maxAmps }: FilterResult) {
  if (!running) return { value: text('Off', 'Desligado'), tone: 'caution' as const };
  return { value: (100 * amps) / maxAmps, tone: limited ? ('bad' as const) : ('neutral' as const) };
}

function filterTable({ scenarios, filters, outside }: ControlResult): Table {
  const several = scenarios.length > 1;
  return {
    kind: 'table',
    title: text('Filters in the last cycle', 'Filtros no último ciclo'),
    columns: [
      ...(several ? [{ label: terms.scenario }] : []),
      { label: terms.bus },
      { label: STRATEGY },
      { label: terms.current, unit: 'A', decimals: 2 },
      { label: text('Of its rating', 'Da nominal'), unit: '%', decimals: 0 },
      { label: terms.thd, unit: '%', decimals: 2 },
      { label: text('Worst order', 'Pior ordem'), decimals: 0 },
      { label: text('Its voltage', 'Sua tensão'), unit: '%', decimals: 2 },
    ],
    rows: scenarios.flatMap((scenario) =>
      scenario.filters.map((filter, f) => {
        const bus = scenario.buses.find(({ id }) => id === filter.bus);
        const worst = highest(bus?.harmonics ?? [], ({ percent }) => percent);
        const strategy = outside
          ? text('Outside controller', 'Controlador externo')
          : strategyTitles[filters[f].strategy];
        const cells = [filter.bus, strategy, filter.amps, loadingCell(filter), bus?.thdPercent ?? null];
        return [...(several ? [scenario.id] : []), ...cells, worst?.order ?? null, worst?.percent ?? null];
      }),
    ),
    printRows: 40,
  };
}

const causeTitles: Record<Cause, Table['title']> = {
  limit: text('A limit is broken', 'Limite violado'),
  change: text('The load changed', 'A carga mudou'),
  routine: text('Routine check', 'Verificação de rotina'),
};

function supervisionBlocks({ scenario: { supervisor, link, filters } }: RunView): Block[] {
  const blocks: Block[] = [];
  if (link) {
    const words = text(
      en`Of ${link.sent} messages on the link, ${link.lost} were lost.`,
      pt`De ${link.sent} mensagens na comunicação, ${link.lost} se perderam.`,
    );
    blocks.push({ kind: 'paragraph', text: words });
  }
  if (!supervisor?.length) return blocks;
  const table: Table = {
    kind: 'table',
    title: text('New references from the supervisor', 'Novas referências do supervisor'),
    columns: [
      { label: TIME, unit: 's', decimals: 3 },
      { label: text('Cause', 'Causa') },
      { label: text('Least total current', 'Menor corrente total'), unit: 'A', decimals: 1 },
      ...filters.map(({ bus }) => ({
        label: both`${terms.thd}, ${terms.bus} ${bus}`,
        unit: '%',
        decimals: 2,
      })),
    ],
    rows: supervisor.map(({ seconds, cause, plannedAmps, feasible, references }) => [
      seconds,
      causeTitles[cause],
      { value: plannedAmps, tone: feasible ? 'neutral' : 'bad' },
      ...filters.map(({ bus }) => references.find((each) => each.bus === bus)?.thdPercent ?? null),
    ]),
    printRows: 20,
  };
  return [table, ...blocks];
}

function lastWaves({ scenario: { waveforms, traces } }: RunView, frequencyHz: number): Block[] {
  const toSeconds = recordEnd(waveforms);
  const fromSeconds = Math.max(0, Number((toSeconds - SHOWN_CYCLES / frequencyHz).toFixed(3)));
  const buses = traces.buses.slice(0, Math.min(4, Math.max(1, traces.filters.length)));
  return buses.flatMap(({ id }) =>
    waveCharts(waveforms, id, { fromSeconds, toSeconds, originSeconds: fromSeconds }),
  );
}

export function presentControl(
  result: ControlResult,
  { frequencyHz }: Case,
  settings: ControlSettings,
): Section[] {
  const { scenarios, checks, filters, outside } = result;
  const criteria = criteriaOrDefault(result.criteria, {});
  const shown = tellingScenario(result);
  const moments = momentsOf(settings);
  const each = (blocks: (view: RunView) => Block[]): Block[] =>
    blocks(runViewOf(result, settings, shown)).length === 0
      ? []
      : scenarioChoice(scenarios, shown.id, (scenario) => blocks(runViewOf(result, settings, scenario)));
  const when = (condition: boolean, block: () => Block): Block[] => (condition ? [block()] : []);

  const sections: Section[] = [
    {
      id: 'overview',
      title: text('Overview', 'Visão geral'),
      blocks: [
        verdictOf(result, criteria, settings),
        keyFigures(result, settings),
        ...(outside
          ? each((view) => outsideBlocks(view, outside))
          : when(filters.length > 0, () => filterTable(result))),
        ...when(checks.some(isBroken), () => offendersTable(checks, scenarios.length > 1)),
      ],
    },
    {
      id: 'timeline',
      title: text('Timeline', 'Linha do tempo'),
      blocks: [
        ...when(moments.length > 0, () => momentsTable(moments)),
        ...each((view) => [thdTimeChart(view), ...when(filters.length > 0, () => currentTimeChart(view))]),
      ],
    },
    {
      id: 'waveforms',
      title: text('Waveforms', 'Formas de onda'),
      blocks: each((view) => lastWaves(view, frequencyHz)),
    },
    {
      id: 'orders',
      title: text('Orders and gains', 'Ordens e ganhos'),
      blocks: each((view) => [orderChoice(view)]),
    },
    { id: 'strategies', title: text('Strategies', 'Estratégias'), blocks: each(comparisonBlocks) },
    { id: 'supervision', title: text('Supervision', 'Supervisão'), blocks: each(supervisionBlocks) },
    { id: 'last-cycle', title: text('Last cycle', 'Último ciclo'), blocks: [thdChart(scenarios, criteria)] },
    {
      id: 'tables',
      title: text('Gains and buses', 'Ganhos e barras'),
      appendix: true,
      blocks: [
        ...designTables(filters),
        ...each(({ scenario }) => [busTable(scenario, criteria), ordersTable(scenario)]),
      ],
    },
  ];
  return sections.filter(({ blocks }) => blocks.length > 0);
}
