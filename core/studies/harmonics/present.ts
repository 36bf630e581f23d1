import type { Case } from '../../case/schema.ts';
import { both, en, fixed, pt, text } from '../../language/text.ts';
import { highest, maxOf } from '../../numeric/extremes.ts';
import type { Block, Figures, Section, Table, Verdict } from '../../presentation/blocks.ts';
import { nodeName, scenarioChoice, terms } from '../../presentation/terms.ts';
import { exceeds, type Criteria } from '../../standards/criteria.ts';
import { heaviest, mostDistorted, supplyPowerFactor } from './figures.ts';
import { criteriaOrDefault } from './judge.ts';
import { isPhase } from './live-nodes.ts';
import { busChoice, busTable, ordersTable, profileChart, thdChart } from './present-buses.ts';
import { causeBullets, clausesTable, complianceVerdict, offendersTable } from './present-compliance.ts';
import { distanceProfile } from './present-distance.ts';
import { phaseBlocks } from './present-phases.ts';
import { branchTable, currentChoice, dutyTable, supplyTable, transformerTable } from './present-currents.ts';
import type { HarmonicsResult, ScenarioResult } from './result.ts';

const NO_SOURCES: Verdict = {
  kind: 'verdict',
  tone: 'caution',
  headline: text('Nothing in this network produces harmonics yet', 'Nada nesta rede produz harmônicas ainda'),
  detail: text(
    'The load flow is solved. To study distortion, give the nonlinear loads a spectrum, or add an injection or background distortion.',
    'O fluxo de carga foi resolvido. Para estudar a distorção, atribua um espectro às cargas não lineares, ou adicione uma injeção ou distorção de fundo.',
  ),
};

/** Past this a line through the buses in the order of their list is a scribble. */
const MOST_BUSES_IN_LINE = 100;

const isSolved = ({ loadFlow }: ScenarioResult): boolean => loadFlow.method !== 'nominal';

function keyFigures({ scenarios }: HarmonicsResult, criteria: Criteria): Figures {
  const worst = mostDistorted(scenarios);
  const peak = heaviest(scenarios);
  const lowest =
    highest(
      scenarios.flatMap(({ buses }) => buses.filter(isPhase)),
      ({ voltagePu }) => -voltagePu,
    ) ?? worst.bus;
  const factor = supplyPowerFactor(peak);
  const limit = criteria.voltageLimits(worst.bus.kv)?.thdPercent;
  const at = ({ id, phase }: typeof lowest) => both`${terms.bus} ${nodeName(id, phase)}`;
  const during = scenarios.length > 1 ? both`${terms.scenario} ${peak.id}` : undefined;
  const items: Figures['items'] = [
    {
      label: text('Highest THD', 'Maior DHT'),
      value: worst.bus.thdPercent,
      decimals: 2,
      unit: '%',
      note: at(worst.bus),
      tone: limit === undefined ? 'neutral' : exceeds(worst.bus.thdPercent, limit) ? 'bad' : 'good',
    },
  ];
  if (isSolved(peak)) {
    items.push(
      {
        label: text('Lowest voltage', 'Menor tensão'),
        value: lowest.voltagePu,
        decimals: 4,
        unit: 'pu',
        note: at(lowest),
      },
      { label: terms.losses, value: peak.lossKw, decimals: 2, unit: 'kW', note: during },
    );
  }
  const hottest = highest(scenarios, ({ harmonicLossKw }) => harmonicLossKw) ?? peak;
  items.push({
    label: terms.harmonicLosses,
    value: hottest.harmonicLossKw,
    decimals: 2,
    unit: 'kW',
    note: during && both`${terms.scenario} ${hottest.id}`,
  });
  if (factor.true !== null && factor.displacement !== null) {
    const displacement = fixed(factor.displacement, 3);
    items.push({
      label: terms.powerFactor,
      value: factor.true,
      decimals: 3,
      note: text(en`Displacement ${displacement}`, pt`Deslocamento ${displacement}`),
    });
  }
  return { kind: 'figures', items };
}

