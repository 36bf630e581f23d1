import { both, en, fixed, listOf, pt, text, type Text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Block, Cell, Table } from '../../presentation/blocks.ts';
import { byBusChart } from '../../presentation/charts/by-bus.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { intervalChart } from './charts.ts';
import type { EstimatedBus, EstimatedScenario } from './result.ts';

export const LOW = text('At least', 'No mínimo');
export const HIGH = text('At most', 'No máximo');
const SOURCE_BUS = text('Source bus', 'Barra-fonte');
const HARMONIC_CURRENT = text('Harmonic current', 'Corrente harmônica');
const CHARTED_SOURCES = 30;

export function describeShares({ id, phase, shares }: EstimatedBus): Text[] {
  const leading = shares.filter(({ sharePercent }) => sharePercent >= 5).slice(0, 3);
  if (leading.length === 0) return [];
  const names = listOf(leading.map(({ bus, sharePercent }) => both`${bus} (${fixed(sharePercent, 0)} %)`));
  const place = nodeName(id, phase);
  return [
    text(
      en`The largest sources of the distortion at bus ${place} are at ${names}.`,
      pt`As maiores fontes da distorção na barra ${place} estão em ${names}.`,
    ),
  ];
}

export function describeVisibility(
  { indistinguishable, sourceBuses }: EstimatedScenario,
  most = Infinity,
): Text[] {
  const unseen = sourceBuses.filter((source) => source.unseen).map(({ bus }) => bus);
  const groups = indistinguishable
    .slice(0, most)
    .map((group) =>
      text(
        en`The meters cannot tell the sources at ${listOf(group)} apart: trust their sum, not how it is split. A lone drive among them distorts its own bus more than estimated.`,
        pt`Os medidores não distinguem as fontes em ${listOf(group)}: confie na soma, não na repartição. Um conversor isolado entre elas distorce a própria barra mais que o estimado.`,
      ),
    );
  if (unseen.length === 0) return groups;
  return [
    ...groups,
    text(
      en`No meter can see what is injected at ${listOf(unseen)}.`,
      pt`Nenhum medidor enxerga o que é injetado em ${listOf(unseen)}.`,
    ),
  ];
}

export function sharesChart({ id, phase, shares, otherSharePercent }: EstimatedBus): Block {
  const rest = Math.abs(otherSharePercent) < 0.5 ? [] : [{ bus: '…', sharePercent: otherSharePercent }];
  const all = [...shares, ...rest];
  const share = text('Share', 'Parcela');
  const place = nodeName(id, phase);
  return {
    ...byBusChart({
      title: text(en`Sources of the distortion at bus ${place}`, pt`Fontes da distorção na barra ${place}`),
      axis: withUnit(share, '%'),
      buses: all.map(({ bus }) => bus),
      series: [{ name: share, values: all.map(({ sharePercent }) => sharePercent) }],
    }),
    caption: text(
      'Shares add up to 100 %; a negative one cancels the others. "…" is the smaller sources and those that the case fixes, such as the background.',
      'As parcelas somam 100 %; uma negativa cancela as demais. "…" reúne as fontes menores e as fixadas pelo caso, como a distorção de fundo.',
    ),
  };
}

export function sourceBlocks(scenario: EstimatedScenario): Block[] {
  const kvOf = new Map(scenario.buses.map(({ id, kv }) => [id, kv]));
  const perAmp = (bus: string): number => Math.sqrt(3) * (kvOf.get(bus) ?? 0);
  const ranked = scenario.sourceBuses.toSorted((a, b) => b.amps * perAmp(b.bus) - a.amps * perAmp(a.bus));
  const charted = ranked.slice(0, CHARTED_SOURCES);
  const groupOf = new Map(
    scenario.indistinguishable.flatMap((group) => group.map((bus) => [bus, group] as const)),
  );
  const standing = (bus: string, unseen: boolean): Cell => {
    const others = groupOf.get(bus)?.filter((other) => other !== bus);
    if (unseen) return { value: text('Not seen', 'Não observada'), tone: 'caution' };
    return others
      ? {
          value: text(en`Looks like ${listOf(others, 3)}`, pt`Confunde-se com ${listOf(others, 3)}`),
          tone: 'caution',
        }
      : null;
  };
  const power = text('Harmonic current × nominal voltage', 'Corrente harmônica × tensão nominal');
  const remarks = describeVisibility(scenario, 8);
  return [
    intervalChart(
      {
        title: text('Sources by size', 'Fontes por porte'),
        axis: 'kVA',
        buses: charted.map(({ bus }) => bus),
        series: [{ name: power, values: charted.map(({ bus, amps }) => amps * perAmp(bus)) }],
      },
      charted.map(({ bus, lowAmps, highAmps }) => [lowAmps * perAmp(bus), highAmps * perAmp(bus)]),
    ),
    ...(remarks.length > 0 ? [{ kind: 'bullets' as const, items: remarks }] : []),
    {
      kind: 'table',
      title: text('Estimated sources', 'Fontes estimadas'),
      caption: text(
        'Root sum of squares over the measured orders, with its 95 % interval.',
        'Raiz da soma dos quadrados nas ordens medidas, com o intervalo de 95 %.',
      ),
      columns: [
        { label: SOURCE_BUS },
        ...[HARMONIC_CURRENT, LOW, HIGH].map((label) => ({ label, unit: 'A', decimals: 2 })),
        { label: text('Of its load', 'Da sua carga'), unit: '%', decimals: 1 },
        { label: text('Remark', 'Observação') },
      ],
      rows: ranked.map(({ bus, amps, lowAmps, highAmps, loadAmps, unseen }) => [
        bus,
        amps,
        lowAmps,
        highAmps,
        loadAmps > 0 ? (100 * amps) / loadAmps : null,
        standing(bus, unseen),
      ]),
      printRows: CHARTED_SOURCES,
    },
  ];
}

export function injectionTable({ injections }: EstimatedScenario): Table {
  const largest = (harmonics: { amps: number }[]): number =>
    highest(harmonics, ({ amps }) => amps)?.amps ?? 0;
  return {
    kind: 'table',
    title: text('Estimated injections', 'Injeções estimadas'),
    columns: [
      { label: SOURCE_BUS },
      { label: terms.order },
      { label: terms.current, unit: 'A' },
      { label: terms.angle, unit: '°', decimals: 1 },
    ],
    rows: injections
      .toSorted((a, b) => largest(b.harmonics) - largest(a.harmonics))
      .flatMap(({ bus, phase, harmonics }) =>
        harmonics.map(({ order, amps, degrees }) => [nodeName(bus, phase), order, amps, degrees]),
      ),
    printRows: 80,
  };
}
