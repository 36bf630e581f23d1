import { en, pt, text, type Words } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Block, Figures, Table } from '../../presentation/blocks.ts';
import { spectrumChart } from '../../presentation/charts/spectrum.ts';
import { nodeName, terms, withUnit } from '../../presentation/terms.ts';
import { isPhaseConductor } from '../../three-phase/conductors.ts';
import type { NeutralCurrent, ScenarioResult } from './result.ts';

const UNBALANCE = text('Voltage unbalance', 'Desequilíbrio de tensão');
const NEUTRAL_CURRENT = text('Neutral current', 'Corrente de neutro');
const PRINTED_ROWS = 15;
const unit = (label: Words, symbol: string, decimals: number) => ({ label, unit: symbol, decimals });

function unbalanceTable({ unbalance = [] }: ScenarioResult): Table {
  return {
    kind: 'table',
    title: UNBALANCE,
    caption: text(
      'Of the fundamental, in percent of its positive sequence, worst first. It is not judged here; 2 % is a usual limit for V2/V1.',
      'Da fundamental, em percentual da sequência positiva, do pior ao melhor. Não é avaliado aqui; 2 % é um limite usual para V2/V1.',
    ),
    columns: [
      { label: terms.bus },
      unit(text('Negative, V2/V1', 'Negativa, V2/V1'), '%', 2),
      unit(text('Zero, V0/V1', 'Zero, V0/V1'), '%', 2),
    ],
    rows: unbalance
      .toSorted((a, b) => b.negativePercent - a.negativePercent)
      .map(({ bus, negativePercent, zeroPercent }) => [bus, negativePercent, zeroPercent]),
    printRows: PRINTED_ROWS,
  };
}

function neutralCurrentTable(currents: readonly NeutralCurrent[]): Table {
  return {
    kind: 'table',
    title: text('Neutral currents', 'Correntes de neutro'),
    caption: text(
      'The sum of the phase currents, which returns through the neutral and the earth together. Largest first.',
      'A soma das correntes de fase, que retorna pelo neutro e pela terra em conjunto. Da maior à menor.',
    ),
    columns: [
      { label: text('Name', 'Nome') },
      { label: terms.bus },
      unit(text('Rms', 'Eficaz'), 'A', 1),
      unit(text('Fundamental', 'Fundamental'), 'A', 1),
      unit(text('Triplens', 'Múltiplas de 3'), 'A', 1),
      unit(text('Of the largest phase', 'Da maior fase'), '%', 0),
    ],
    rows: currents.map(({ id, bus, rmsAmps, amps, triplenAmps, phaseRmsAmps }) => {
      const percent = (100 * rmsAmps) / phaseRmsAmps;
      return [
        id,
        bus,
        rmsAmps,
        amps,
        triplenAmps,
        percent > 100.5 ? { value: percent, tone: 'caution' } : percent,
      ];
    }),
    printRows: PRINTED_ROWS,
  };
}

function neutralVoltageTable({ buses }: ScenarioResult): Table {
  const rows = buses
    .filter(({ phase = 1 }) => !isPhaseConductor(phase))
    .map(({ id, phase, volts, harmonics }): [string, number, number] => [
      nodeName(id, phase),
      Math.hypot(volts, ...harmonics.map((harmonic) => harmonic.volts)),
      volts,
    ]);
  return {
    kind: 'table',
    title: text('Neutral-to-ground voltages', 'Tensões de neutro para a terra'),
    columns: [
      { label: text('Conductor', 'Condutor') },
      unit(text('Rms', 'Eficaz'), 'V', 2),
      unit(text('Fundamental', 'Fundamental'), 'V', 2),
    ],
    rows: rows.sort((a, b) => b[1] - a[1]),
    printRows: PRINTED_ROWS,
  };
}

/** What only a three-phase result can show. Empty for a balanced one. */
export function phaseBlocks(scenario: ScenarioResult): Block[] {
  const currents = (scenario.neutralCurrents ?? []).toSorted((a, b) => b.rmsAmps - a.rmsAmps);
  const worst = highest(scenario.unbalance ?? [], ({ negativePercent }) => negativePercent);
  const items: Figures['items'] = [];
  const at = (bus: string) => text(en`Bus ${bus}`, pt`Barra ${bus}`);
  if (worst)
    items.push({
      label: UNBALANCE,
      value: worst.negativePercent,
      decimals: 2,
      unit: '%',
      note: at(worst.bus),
    });
  const largest = currents.at(0);
  if (largest)
    items.push({ label: NEUTRAL_CURRENT, value: largest.rmsAmps, decimals: 1, unit: 'A', note: largest.id });
  if (items.length === 0) return [];
  const spectrum = largest?.harmonics.length
    ? spectrumChart(
        text(en`Neutral current by order: ${largest.id}`, pt`Corrente de neutro por ordem: ${largest.id}`),
        withUnit(terms.current, 'A'),
        [
          {
            name: NEUTRAL_CURRENT,
            harmonics: [{ order: 1, amps: largest.amps }, ...largest.harmonics].map(({ order, amps }) => ({
              order,
              percent: amps,
            })),
          },
        ],
      )
    : undefined;
  const tables = [unbalanceTable(scenario), neutralCurrentTable(currents), neutralVoltageTable(scenario)];
  return [
    { kind: 'figures', items },
    ...(spectrum ? [{ ...spectrum, width: 'full' as const, height: 220 }] : []),
    ...tables.filter(({ rows }) => rows.length > 0),
  ];
}
