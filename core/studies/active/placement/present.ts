import type { Case } from '../../../case/schema.ts';
import { both, en, fixed, pt, text, type Text } from '../../../language/text.ts';
import type { Block, Figures, Proposal, Section, Table } from '../../../presentation/blocks.ts';
import { terms } from '../../../presentation/terms.ts';
import { criteriaOf, type Criteria } from '../../../standards/criteria.ts';
import { offendersTable } from '../../harmonics/present-compliance.ts';
import { beforeAndAfterCharts, marginPercentOf, type Standing } from '../standing.ts';
import { withActiveFilters } from './devices.ts';
import { BUSES, busesOf, COST, currentBlocks, currentsTable, filtersTable, totalOf } from './present-plan.ts';
import {
  methodsSection,
  OBJECTIVE,
  sensitivitySection,
  tradeOffSection,
  WORST_THD,
  worstCaseSection,
} from './present-search.ts';
import { gapPercentOf, placementVerdict } from './present-verdict.ts';
import type { ActivePlan, PlacementResult } from './result.ts';
import type { PlacementOptions } from './settings.ts';
import { withScenarios } from './setup.ts';

type ShownPlan = Pick<ActivePlan, 'devices' | 'after'>;

interface View {
  studied: Case;
  criteria: Criteria | undefined;
  before: Standing;
  /** The filters that the summary already offers as a variant. */
  proposed: ShownPlan['devices'] | undefined;
}

const TOTAL_CURRENT = text('Total current', 'Corrente total');
const TOTAL_RATING = text('Total rating', 'Potência total');

const wasBefore = (value: number, unit: string): Text =>
  text(en`${fixed(value, 2)} ${unit} before`, pt`${fixed(value, 2)} ${unit} antes`);

function planFigures(plan: ActivePlan, before: Standing, finished: boolean): Figures {
  const { devices, after } = plan;
  const items: Figures['items'] = [
    { label: TOTAL_CURRENT, value: totalOf(devices, 'amps'), unit: 'A' },
    { label: TOTAL_RATING, value: totalOf(devices, 'kva'), unit: 'kVA' },
  ];
  if (after) {
    items.push(
      {
        label: WORST_THD,
        value: after.maxThdPercent,
        decimals: 2,
        unit: '%',
        note: wasBefore(before.maxThdPercent, '%'),
      },
      {
        label: terms.harmonicLosses,
        value: after.harmonicLossKw,
        decimals: 2,
        unit: 'kW',
        note: wasBefore(before.harmonicLossKw, 'kW'),
      },
    );
  }
  if (finished) {
    const note = text(en`lower bound ${plan.lowerBound}`, pt`limitante inferior ${plan.lowerBound}`);
    items.push({
      label: text('Gap to the bound', 'Distância ao limitante'),
      value: gapPercentOf(plan),
      decimals: 2,
      unit: '%',
      note,
    });
  }
  return { kind: 'figures', items };
}

function plansTable({ plans, search }: PlacementResult): Table {
  return {
    kind: 'table',
    title: text('The best plan and its runners-up', 'O melhor plano e os seguintes'),
    caption: search.runnersUpProven
      ? text(
          'No other set of buses does better than the last of these.',
          'Nenhum outro conjunto de barras supera o último destes.',
        )
      : text(
          'The best that the search met; others may lie between them.',
          'Os melhores que a busca encontrou; pode haver outros entre eles.',
        ),
    columns: [
      { label: text('Plan', 'Plano') },
      { label: BUSES },
      { label: OBJECTIVE },
      { label: TOTAL_CURRENT, unit: 'A' },
      { label: TOTAL_RATING, unit: 'kVA' },
      { label: COST, decimals: 0 },
      { label: WORST_THD, unit: '%', decimals: 2 },
      { label: terms.margin, unit: text('% of limit', '% do limite'), decimals: 1 },
    ],
    rows: plans.map(({ devices, objective, after }, rank) => [
      rank + 1,
      busesOf(devices),
      objective,
      totalOf(devices, 'amps'),
      totalOf(devices, 'kva'),
      totalOf(devices, 'cost'),
      after?.maxThdPercent ?? null,
      after ? marginPercentOf(after) : null,
    ]),
  };
}

function proposalOf(devices: ShownPlan['devices'], studied: Case): Proposal {
  const name = text(en`Active filters at ${busesOf(devices)}`, pt`Filtros ativos em ${busesOf(devices)}`);
  return { kind: 'proposal', name, apply: () => withActiveFilters(studied, devices) };
}

function planBlocks({ devices, after }: ShownPlan, { studied, criteria, before, proposed }: View): Block[] {
  const several = studied.scenarios.length > 1;
  if (!after) return [filtersTable(devices, several)];
  return [
    filtersTable(devices, several),
    ...(devices === proposed ? [] : [proposalOf(devices, studied)]),
    ...(after.checks.length > 0 ? [offendersTable(after.checks, several)] : []),
    ...beforeAndAfterCharts(studied, criteria, before, after),
    ...currentBlocks(devices, studied),
  ];
}

function planSection({ plans, infeasibility }: PlacementResult, view: View): Section[] {
  const shown: ShownPlan[] = (infeasibility?.nearest ? [infeasibility.nearest] : plans).filter(
    ({ devices }) => devices.length > 0,
  );
  if (shown.length === 0) return [];
  const title = infeasibility
    ? text('The nearest plan', 'O plano mais próximo')
    : text('The plan', 'O plano');
  const choice: Block = {
    kind: 'choice',
    id: 'plan',
    label: text('Plan', 'Plano'),
    options: shown.map(({ devices }, rank) => ({
      value: String(rank),
      label: both`${rank + 1}: ${busesOf(devices)}`,
    })),
    printed: ['0'],
    blocks: (value) => planBlocks(shown[Number(value)] ?? shown[0], view),
  };
  return [{ id: 'plan', title, blocks: shown.length > 1 ? [choice] : planBlocks(shown[0], view) }];
}

export function presentPlacement(
  result: PlacementResult,
  source: Case,
  options: PlacementOptions,
): Section[] {
  const criteria = result.criteria && criteriaOf(result.criteria);
  const studied = withScenarios(source, result.worstCases?.map(({ scenario }) => scenario) ?? []);
  const best = result.plans.at(0);
  const placed = best && best.devices.length > 0 ? [best] : [];
  return [
    {
      id: 'summary',
      title: text('Summary', 'Resumo'),
      blocks: [
        placementVerdict(result, criteria, options),
        ...placed.map((plan) => planFigures(plan, result.before, result.search.finished)),
        ...placed.filter(({ after }) => after).map(({ devices }) => proposalOf(devices, studied)),
        ...(result.plans.length > 1 ? [plansTable(result)] : []),
      ],
    },
    ...planSection(result, { studied, criteria, before: result.before, proposed: best?.devices }),
    ...tradeOffSection(result),
    ...methodsSection(result),
    ...worstCaseSection(result),
    sensitivitySection(result),
    ...placed.map(({ devices }) => ({
      id: 'currents',
      title: text('Currents of the best plan', 'Correntes do melhor plano'),
      blocks: [currentsTable(devices)],
      appendix: true,
    })),
  ];
}
