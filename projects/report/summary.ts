import { both, en, listOf, pt, text, type Words } from '../../core/language/text.ts';
import type { Block, Section } from '../../core/presentation/blocks.ts';
import { describeNetwork } from '../../core/presentation/inputs.ts';
import { reportSections } from '../../core/presentation/report-options.ts';
import { piecesOf, verdictPiece, type Piece } from './blocks.ts';
import type { ReportInput } from './input.ts';
import type { Page } from './page.ts';
import type { PresentedVariant } from './studies.ts';

/** What a presentation opens with: its verdict and, where asked for, the figures and reasons straight after it. */
function opening(sections: readonly Section[], withReasons: boolean): Block[] {
  const blocks = sections[0]?.blocks ?? [];
  const end = blocks.findIndex(({ kind }) => !['verdict', 'figures', 'bullets', 'paragraph'].includes(kind));
  return blocks.slice(0, end < 0 ? undefined : end).filter(({ kind }) => withReasons || kind === 'verdict');
}

function openingPieces(blocks: Block[], origin: Words, page: Page): Piece[] {
  return blocks.flatMap((block) =>
    block.kind === 'verdict' ? verdictPiece(block, page, origin) : piecesOf([block], page),
  );
}

/** Only the base's harmonic study is explained, but a recommendation never stands without its reasons. */
function variantPieces(
  { name, runs }: PresentedVariant,
  isBase: boolean,
  named: boolean,
  page: Page,
): Piece[] {
  return runs.flatMap(({ settings: { kind }, title, sections }) => {
    const blocks = opening(sections, kind === 'remedy' || (isBase && kind === 'harmonics'));
    return openingPieces(blocks, named ? both`${name} · ${title}` : title, page);
  });
}

export function summaryPieces(
  input: ReportInput,
  variants: readonly PresentedVariant[],
  comparison: readonly Section[],
  page: Page,
): Piece[] {
  const { name, site } = input.details;
  const several = variants.length > 1;
  const subject = site ? text(`${name}, at ${site}`, `${name}, em ${site}`) : name;
  const names = listOf(variants.map((variant) => `“${variant.name}”`));
  const scope = several
    ? text(en` It covers the variants ${names}.`, pt` Abrange as variantes ${names}.`)
    : '';
  const network = describeNetwork(variants[0].source);
  const warned = variants.some(({ runs }) =>
    runs.some(({ result }) => result.notes.some(({ level }) => level === 'warning')),
  );
  const caution = text(
    'These results come with warnings. Read them, under the method and assumptions, before relying on the figures.',
    'Estes resultados têm ressalvas. Leia-as, em método e hipóteses, antes de confiar nos números.',
  );
  const introduction = text(
    en`This report assesses harmonic distortion for ${subject}. ${network}${scope}`,
    pt`Este relatório avalia a distorção harmônica de ${subject}. ${network}${scope}`,
  );
  const paragraph = (words: Words): Piece[] => piecesOf([{ kind: 'paragraph', text: words }], page);
  const measured = (input.measurements ?? []).flatMap((section) =>
    section.appendix ? [] : opening([section], false),
  );
  return [
    ...paragraph(introduction),
    ...openingPieces(measured, reportSections.measurements, page),
    ...variants.flatMap((variant, index) => variantPieces(variant, index === 0, several, page)),
    ...openingPieces(opening(comparison, true), reportSections.comparison, page),
    ...(warned ? paragraph(caution) : []),
  ];
}
