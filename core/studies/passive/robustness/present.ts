import { both, en, fixed, formatNumber, pt, say, text, type Text } from '../../../language/text.ts';
import { maxOf, minOf } from '../../../numeric/extremes.ts';
import type { Block, Cell, Chart, Figures, Section, Table, Verdict } from '../../../presentation/blocks.ts';
import { palette, styledChart, valueAxis } from '../../../presentation/chart-style.ts';
import { terms, withUnit } from '../../../presentation/terms.ts';
import { exceeds } from '../../../standards/criteria.ts';
import { findingSentence, planTerms } from '../present-plan.ts';
import { roundSize } from '../sites.ts';
import type { Trial } from './monte-carlo.ts';
import type { Robustness, RobustnessResult } from './run.ts';
import type { Deviation, Quantity } from './sampler.ts';

const quantities: Record<Quantity, Text> = {
  capacitance: text('Capacitance', 'Capacitância'),
  inductance: text('Inductance', 'Indutância'),
  resistance: text('Resistance', 'Resistência'),
  frequency: text('Frequency', 'Frequência'),
  source: text('Short-circuit power', 'Potência de curto-circuito'),
};

const LIMIT_USE = text('Worst reading', 'Pior valor');
const OF_LIMIT = text('% of limit', '% do limite');
const NO_SOLUTION = text('The network has no solution.', 'A rede não tem solução.');

const nameOf = ({ quantity, id }: Omit<Deviation, 'percent'>): Text =>
  id === undefined ? quantities[quantity] : both`${quantities[quantity]}, ${id}`;

const describeTrial = ({ worst, maxThdPercent }: Trial): Text =>
  worst
    ? findingSentence(worst)
    : maxThdPercent === null
      ? NO_SOLUTION
      : text('No limit applies.', 'Nenhum limite se aplica.');

function verdictOf({
  robust,
  nominal,
  chancePercent,
  minChancePercent,
  samples,
  worstCase,
}: Robustness): Verdict {
  const chance = fixed(chancePercent, 1);
  const headline = !nominal.compliant
    ? text(
        en`Does not comply even at nominal values; ${chance} % of the samples do`,
        pt`Não atende nem nos valores nominais; ${chance} % das amostras atendem`,
      )
    : robust
      ? text(
          en`Robust: complies in ${chance} % of ${samples} samples`,
          pt`Robusto: atende em ${chance} % de ${samples} amostras`,
        )
      : chancePercent < minChancePercent
        ? text(
            en`Not robust: complies in ${chance} % of ${samples} samples, where ${minChancePercent} % is required`,
            pt`Não é robusto: atende em ${chance} % de ${samples} amostras, e exigem-se ${minChancePercent} %`,
          )
        : text(
            'Not robust: the loss of one filter breaks a limit',
            'Não é robusto: a perda de um filtro viola um limite',
          );
  return {
    kind: 'verdict',
    tone: robust && nominal.compliant ? 'good' : 'bad',
    headline,
    detail: text(en`Worst case: ${describeTrial(worstCase)}`, pt`Pior caso: ${describeTrial(worstCase)}`),
  };
}

function figuresOf({
  chancePercent,
  chanceLowPercent,
  chanceHighPercent,
  nominal,
  worstCase,
  outages,
}: Robustness): Figures {
  const [low, high] = [fixed(chanceLowPercent, 1), fixed(chanceHighPercent, 1)];
  const thd = (label: Text, { maxThdPercent }: Trial) => ({
    label,
    value: maxThdPercent ?? '–',
    decimals: 2,
    unit: '%',
  });
  const survived = outages.filter(({ compliant }) => compliant).length;
  const items: Figures['items'] = [
    {
      label: planTerms.chance,
      value: chancePercent,
      decimals: 1,
      unit: '%',
      note: text(en`${low} to ${high} % at 95 % confidence`, pt`${low} a ${high} % com 95 % de confiança`),
    },
    thd(text('Highest THD, nominal', 'Maior DHT, nominal'), nominal),
    thd(text('Highest THD, worst case', 'Maior DHT, pior caso'), worstCase),
  ];
  if (outages.length > 0) {
    items.push({
      label: text('Outages survived', 'Contingências suportadas'),
      value: text(en`${survived} of ${outages.length}`, pt`${survived} de ${outages.length}`),
      tone: survived === outages.length ? 'good' : 'caution',
    });
  }
  return { kind: 'figures', items };
}

