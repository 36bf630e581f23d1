import { both, countOf, en, fixed, listOf, pt, text, type Words } from '../../language/text.ts';
import type { Sequence } from '../../network/device.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Block, Section, Table, Verdict } from '../../presentation/blocks.ts';
import { impedanceChart } from '../../presentation/charts/impedance.ts';
import { scenarioChoice, terms } from '../../presentation/terms.ts';
import { phaseName } from '../harmonics/present-buses.ts';
import type { ScanResult, ScenarioScan } from './result.ts';

/** The resonance that matters most, with its scenario. */
function tellingResonance(scenarios: readonly ScenarioScan[]) {
  const all = scenarios.flatMap(({ id, resonances }) =>
    resonances.map((resonance) => ({ ...resonance, scenario: id })),
  );
  // Converters' currents fall with the order, so of two equal peaks the lower matters more.
  const near = highest(
    all.filter(({ nearOrder }) => nearOrder !== null),
    ({ ohms, order }) => ohms / order ** 2,
  );
  return near ?? highest(all, ({ ohms }) => ohms);
}

function verdict({ bus, scenarios }: ScanResult): Verdict {
  const shown = tellingResonance(scenarios);
  if (!shown) {
    return {
      kind: 'verdict',
      tone: 'good',
      headline: text(
        en`Bus ${bus} has no parallel resonance in the scanned range`,
        pt`A barra ${bus} não tem ressonância paralela na faixa analisada`,
      ),
    };
  }
  const near = shown.nearOrder !== null && shown;
  const during =
    scenarios.length > 1 ? text(` in scenario ${shown.scenario}`, ` no cenário ${shown.scenario}`) : '';
  const order = fixed(shown.order, 2);
  const buses = listOf(shown.buses.slice(0, 3).map((part) => part.bus));
  const banks = listOf(shown.banks.slice(0, 3).map(({ id }) => id));
  const stored =
    shown.banks.length > 0
      ? text(en` Most of its energy is in ${banks}.`, pt` A maior parte da energia fica em ${banks}.`)
      : '';
  const most = Math.max(...scenarios.map(({ resonances }) => resonances.length));
  const count = countOf(most, text('resonance', 'ressonância'), text('resonances', 'ressonâncias'));
  return {
    kind: 'verdict',
    tone: near ? 'caution' : 'good',
    headline: near
      ? text(
          en`Bus ${bus} resonates at order ${order}${during}, near the injected order ${near.nearOrder ?? ''}`,
          pt`A barra ${bus} ressona na ordem ${order}${during}, perto da ordem injetada ${near.nearOrder ?? ''}`,
        )
      : text(
          en`Bus ${bus} has ${count}, none near an injected order`,
          pt`A barra ${bus} tem ${count}, nenhuma perto de uma ordem injetada`,
        ),
    detail: text(
      en`The peak at order ${order} (${fixed(shown.hertz, 0)} Hz) reaches ${shown.ohms} Ω${near ? '' : during}, and is strongest at ${buses}.${stored}`,
      pt`O pico na ordem ${order} (${fixed(shown.hertz, 0)} Hz) chega a ${shown.ohms} Ω${near ? '' : during}, e é mais forte em ${buses}.${stored}`,
    ),
  };
}

function resonanceTable({ resonances, seriesResonances }: ScenarioScan): Table {
  const shares = (parts: [string, number][]) =>
    listOf(parts.slice(0, 3).map(([name, percent]) => both`${name} (${fixed(percent, 0)} %)`));
  return {
    kind: 'table',
    title: text('Resonances', 'Ressonâncias'),
    columns: [
      { label: text('Kind', 'Tipo') },
      { label: terms.order, decimals: 2 },
      { label: text('Frequency', 'Frequência'), unit: 'Hz', decimals: 0 },
      { label: terms.impedance, unit: 'Ω' },
      { label: text('Near order', 'Perto da ordem') },
      { label: text('Buses taking part', 'Barras participantes') },
      { label: text('Capacitors', 'Capacitores') },
    ],
    rows: [
      ...resonances.map(({ order, hertz, ohms, nearOrder, buses, banks }) => [
        text('Parallel', 'Paralela'),
        order,
        hertz,
        ohms,
        nearOrder === null ? null : { value: nearOrder, tone: 'caution' as const },
        shares(buses.map((part) => [part.bus, part.participationPercent])),
        shares(banks.map((part) => [part.id, part.sharePercent])),
      ]),
      ...seriesResonances.map(({ order, hertz, ohms }) => [
        text('Series', 'Série'),
        order,
        hertz,
        ohms,
        null,
        null,
        null,
      ]),
    ],
  };
}

