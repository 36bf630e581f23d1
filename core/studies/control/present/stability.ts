import type { Case } from '../../../case/schema.ts';
import { both, en, fixed, listOf, pt, text, type Text } from '../../../language/text.ts';
import { highest, maxOf, minOf } from '../../../numeric/extremes.ts';
import type { Block, Chart, Figures, Section, Table, Verdict } from '../../../presentation/blocks.ts';
import { terms, withUnit } from '../../../presentation/terms.ts';
import { turnOf } from '../space-vector.ts';
import { weakness } from '../stability/margins.ts';
import type { IdentifiedPlant, LoopResult, StabilityResult, StateResult } from '../stability/result.ts';
import { curveChart } from './curves.ts';
import { designTables } from './gains.ts';
import { bodeCharts, nyquistChart, stepChart } from './loop-charts.ts';

/** Below these a stable loop is still called fragile. */
const COMFORTABLE = { gainMargin: 1.5, phaseMarginDegrees: 10 };
const GOOD_FIT_PERCENT = 5;
const MOST_STEP_CURVES = 8;

const GAIN_MARGIN = text('Gain margin', 'Margem de ganho');
const PHASE_MARGIN = text('Phase margin', 'Margem de fase');
const PEAK_SENSITIVITY = text('Peak sensitivity', 'Pico de sensibilidade');
const NETWORK = text('Network', 'Rede');
const LOOP = text('Filters running', 'Filtros em operação');

interface NamedState extends StateResult {
  name: Text;
}

function statesOf({ scenarios }: StabilityResult): NamedState[] {
  return scenarios.flatMap(({ id, states }) =>
    states.map((state) => ({
      ...state,
      name:
        states.length > 1
          ? text(en`${id}, from ${state.fromSeconds} s`, pt`${id}, a partir de ${state.fromSeconds} s`)
          : both`${id}`,
    })),
  );
}

const loopName = ({ buses }: LoopResult): Text =>
  buses.length > 1
    ? text(en`Buses ${listOf(buses)}`, pt`Barras ${listOf(buses)}`)
    : both`${terms.bus} ${buses[0]}`;

const isFragile = ({ gainMargin, phaseMarginDegrees }: LoopResult): boolean =>
  (gainMargin ?? Infinity) < COMFORTABLE.gainMargin ||
  (phaseMarginDegrees ?? Infinity) < COMFORTABLE.phaseMarginDegrees;

function verdictOf(state: NamedState, loop: LoopResult): Verdict {
  const where = both`${loopName(loop)}; ${state.name}`;
  const order = fixed(Math.abs(loop.criticalOrder ?? 0), 2);
  const margin = fixed(loop.gainMargin ?? 0, 2);
  if (!loop.stable) {
    return {
      kind: 'verdict',
      tone: 'bad',
      headline: text('The control is unstable', 'O controle é instável'),
      detail: text(
        en`${where}: it oscillates near order ${order}. Multiply the gain by less than ${margin}, lengthen the smoothing, or place the filter at another bus.`,
        pt`${where}: oscila perto da ordem ${order}. Multiplique o ganho por menos de ${margin}, aumente a suavização ou ponha o filtro em outra barra.`,
      ),
    };
  }
  return {
    kind: 'verdict',
    tone: isFragile(loop) ? 'caution' : 'good',
    headline: isFragile(loop)
      ? text('The control is stable, with little margin', 'O controle é estável, com pouca margem')
      : text('The control is stable in every scenario', 'O controle é estável em todos os cenários'),
    detail:
      loop.gainMargin === null
        ? undefined
        : text(
            en`The weakest loop (${where}) would oscillate near order ${order} at ${margin} times its highest gain.`,
            pt`A malha mais fraca (${where}) oscilaria perto da ordem ${order} com ${margin} vezes o seu ganho máximo.`,
          ),
  };
}

