import type { Case } from '../../case/schema.ts';
import { both, en, fixed, listOf, pt, text, type Text } from '../../language/text.ts';
import { highest, sumOf } from '../../numeric/extremes.ts';
import type { Block, Cell, Figures, Section, Table, Verdict } from '../../presentation/blocks.ts';
import { nodeName, scenarioChoice, terms, withUnit } from '../../presentation/terms.ts';
import { exceeds, type Criteria } from '../../standards/criteria.ts';
import { criteriaOrDefault } from '../harmonics/judge.ts';
import { isPhase } from '../harmonics/live-nodes.ts';
import { busCharts, ordersTable, worstFirstIfLong } from '../harmonics/present-buses.ts';
import { clausesTable, complianceVerdict } from '../harmonics/present-compliance.ts';
import { convergenceChart, intervalChart } from './charts.ts';
import { describeNextMeter, meterBlocks } from './present-meters.ts';
import {
  describeShares,
  describeVisibility,
  HIGH,
  injectionTable,
  LOW,
  sharesChart,
  sourceBlocks,
} from './present-sources.ts';
import type { EstimatedBus, EstimatedScenario, EstimationResult } from './result.ts';
import { withEstimate } from './variant.ts';

const worstOf = (buses: EstimatedBus[]): EstimatedBus =>
  highest(buses.filter(isPhase), ({ thdPercent }) => thdPercent) ?? buses[0];
const nodesByBus = ({ buses }: EstimatedScenario) => Map.groupBy(buses, ({ id }) => id);
const thdLimit = ({ kv }: EstimatedBus, criteria: Criteria): number | undefined =>
  criteria.voltageLimits(kv)?.thdPercent;

/** The THD limit lies inside the bus's interval, so the meters do not settle it. */
function isUndecided(bus: EstimatedBus, criteria: Criteria): boolean {
  const limit = thdLimit(bus, criteria) ?? Infinity;
  return isPhase(bus) && exceeds(bus.thdHighPercent, limit) && !exceeds(bus.thdLowPercent, limit);
}

function verdictOf({ checks, scenarios }: EstimationResult, criteria: Criteria): Verdict {
  const verdict = complianceVerdict(checks, criteria, scenarios.length > 1);
  const headline = text(en`By estimate: ${verdict.headline}`, pt`Por estimativa: ${verdict.headline}`);
  const doubtful = [
    ...new Set(
      scenarios.flatMap(({ meters }) => meters.filter(({ disagrees }) => disagrees).map(({ name }) => name)),
    ),
  ];
  if (doubtful.length > 0) {
    const warning = text(
      en`This estimate is in doubt: the other meters disagree with ${listOf(doubtful)}`,
      pt`Estimativa duvidosa: os demais medidores discordam de ${listOf(doubtful)}`,
    );
    return { kind: 'verdict', tone: 'caution', headline: warning, detail: both`${headline}.` };
  }
  const undecided = scenarios.some(({ buses }) => buses.some((bus) => isUndecided(bus, criteria)));
  return { ...verdict, headline, tone: verdict.tone === 'good' && undecided ? 'caution' : verdict.tone };
}

function keyFigures(scenario: EstimatedScenario, criteria: Criteria): Figures {
  const worst = worstOf(scenario.buses);
  const phases = scenario.buses.filter(isPhase);
  const limit = thdLimit(worst, criteria);
  const [low, high] = [fixed(worst.thdLowPercent, 2), fixed(worst.thdHighPercent, 2)];
  const place = nodeName(worst.id, worst.phase);
  return {
    kind: 'figures',
    items: [
      {
        label: text('Highest THD', 'Maior DHT'),
        value: worst.thdPercent,
        decimals: 2,
        unit: '%',
        note: text(en`Bus ${place}, ${low} to ${high} %`, pt`Barra ${place}, ${low} a ${high} %`),
        tone: limit === undefined ? 'neutral' : exceeds(worst.thdPercent, limit) ? 'bad' : 'good',
      },
      {
        label: text('Mean interval', 'Intervalo médio'),
        value: both`± ${fixed(sumOf(phases, (bus) => bus.thdHighPercent - bus.thdLowPercent) / phases.length / 2, 2)}`,
        note: text('Points of THD, at 95 %', 'Pontos de DHT, a 95 %'),
      },
      { label: text('Meters', 'Medidores'), value: scenario.meters.length },
      { label: text('Source buses', 'Barras-fonte'), value: scenario.sourceBuses.length },
    ],
  };
}

function findings(scenario: EstimatedScenario, criteria: Criteria): Text[] {
  const undecided = [
    ...new Set(scenario.buses.filter((bus) => isUndecided(bus, criteria)).map(({ id }) => id)),
  ];
  const open = text(
    en`The THD limit lies within the interval at ${listOf(undecided)}: only a meter there can settle it.`,
    pt`O limite de DHT cai dentro do intervalo em ${listOf(undecided)}: só uma medição no local decide.`,
  );
  return [
    ...describeShares(worstOf(scenario.buses)),
    ...(undecided.length > 0 ? [open] : []),
    ...describeVisibility(scenario, 1),
    ...describeNextMeter(scenario),
  ];
}

