import { both, en, pt, text, type Words } from '../../language/text.ts';
import type { Block, Chart, Table } from '../../presentation/blocks.ts';
import { spectrumChart, type SpectrumSeries } from '../../presentation/charts/spectrum.ts';
import { terms } from '../../presentation/terms.ts';
import { standards } from '../../standards/standards.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../../studies/harmonics/present-buses.ts';
import type { Assessment } from '../assessment.ts';
import { LEAST_PERCENT } from '../case-parts.ts';
import {
  channelName,
  NEUTRAL,
  phaseName,
  quantities,
  quantityNames,
  unitOf,
  type Quantity,
} from '../recording.ts';
import type { TrendStatistics } from '../trend/statistics.ts';
import type { WaveformChannel } from '../waveform/phasors.ts';

const CHANNEL = text('Channel', 'Canal');
const RMS = text('Rms', 'Eficaz');
const percent = (label: Words) => ({ label, unit: '%', decimals: 2 });

/** Without the columns that are empty in every row. */
function trimmed(table: Table): Table {
  const kept = table.columns.map((_, column) => table.rows.some((row) => row[column] !== null));
  return {
    ...table,
    columns: table.columns.filter((_, column) => kept[column]),
    rows: table.rows.map((row) => row.filter((_, column) => kept[column])),
  };
}

export function trendTable(trends: TrendStatistics[]): Table {
  return trimmed({
    kind: 'table',
    title: text('Trends', 'Tendências'),
    caption: text(
      'Over all valid readings, as recorded. The level is the median; THD95 and the three parts are 95th percentiles.',
      'Sobre todas as leituras válidas, como registradas. O nível é a mediana; a DHT95 e as três parcelas são percentis 95.',
    ),
    columns: [
      { label: CHANNEL },
      { label: text('Readings', 'Leituras') },
      { label: text('Level', 'Nível') },
      ...[
        text('THD95', 'DHT95'),
        text('THD max.', 'DHT máx.'),
        text("Meter's THD95", 'DHT95 do medidor'),
      ].map(percent),
      ...[text('Even', 'Pares'), text('Odd', 'Ímpares'), text('Triplen', 'Múlt. de 3')].map(percent),
    ],
    rows: trends.map((trend) => {
      const level = trend.rms ?? trend.fundamental;
      const {
        readings,
        thd95Percent,
        thdMaxPercent,
        meterThd95Percent,
        even95Percent,
        odd95Percent,
        triplen95Percent,
      } = trend;
      return [
        channelName(trend),
        readings,
        level === null ? null : both`${level} ${unitOf(trend.quantity)}`,
        thd95Percent,
        thdMaxPercent,
        meterThd95Percent,
        even95Percent,
        odd95Percent,
        triplen95Percent,
      ];
    }),
  });
}

function waveformTable(channels: WaveformChannel[]): Table {
  const analysed = channels.find(({ frequencyHz }) => frequencyHz !== null);
  return trimmed({
    kind: 'table',
    title: text('Waveforms', 'Formas de onda'),
    caption:
      analysed &&
      text(
        en`At ${analysed.frequencyHz ?? 0} Hz, in windows of ${analysed.cycles} cycles (windows: ${analysed.windows}).`,
        pt`A ${analysed.frequencyHz ?? 0} Hz, em janelas de ${analysed.cycles} ciclos (janelas: ${analysed.windows}).`,
      ),
    columns: [
      { label: CHANNEL },
      { label: text('Unit', 'Unidade') },
      { label: text('Samples', 'Amostras') },
      { label: RMS, digits: 5 },
      { label: text('Fundamental', 'Fundamental'), digits: 5 },
      { label: text('Against voltage', 'Em relação à tensão'), unit: '°', decimals: 1 },
      percent(terms.thd),
    ],
    rows: channels.map(({ name, unit, samples, rms, fundamental, fundamentalDegrees, thdPercent }) => [
      name,
      unit,
      samples,
      rms,
      fundamental,
      fundamentalDegrees ?? null,
      thdPercent,
    ]),
  });
}

