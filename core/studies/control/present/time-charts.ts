import { both, en, fixed, pt, text, type Words } from '../../../language/text.ts';
import { maxOf } from '../../../numeric/extremes.ts';
import type { Block, Chart } from '../../../presentation/blocks.ts';
import { terms, withUnit } from '../../../presentation/terms.ts';
import type { Criteria } from '../../../standards/criteria.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../../harmonics/present-buses.ts';
import { countsOf } from '../recording/waveforms.ts';
import type { ControlResult, ControlScenario, Series, WaveChannel, Waveforms } from '../result.ts';
import { curveChart, pointsOf, type Curve, type CurveChart, type Rule } from './curves.ts';
import { TIME, type Moment } from './timeline.ts';

/** A chart of single orders shows the largest of them. */
const MOST_ORDERS = 6;
const MOST_LABELLED_MOMENTS = 20;

/** One scenario's run, with what is needed to draw it. */
export interface RunView {
  result: ControlResult;
  scenario: ControlScenario;
  criteria: Criteria;
  moments: Moment[];
  endSeconds: number;
}

export const busName = (bus: string): Words => both`${terms.bus} ${bus}`;
const GAIN = text('Gain', 'Ganho');
const WORST_BUS = text('Worst bus', 'Pior barra');

type TimeChart = Omit<CurveChart, 'x' | 'y' | 'curves'> & {
  axis: Words;
  series: { name: Words; values: Series }[];
};

export function timeChart(
  { scenario, moments, endSeconds }: RunView,
  { axis, series, rules = [], ...chart }: TimeChart,
): Chart {
  const marks = moments.map(({ seconds }, index) => ({
    x: seconds,
    label: moments.length <= MOST_LABELLED_MOMENTS ? String(index + 1) : undefined,
  }));
  const top = maxOf(series, ({ values }) => maxOf(values, (value) => value));
  const limit = maxOf(rules, ({ y }) => y ?? 0);
  return curveChart({
    ...chart,
    x: { name: withUnit(TIME, 's'), min: 0, max: endSeconds },
    y: { name: axis, min: 0, max: limit > top ? Number((1.15 * limit).toPrecision(2)) : undefined },
    curves: series.map(({ name, values }) => ({ name, points: pointsOf(scenario.traces.seconds, values) })),
    rules: [...marks, ...rules],
  });
}

const limitRules = (limits: (number | undefined)[], label: Words = terms.limit): Rule[] =>
  [...new Set(limits)].flatMap((y) => (y === undefined ? [] : [{ y, label, look: 'limit' as const }]));

function limitsAt({ scenario, criteria }: RunView, bus: string) {
  const kv = scenario.buses.find(({ id }) => id === bus)?.kv;
  return kv === undefined ? undefined : criteria.voltageLimits(kv);
}

export function thdTimeChart(view: RunView, rules: Rule[] = []): Chart {
  const { buses, worstThdPercent } = view.scenario.traces;
  return timeChart(view, {
    title: text('Voltage THD against time', 'DHT de tensão no tempo'),
    axis: withUnit(terms.thd, '%'),
    series: [
      ...buses.map(({ id, thdPercent }) => ({ name: busName(id), values: thdPercent })),
      { name: WORST_BUS, values: worstThdPercent },
    ],
    rules: [...limitRules(buses.map(({ id }) => limitsAt(view, id)?.thdPercent)), ...rules],
  });
}

export function currentTimeChart(view: RunView, rules: Rule[] = []): Chart {
  const ratings = view.result.filters.map(({ maxAmps }) => maxAmps);
  return timeChart(view, {
    title: text('Filter currents against time', 'Correntes dos filtros no tempo'),
    axis: withUnit(terms.current, 'A'),
    series: view.scenario.traces.filters.map(({ bus, amps }) => ({ name: busName(bus), values: amps })),
    rules: [...limitRules(ratings, text('Rating', 'Nominal')), ...rules],
  });
}