function overview(scenario: EstimatedScenario, source: Case, criteria: Criteria): Block[] {
  const buses = [...nodesByBus(scenario).values()].map(worstOf);
  const sourceBuses = scenario.sourceBuses.map(({ bus }) => bus);
  return [
    keyFigures(scenario, criteria),
    { kind: 'bullets', items: findings(scenario, criteria) },
    {
      kind: 'proposal',
      name: text('As measured', 'Como medido'),
      apply: () => withEstimate(source, scenario.id, sourceBuses, scenario.injections),
    },
    intervalChart(
      {
        title: text('Estimated voltage THD by bus', 'DHT de tensão estimada por barra'),
        axis: withUnit(terms.thd, '%'),
        buses: buses.map(({ id }) => id),
        series: [{ name: terms.thd, values: buses.map(({ thdPercent }) => thdPercent) }],
        limits: buses.map((bus) => thdLimit(bus, criteria)),
        chooses: 'bus',
      },
      buses.map(({ thdLowPercent, thdHighPercent }) => [thdLowPercent, thdHighPercent]),
    ),
  ];
}

function busChoice(scenario: EstimatedScenario, criteria: Criteria, frequencyHz: number): Block {
  const nodes = nodesByBus(scenario);
  return {
    kind: 'choice',
    id: 'bus',
    label: terms.bus,
    options: [...nodes.keys()].map((id) => ({ value: id, label: id })),
    printed: [worstOf(scenario.buses).id],
    blocks: (id) => {
      const own = nodes.get(id) ?? scenario.buses.slice(0, 1);
      return [sharesChart(worstOf(own)), ...busCharts(own, criteria, frequencyHz)];
    },
  };
}

function intervalTable({ buses }: EstimatedScenario, criteria: Criteria): Table {
  const { rows, printRows } = worstFirstIfLong(buses.filter(isPhase), (bus) => bus.thdHighPercent);
  const outcome = (bus: EstimatedBus, limit: number | undefined): Cell => {
    if (limit === undefined) return null;
    if (isUndecided(bus, criteria)) return { value: text('Undecided', 'Indefinido'), tone: 'caution' };
    return exceeds(bus.thdPercent, limit)
      ? { value: terms.fail, tone: 'bad' }
      : { value: terms.pass, tone: 'good' };
  };
  return {
    kind: 'table',
    title: text('Estimated THD, with its 95 % interval', 'DHT estimada, com o intervalo de 95 %'),
    columns: [
      { label: terms.bus },
      ...[terms.thd, LOW, HIGH, terms.limit].map((label) => ({ label, unit: '%', decimals: 2 })),
      { label: text('Verdict on THD', 'Resultado da DHT') },
      { label: text('Largest source', 'Maior fonte') },
      { label: text('Its share', 'Sua parcela'), unit: '%', decimals: 0 },
    ],
    rows: rows.map((bus) => {
      const limit = thdLimit(bus, criteria);
      const [largest] = bus.shares;
      return [
        nodeName(bus.id, bus.phase),
        bus.thdPercent,
        bus.thdLowPercent,
        bus.thdHighPercent,
        limit ?? null,
        outcome(bus, limit),
        largest?.bus ?? null,
        largest?.sharePercent ?? null,
      ];
    }),
    printRows,
  };
}

export function presentEstimation(result: EstimationResult, source: Case): Section[] {
  const { scenarios, checks } = result;
  const criteria = criteriaOrDefault(result.criteria, {});
  const each = (blocks: (scenario: EstimatedScenario) => Block[]): Block[] =>
    scenarioChoice(scenarios, scenarios[0].id, blocks);
  return [
    {
      id: 'overview',
      title: text('Overview', 'Visão geral'),
      blocks: [verdictOf(result, criteria), ...each((scenario) => overview(scenario, source, criteria))],
    },
    {
      id: 'voltages',
      title: text('Voltages', 'Tensões'),
      blocks: [
        ...each((scenario) => [
          busChoice(scenario, criteria, source.frequencyHz),
          intervalTable(scenario, criteria),
        ]),
        ...(checks.length > 0 ? [clausesTable(checks, criteria)] : []),
      ],
    },
    { id: 'sources', title: text('Sources', 'Fontes'), blocks: each(sourceBlocks) },
    {
      id: 'meters',
      title: text('Meters', 'Medidores'),
      blocks: each((scenario) => [
        ...meterBlocks(scenario),
        ...(scenario.convergence ? [convergenceChart(scenario.convergence)] : []),
      ]),
    },
    {
      id: 'tables',
      title: text('By order', 'Por ordem'),
      appendix: true,
      blocks: each((scenario) => [ordersTable(scenario), injectionTable(scenario)]),
    },
  ];
}
