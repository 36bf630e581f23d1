import { differencesTable } from '../../core/comparison/differences.ts';
import { both, say, text, type Words } from '../../core/language/text.ts';
import type { Block, Section } from '../../core/presentation/blocks.ts';
import { IN_FULL } from '../../core/presentation/field-values.ts';
import { inputTables, settingsTables } from '../../core/presentation/inputs.ts';
import { reportSections, type ReportSection } from '../../core/presentation/report-options.ts';
import { piecesOf } from './blocks.ts';
import { diagramPieces } from './diagram.ts';
import { contents, cover, footer, header, REPORT_TITLE } from './frame.ts';
import type { ReportInput } from './input.ts';
import { methodSections, recordBlocks, warningBlocks } from './method.ts';
import { outline, type Chapter, type Part } from './outline.ts';
import { colours, FONT, MARGIN, papers, styles, type Page } from './page.ts';
import { renderPdf } from './pdf.ts';
import { comparisonOf, presentVariant, type PresentedVariant } from './studies.ts';
import { summaryPieces } from './summary.ts';

export type { ReportInput } from './input.ts';

const RESULTS = text('Results', 'Resultados');

const paragraphs = (words = ''): Block[] =>
  words
    .split(/\n\s*\n/)
    .flatMap((paragraph) => (paragraph.trim() ? { kind: 'paragraph', text: paragraph.trim() } : []));

function chaptersOf(input: ReportInput, page: Page): Chapter[] {
  const chosen = (section: ReportSection): boolean => input.options.sections?.includes(section) ?? true;
  const only = (section: ReportSection, chapters: () => Chapter[]): Chapter[] =>
    chosen(section) ? chapters() : [];
  const part = (title: Words, blocks: Block[]): Part => ({ title, pieces: piecesOf(blocks, page) });
  const parts = (sections: readonly Section[], appendix: boolean): Part[] =>
    sections
      .filter((section) => (section.appendix ?? false) === appendix)
      .map(({ title, blocks }) => part(title, blocks));

  const variants = input.variants.map(presentVariant);
  const [base, ...others] = variants;
  const several = others.length > 0;
  const named = ({ name }: PresentedVariant, title: Words): Words =>
    several ? both`${name}: ${title}` : title;
  const comparison = chosen('comparison') ? comparisonOf(variants) : [];
  const measurements = chosen('measurements') ? (input.measurements ?? []) : [];

  return [
    ...only('summary', () => [
      {
        title: reportSections.summary,
        pieces: summaryPieces({ ...input, measurements }, variants, comparison, page),
      },
    ]),
    ...only('remarks', () => [part(reportSections.remarks, paragraphs(input.details.remarks))]),
    ...only('diagram', () => [{ title: reportSections.diagram, pieces: diagramPieces(variants, page) }]),
    // The user may leave out the method, but not what casts doubt on the figures.
    {
      ...part(reportSections.method, warningBlocks(variants)),
      parts: chosen('method') ? parts(methodSections(variants), false) : [],
    },
    { title: reportSections.measurements, parts: parts(measurements, false) },
    ...only('results', () =>
      variants.map((variant) => ({
        ...part(several ? both`${RESULTS}: ${variant.name}` : RESULTS, paragraphs(variant.notes)),
        parts: variant.runs.map(({ title, sections }) => {
          const [first, ...rest] = parts(sections, false);
          return { title, pieces: first?.pieces, parts: rest };
        }),
      })),
    ),
    {
      title: reportSections.comparison,
      pieces: piecesOf(
        comparison.flatMap(({ blocks }) => blocks),
        page,
      ),
    },
    ...only('inputs', () => [
      {
        title: text('Input data', 'Dados de entrada'),
        appendix: true,
        parts: [
          part(named(base, text('Network', 'Rede')), inputTables(base.source)),
          ...others.map((variant) =>
            part(
              named(variant, text('Changes', 'Alterações')),
              [differencesTable([base, variant], { ...IN_FULL, digits: 4 })].filter(
                ({ rows }) => rows.length > 0,
              ),
            ),
          ),
          part(
            text('Study settings', 'Parâmetros dos estudos'),
            variants.flatMap((variant) =>
              variant.runs.flatMap(({ title, settings }) => settingsTables(named(variant, title), settings)),
            ),
          ),
        ],
      },
    ]),
    ...only('tables', () => [
      {
        title: text('Detailed results', 'Resultados detalhados'),
        appendix: true,
        parts: [
          ...parts(measurements, true),
          ...variants.flatMap((variant) =>
            variant.runs.map(({ title, sections }) => ({
              title: named(variant, title),
              parts: parts(sections, true),
            })),
          ),
        ],
      },
    ]),
    { ...part(text('Record of inputs', 'Registro das entradas'), recordBlocks(input)), appendix: true },
  ];
}

export function writeReport(input: ReportInput): Promise<Uint8Array> {
  const { language = 'en', paper = 'a4' } = input.options;
  const size = papers[paper];
  const page: Page = { language, width: size.width - 2 * MARGIN, height: size.height - 2 * MARGIN };
  return renderPdf({
    info: {
      title: `${say(REPORT_TITLE, language)}: ${input.details.name}`,
      author: input.details.author,
      creator: `Sintonia ${input.version}`,
      creationDate: new Date(input.date),
    },
    language,
    pageSize: size,
    pageMargins: MARGIN,
    defaultStyle: { font: FONT, fontSize: 9.5, lineHeight: 1.2, color: colours.ink },
    styles,
    header: header(input, page),
    footer: footer(input, page),
    content: [...cover(input, page), contents(page), ...outline(chaptersOf(input, page), page)],
  });
}
