import { both, en, pt, text } from '../language/text.ts';
import { highest, maxOf } from '../numeric/extremes.ts';
import type { Block, Chart, Section, Table } from '../presentation/blocks.ts';
import { byBusChart } from '../presentation/charts/by-bus.ts';
import { impedanceChart } from '../presentation/charts/impedance.ts';
import { spectrumChart } from '../presentation/charts/spectrum.ts';
import { voltagePhasors, waveformChart } from '../presentation/charts/waveform.ts';
import { terms, withUnit } from '../presentation/terms.ts';
import type { Criteria } from '../standards/criteria.ts';
import { worstByBus } from '../studies/harmonics/figures.ts';
import { criteriaOrDefault } from '../studies/harmonics/judge.ts';
import { isPhase } from '../studies/harmonics/live-nodes.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../studies/harmonics/present-buses.ts';
import type { BusResult } from '../studies/harmonics/result.ts';
import type { ScanSettings } from '../studies/scan/settings.ts';
import { differencesTable } from './differences.ts';
import { sameCriteria, scorecard, type ComparedVariant } from './scorecard.ts';
import { comparisonVerdict } from './verdict.ts';

export type { ComparedVariant };

export const MOST_COMPARED = 6;

/** For each variant, each bus at its most distorted. */
type Buses = Map<string, BusResult>[];

const busesOf = (variants: readonly ComparedVariant[]): Buses =>
  variants.map(({ result }) => new Map(worstByBus(result.scenarios).map((bus) => [bus.id, bus])));

/** The first variant's most distorted bus among those that all variants have. */
function sharedWorstBus(buses: Buses): string | undefined {
  return highest(
    [...buses[0].values()].filter(({ id }) => buses.every((other) => other.has(id))),
    ({ thdPercent }) => thdPercent,
  )?.id;
}

/** The scenarios in which a bus is in service, the one where it is most distorted first. */
function scenariosWith(bus: string, { result }: ComparedVariant): string[] {
  return result.scenarios
    .map(({ id, buses }) => ({
      id,
      thd: maxOf(
        buses.filter((node) => node.id === bus && isPhase(node)),
        (node) => node.thdPercent,
        -1,
      ),
    }))
    .filter(({ thd }) => thd >= 0)
    .sort((a, b) => b.thd - a.thd)
    .map(({ id }) => id);
}

/**
 * The scan to run on each variant for the overlay, and none on one that lacks the bus. They are in one scenario
 * if the variants share one that has the bus, and otherwise each in its own worst.
 */
export function comparisonScans(
  variants: readonly ComparedVariant[],
  bus = sharedWorstBus(busesOf(variants)),
): (ScanSettings | undefined)[] {
  if (bus === undefined) return [];
  const highestOrder = maxOf(variants, ({ result }) =>
    maxOf(result.scenarios, ({ buses }) => buses[0].harmonics.at(-1)?.order ?? 0),
  );
  const toOrder = Math.max(25, Math.ceil(highestOrder));
  const candidates = variants.map((variant) => scenariosWith(bus, variant));
  const shared = candidates
    .flat()
    .find((id) => candidates.every((own) => own.length === 0 || own.includes(id)));
  return candidates.map((own) =>
    own.length === 0
      ? undefined
      : { id: 'comparison', kind: 'scan', bus, toOrder, scenarios: [shared ?? own[0]] },
  );
}

function busTable(variants: readonly ComparedVariant[], buses: Buses, ids: string[]): Table {
  const rows = ids.map((id) => {
    const [base, ...others] = buses.map((variant) => variant.get(id)?.thdPercent ?? null);
    const changes = others.map((thd) => (thd === null || base === null ? null : thd - base));
    return {
      size: maxOf(changes, (change) => Math.abs(change ?? 0)),
      cells: [id, base, ...others.flatMap((thd, i) => [thd, changes[i]])],
    };
  });
  return {
    kind: 'table',
    title: text('THD by bus, largest change first', 'DHT por barra, da maior variação à menor'),
    columns: [
      { label: terms.bus },
      ...variants.flatMap(({ name }, index) => [
        { label: name, unit: '%', decimals: 2 },
        ...(index > 0
          ? [{ label: text('Change', 'Variação'), unit: text('points', 'pontos'), decimals: 2 }]
          : []),
      ]),
    ],
    rows: rows.sort((a, b) => b.size - a.size).map(({ cells }) => cells),
    printRows: 40,
  };
}

