import { both, en, pt, text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Block, Cell, Chart, Table } from '../../presentation/blocks.ts';
import { byBusChart } from '../../presentation/charts/by-bus.ts';
import { spectrumChart } from '../../presentation/charts/spectrum.ts';
import { voltagePhasors, waveformChart } from '../../presentation/charts/waveform.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { isBroken, voltageReadings } from '../../standards/compliance.ts';
import type { Criteria } from '../../standards/criteria.ts';
import { worstByBus } from './figures.ts';
import { isPhase } from './live-nodes.ts';
import type { BusResult, ScenarioResult } from './result.ts';

export const PERCENT_OF_FUNDAMENTAL = text('% of fundamental', '% da fundamental');

export const phaseName = (phase: number | undefined, otherwise = terms.voltage) =>
  phase === undefined ? otherwise : text(`Phase ${phase}`, `Fase ${phase}`);

export function thdChart(
  scenarios: readonly Pick<ScenarioResult, 'id' | 'buses'>[],
  criteria: Criteria | undefined,
): Chart {
  const buses = worstByBus(scenarios);
  const chart = byBusChart({
    title: text('Voltage THD by bus', 'DHT de tensão por barra'),
    axis: withUnit(terms.thd, '%'),
    buses: buses.map(({ id }) => id),
    series: [{ name: terms.thd, values: buses.map(({ thdPercent }) => thdPercent) }],
    limits: buses.map(({ kv }) => criteria?.voltageLimits(kv)?.thdPercent),
    chooses: 'bus',
  });
  const several = scenarios.length > 1 || buses[0]?.phase !== undefined;
  return several
    ? {
        ...chart,
        caption: text('Each bus in its worst scenario and phase.', 'Cada barra no seu pior cenário e fase.'),
      }
    : chart;
}

export function profileChart({ buses }: Pick<ScenarioResult, 'buses'>): Chart {
  const ids = [...new Set(buses.map(({ id }) => id))];
  const phases = [...Map.groupBy(buses.filter(isPhase), ({ phase }) => phase)].sort(
    ([a = 0], [b = 0]) => a - b,
  );
  return byBusChart({
    title: text('Voltage profile', 'Perfil de tensão'),
    axis: withUnit(terms.voltage, 'pu'),
    buses: ids,
    profile: true,
    series: phases.map(([phase, nodes]) => {
      const byId = new Map(nodes.map(({ id, voltagePu }) => [id, voltagePu]));
      return { name: phaseName(phase), values: ids.map((id) => byId.get(id) ?? null) };
    }),
  });
}

/** The spectrum and the waveform of one bus, given its nodes. */
export function busCharts(
  nodes: readonly BusResult[],
  criteria: Criteria | undefined,
  frequencyHz: number,
): Chart[] {
  const phases = nodes.filter(isPhase);
  if (phases.length === 0) return [];
  const [{ id, kv }] = phases;
  const waves = phases.map((node) => ({ name: phaseName(node.phase), phasors: voltagePhasors(node) }));
  if (waves.length === 1)
    waves.push({ name: text('Fundamental', 'Fundamental'), phasors: waves[0].phasors.slice(0, 1) });
  return [
    spectrumChart(
      text(en`Voltage spectrum at bus ${id}`, pt`Espectro de tensão na barra ${id}`),
      PERCENT_OF_FUNDAMENTAL,
      phases.map(({ phase, harmonics }) => ({ name: phaseName(phase), harmonics })),
      criteria?.voltageLimits(kv)?.ihdPercent,
    ),
    waveformChart(
      text(en`Voltage waveform at bus ${id}`, pt`Forma de onda da tensão na barra ${id}`),
      withUnit(terms.voltage, 'V'),
      frequencyHz,
      waves,
    ),
  ];
}

export function busChoice(
  { buses }: Pick<ScenarioResult, 'buses'>,
  printed: string[],
  criteria: Criteria | undefined,
  frequencyHz: number,
): Block {
  const nodes = Map.groupBy(buses, ({ id }) => id);
  const present = printed.filter((id) => nodes.has(id));
  return {
    kind: 'choice',
    id: 'bus',
    label: terms.bus,
    options: [...nodes.keys()].map((id) => ({ value: id, label: id })),
    printed: present.length > 0 ? present : [buses[0].id],
    blocks: (id) => busCharts(nodes.get(id) ?? [], criteria, frequencyHz),
  };
}

/** On paper a long table keeps its worst rows. */
const PRINTED_ROWS = 150;

export function worstFirstIfLong<Row>(
  rows: readonly Row[],
  score: (row: Row) => number,
): { rows: readonly Row[]; printRows: number } {
  return {
    rows: rows.length > PRINTED_ROWS ? rows.toSorted((a, b) => score(b) - score(a)) : rows,
    printRows: PRINTED_ROWS,
  };
}

export function busTable({ buses }: Pick<ScenarioResult, 'buses'>, criteria: Criteria | undefined): Table {
  const percent = (label: Table['title']) => ({ label, unit: '%', decimals: 2 });
  const { rows, printRows } = worstFirstIfLong(buses, (bus) => (isPhase(bus) ? bus.thdPercent : -1));
  return {
    kind: 'table',
    title: text('Bus voltages', 'Tensões nas barras'),
    columns: [
      { label: terms.bus },
      { label: text('Nominal', 'Nominal'), unit: 'kV' },
      { label: terms.voltage, unit: 'pu', decimals: 4 },
      { label: terms.angle, unit: '°', decimals: 2 },
      percent(terms.thd),
      percent(text('Odd', 'Ímpares')),
      percent(text('Even', 'Pares')),
      percent(text('Triplen', 'Múlt. de 3')),
      { label: text('Largest order', 'Maior ordem') },
      percent(text('Its size', 'Seu valor')),
      { label: text('Verdict', 'Resultado') },
    ],
    rows: rows.map((bus): Cell[] => {
      const fundamental = [nodeName(bus.id, bus.phase), bus.kv, bus.voltagePu, bus.degrees];
      if (!isPhase(bus)) return [...fundamental, null, null, null, null, null, null, null];
      const limits = criteria?.voltageLimits(bus.kv);
      const fails = limits && voltageReadings(bus.harmonics, limits).some(isBroken);
      const largest = highest(
        bus.harmonics.filter(({ percent }) => percent > 0),
        ({ percent }) => percent,
      );
      return [
        ...fundamental,
        bus.thdPercent,
        bus.oddPercent,
        bus.evenPercent,
        bus.triplenPercent,
        largest?.order ?? null,
        largest?.percent ?? null,
        limits ? { value: fails ? terms.fail : terms.pass, tone: fails ? 'bad' : 'good' } : null,
      ];
    }),
    printRows,
  };
}

/** Orders that fit across a page. */
const PRINTED_ORDERS = 13;

export function ordersTable({ buses }: Pick<ScenarioResult, 'buses'>): Table {
  const { rows, printRows } = worstFirstIfLong(buses.filter(isPhase), (bus) => bus.thdPercent);
  const orders = buses[0].harmonics.map(({ order }) => order);
  return {
    kind: 'table',
    title: withUnit(text('Voltage by order', 'Tensão por ordem'), PERCENT_OF_FUNDAMENTAL),
    columns: [{ label: terms.bus }, ...orders.map((order) => ({ label: both`${order}`, decimals: 2 }))],
    rows: rows.map((bus) => [nodeName(bus.id, bus.phase), ...bus.harmonics.map(({ percent }) => percent)]),
    printRows: orders.length > PRINTED_ORDERS ? Math.min(printRows, 50) : printRows,
  };
}
