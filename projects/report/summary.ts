import { both, en, listOf, pt, text } from '../../core/language/text.ts';
import type { Block, Section } from '../../core/presentation/blocks.ts';
import { describeNetwork } from '../../core/presentation/inputs.ts';
import type { ReportInput } from './input.ts';
import type { PresentedVariant } from './studies.ts';

/** What a presentation opens with: its verdict and, where asked for, the figures and reasons straight after it. */
function opening(sections: readonly Section[], withReasons: boolean): Block[] {
  const blocks = sections[0]?.blocks ?? [];
  const end = blocks.findIndex(({ kind }) => !['verdict', 'figures', 'bullets', 'paragraph'].includes(kind));
  return blocks.slice(0, end < 0 ? undefined : end).filter(({ kind }) => withReasons || kind === 'verdict');
}

/** Studies whose reasons belong in the summary; the others give their verdict alone. */
const EXPLAINED = ['harmonics', 'remedy'];

function variantSummary({ name, runs }: PresentedVariant, isBase: boolean, named: boolean): Block[] {
  return runs.flatMap(({ settings, sections }) =>
    opening(sections, isBase && EXPLAINED.includes(settings.kind)).map((block) =>
      block.kind === 'verdict' && named ? { ...block, headline: both`${name} · ${block.headline}` } : block,
    ),
  );
}

export function summaryBlocks(
  input: ReportInput,
  variants: readonly PresentedVariant[],
  comparison: readonly Section[],
): Block[] {
  const { name, site } = input.details;
  const several = variants.length > 1;
  const subject = site ? text(`${name}, at ${site}`, `${name}, em ${site}`) : name;
  const names = listOf(variants.map((variant) => `“${variant.name}”`));
  const scope = several
    ? text(en` It covers the variants ${names}.`, pt` Abrange as variantes ${names}.`)
    : '';
  const network = describeNetwork(variants[0].source);
  const warnings = new Set(
    variants.flatMap(({ runs }) =>
      runs.flatMap(({ result }) =>
        result.notes.filter(({ level }) => level === 'warning').map(({ message }) => message.en),
      ),
    ),
  );
  const caution = text(
    'These results come with warnings. Read them, under the method and assumptions, before relying on the figures.',
    'Estes resultados têm ressalvas. Leia-as, em método e hipóteses, antes de confiar nos números.',
  );
  return [
    {
      kind: 'paragraph',
      text: text(
        en`This report assesses harmonic distortion for ${subject}. ${network}${scope}`,
        pt`Este relatório avalia a distorção harmônica de ${subject}. ${network}${scope}`,
      ),
    },
    ...(input.measurements ?? []).flatMap((section) => (section.appendix ? [] : opening([section], false))),
    ...variants.flatMap((variant, index) => variantSummary(variant, index === 0, several)),
    ...opening(comparison, false),
    ...(warnings.size > 0 ? [{ kind: 'paragraph', text: caution } as const] : []),
  ];
}
