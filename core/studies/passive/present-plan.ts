import type { Case } from '../../case/schema.ts';
import { both, en, fixed, listOf, pt, text, type Text, type Words } from '../../language/text.ts';
import type { Block, Cell, Chart, Figures, Proposal, Table } from '../../presentation/blocks.ts';
import { palette } from '../../presentation/chart-style.ts';
import { byBusChart } from '../../presentation/charts/by-bus.ts';
import { spectrumChart } from '../../presentation/charts/spectrum.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../harmonics/present-buses.ts';
import { raisesVoltageTooFar, type Appraisal, type Baseline } from './appraisal.ts';
import { bindingCriteria, describeFinding, isBreach, usableShare, type Finding } from './findings.ts';
import type { Requirements } from './requirements.ts';
import { designKinds, isFilter, withShunts } from './shunt.ts';

export const planTerms = {
  plan: text('Plan', 'Plano'),
  devices: text('Devices', 'Equipamentos'),
  noChange: text('No change', 'Sem alteração'),
  investment: text('Investment', 'Investimento'),
  npv: text('Net present value', 'Valor presente líquido'),
  payback: text('Payback', 'Retorno'),
  years: text('years', 'anos'),
  maxThd: text('Highest THD', 'Maior DHT'),
  chance: text('Chance of compliance', 'Chance de conformidade'),
  where: text('Where', 'Local'),
  clause: text('Clause', 'Critério'),
};

/** What every plan of a result is shown against. */
export interface PlanSetting {
  source: Case;
  requirements: Requirements;
  before: Baseline;
}

export const planName = (index: number): Text => both`${planTerms.plan} ${index + 1}`;

function placeOf({ bus, phase, element }: Finding): Text {
  const name = nodeName(element ?? bus, phase);
  return element === undefined ? text(`bus ${name}`, `barra ${name}`) : both`${name}`;
}

export function findingSentence(finding: Finding): Text {
  const [what, where, value] = [describeFinding(finding), placeOf(finding), fixed(finding.value, 2)];
  return text(
    en`${what}, ${where}: ${value} % against a limit of ${finding.limit} %.`,
    pt`${what}, ${where}: ${value} % para um limite de ${finding.limit} %.`,
  );
}

export function findingsTable({ findings, breaches }: Pick<Appraisal, 'findings' | 'breaches'>): Table[] {
  const shown = breaches > 0 ? findings.filter(isBreach) : findings.slice(0, 4);
  if (shown.length === 0) return [];
  const more = breaches - shown.length;
  const table: Table = {
    kind: 'table',
    title:
      breaches > 0
        ? text('What it breaks', 'O que viola')
        : text('Nearest to their limits', 'Mais próximos do limite'),
    caption: more > 0 ? text(en`And ${more} more, by less.`, pt`E mais ${more}, por menos.`) : undefined,
    columns: [
      { label: planTerms.where },
      { label: planTerms.clause },
      { label: terms.scenario },
      { label: terms.value, unit: '%', decimals: 2 },
      { label: terms.limit, unit: '%', decimals: 2 },
      { label: terms.margin, unit: text('% of limit', '% do limite'), decimals: 1 },
    ],
    rows: shown.map((finding): Cell[] => [
      placeOf(finding),
      describeFinding(finding),
      finding.scenario,
      finding.value,
      finding.limit,
      { value: 100 * (1 - finding.share), tone: isBreach(finding) ? 'bad' : 'good' },
    ]),
  };
  return [table];
}

const was = (value: number, decimals: number, unit = ''): Text =>
  text(en`before: ${fixed(value, decimals)}${unit}`, pt`antes: ${fixed(value, decimals)}${unit}`);

export function planFigures(plan: Appraisal & { chancePercent?: number }, before: Baseline): Figures {
  const saving = before.operatingCost - plan.operatingCost;
  const yearly = fixed(Math.abs(saving), 0);
  const items: Figures['items'] = [
    {
      label: planTerms.maxThd,
      value: plan.maxThdPercent,
      decimals: 2,
      unit: '%',
      note: was(before.maxThdPercent, 2, ' %'),
    },
    { label: planTerms.investment, value: plan.investment, decimals: 0 },
    { label: planTerms.npv, value: plan.npv, decimals: 0 },
    {
      label: planTerms.payback,
      ...(plan.paybackYears === null
        ? { value: text('None', 'Não há') }
        : { value: plan.paybackYears, decimals: 1, unit: planTerms.years }),
      note:
        saving >= 0
          ? text(en`saves ${yearly} a year`, pt`poupa ${yearly} por ano`)
          : text(en`costs ${yearly} a year`, pt`custa ${yearly} por ano`),
    },
    {
      label: text('Peak losses', 'Perdas de ponta'),
      value: plan.lossKw,
      decimals: 1,
      unit: 'kW',
      note: was(before.lossKw, 1, ' kW'),
    },
  ];
  if (plan.powerFactor !== null && before.powerFactor !== null)
    items.push({
      label: text('Lowest power factor', 'Menor fator de potência'),
      value: plan.powerFactor,
      unit: plan.leading ? text('leading', 'capacitivo') : undefined,
      decimals: 3,
      note: was(before.powerFactor, 3),
    });
  if (raisesVoltageTooFar(plan, before))
    items.push({
      label: text('Highest voltage', 'Maior tensão'),
      value: plan.highestVoltagePu,
      decimals: 3,
      unit: 'pu',
      tone: 'caution',
      note: was(before.highestVoltagePu, 3, ' pu'),
    });
  if (plan.chancePercent !== undefined)
    items.push({ label: planTerms.chance, value: plan.chancePercent, decimals: 1, unit: '%' });
  return { kind: 'figures', items };
}

