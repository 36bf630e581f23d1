import {
  comparisonScans,
  compareVariants,
  MOST_COMPARED,
  type ComparedVariant,
} from '../../core/comparison/compare.ts';
import { both, en, listOf, pt, text, type Words } from '../../core/language/text.ts';
import type { Section } from '../../core/presentation/blocks.ts';
import type { HarmonicsResult } from '../../core/studies/harmonics/result.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { runScan } from '../../core/studies/scan/run.ts';
import { findSettings, presentStudy, studyOf } from '../../core/studies/studies.ts';
import type { ReportRun, ReportVariant } from './input.ts';

export interface PresentedRun extends ReportRun {
  title: Words;
  sections: Section[];
}

export interface PresentedVariant extends ReportVariant {
  runs: PresentedRun[];
}

export function presentVariant(variant: ReportVariant): PresentedVariant {
  const runs = variant.runs.map((run) => {
    const { kind, id } = run.settings;
    const { title } = studyOf(kind);
    const alone = variant.runs.filter(({ settings }) => settings.kind === kind).length === 1;
    return {
      ...run,
      title: alone ? title : both`${title} (${id})`,
      sections: presentStudy(run.result, variant.source, run.settings),
    };
  });
  return { ...variant, runs };
}

export function harmonicsOf({ runs }: ReportVariant): HarmonicsResult | undefined {
  return runs
    .map(({ result }) => result)
    .find((result): result is HarmonicsResult => result.kind === 'harmonics');
}

/** The comparison of the first variants. It solves what their chosen studies leave out. */
export function comparisonOf(variants: readonly ReportVariant[]): Section[] {
  if (variants.length < 2) return [];
  const compared = variants.slice(0, MOST_COMPARED).map((variant): ComparedVariant => {
    const { name, source } = variant;
    return { name, source, result: harmonicsOf(variant) ?? runHarmonics(source, findSettings(source)) };
  });
  const scans = comparisonScans(compared);
  const [first, ...rest] = compareVariants(
    compared.map((variant, at) => {
      const scan = scans.at(at);
      return { ...variant, scan: scan && runScan(variant.source, scan) };
    }),
  );
  const names = listOf(variants.slice(MOST_COMPARED).map(({ name }) => `“${name}”`));
  const leftOut = text(
    en`At most ${MOST_COMPARED} variants are compared, which leaves out ${names}.`,
    pt`Comparam-se no máximo ${MOST_COMPARED} variantes; ficaram de fora ${names}.`,
  );
  if (variants.length > MOST_COMPARED) first.blocks.splice(1, 0, { kind: 'paragraph', text: leftOut });
  return [first, ...rest];
}
