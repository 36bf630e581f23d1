import type { Case } from '../../../case/schema.ts';
import { both, countOf, en, fixed, listOf, pt, say, text, type Text } from '../../../language/text.ts';
import type { Block, Cell, Chart, Figures, Section, Table, Verdict } from '../../../presentation/blocks.ts';
import { styledChart, valueAxis } from '../../../presentation/chart-style.ts';
import { nearestDetail, planBlocks, planTerms, type PlanSetting } from '../present-plan.ts';
import { ROBUSTNESS, robustnessBlocks } from '../robustness/present.ts';
import { describeDesign } from '../shunt.ts';
import { goalOf } from './problem.ts';
import type { FeasiblePlan, PlacedPlan, PlacementResult, TradeOffPoint } from './result.ts';
import { termLabels, weightsSchema, type PlacementSettings, type Terms, type Weights } from './settings.ts';

const OBJECTIVE = text('Objective', 'Objetivo');
const LOWER_BOUND = text('Lower bound', 'Limitante inferior');
const PROOF = text('Proven best', 'Ótimo provado');

const weighted = (weights: Weights): (keyof Terms)[] =>
  weightsSchema.keyof().options.filter((term) => weights[term]);

function describeWeights(weights: Weights): Text {
  return weighted(weights)
    .map((term) =>
      weights[term] === 1 ? termLabels[term] : both`${weights[term] ?? 0} × ${termLabels[term]}`,
    )
    .reduce((sum, term) => both`${sum} + ${term}`);
}

function devicesOf({ devices }: PlacedPlan): Text {
  if (devices.length === 0) return planTerms.noChange;
  return listOf(
    devices.map(({ bus, option, modules }) => {
      const what = modules > 1 ? `${modules} × ${option}` : option;
      return text(`${what} at ${bus}`, `${what} em ${bus}`);
    }),
    12,
  );
}

const gapPercent = ({ objective, lowerBound }: FeasiblePlan): number =>
  objective > 0 ? 100 * (1 - lowerBound / objective) : 0;

function verdictOf({ plans: [best], nearest, provenInfeasible, search, running }: PlacementResult): Verdict {
  if (!best) {
    const headline = provenInfeasible
      ? text(
          en`None of the ${search.plansTotal} possible plans meets the requirements`,
          pt`Nenhum dos ${search.plansTotal} planos possíveis atende aos requisitos`,
        )
      : running
        ? text(
            'Searching: no plan meets the requirements yet',
            'Buscando: ainda nenhum plano atende aos requisitos',
          )
        : text(
            'No plan that meets the requirements was found, though one may exist',
            'Não se encontrou plano que atenda aos requisitos, embora possa existir',
          );
    return { kind: 'verdict', tone: running ? 'neutral' : 'bad', headline, detail: nearestDetail(nearest) };
  }
  const filters = countOf(best.devices.length, text('filter', 'filtro'), text('filters', 'filtros'));
  const what =
    best.devices.length > 0
      ? both`${filters}, ${devicesOf(best)}`
      : text('no filter at all', 'nenhum filtro');
  if (best.provenOptimal) {
    return {
      kind: 'verdict',
      tone: 'good',
      headline: text(en`Proven best: ${what}`, pt`Ótimo provado: ${what}`),
      detail: text(
        en`Of the ${search.plansTotal} possible plans, none that meets the requirements has a lower objective.`,
        pt`Dos ${search.plansTotal} planos possíveis, nenhum que atenda aos requisitos tem objetivo menor.`,
      ),
    };
  }
  const gap = fixed(gapPercent(best), 1);
  return {
    kind: 'verdict',
    tone: running ? 'neutral' : 'caution',
    headline: running
      ? text(en`Best so far: ${what}`, pt`Melhor até agora: ${what}`)
      : text(en`Best found: ${what}`, pt`Melhor encontrado: ${what}`),
    detail: text(
      en`It meets the requirements but is not proven best: another could have an objective up to ${gap} % lower.`,
      pt`Atende aos requisitos, mas não há prova de que seja o melhor: outro poderia ter objetivo até ${gap} % menor.`,
    ),
  };
}

