import type { Case } from '../../../case/schema.ts';
import { both, countOf, en, listOf, pt, text, type Text } from '../../../language/text.ts';
import { highest, sumOf } from '../../../numeric/extremes.ts';
import type { Block, Table } from '../../../presentation/blocks.ts';
import { spectrumChart } from '../../../presentation/charts/spectrum.ts';
import { waveformChart } from '../../../presentation/charts/waveform.ts';
import { scenarioChoice, terms, withUnit } from '../../../presentation/terms.ts';
import { phaseName } from '../../harmonics/present-buses.ts';
import type { ActiveDevice } from './result.ts';

export const COST = text('Cost', 'Custo');
export const BUSES = text('Buses', 'Barras');

export const totalOf = (devices: readonly ActiveDevice[], key: 'amps' | 'kva' | 'cost'): number =>
  sumOf(devices, (device) => device[key]);

export const busesOf = (devices: readonly ActiveDevice[]): Text =>
  listOf(
    devices.map(({ bus }) => bus),
    12,
  );

/** "2 active filters at buses 7 and 24". */
export function describeFilters(devices: readonly ActiveDevice[]): Text {
  const filters = countOf(
    devices.length,
    text('active filter', 'filtro ativo'),
    text('active filters', 'filtros ativos'),
  );
  const where = devices.length === 1 ? text('at bus', 'na barra') : text('at buses', 'nas barras');
  return both`${filters} ${where} ${busesOf(devices)}`;
}

const rmsOf = ({ harmonics }: ActiveDevice['currents'][number]): number =>
  Math.hypot(...harmonics.map(({ amps }) => amps));

export function filtersTable(devices: readonly ActiveDevice[], several: boolean): Table {
  const fromCatalogue = devices.some(({ amps, ratedAmps }) => amps !== ratedAmps);
  return {
    kind: 'table',
    title: text('Active filters', 'Filtros ativos'),
    columns: [
      { label: terms.bus },
      { label: text('Largest rms current', 'Maior corrente eficaz'), unit: 'A' },
      ...(fromCatalogue ? [{ label: text('Catalogue size', 'Tamanho de catálogo'), unit: 'A' }] : []),
      { label: text('Rating', 'Potência'), unit: 'kVA' },
      { label: COST, decimals: 0 },
      ...(several ? [{ label: text('Set by scenario', 'Definido pelo cenário') }] : []),
    ],
    rows: devices.map(({ bus, amps, ratedAmps, kva, cost, currents }) => [
      bus,
      amps,
      ...(fromCatalogue ? [ratedAmps] : []),
      kva,
      cost,
      ...(several ? [highest(currents, rmsOf)?.scenario ?? null] : []),
    ]),
  };
}

function currentCharts({ bus, currents }: ActiveDevice, scenario: string, frequencyHz: number): Block[] {
  const phases = currents
    .filter((each) => each.scenario === scenario)
    .map(({ phase, harmonics }) => ({ name: phaseName(phase, terms.current), harmonics }));
  const axis = withUnit(terms.current, 'A');
  return [
    spectrumChart(
      text(
        en`Current spectrum of the filter at bus ${bus}`,
        pt`Espectro de corrente do filtro na barra ${bus}`,
      ),
      axis,
      phases.map(({ name, harmonics }) => ({
        name,
        harmonics: harmonics.map(({ order, amps }) => ({ order, percent: amps })),
      })),
    ),
    waveformChart(
      text(
        en`Current waveform of the filter at bus ${bus}`,
        pt`Forma de onda da corrente do filtro na barra ${bus}`,
      ),
      axis,
      frequencyHz,
      phases.map(({ name, harmonics }) => ({
        name,
        phasors: harmonics.map(({ amps, ...rest }) => ({ ...rest, rms: amps })),
      })),
    ),
  ];
}

/** Each filter's spectrum and waveform, starting on the scenario in which the filters work hardest. */
export function currentBlocks(devices: readonly ActiveDevice[], { frequencyHz }: Case): Block[] {
  const byScenario = Map.groupBy(
    devices.flatMap(({ currents }) => currents),
    ({ scenario }) => scenario,
  );
  const hardest = highest(byScenario, ([, currents]) => sumOf(currents, rmsOf));
  if (!hardest) return [];
  return scenarioChoice(
    [...byScenario.keys()].map((id) => ({ id })),
    hardest[0],
    ({ id }) => devices.flatMap((device) => currentCharts(device, id, frequencyHz)),
  );
}

/** A current below this share of its filter's rating is left out of the table. */
const LEAST_LISTED_SHARE = 1e-4;

export function currentsTable(devices: readonly ActiveDevice[]): Table {
  const threePhase = devices.some(({ currents }) => currents.some(({ phase }) => phase !== undefined));
  return {
    kind: 'table',
    title: text('Currents that the filters inject', 'Correntes injetadas pelos filtros'),
    columns: [
      { label: terms.bus },
      ...(threePhase ? [{ label: text('Phase', 'Fase') }] : []),
      { label: terms.scenario },
      { label: terms.order },
      { label: terms.current, unit: 'A', decimals: 3 },
      { label: terms.angle, unit: '°', decimals: 1 },
    ],
    rows: devices.flatMap(({ bus, amps: rating, currents }) =>
      currents.flatMap(({ scenario, phase = null, harmonics }) =>
        harmonics
          .filter(({ amps }) => amps > LEAST_LISTED_SHARE * rating)
          .map(({ order, amps, degrees }) => [
            bus,
            ...(threePhase ? [phase] : []),
            scenario,
            order,
            amps,
            degrees,
          ]),
      ),
    ),
    printRows: 100,
  };
}
