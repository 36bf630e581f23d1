import { en, listOf, pt, say, text } from '../../../language/text.ts';
import { maxOf } from '../../../numeric/extremes.ts';
import type { Chart, Section } from '../../../presentation/blocks.ts';
import { dashOf, palette, styledChart, valueAxis } from '../../../presentation/chart-style.ts';
import { byBusChart } from '../../../presentation/charts/by-bus.ts';
import { terms, withUnit } from '../../../presentation/terms.ts';
import { tellingCheck } from '../../harmonics/judge.ts';
import { BUSES, totalOf } from './present-plan.ts';
import type { MethodRun, PlacementResult } from './result.ts';
import { methodTitles, objectiveTitles } from './settings.ts';

export const OBJECTIVE = text('Objective', 'Objetivo');
export const WORST_THD = text('Worst THD', 'Pior DHT');
const CHARTED_BUSES = 30;

function tradeOffChart(
  { tradeOff }: PlacementResult,
  measure: 'maxThdPercent' | 'limitUsePercent',
  plan?: number[],
): Chart {
  const name =
    measure === 'maxThdPercent' ? WORST_THD : text('Use of the tightest limit', 'Uso do limite mais crítico');
  return {
    kind: 'chart',
    title: text(en`${name} against current`, pt`${name} em função da corrente`),
    width: 'half',
    option: (style) =>
      styledChart(style, {
        xAxis: valueAxis(style, 'x', objectiveTitles.totalAmps),
        yAxis: valueAxis(style, 'y', withUnit(name, '%')),
        series: [
          {
            type: 'line',
            name: say(text('Least current', 'Menor corrente'), style.language),
            data: tradeOff.map((point) => [point.totalAmps, point[measure] ?? '-']),
          },
          {
            type: 'scatter',
            name: say(text('Best plan', 'Melhor plano'), style.language),
            symbolSize: 11,
            z: 5,
            itemStyle: { opacity: 1 },
            data: plan ? [plan] : [],
          },
        ],
      }),
  };
}

export function tradeOffSection(result: PlacementResult): Section[] {
  if (result.tradeOff.length < 2) return [];
  const best = result.plans.at(0);
  const at = (value: number | undefined) =>
    best && value !== undefined ? [totalOf(best.devices, 'amps'), value] : undefined;
  const tightest = tellingCheck(best?.after?.checks ?? []);
  const limited = result.tradeOff[0].limitUsePercent !== undefined;
  const explanation = text(
    'The least current at these buses as every limit is tightened or eased alike, from no filter to the best that they can do.',
    'A menor corrente nestas barras à medida que todos os limites são apertados ou relaxados por igual, desde nenhum filtro até o melhor que elas conseguem.',
  );
  return [
    {
      id: 'trade-off',
      title: text('Current against distortion', 'Corrente contra distorção'),
      blocks: [
        { kind: 'paragraph', text: explanation },
        tradeOffChart(result, 'maxThdPercent', at(best?.after?.maxThdPercent)),
        ...(limited
          ? [
              tradeOffChart(
                result,
                'limitUsePercent',
                at(tightest && (100 * tightest.value) / tightest.limit),
              ),
            ]
          : []),
      ],
    },
  ];
}

function convergenceChart(runs: readonly MethodRun[], bound: number | undefined, proven: boolean): Chart {
  const most = maxOf(runs, ({ evaluations }) => evaluations, 10);
  const worstEnd = maxOf(runs, ({ objective }) => objective ?? 0);
  return {
    kind: 'chart',
    title: text('Convergence', 'Convergência'),
    caption: text(
      'The best objective within the limits so far. An evaluation of the exact method is one set of buses solved.',
      'O melhor objetivo dentro dos limites até o momento. Uma avaliação do método exato é um conjunto de barras resolvido.',
    ),
    option: (style) =>
      styledChart(style, {
        grid: { top: 56 },
        xAxis: { ...valueAxis(style, 'x', text('Evaluations', 'Avaliações')), type: 'log', min: 1 },
        yAxis: {
          ...valueAxis(style, 'y', OBJECTIVE),
          scale: true,
          // Early plans are far off, and would flatten what matters.
          max: ({ max }) =>
            max > 3 * worstEnd && worstEnd > 0 ? Number((3 * worstEnd).toPrecision(1)) : NaN,
        },
        series: [
          ...runs.map(({ method, convergence, evaluations, objective }, index) => ({
            type: 'line' as const,
            name: say(methodTitles[method], style.language),
            step: 'end' as const,
            showSymbol: false,
            lineStyle: { width: 1.6, type: dashOf(index) },
            data: [...convergence, ...(objective === null ? [] : [{ evaluations, objective }])].map(
              (point) => [point.evaluations, point.objective],
            ),
          })),
          {
            type: 'line',
            name: say(
              proven ? text('Proven optimum', 'Ótimo provado') : text('Lower bound', 'Limitante inferior'),
              style.language,
            ),
            showSymbol: false,
            color: palette(style.medium).ink,
            lineStyle: { width: 1, type: 'dotted' },
            data:
              bound === undefined
                ? []
                : [
                    [1, bound],
                    [most, bound],
                  ],
          },
        ],
      }),
  };
}