function keyFigures(states: readonly NamedState[]): Figures {
  const loops = states.flatMap((state) => state.loops);
  const least = (value: (loop: LoopResult) => number | null): number | string => {
    const found = minOf(loops, (loop) => value(loop) ?? Infinity);
    return Number.isFinite(found) ? found : '–';
  };
  const error = maxOf(
    states.flatMap(({ plants }) => plants ?? []),
    ({ errorPercent }) => errorPercent,
  );
  return {
    kind: 'figures',
    items: [
      {
        label: text('Least gain margin', 'Menor margem de ganho'),
        value: least(({ gainMargin }) => gainMargin),
        decimals: 2,
        unit: '×',
      },
      {
        label: text('Least phase margin', 'Menor margem de fase'),
        value: least(({ phaseMarginDegrees }) => phaseMarginDegrees),
        decimals: 0,
        unit: '°',
      },
      {
        label: PEAK_SENSITIVITY,
        value: maxOf(loops, ({ peakSensitivity }) => peakSensitivity),
        decimals: 2,
        unit: '×',
      },
      {
        label: text('Identified against scanned', 'Identificada contra varredura'),
        value: error,
        decimals: 2,
        unit: '%',
        note: text('Largest difference', 'Maior diferença'),
        tone: error > GOOD_FIT_PERCENT ? 'caution' : 'neutral',
      },
    ],
  };
}

function marginTable(states: readonly NamedState[]): Table {
  const rows = states.flatMap((state) => state.loops.map((loop) => ({ state, loop })));
  return {
    kind: 'table',
    title: text('Margins', 'Margens'),
    caption: text(
      'The weakest first. An empty margin is without bound.',
      'As mais fracas primeiro. Margem vazia é ilimitada.',
    ),
    columns: [
      { label: NETWORK },
      { label: LOOP },
      { label: text('State', 'Estado') },
      { label: GAIN_MARGIN, unit: '×', decimals: 2 },
      { label: text('Near order', 'Perto da ordem'), decimals: 2 },
      { label: PHASE_MARGIN, unit: '°', decimals: 0 },
      { label: PEAK_SENSITIVITY, unit: '×', decimals: 2 },
    ],
    rows: rows
      .sort((a, b) => weakness(b.loop) - weakness(a.loop))
      .map(({ state, loop }) => [
        state.name,
        loopName(loop),
        loop.stable
          ? { value: text('Stable', 'Estável'), tone: isFragile(loop) ? 'caution' : 'good' }
          : { value: text('Unstable', 'Instável'), tone: 'bad' },
        loop.gainMargin,
        loop.criticalOrder === null ? null : Math.abs(loop.criticalOrder),
        loop.phaseMarginDegrees,
        loop.peakSensitivity,
      ]),
    printRows: 30,
  };
}

/** A choice among `items`, which starts on and prints `shown`; with one item, just its blocks. */
function choiceOf<Item>(
  id: string,
  label: Text,
  items: Item[],
  shown: Item,
  name: (item: Item) => Text,
  blocks: (item: Item) => Block[],
): Block[] {
  if (items.length === 1) return blocks(items[0]);
  const options = items.map((item, index) => ({ value: String(index), label: name(item) }));
  return [
    {
      kind: 'choice',
      id,
      label,
      options,
      printed: [String(items.indexOf(shown))],
      blocks: (value) => blocks(items[Number(value)] ?? shown),
    },
  ];
}

function loopBlocks(result: StabilityResult, loop: LoopResult, frequencyHz: number): Block[] {
  const { loci = [], step, criticalOrder } = loop;
  const own = result.filters.filter(({ bus }) => loop.buses.includes(bus));
  const orders = result.orders.filter((_, k) => own.some(({ tuning }) => tuning[k].topSiemens > 0));
  const distance = (order: number): number =>
    Math.abs((criticalOrder ?? 0) - (turnOf(order) || Math.sign(criticalOrder ?? 0)) * order);
  const nearest = orders.toSorted((a, b) => distance(a) - distance(b));
  if (!step || orders.length === 0)
    return [
      {
        kind: 'paragraph',
        text: text('No feedback of voltage acts here.', 'Aqui não atua realimentação de tensão.'),
      },
    ];
  return [
    nyquistChart(loci),
    stepChart(
      step,
      result.orders,
      nearest.slice(0, MOST_STEP_CURVES).sort((a, b) => a - b),
    ),
    ...choiceOf(
      'loop-order',
      terms.order,
      orders,
      nearest[0],
      (order) => both`${order}`,
      (order) => bodeCharts(loci, order, frequencyHz),
    ),
  ];
}