/** Up to the last order that any series has to speak of. */
export function legibleSpectra(spectra: SpectrumSeries[]): SpectrumSeries[] {
  const last = Math.max(
    13,
    ...spectra.flatMap(({ harmonics }) =>
      harmonics.filter(({ percent }) => percent >= 2 * LEAST_PERCENT).map(({ order }) => order),
    ),
  );
  return spectra.map(({ name, harmonics }) => ({
    name,
    harmonics: harmonics.filter(({ order }) => order <= last),
  }));
}

function spectrumCharts(
  { compliance }: Assessment,
  spectraOf: (quantity: Quantity) => SpectrumSeries[],
  qualifier: Words,
): Chart[] {
  const limits =
    compliance && standards[compliance.standard].voltageLimits(compliance.nominalLineVolts / 1000);
  const charts = quantities.flatMap((quantity) => {
    const spectra = spectraOf(quantity).filter(({ harmonics }) => harmonics.length > 0);
    const title = both`${quantityNames[quantity]}: ${qualifier}`;
    return spectra.length > 0
      ? spectrumChart(
          title,
          PERCENT_OF_FUNDAMENTAL,
          legibleSpectra(spectra),
          quantity === 'voltage' ? limits?.ihdPercent : undefined,
        )
      : [];
  });
  return charts.map((chart) => ({ ...chart, width: charts.length > 1 ? 'half' : 'full', height: 260 }));
}

export function trendSpectrumCharts(assessment: Assessment): Chart[] {
  const spectraOf = (quantity: Quantity) =>
    assessment.trends
      .filter((trend) => trend.quantity === quantity && trend.phase !== NEUTRAL)
      .map(({ phase, harmonics }) => ({
        name: phaseName(phase),
        harmonics: harmonics.map(({ order, percent95 }) => ({ order, percent: percent95 })),
      }));
  return spectrumCharts(assessment, spectraOf, text('95th percentile by order', 'percentil 95 por ordem'));
}

export function captureBlocks(assessment: Assessment): Block[] {
  const { captures, waveforms } = assessment;
  const blocks = (value: string): Block[] => {
    const own = waveforms.filter(({ capture }) => capture === Number(value));
    const spectraOf = (quantity: Quantity) => {
      const alike = own.filter((channel) => channel.quantity === quantity && channel.phase !== NEUTRAL);
      return alike.some(({ phase }) => phase) ? alike.filter(({ phase }) => phase) : alike;
    };
    return own.length > 0
      ? [waveformTable(own), ...spectrumCharts(assessment, spectraOf, text('spectrum', 'espectro'))]
      : [];
  };
  if (captures.length < 2) return captures.length > 0 ? blocks('0') : [];
  const options = captures.map(({ name, start = '' }, index) => ({
    value: String(index),
    label: `${index + 1}. ${start} ${name}`,
  }));
  return [
    { kind: 'choice', id: 'capture', label: text('Capture', 'Captura'), options, printed: ['0'], blocks },
  ];
}

/** Every order of every channel that has any, a row for each order. */
export function ordersTables({ trends, waveforms }: Assessment): Table[] {
  const spectra = [
    ...trends.map((trend) => ({
      name: both`${channelName(trend)}, 95 %`,
      harmonics: trend.harmonics.map(({ order, percent95 }) => ({ order, percent: percent95 })),
    })),
    ...waveforms.filter(({ capture, phase }) => capture === 0 && phase !== NEUTRAL),
  ]
    .filter(({ harmonics }) => harmonics.length > 0)
    .slice(0, 9);
  const orders = [...new Set(spectra.flatMap(({ harmonics }) => harmonics.map(({ order }) => order)))].sort(
    (a, b) => a - b,
  );
  if (orders.length === 0) return [];
  return [
    {
      kind: 'table',
      title: text('Harmonics by order, in % of the fundamental', 'Harmônicas por ordem, em % da fundamental'),
      columns: [{ label: terms.order }, ...spectra.map(({ name }) => ({ label: name, decimals: 2 }))],
      rows: orders.map((order) => [
        order,
        ...spectra.map(
          ({ harmonics }) => harmonics.find((harmonic) => harmonic.order === order)?.percent ?? null,
        ),
      ]),
    },
  ];
}