function searchFigures({ plans: [best], search }: PlacementResult, weights: Weights): Figures {
  const { plansTotal, plansSolved, prunedPercent } = search;
  const items: Figures['items'] = [
    { label: text('Possible plans', 'Planos possíveis'), value: plansTotal },
    { label: text('Solved in full', 'Resolvidos por completo'), value: plansSolved },
  ];
  if (prunedPercent !== null)
    items.push({
      label: text('Ruled out by bounds', 'Descartados por limitantes'),
      value: Math.floor(100 * prunedPercent) / 100,
      decimals: 2,
      unit: '%',
    });
  if (!best) return { kind: 'figures', items };
  const bound = {
    label: LOWER_BOUND,
    value: best.lowerBound,
    note: both`gap ${fixed(gapPercent(best), 1)} %`,
  };
  return {
    kind: 'figures',
    items: [{ label: OBJECTIVE, value: best.objective, note: describeWeights(weights) }, bound, ...items],
  };
}

const planColumns = [
  { label: planTerms.devices },
  { label: OBJECTIVE },
  { label: planTerms.maxThd, unit: '%', decimals: 2 },
  { label: planTerms.investment, decimals: 0 },
  { label: PROOF },
];

const planCells = (plan: FeasiblePlan): Cell[] => [
  devicesOf(plan),
  plan.objective,
  plan.maxThdPercent,
  plan.investment,
  plan.provenOptimal ? { value: text('Yes', 'Sim'), tone: 'good' } : text('No', 'Não'),
];

function plansTable(plans: readonly FeasiblePlan[]): Table {
  return {
    kind: 'table',
    title: text('The best plan and close alternatives', 'O melhor plano e alternativas próximas'),
    caption: text(
      'The alternatives are the best met on the way; others may rank between them.',
      'As alternativas são as melhores vistas no caminho; pode haver outras entre elas.',
    ),
    columns: [{ label: planTerms.plan }, ...planColumns],
    rows: plans.map((plan, index) => [index + 1, ...planCells(plan)]),
  };
}

function planChoice(
  id: string,
  plans: readonly { label: Text; plan: FeasiblePlan }[],
  setting: PlanSetting,
  printed: string[],
): Block {
  return {
    kind: 'choice',
    id,
    label: planTerms.plan,
    options: plans.map(({ label, plan }, index) => ({
      value: String(index),
      label: both`${label} · ${devicesOf(plan)}`,
    })),
    printed,
    blocks: (value) => planBlocks(plans[Number(value)].plan, setting),
  };
}

function pointName({ sweep, maxDevices, weights }: TradeOffPoint): Text {
  return sweep === 'count'
    ? text(en`At most ${maxDevices}`, pt`No máximo ${maxDevices}`)
    : describeWeights(weights);
}

/** A sweep of the count plots its objective; one of weights plots the first two terms that it weighs. */
function tradeOffChart(
  sweep: TradeOffPoint['sweep'],
  points: readonly (TradeOffPoint & { plan: FeasiblePlan })[],
): Chart[] {
  const own = points.flatMap((point, index) => (point.sweep === sweep ? { ...point, index } : []));
  if (own.length === 0) return [];
  const used = new Set(own.flatMap(({ weights }) => weighted(weights)));
  const [x, y = x === 'thdSquaredSum' ? 'cost' : 'thdSquaredSum'] = weightsSchema
    .keyof()
    .options.filter((term) => used.has(term));
  const byCount = sweep === 'count';
  const data = own
    .map(({ maxDevices, plan, index }) => ({
      value: byCount ? [maxDevices, plan.objective] : [plan.terms[x], plan.terms[y]],
      choose: { 'trade-off': String(index) },
    }))
    .sort((a, b) => a.value[0] - b.value[0]);
  const [xName, yName] = byCount
    ? [text('Most filters allowed', 'Máximo de filtros permitido'), describeWeights(own[0].weights)]
    : [termLabels[x], termLabels[y]];
  const chart: Chart = {
    kind: 'chart',
    title: byCount
      ? text('What each further filter buys', 'O que cada filtro a mais rende')
      : text('As the weights change', 'Conforme mudam os pesos'),
    width: 'half',
    option: (style) =>
      styledChart(style, {
        legend: { show: false },
        xAxis: {
          ...valueAxis(style, 'x', xName),
          scale: true,
          minInterval: byCount || x === 'deviceCount' ? 1 : 0,
        },
        yAxis: valueAxis(style, 'y', yName),
        series: [{ type: 'line', name: say(yName, style.language), symbol: 'circle', symbolSize: 9, data }],
      }),
  };
  return [chart];
}

