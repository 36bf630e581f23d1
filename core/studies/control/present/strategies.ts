import { both, en, pt, text, type Words } from '../../../language/text.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import type { Block, Cell, Table } from '../../../presentation/blocks.ts';
import { terms, withUnit } from '../../../presentation/terms.ts';
import type { Comparison, Outcome, OutsideRun } from '../result.ts';
import { strategyTitles } from '../settings.ts';
import { STRATEGY } from './gains.ts';
import { timeChart, type RunView } from './time-charts.ts';

export const HIGHEST_THD = text('Highest THD', 'Maior DHT');
export const TOTAL_CURRENT = text('Total filter current', 'Corrente total dos filtros');

const outcomeCells: Record<Outcome, Cell> = {
  settled: text('Settled', 'Em regime'),
  settling: { value: text('Still settling', 'Ainda em transitório'), tone: 'caution' },
  oscillating: { value: text('Oscillates', 'Oscila'), tone: 'bad' },
};

function comparisonTable(comparisons: readonly Comparison[]): Table {
  return {
    kind: 'table',
    title: text('Strategies at the end of the run', 'Estratégias ao fim da simulação'),
    caption: text(
      'Each row is the same run with every filter on that strategy.',
      'Cada linha é a mesma simulação com todos os filtros naquela estratégia.',
    ),
    columns: [
      { label: STRATEGY },
      { label: HIGHEST_THD, unit: '%', decimals: 2 },
      { label: text('Worst order at a filter', 'Pior ordem em um filtro'), unit: '%', decimals: 2 },
      ...comparisons[0].filters.map(({ bus }) => ({
        label: both`${terms.bus} ${bus}`,
        unit: 'A',
        decimals: 1,
      })),
      { label: text('Total', 'Total'), unit: 'A', decimals: 1 },
      { label: text('State', 'Estado') },
      { label: text('Limits', 'Limites') },
    ],
    rows: comparisons.map(({ strategy, worstThdPercent, filters, outcome, compliant }) => [
      strategyTitles[strategy],
      worstThdPercent,
      maxOf(filters, ({ worstOrderPercent }) => worstOrderPercent),
      ...filters.map(({ amps }) => amps),
      sumOf(filters, ({ amps }) => amps),
      outcomeCells[outcome],
      compliant ? { value: terms.pass, tone: 'good' } : { value: terms.fail, tone: 'bad' },
    ]),
  };
}

function rivalCharts(view: RunView, rivals: { name: Words; traces: Comparison['traces'] }[]): Block[] {
  return [
    timeChart(view, {
      title: text('Highest THD of any bus', 'Maior DHT entre as barras'),
      axis: withUnit(terms.thd, '%'),
      series: rivals.map(({ name, traces }) => ({ name, values: traces.worstThdPercent })),
    }),
    timeChart(view, {
      title: TOTAL_CURRENT,
      axis: withUnit(terms.current, 'A'),
      series: rivals.map(({ name, traces }) => ({ name, values: traces.totalAmps })),
    }),
  ];
}

export function comparisonBlocks(view: RunView): Block[] {
  const { comparisons } = view.scenario;
  if (comparisons.length === 0) return [];
  const rivals = comparisons.map(({ strategy, traces }) => ({ name: strategyTitles[strategy], traces }));
  return [comparisonTable(comparisons), ...rivalCharts(view, rivals)];
}

export function outsideBlocks({ scenario }: RunView, outside: OutsideRun): Block[] {
  const { controller, output, paced, samples, overruns, slips, speed, builtIn } = outside;
  const [theirs, ours] = [text('outside', 'externo'), text('built in', 'interno')];
  const sent =
    output === 'duties'
      ? text('Gate duties', 'Razões cíclicas')
      : text('Current references', 'Referências de corrente');
  return [
    {
      kind: 'figures',
      items: [
        { label: text('Controller', 'Controlador'), value: controller || '–', note: sent },
        {
          label: text('Samples', 'Amostras'),
          value: samples,
          note: paced
            ? text('Paced to the clock', 'No ritmo do relógio')
            : text('In lockstep', 'Passo a passo'),
        },
        { label: text('Overruns', 'Atrasos'), value: overruns, tone: overruns > 0 ? 'bad' : 'good' },
        {
          label: text('Speed', 'Velocidade'),
          value: speed,
          unit: text('× real time', '× tempo real'),
          note:
            slips > 0
              ? text(
                  en`The simulation was late for ${slips} samples`,
                  pt`A simulação atrasou em ${slips} amostras`,
                )
              : undefined,
        },
      ],
    },
    {
      kind: 'table',
      title: text('Outside and built-in controllers', 'Controladores externo e interno'),
      columns: [
        { label: terms.bus },
        ...[theirs, ours].map((who) => ({ label: both`${terms.current}, ${who}`, unit: 'A', decimals: 2 })),
        ...[theirs, ours].map((who) => ({ label: both`${terms.thd}, ${who}`, unit: '%', decimals: 2 })),
      ],
      rows: builtIn.filters.map(({ bus, amps, thdPercent }, f) => [
        bus,
        scenario.filters[f].amps,
        amps,
        scenario.buses.find(({ id }) => id === bus)?.thdPercent ?? null,
        thdPercent,
      ]),
    },
  ];
}