/** The same orders, in the same colours, in each chart of one bus. */
function orderCharts(view: RunView, bus: string): Chart[] {
  const { orders, outside } = view.result;
  const trace = view.scenario.traces.buses.find(({ id }) => id === bus);
  if (!trace) return [];
  const filter = view.scenario.traces.filters.find((each) => each.bus === bus);
  const peaks = trace.percent.map((values) => maxOf(values, (value) => value));
  const shown = [...orders.keys()]
    .sort((a, b) => peaks[b] - peaks[a])
    .slice(0, MOST_ORDERS)
    .sort((a, b) => a - b);
  const byOrder = (all: Series[]) => shown.map((k) => ({ name: both`h${orders[k]}`, values: all[k] }));
  const half = (chart: TimeChart): Chart => timeChart(view, { width: 'half', ...chart });
  const limits = new Set(shown.map((k) => limitsAt(view, bus)?.ihdPercent(orders[k])));
  const voltages = half({
    title: text(en`Single orders at bus ${bus}`, pt`Ordens individuais na barra ${bus}`),
    width: filter ? 'half' : 'full',
    axis: PERCENT_OF_FUNDAMENTAL,
    series: byOrder(trace.percent),
    rules: limits.size === 1 ? limitRules([...limits]) : [],
  });
  if (!filter) return [voltages];
  const currents = half({
    title: text(en`Filter current by order at bus ${bus}`, pt`Corrente do filtro por ordem na barra ${bus}`),
    axis: withUnit(terms.current, 'A'),
    series: byOrder(filter.orderAmps),
  });
  const reference = { name: text('Reference', 'Referência'), values: filter.referencePercent };
  const gains = [
    half({
      title: text(en`Gains at bus ${bus}`, pt`Ganhos na barra ${bus}`),
      axis: withUnit(GAIN, 'S'),
      series: [
        ...byOrder(filter.siemens),
        { name: text('THD loop', 'Malha de DHT'), values: filter.loopSiemens },
      ],
    }),
    half({
      title: text(en`THD and its reference at bus ${bus}`, pt`DHT e sua referência na barra ${bus}`),
      axis: withUnit(terms.thd, '%'),
      series: [
        { name: terms.thd, values: trace.thdPercent },
        ...(reference.values.length > 0 ? [reference] : []),
      ],
    }),
  ];
  const hasGains =
    !outside && view.result.filters.some((each) => each.bus === bus && each.strategy !== 'load-current');
  return [voltages, currents, ...(hasGains ? gains : [])];
}

export function orderChoice(view: RunView): Block {
  const { buses, filters } = view.scenario.traces;
  const printed = filters.length > 0 ? filters.map(({ bus }) => bus) : buses.map(({ id }) => id);
  return {
    kind: 'choice',
    id: 'traced-bus',
    label: terms.bus,
    options: buses.map(({ id }) => ({ value: id, label: id })),
    printed: printed.slice(0, 4),
    blocks: (bus) => orderCharts(view, bus),
  };
}

const decoded = new WeakMap<WaveChannel, Int16Array>();

export const recordEnd = ({ startSeconds, samples, sampleHz }: Waveforms): number =>
  startSeconds + (samples - 1) / sampleHz;

/** A stretch of the record. Its time axis counts from `originSeconds`. */
export interface Stretch {
  fromSeconds: number;
  toSeconds: number;
  originSeconds: number;
}

function waveCurve(
  waveforms: Waveforms,
  channel: WaveChannel,
  { fromSeconds, toSeconds, originSeconds }: Stretch,
): Curve {
  const { startSeconds, sampleHz, samples } = waveforms;
  const counts = decoded.get(channel) ?? countsOf(channel);
  decoded.set(channel, counts);
  const points = [];
  const last = Math.min(samples - 1, (toSeconds - startSeconds) * sampleHz);
  for (let n = Math.max(0, Math.ceil((fromSeconds - startSeconds) * sampleHz)); n <= last; n++)
    points.push([1000 * (startSeconds + n / sampleHz - originSeconds), counts[n] * channel.scale]);
  return { name: text(`Phase ${channel.phase}`, `Fase ${channel.phase}`), points };
}

/** The recorded voltage of a bus, and its filter's current, over a stretch of time. */
export function waveCharts(waveforms: Waveforms, bus: string, stretch: Stretch, rules: Rule[] = []): Chart[] {
  const origin = fixed(stretch.originSeconds, 3);
  const [from, to] = [stretch.fromSeconds, stretch.toSeconds].map(
    (seconds) => 1000 * (seconds - stretch.originSeconds),
  );
  const quantities = Map.groupBy(
    waveforms.channels.filter((channel) => channel.bus === bus),
    ({ quantity }) => quantity,
  );
  return [...quantities].map(([quantity, channels]) =>
    curveChart({
      title:
        quantity === 'volts'
          ? text(en`Voltage at bus ${bus}`, pt`Tensão na barra ${bus}`)
          : text(en`Current of the filter at bus ${bus}`, pt`Corrente do filtro na barra ${bus}`),
      width: quantities.size > 1 ? 'half' : 'full',
      x: {
        name: text(en`Time from ${origin} s (ms)`, pt`Tempo a partir de ${origin} s (ms)`),
        min: Math.round(from),
        max: Math.round(to),
      },
      y: { name: quantity === 'volts' ? withUnit(terms.voltage, 'V') : withUnit(terms.current, 'A') },
      curves: channels.map((channel) => waveCurve(waveforms, channel, stretch)),
      rules,
    }),
  );
}