function scenarioTable(scenarios: readonly ScenarioResult[]): Table {
  return {
    kind: 'table',
    title: text('Scenarios', 'Cenários'),
    columns: [
      { label: terms.scenario },
      { label: text('Highest THD', 'Maior DHT'), unit: '%', decimals: 2 },
      { label: text('Lowest voltage', 'Menor tensão'), unit: 'pu', decimals: 4 },
      { label: terms.losses, unit: 'kW', decimals: 2 },
      { label: terms.harmonicLosses, unit: 'kW', decimals: 2 },
      { label: terms.powerFactor, decimals: 3 },
    ],
    rows: scenarios.map((scenario) => [
      scenario.id,
      mostDistorted([scenario]).bus.thdPercent,
      -maxOf(scenario.buses.filter(isPhase), ({ voltagePu }) => -voltagePu, -Infinity),
      isSolved(scenario) ? scenario.lossKw : null,
      scenario.harmonicLossKw,
      supplyPowerFactor(scenario).true,
    ]),
    printRows: 40,
  };
}

const filled = (...tables: Table[]): Table[] => tables.filter(({ rows }) => rows.length > 0);

export function presentHarmonics(result: HarmonicsResult, source: Case): Section[] {
  const { frequencyHz } = source;
  const { scenarios, checks, causes } = result;
  const criteria = criteriaOrDefault(result.criteria, {});
  const several = scenarios.length > 1;
  const distorted = scenarios.some(({ buses }) => buses[0].harmonics.length > 0);
  const worst = mostDistorted(scenarios);
  const shown = causes[0]?.scenario ?? worst.scenario.id;
  const printed = [...new Set([causes[0]?.bus ?? worst.bus.id, worst.bus.id])];
  const each = (blocks: (scenario: ScenarioResult) => Block[]): Block[] =>
    scenarioChoice(scenarios, shown, blocks);
  const when = (condition: boolean, ...blocks: Block[]): Block[] => (condition ? blocks : []);

  const sections: Section[] = [
    {
      id: 'overview',
      title: text('Overview', 'Visão geral'),
      blocks: [
        distorted || result.compliant === false ? complianceVerdict(checks, criteria, several) : NO_SOURCES,
        keyFigures(result, criteria),
        ...causeBullets(causes),
        ...when(distorted || result.compliant === false, ...filled(offendersTable(checks, several))),
        ...when(distorted, thdChart(scenarios, criteria)),
      ],
    },
    {
      id: 'compliance',
      title: text('Compliance', 'Conformidade'),
      blocks: [...filled(clausesTable(checks, criteria)), ...when(several, scenarioTable(scenarios))],
    },
    {
      id: 'voltages',
      title: text('Voltages', 'Tensões'),
      blocks: each((scenario) => [
        ...when(distorted, busChoice(scenario, printed, criteria, frequencyHz)),
        ...when(
          isSolved(scenario),
          source.buses.length > MOST_BUSES_IN_LINE
            ? distanceProfile(scenario, source)
            : profileChart(scenario),
        ),
      ]),
    },
    {
      id: 'currents',
      title: text('Currents and equipment', 'Correntes e equipamentos'),
      blocks: each((scenario) => [
        ...when(distorted, currentChoice(result, scenario, criteria, frequencyHz)),
        ...when(isSolved(scenario), ...filled(supplyTable(scenario), transformerTable(scenario))),
        ...filled(dutyTable(scenario)),
      ]),
    },
    {
      id: 'phases',
      title: text('Unbalance and neutrals', 'Desequilíbrio e neutros'),
      blocks: scenarios.some(({ unbalance, neutralCurrents }) => unbalance?.length || neutralCurrents?.length)
        ? each(phaseBlocks)
        : [],
    },
    {
      id: 'tables',
      title: text('Buses and branches', 'Barras e ramos'),
      appendix: true,
      blocks: each((scenario) => [
        busTable(scenario, criteria),
        ...when(distorted, ordersTable(scenario)),
        ...filled(branchTable(scenario)),
      ]),
    },
  ];
  return sections.filter(({ blocks }) => blocks.length > 0);
}