function plantChart(
  bus: string,
  scan: { order: number; ohms: number }[],
  plants: readonly IdentifiedPlant[],
): Chart {
  const own = plants.filter(({ from, to, order }) => from === bus && to === bus && turnOf(order) !== 0);
  const pointsOf = (curve: typeof scan) => curve.map(({ order, ohms }) => [order, ohms]);
  return curveChart({
    title: text(en`Impedance at bus ${bus}`, pt`Impedância na barra ${bus}`),
    width: 'half',
    x: { name: terms.order, min: 1, max: Math.ceil(scan.at(-1)?.order ?? 1) },
    y: { name: withUnit(terms.impedance, 'Ω'), min: 0 },
    curves: [
      { name: text('Scanned', 'Varredura'), points: pointsOf(scan) },
      {
        name: text('Identified', 'Identificada'),
        points: own.flatMap(({ order, curve }) => [...pointsOf(curve), [order, null]]),
        wide: true,
      },
    ],
  });
}

function plantBlocks({ filters }: StabilityResult, { plants = [], scans = [] }: StateResult): Block[] {
  const table: Table = {
    kind: 'table',
    title: text('Identified and scanned impedances', 'Impedâncias identificadas e da varredura'),
    columns: [
      { label: text('Current at', 'Corrente em') },
      { label: text('Voltage at', 'Tensão em') },
      { label: terms.order, decimals: 0 },
      { label: text('Poles', 'Polos'), decimals: 0 },
      { label: text('Identified', 'Identificada'), unit: 'Ω' },
      { label: terms.angle, unit: '°', decimals: 1 },
      { label: text('Scanned', 'Varredura'), unit: 'Ω' },
      { label: terms.angle, unit: '°', decimals: 1 },
      { label: text('Difference', 'Diferença'), unit: '%', decimals: 2 },
    ],
    rows: plants
      .toSorted((a, b) => a.order - b.order)
      .map(({ from, to, order, poles, identified, scanned, errorPercent }) => [
        ...[from, to, order, poles, identified.ohms, identified.degrees, scanned.ohms, scanned.degrees],
        { value: errorPercent, tone: errorPercent > GOOD_FIT_PERCENT ? 'caution' : 'neutral' },
      ]),
    printRows: 30,
  };
  return [...scans.map((scan, f) => plantChart(filters[f].bus, scan, plants)), table];
}

export function presentStability(result: StabilityResult, { frequencyHz }: Case): Section[] {
  const states = statesOf(result);
  const charted = states.filter(({ plants }) => plants);
  const weakest = (state: StateResult): LoopResult => highest(state.loops, weakness) ?? state.loops[0];
  const worst = highest(charted, (state) => weakness(weakest(state))) ?? states[0];
  const each = (blocks: (state: NamedState) => Block[]): Block[] =>
    choiceOf('network-state', NETWORK, charted, worst, ({ name }) => name, blocks);
  const omitted = text(
    en`Curves are drawn for the ${charted.length} weakest of the ${states.length} states. List a scenario in the settings to see its own.`,
    pt`As curvas são traçadas para os ${charted.length} estados mais fracos entre ${states.length}. Liste um cenário nos parâmetros para ver as dele.`,
  );
  return [
    {
      id: 'overview',
      title: text('Overview', 'Visão geral'),
      blocks: [verdictOf(worst, weakest(worst)), keyFigures(states), marginTable(states)],
    },
    {
      id: 'loop',
      title: text('The loop', 'A malha'),
      blocks: [
        ...(charted.length < states.length ? [{ kind: 'paragraph' as const, text: omitted }] : []),
        ...each((state) =>
          choiceOf('loop', LOOP, state.loops, weakest(state), loopName, (loop) =>
            loopBlocks(result, loop, frequencyHz),
          ),
        ),
      ],
    },
    {
      id: 'plant',
      title: text('The plant', 'A planta'),
      blocks: each((state) => plantBlocks(result, state)),
    },
    { id: 'gains', title: text('Gains', 'Ganhos'), appendix: true, blocks: designTables(result.filters) },
  ];
}