const IN_SEQUENCE: Record<Sequence, Words> = {
  positive: '',
  negative: text(', negative sequence', ', sequência negativa'),
  zero: text(', zero sequence', ', sequência zero'),
};

/** The curves of the phases, where they differ visibly from that of the sequence. */
function unlikePhases({ phases = [], points }: ScenarioScan): NonNullable<ScenarioScan['phases']> {
  const differs = phases.some((own) =>
    own.points.some(({ ohms }, i) => Math.abs(ohms - points[i].ohms) > 0.01 * ohms),
  );
  return differs ? phases : [];
}

/** The driving-point and transfer curves of one scenario, with its resonances. */
export function scanBlocks(bus: string, scan: ScenarioScan, sequence: Sequence = 'positive'): Block[] {
  const curves = [
    { name: both`${terms.bus} ${bus}`, points: scan.points, peaks: scan.resonances },
    ...unlikePhases(scan).map(({ phase, points }) => ({ name: phaseName(phase), points })),
    ...scan.transfers.map((transfer) => ({
      name: text(en`Transfer to ${transfer.bus}`, pt`Transferência para ${transfer.bus}`),
      points: transfer.points,
    })),
  ];
  const chart = impedanceChart(
    text(
      en`Impedance at bus ${bus}${IN_SEQUENCE[sequence]}`,
      pt`Impedância na barra ${bus}${IN_SEQUENCE[sequence]}`,
    ),
    curves,
    scan.injectedOrders,
  );
  return scan.resonances.length + scan.seriesResonances.length > 0 ? [chart, resonanceTable(scan)] : [chart];
}

export function presentScan(result: ScanResult): Section[] {
  const { bus, scenarios } = result;
  const telling = tellingResonance(scenarios)?.scenario;
  const sharpest =
    scenarios.find(({ id }) => id === telling) ??
    highest(scenarios, (scan) => highest(scan.points, ({ ohms }) => ohms)?.ohms ?? 0) ??
    scenarios[0];
  const points = (scan: ScenarioScan, others = [...unlikePhases(scan), ...scan.transfers]): Table => ({
    kind: 'table',
    title: text('Impedance by order', 'Impedância por ordem'),
    columns: [
      { label: terms.order },
      { label: terms.impedance, unit: 'Ω' },
      { label: terms.angle, unit: '°', decimals: 1 },
      ...unlikePhases(scan).map(({ phase }) => ({ label: phaseName(phase), unit: 'Ω' })),
      ...scan.transfers.map((transfer) => ({ label: both`→ ${transfer.bus}`, unit: 'Ω' })),
    ],
    rows: scan.points.map(({ order, ohms, degrees }, i) => [
      order,
      ohms,
      degrees,
      ...others.map((curve) => curve.points[i].ohms),
    ]),
    printRows: 0,
  });
  return [
    {
      id: 'scan',
      title: text('Impedance', 'Impedância'),
      blocks: [
        verdict(result),
        ...scenarioChoice(scenarios, sharpest.id, (scan) => scanBlocks(bus, scan, result.sequence)),
      ],
    },
    {
      id: 'points',
      title: text('Points', 'Pontos'),
      appendix: true,
      blocks: scenarioChoice(scenarios, sharpest.id, (scan) => [points(scan)]),
    },
  ];
}
