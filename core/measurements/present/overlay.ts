import { both, en, pt, text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Block } from '../../presentation/blocks.ts';
import { spectrumChart, type SpectrumSeries } from '../../presentation/charts/spectrum.ts';
import { terms } from '../../presentation/terms.ts';
import { worstPhases } from '../../studies/harmonics/figures.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../../studies/harmonics/present-buses.ts';
import type { ScenarioResult } from '../../studies/harmonics/result.ts';
import type { Assessment } from '../assessment.ts';
import { NEUTRAL, phaseName } from '../recording.ts';
import { legibleSpectra } from './channels.ts';

type Curve = SpectrumSeries & { thdPercent: number | null };
const MOST_SCENARIOS = 4;

/** The most distorted phase voltage: a trend as its mean and its 95th percentile, or else a waveform. */
function measuredCurves({ trends, waveforms }: Assessment): Curve[] {
  const isVoltage = ({ quantity, phase }: { quantity?: string; phase?: number }): boolean =>
    quantity === 'voltage' && phase !== NEUTRAL;
  const trend = highest(
    trends.filter((channel) => isVoltage(channel) && channel.thd95Percent !== null),
    ({ thd95Percent }) => thd95Percent ?? 0,
  );
  if (!trend) {
    const wave = highest(
      waveforms.filter((channel) => isVoltage(channel) && channel.thdPercent !== null),
      ({ phase, thdPercent }) => (phase ? (thdPercent ?? 0) : -1),
    );
    return wave ? [{ ...wave, name: text(en`Measured, ${wave.name}`, pt`Medido, ${wave.name}`) }] : [];
  }
  const phase = phaseName(trend.phase);
  const of = (key: 'meanPercent' | 'percent95') =>
    trend.harmonics.map((harmonic) => ({ order: harmonic.order, percent: harmonic[key] }));
  return [
    {
      name: text(en`Measured mean, ${phase}`, pt`Medido, média, ${phase}`),
      harmonics: of('meanPercent'),
      thdPercent: trend.thdMeanPercent,
    },
    {
      name: text(en`Measured 95 %, ${phase}`, pt`Medido, 95 %, ${phase}`),
      harmonics: of('percent95'),
      thdPercent: trend.thd95Percent,
    },
  ];
}

/** The measured voltage beside the simulated one at the bus where the meter stood; nothing if either is lacking. */
export function overlayBlocks(
  assessment: Assessment,
  bus: string,
  scenarios: readonly Pick<ScenarioResult, 'id' | 'buses'>[],
): Block[] {
  const measured = measuredCurves(assessment);
  const simulated = scenarios
    .flatMap(({ id, buses }) =>
      worstPhases(buses.filter((node) => node.id === bus)).map((node): Curve => ({
        ...node,
        name:
          scenarios.length > 1
            ? text(en`Simulated, ${id}`, pt`Simulado, ${id}`)
            : text('Simulated', 'Simulado'),
      })),
    )
    .sort((a, b) => (b.thdPercent ?? 0) - (a.thdPercent ?? 0))
    .slice(0, MOST_SCENARIOS);
  if (measured.length === 0 || simulated.length === 0) return [];
  const curves = [...measured, ...simulated];
  const title = text(
    en`Measured and simulated voltage at bus ${bus}`,
    pt`Tensão medida e simulada na barra ${bus}`,
  );
  return [
    {
      kind: 'figures',
      items: curves.map(({ name, thdPercent }) => ({
        label: both`${terms.thd}: ${name}`,
        value: thdPercent ?? '–',
        decimals: 2,
        unit: '%',
      })),
    },
    { ...spectrumChart(title, PERCENT_OF_FUNDAMENTAL, legibleSpectra(curves)), width: 'full' },
  ];
}
