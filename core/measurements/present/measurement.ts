import { describeFault } from '../../language/faults.ts';
import { both, en, fixed, pt, text, type Words } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Block, Chart, Section, Verdict } from '../../presentation/blocks.ts';
import type { ScenarioResult } from '../../studies/harmonics/result.ts';
import type { Assessment, Measurement } from '../assessment.ts';
import { captureBlocks, ordersTables, trendSpectrumCharts, trendTable } from './channels.ts';
import { overlayBlocks } from './overlay.ts';
import { levelsOf, plotOption } from './plot-chart.ts';
import { complianceTables, measurementVerdict } from './verdict.ts';

type Simulated = readonly Pick<ScenarioResult, 'id' | 'buses'>[];

export function verdictOf({ name, assessment }: Pick<Measurement, 'name' | 'assessment'>): Verdict {
  if (assessment.trends.length + assessment.waveforms.length === 0) {
    return {
      kind: 'verdict',
      tone: 'caution',
      headline: text(
        en`${name} holds no voltage or current that can be used`,
        pt`${name} não tem tensão nem corrente utilizável`,
      ),
    };
  }
  if (assessment.compliance) return measurementVerdict(name, assessment.compliance);
  return {
    kind: 'verdict',
    tone: 'neutral',
    headline: text(en`${name}, not judged against a standard`, pt`${name}, sem avaliação por norma`),
  };
}

/** One line on where the readings come from and what period they cover. */
export function describeSource({
  fileName,
  assessment: { details, trends, captures },
}: Pick<Measurement, 'fileName' | 'assessment'>): Words {
  const longest = highest(trends, ({ readings }) => readings);
  const seconds = longest?.intervalSeconds;
  const every = seconds && (seconds >= 60 ? both`${seconds / 60} min` : both`${seconds} s`);
  const period =
    longest && every
      ? text(
          en`${longest.from} to ${longest.to} (${fixed(longest.days, 1)} days), every ${every}`,
          pt`${longest.from} a ${longest.to} (${fixed(longest.days, 1)} dias), a cada ${every}`,
        )
      : longest?.days === 0 && !longest.from.startsWith('1970')
        ? longest.from
        : captures[0]?.start;
  const stated = details
    .filter(({ value }) => value !== '')
    .map(({ label, value }) => both`${label}: ${value}`);
  return [...(period ? [period] : []), ...stated].reduce((line, part) => both`${line} · ${part}`, fileName);
}

export function findingBlocks(assessment: Assessment): Block[] {
  const { compliance, trends } = assessment;
  return [
    ...(compliance ? complianceTables(compliance) : []),
    ...(trends.length > 0 ? [trendTable(trends), ...trendSpectrumCharts(assessment)] : []),
    ...captureBlocks(assessment),
  ];
}

function overviewCharts(assessment: Assessment): Chart[] {
  return assessment.overview
    .filter(({ lines }) => lines.some(({ points }) => points.length > 1 && points.some(([, value]) => value)))
    .map(({ lines, ...plot }) => ({
      kind: 'chart',
      title: plot.label,
      height: 220,
      option: (style) => plotOption(plot, lines, levelsOf(plot, assessment), style),
    }));
}

/** A measurement for paper and the terminal. `simulated` adds the overlay at the meter's bus. */
export function presentMeasurement(measurement: Measurement, simulated: Simulated = []): Section[] {
  const { id, name, assessment, settings } = measurement;
  const blocks: Block[] = [
    verdictOf(measurement),
    { kind: 'paragraph', text: describeSource(measurement) },
    ...findingBlocks(assessment),
    ...overviewCharts(assessment),
    ...(settings.bus === undefined ? [] : overlayBlocks(assessment, settings.bus, simulated)),
  ];
  const orders = ordersTables(assessment);
  return [
    { id, title: name, blocks },
    ...(orders.length > 0 ? [{ id: `${id}-orders`, title: name, appendix: true, blocks: orders }] : []),
  ];
}

/** The report's chapter. Each measurement ends with what was assumed in reading it and what is in doubt. */
export function measurementSections(measurements: Measurement[], simulated?: Simulated): Section[] {
  return measurements.flatMap((measurement) => {
    const [main, ...rest] = presentMeasurement(measurement, simulated);
    const items = measurement.assessment.notes.map(describeFault);
    const notes: Block[] =
      items.length > 0
        ? [{ kind: 'bullets', title: text('Assumptions and warnings', 'Hipóteses e avisos'), items }]
        : [];
    return [{ ...main, blocks: [...main.blocks, ...notes] }, ...rest];
  });
}