export function methodsSection({ methods, plans }: PlacementResult): Section[] {
  if (!methods) return [];
  const bound = plans.at(0)?.lowerBound;
  const proven = methods.some(({ method, objective }) => method === 'exact' && objective === bound);
  const none = { value: text('None found', 'Nenhum encontrado'), tone: 'bad' as const };
  return [
    {
      id: 'methods',
      title: text('Methods', 'Métodos'),
      blocks: [
        {
          kind: 'table',
          title: text('What each method found', 'O que cada método encontrou'),
          columns: [
            { label: text('Method', 'Método') },
            { label: BUSES },
            { label: OBJECTIVE },
            {
              label: proven
                ? text('Above the optimum', 'Acima do ótimo')
                : text('Above the bound', 'Acima do limitante'),
              unit: '%',
              decimals: 2,
            },
            { label: text('Its buses, best currents', 'Suas barras, melhores correntes') },
            { label: text('Evaluations', 'Avaliações'), decimals: 0 },
          ],
          rows: methods.map(({ method, buses, objective, resizedObjective, evaluations }) => [
            methodTitles[method],
            listOf(buses, 12),
            objective ?? none,
            objective !== null && bound ? 100 * (objective / bound - 1) : null,
            resizedObjective,
            evaluations,
          ]),
        },
        convergenceChart(methods, bound, proven),
      ],
    },
  ];
}

export function sensitivitySection({ sensitivity }: PlacementResult): Section {
  const title = text(
    'Fall in the sum of squared THD for the first kVA',
    'Queda da soma dos quadrados das DHT com o primeiro kVA',
  );
  const leading = sensitivity.slice(0, CHARTED_BUSES);
  return {
    id: 'sensitivity',
    title: text('Buses by sensitivity', 'Barras por sensibilidade'),
    blocks: [
      {
        ...byBusChart({
          title,
          axis: '%² / kVA',
          buses: leading.map(({ bus }) => bus),
          series: [
            { name: text('Sensitivity', 'Sensibilidade'), values: leading.map(({ perKva }) => perKva) },
          ],
        }),
        caption: text(
          'Where a small filter does most. The best plan need not use the leading buses: a large filter there can overshoot.',
          'Onde um filtro pequeno rende mais. O melhor plano pode não usar as primeiras barras: um filtro grande ali pode compensar demais.',
        ),
      },
      {
        kind: 'table',
        title: text('Ranking', 'Classificação'),
        columns: [
          { label: text('Rank', 'Posição') },
          { label: terms.bus },
          { label: text('Per kVA', 'Por kVA'), unit: '%²' },
          { label: text('Per amp', 'Por ampère'), unit: '%²' },
        ],
        rows: sensitivity.map(({ bus, perKva, perAmp }, rank) => [rank + 1, bus, perKva, perAmp]),
        printRows: 10,
      },
    ],
  };
}

export function worstCaseSection({ worstCases }: PlacementResult): Section[] {
  if (!worstCases) return [];
  return [
    {
      id: 'worst-cases',
      title: text('Worst-case loadings', 'Carregamentos de pior caso'),
      blocks: [
        {
          kind: 'table',
          title: text(
            'The converter at each bus, before any filter',
            'O conversor em cada barra, antes de qualquer filtro',
          ),
          columns: [
            { label: terms.scenario },
            { label: text('Most distorted bus', 'Barra mais distorcida') },
            { label: WORST_THD, unit: '%', decimals: 2 },
            { label: text('Mean THD', 'DHT média'), unit: '%', decimals: 2 },
          ],
          rows: worstCases
            .toSorted((a, b) => b.maxThdPercent - a.maxThdPercent)
            .map(({ scenario, bus, maxThdPercent, meanThdPercent }) => [
              scenario.id,
              bus,
              maxThdPercent,
              meanThdPercent,
            ]),
          printRows: 30,
        },
      ],
    },
  ];
}
