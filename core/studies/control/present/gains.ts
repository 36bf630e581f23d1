import { both, text } from '../../../language/text.ts';
import type { Table } from '../../../presentation/blocks.ts';
import { terms } from '../../../presentation/terms.ts';
import type { FilterDesign } from '../result.ts';
import { modelTitles, strategyTitles } from '../settings.ts';

export const STRATEGY = text('Strategy', 'Estratégia');

function designTable(filters: readonly FilterDesign[]): Table {
  return {
    kind: 'table',
    title: text('Filters', 'Filtros'),
    columns: [
      { label: terms.bus },
      { label: text('Rating', 'Corrente nominal'), unit: 'A' },
      { label: STRATEGY },
      { label: text('Model', 'Modelo') },
    ],
    rows: filters.map(({ bus, maxAmps, strategy, inverter }) => [
      bus,
      maxAmps,
      strategyTitles[strategy],
      inverter
        ? both`${modelTitles.inverter}, ${inverter.inductorMillihenries} mH, ${inverter.dcVolts} V`
        : modelTitles['current-source'],
    ]),
  };
}

export function designTables(filters: readonly FilterDesign[]): Table[] {
  const gains: Table = {
    kind: 'table',
    title: text('Gains by order', 'Ganhos por ordem'),
    columns: [
      { label: terms.bus },
      { label: terms.order, decimals: 0 },
      { label: text('Base gain', 'Ganho base'), unit: 'S' },
      { label: text('Highest gain', 'Ganho máximo'), unit: 'S' },
      { label: terms.angle, unit: '°', decimals: 1 },
      { label: text('Smoothing', 'Suavização'), unit: 's', decimals: 3 },
      { label: text('Damping angle', 'Ângulo de amortecimento'), unit: '°', decimals: 1 },
      { label: text('Delay lead', 'Avanço pelo atraso'), unit: '°', decimals: 1 },
    ],
    rows: filters.flatMap(({ bus, tuning }) =>
      tuning
        .filter(({ topSiemens }) => topSiemens > 0)
        .map((each) => [
          bus,
          each.order,
          each.siemens,
          each.topSiemens,
          each.degrees,
          each.smoothingSeconds,
          each.dampingDegrees,
          each.leadDegrees,
        ]),
    ),
    printRows: 60,
  };
  return [designTable(filters), gains].filter(({ rows }) => rows.length > 0);
}