function tradeOffBlocks(points: readonly TradeOffPoint[], setting: PlanSetting): Block[] {
  const solved = points.flatMap(({ plan, ...point }) => (plan ? { ...point, plan } : []));
  const none = ({ finished }: TradeOffPoint): Cell => ({
    value: finished
      ? text('No plan meets the requirements', 'Nenhum plano atende aos requisitos')
      : text('None found in time', 'Nenhum encontrado a tempo'),
    tone: 'bad',
  });
  const table: Table = {
    kind: 'table',
    title: text('The best plan of each search', 'O melhor plano de cada busca'),
    columns: [{ label: text('Search', 'Busca') }, ...planColumns],
    rows: points.map((point) => [
      pointName(point),
      ...(point.plan ? planCells(point.plan) : [none(point), null, null, null, null]),
    ]),
  };
  const options = solved.map((point) => ({ label: pointName(point), plan: point.plan }));
  return [
    ...tradeOffChart('count', solved),
    ...tradeOffChart('weights', solved),
    table,
    ...(solved.length > 0 ? [planChoice('trade-off', options, setting, [])] : []),
  ];
}

/** A proof covers these and no others. */
function optionsTable({ options }: PlacementSettings): Table {
  return {
    kind: 'table',
    title: text('Filters to choose from', 'Filtros disponíveis'),
    columns: [
      { label: text('Option', 'Opção') },
      { label: text('One module', 'Um módulo') },
      { label: text('Most modules', 'Máximo de módulos') },
      { label: text('Only at buses', 'Somente nas barras') },
    ],
    rows: options.map(({ id, branches, maxModules = 1, buses }) => [
      id,
      branches.map(describeDesign).reduce((all, branch) => both`${all}; ${branch}`),
      maxModules,
      buses ? listOf(buses) : null,
    ]),
  };
}

export function presentPlacement(
  result: PlacementResult,
  source: Case,
  settings: PlacementSettings,
): Section[] {
  const { plans, nearest, before, tradeOff, robustness } = result;
  const setting = { source, requirements: settings, before };
  const options = plans.map((plan, index) => ({ label: both`${index + 1}`, plan }));
  const only = plans.at(0) ?? nearest;
  const shown =
    plans.length > 1 ? [planChoice('plan', options, setting, ['0'])] : only ? planBlocks(only, setting) : [];
  const summary = [verdictOf(result), searchFigures(result, goalOf(settings).weights)];
  const sections: Section[] = [{ id: 'plan', title: planTerms.plan, blocks: [...summary, ...shown] }];
  if (plans.length > 1)
    sections.push({
      id: 'alternatives',
      title: text('Alternatives', 'Alternativas'),
      blocks: [plansTable(plans)],
    });
  if (tradeOff.length > 0)
    sections.push({
      id: 'trade-off',
      title: text('Trade-off', 'Curva de compromisso'),
      blocks: tradeOffBlocks(tradeOff, setting),
    });
  if (robustness)
    sections.push({ id: 'robustness', title: ROBUSTNESS, blocks: robustnessBlocks(robustness) });
  return [
    ...sections,
    { id: 'options', title: text('Options', 'Opções'), appendix: true, blocks: [optionsTable(settings)] },
  ];
}