function overlays(
  variants: readonly ComparedVariant[],
  buses: Buses,
  id: string,
  criteria: Criteria,
): Chart[] {
  const present = variants.flatMap(({ name }, index) => {
    const bus = buses[index].get(id);
    return bus ? { name, bus } : [];
  });
  // Each wave starts at its own fundamental's crest, so that shapes compare whatever the phase or the angle.
  const aligned = (bus: BusResult) =>
    voltagePhasors(bus).map((phasor) => ({
      ...phasor,
      degrees: phasor.degrees - phasor.order * bus.degrees,
    }));
  return [
    spectrumChart(
      text(en`Voltage spectra at bus ${id}`, pt`Espectros de tensão na barra ${id}`),
      PERCENT_OF_FUNDAMENTAL,
      present.map(({ name, bus }) => ({ name, harmonics: bus.harmonics })),
      criteria.voltageLimits(present[0].bus.kv)?.ihdPercent,
    ),
    waveformChart(
      text(en`Voltage waveforms at bus ${id}`, pt`Formas de onda da tensão na barra ${id}`),
      withUnit(terms.voltage, 'V'),
      variants[0].source.frequencyHz,
      present.map(({ name, bus }) => ({ name, phasors: aligned(bus) })),
    ),
  ];
}

function scanOverlay(variants: readonly ComparedVariant[]): Chart[] {
  const scans = variants.flatMap(({ name, scan }) => (scan ? { name, scan } : []));
  if (scans.length === 0) return [];
  const { bus, scenarios } = scans[0].scan;
  const alike = scans.every(({ scan }) => scan.scenarios[0].id === scenarios[0].id);
  const curves = scans.map(({ name, scan }) => ({
    name: alike ? name : `${name} (${scan.scenarios[0].id})`,
    points: scan.points,
    peaks: scan.resonances,
  }));
  const title = text(en`Impedance at bus ${bus}`, pt`Impedância na barra ${bus}`);
  const several = variants.some(({ result }) => result.scenarios.length > 1);
  return [
    impedanceChart(
      several && alike ? both`${title} (${scenarios[0].id})` : title,
      curves,
      scenarios[0].injectedOrders,
    ),
  ];
}

/** The first variant is the base that the others are measured against. */
export function compareVariants(variants: readonly ComparedVariant[]): Section[] {
  const buses = busesOf(variants);
  const kvOf = new Map(
    buses.flatMap((variant) => [...variant.values()].map(({ id, kv }): [string, number] => [id, kv])),
  );
  const ids = [...kvOf.keys()];
  const criteria = criteriaOrDefault(variants[0].result.criteria, {});
  const differences = differencesTable(variants);
  const same: Block = {
    kind: 'paragraph',
    text: text('The variants have the same inputs.', 'As variantes têm os mesmos dados de entrada.'),
  };
  const thd = byBusChart({
    title: text('Voltage THD by bus', 'DHT de tensão por barra'),
    axis: withUnit(terms.thd, '%'),
    buses: ids,
    chooses: 'bus',
    series: variants.map(({ name }, index) => ({
      name,
      values: ids.map((id) => buses[index].get(id)?.thdPercent ?? null),
    })),
    limits: [...kvOf.values()].map((kv) => criteria.voltageLimits(kv)?.thdPercent),
  });
  const worstCase = text(
    'Each bus in its worst scenario and phase.',
    'Cada barra no seu pior cenário e fase.',
  );
  const whoseLimits = text(
    en`The limits drawn are those of “${variants[0].name}”.`,
    pt`Os limites traçados são os de “${variants[0].name}”.`,
  );
  return [
    {
      id: 'scorecard',
      title: text('Scorecard', 'Quadro comparativo'),
      blocks: [
        comparisonVerdict(variants),
        scorecard(variants),
        { ...thd, caption: sameCriteria(variants) ? worstCase : both`${worstCase} ${whoseLimits}` },
      ],
    },
    {
      id: 'inputs',
      title: text('Inputs', 'Dados de entrada'),
      blocks: [differences.rows.length > 0 ? differences : same],
    },
    {
      id: 'overlays',
      title: text('Spectra, waveforms and scans', 'Espectros, formas de onda e varreduras'),
      blocks: [
        {
          kind: 'choice',
          id: 'bus',
          label: terms.bus,
          options: ids.map((id) => ({ value: id, label: id })),
          printed: [sharedWorstBus(buses) ?? ids[0]],
          blocks: (id) => overlays(variants, buses, id, criteria),
        },
        ...scanOverlay(variants),
      ],
    },
    { id: 'buses', title: text('Bus by bus', 'Barra a barra'), blocks: [busTable(variants, buses, ids)] },
  ];
}