function equipmentTable({ elements, ratings }: Appraisal): Table {
  const rated = elements.some(({ kv }) => kv !== undefined);
  return {
    kind: 'table',
    title: text('Equipment', 'Equipamentos'),
    caption: text(
      'Ratings are for all phases together. Reactor and resistor are rated for their duty over all orders, in the worst scenario.',
      'Valores para todas as fases juntas. Reator e resistor são dimensionados pelo esforço em todas as ordens, no pior cenário.',
    ),
    columns: [
      { label: terms.bus },
      { label: text('Kind', 'Tipo') },
      { label: text('Capacitor', 'Capacitor'), unit: 'kvar' },
      ...(rated ? [{ label: text('Rated at', 'Tensão nominal'), unit: 'kV' }] : []),
      { label: text('Tuning', 'Sintonia') },
      { label: 'Q' },
      { label: text('Reactor', 'Reator'), unit: 'kvar', decimals: 1 },
      { label: text('Resistor', 'Resistor'), unit: 'kW', decimals: 2 },
      { label: text('Cost', 'Custo'), decimals: 0 },
    ],
    rows: elements.map((element, index): Cell[] => [
      element.bus,
      designKinds[isFilter(element) ? element.kind : 'capacitor'],
      element.kvar,
      ...(rated ? [element.kv ?? null] : []),
      ...(isFilter(element)
        ? [element.tunedOrder, element.quality, ratings[index].reactorKvar, ratings[index].resistorKw]
        : [null, null, null, null]),
      element.cost,
    ]),
  };
}

/** Orange means a broken limit, so "before" is grey and "after" blue. */
export function recoloured(chart: Chart, colours: (all: ReturnType<typeof palette>) => string[]): Chart {
  return { ...chart, option: (style) => ({ ...chart.option(style), color: colours(palette(style.medium)) }) };
}

export function beforeAndAfterCharts(
  plan: Appraisal,
  { source, requirements, before }: PlanSetting,
): Chart[] {
  const criteria = bindingCriteria(requirements, source);
  const kvOf = new Map(source.buses.map(({ id, kv }) => [id, kv]));
  const limitsAt = (bus: string) => criteria.voltageLimits(kvOf.get(bus) ?? NaN);
  const usable = (limit?: number) => limit && limit * usableShare(requirements);
  const byBus = byBusChart({
    title: text('Voltage THD by bus, before and after', 'DHT de tensão por barra, antes e depois'),
    axis: withUnit(terms.thd, '%'),
    buses: before.buses,
    series: [
      { name: terms.before, values: before.thdByBus },
      { name: terms.after, values: plan.thdByBus },
    ],
    limits: before.buses.map((bus) => usable(limitsAt(bus)?.thdPercent)),
  });
  const spectrum = spectrumChart(
    text(
      en`Spectrum at bus ${before.worstBus}, the worst before`,
      pt`Espectro na barra ${before.worstBus}, antes a pior`,
    ),
    PERCENT_OF_FUNDAMENTAL,
    [
      { name: terms.before, harmonics: before.spectrum },
      { name: terms.after, harmonics: plan.spectrum },
    ],
    (order) => usable(limitsAt(before.worstBus)?.ihdPercent(order)),
  );
  return [byBus, spectrum].map((chart) => ({
    ...recoloured(chart, ({ neutral, good }) => [neutral, good]),
    width: 'half',
  }));
}

export function proposalOf({ elements }: Appraisal, source: Case, name?: Words): Proposal[] {
  if (elements.length === 0) return [];
  const buses = listOf([...new Set(elements.map(({ bus }) => bus))], 3);
  const priced = elements.map((element) => ({ ...element, cost: Math.round(100 * element.cost) / 100 }));
  const what = elements.some(isFilter) ? text('Filters', 'Filtros') : text('Capacitors', 'Capacitores');
  return [
    {
      kind: 'proposal',
      name: name ?? text(en`${what} at ${buses}`, pt`${what} em ${buses}`),
      apply: () => withShunts(source, priced),
    },
  ];
}

/** One plan: its figures, the offer to keep it, its equipment, and the network before and after. */
export function planBlocks(plan: Appraisal & { chancePercent?: number }, setting: PlanSetting): Block[] {
  return [
    planFigures(plan, setting.before),
    ...proposalOf(plan, setting.source),
    ...(plan.elements.length > 0 ? [equipmentTable(plan)] : []),
    ...beforeAndAfterCharts(plan, setting),
    ...findingsTable(plan),
  ];
}

/** What to say of the nearest plan when none meets the requirements. */
export function nearestDetail(nearest: Appraisal | undefined): Text | undefined {
  const worst = nearest?.findings.find(isBreach);
  if (!nearest) return undefined;
  return worst
    ? text(
        en`The nearest plan found is shown below. It still breaks: ${findingSentence(worst)}`,
        pt`O plano mais próximo encontrado aparece abaixo. Ele ainda viola: ${findingSentence(worst)}`,
      )
    : text(
        'The nearest plan found is shown below. It meets the limits as designed, but is not as robust as required.',
        'O plano mais próximo encontrado aparece abaixo. Ele atende aos limites no projeto, mas não tem a robustez exigida.',
      );
}