function histogram({ limitUsePercent }: Robustness): Chart[] {
  const uses = limitUsePercent.filter((use) => use !== null);
  if (uses.length === 0) return [];
  const [least, most] = [minOf(uses, (use) => use), maxOf(uses, (use) => use)];
  const width = roundSize(Math.max(most - least, 1) / 16);
  // The bins are laid out from the limit, so that none holds both passes and failures.
  const binOf = (use: number): number =>
    exceeds(use, 100) ? Math.ceil((use - 100) / width) : Math.min(0, Math.ceil((use - 100) / width));
  const counts = Map.groupBy(uses, binOf);
  const bins = Array.from({ length: binOf(most) - binOf(least) + 1 }, (_, index) => binOf(least) + index);
  const chart: Chart = {
    kind: 'chart',
    title: text('How near each sample comes to its limits', 'Quanto cada amostra se aproxima dos limites'),
    width: 'half',
    option(style) {
      const { good, bad } = palette(style.medium);
      const sides = [
        { name: terms.pass, color: good, over: false },
        { name: terms.fail, color: bad, over: true },
      ];
      return styledChart(style, {
        xAxis: {
          ...valueAxis(style, 'x', withUnit(LIMIT_USE, OF_LIMIT)),
          type: 'category',
          splitLine: { show: false },
          axisLabel: { color: palette(style.medium).muted, hideOverlap: true },
          data: bins.map((bin) => formatNumber(100 + (bin - 0.5) * width, style.language)),
        },
        yAxis: { ...valueAxis(style, 'y', text('Samples', 'Amostras')), minInterval: 1 },
        series: sides.map(({ name, color, over }) => ({
          type: 'bar',
          name: say(name, style.language),
          stack: 'samples',
          barCategoryGap: '8%',
          barMaxWidth: 48,
          itemStyle: { color },
          data: bins.map((bin) => (bin > 0 === over ? (counts.get(bin)?.length ?? 0) : '-')),
        })),
      });
    },
  };
  return [chart];
}

function worstCaseTable({ worstCase, drivers }: Robustness): Table[] {
  const correlationOf = (draw: Deviation) =>
    drivers.find(
      ({ quantity, list, id }) => quantity === draw.quantity && list === draw.list && id === draw.id,
    )?.correlation;
  const rows = worstCase.deviations
    .map((draw) => ({ draw, correlation: correlationOf(draw) ?? null }))
    .sort((a, b) => Math.abs(b.correlation ?? 0) - Math.abs(a.correlation ?? 0));
  const table: Table = {
    kind: 'table',
    title: text('The worst case, and what matters most', 'O pior caso, e o que mais pesa'),
    caption: text(
      'A positive correlation means that more of it is worse. It is left out where it is too small to tell.',
      'Correlação positiva indica que um valor maior é pior. É omitida quando pequena demais para ser significativa.',
    ),
    columns: [
      { label: text('Quantity', 'Grandeza') },
      { label: text('In the worst case', 'No pior caso'), unit: '%', decimals: 2 },
      { label: text('Correlation', 'Correlação'), decimals: 2 },
    ],
    rows: rows.map(({ draw, correlation }) => [nameOf(draw), draw.percent, correlation]),
    printRows: 12,
  };
  return rows.length > 0 ? [table] : [];
}

function outagesTable({ outages }: Robustness): Table[] {
  const table: Table = {
    kind: 'table',
    title: text('With one filter out', 'Com um filtro fora de serviço'),
    caption: text('Everything else is at its nominal value.', 'Todo o resto fica no valor nominal.'),
    columns: [
      { label: text('Filter', 'Filtro') },
      { label: text('Verdict', 'Resultado') },
      { label: planTerms.maxThd, unit: '%', decimals: 2 },
      { label: LIMIT_USE },
    ],
    rows: outages.map((outage): Cell[] => [
      outage.id,
      outage.compliant ? { value: terms.pass, tone: 'good' } : { value: terms.fail, tone: 'bad' },
      outage.maxThdPercent,
      describeTrial(outage),
    ]),
  };
  return outages.length > 0 ? [table] : [];
}

export function robustnessBlocks(robustness: Robustness): Block[] {
  return [
    verdictOf(robustness),
    figuresOf(robustness),
    ...histogram(robustness),
    ...worstCaseTable(robustness),
    ...outagesTable(robustness),
  ];
}

export const ROBUSTNESS = text('Robustness', 'Robustez');

export function presentRobustness(result: RobustnessResult): Section[] {
  return [{ id: 'robustness', title: ROBUSTNESS, blocks: robustnessBlocks(result) }];
}
