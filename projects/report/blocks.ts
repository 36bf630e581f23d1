import type { Content } from 'pdfmake/interfaces.js';
import { formatNumber, say, type Words } from '../../core/language/text.ts';
import type { Block, Chart, Figures, Verdict } from '../../core/presentation/blocks.ts';
import { printedBlocks, type PrintedBlock } from '../../core/presentation/printed.ts';
import { chartContent } from './chart.ts';
import { colours, type Page } from './page.ts';
import { tableContent } from './table.ts';

const GAP = 12;
const FIGURES_IN_ROW = 5;

/** A stretch of the report. A heading stays on the page of the piece that follows it. */
export interface Piece {
  content: Content;
  role: 'heading' | 'whole' | 'breakable';
}

export const whole = (content: Content): Piece => ({ content, role: 'whole' });

/** A percent sign stays on the line of its number. */
const prose = (words: Words, { language }: Page): string =>
  say(words, language).replace(/(\d) %/g, '$1\u00a0%');

/** `origin` names the variant and the study, where the verdict stands away from their chapter. */
export function verdictPiece({ tone, headline, detail }: Verdict, page: Page, origin?: Words): Piece {
  const words: Content[] = [
    ...(origin === undefined ? [] : [{ text: say(origin, page.language), style: 'caption' }]),
    {
      text: prose(headline, page),
      bold: true,
      fontSize: 11,
      color: tone === 'neutral' ? colours.ink : colours[tone],
    },
  ];
  if (detail !== undefined) words.push({ text: prose(detail, page), marginTop: 2 });
  return whole({
    table: { widths: ['*'], body: [[{ stack: words, fillColor: colours.band, margin: [6, 5, 6, 4] }]] },
    layout: {
      hLineWidth: () => 0,
      vLineWidth: (line) => (line === 0 ? 3 : 0),
      vLineColor: () => colours[tone],
    },
    marginBottom: GAP,
  });
}

function figuresContent({ items }: Figures, { language }: Page): Content {
  const perRow = Math.ceil(items.length / Math.ceil(items.length / FIGURES_IN_ROW));
  const tiles = items.map(({ label, value, decimals, unit, note, tone = 'neutral' }): Content => {
    const shown = typeof value === 'number' ? formatNumber(value, language, decimals) : say(value, language);
    return [
      { text: say(label, language), style: 'caption' },
      {
        text: [
          {
            text: shown,
            fontSize: shown.length > 11 ? 9.5 : 14,
            bold: true,
            color: tone === 'neutral' ? colours.ink : colours[tone],
          },
          { text: unit === undefined ? '' : ` ${say(unit, language)}`, color: colours.muted },
        ],
      },
      { text: note === undefined ? '' : say(note, language), style: 'caption' },
    ];
  });
  return Array.from({ length: Math.ceil(items.length / perRow) }, (_, row) => ({
    columns: Array.from({ length: perRow }, (_, column) => tiles[row * perRow + column] ?? ''),
    columnGap: 8,
    marginBottom: GAP,
  }));
}

function titleOf(block: { title: Words; caption?: Words }, { language }: Page): Content {
  const lines: Content[] = [{ text: say(block.title, language), style: 'title' }];
  if (block.caption !== undefined) lines.push({ text: say(block.caption, language), style: 'caption' });
  return { stack: lines, marginBottom: 4 };
}

function chartRow(charts: Chart[], page: Page): Content {
  const width = (page.width - GAP * (charts.length - 1)) / charts.length;
  return {
    columns: charts.map((chart) => ({
      width,
      stack: [titleOf(chart, page), chartContent(chart, page, width)],
    })),
    columnGap: GAP,
    marginBottom: GAP,
  };
}

function blockPieces(block: PrintedBlock, page: Page): Piece[] {
  const { language } = page;
  switch (block.kind) {
    case 'verdict':
      return [verdictPiece(block, page)];
    case 'figures':
      return block.items.length > 0 ? [whole(figuresContent(block, page))] : [];
    case 'chart':
      return [whole(chartRow([block], page))];
    case 'label':
      return [
        {
          content: { text: say(block.text, language), color: colours.muted, marginBottom: 6 },
          role: 'heading',
        },
      ];
    case 'paragraph': {
      const words = prose(block.text, page);
      return [
        {
          content: { text: words, marginBottom: 8 },
          role: words.length < 800 && words.split('\n').length < 10 ? 'whole' : 'breakable',
        },
      ];
    }
    case 'bullets': {
      const items = block.items.map((item, index) =>
        whole({
          ul: [prose(item, page)],
          markerColor: colours.muted,
          marginBottom: index === block.items.length - 1 ? GAP : 2,
        }),
      );
      return block.title === undefined || items.length === 0
        ? items
        : [{ content: titleOf({ title: block.title }, page), role: 'heading' }, ...items];
    }
    case 'table': {
      const { content, short } = tableContent(block, page);
      return [
        { content: titleOf(block, page), role: 'heading' },
        { content: { stack: content, marginBottom: GAP + 2 }, role: short ? 'whole' : 'breakable' },
      ];
    }
  }
}

const isHalfChart = (block: PrintedBlock | undefined): block is Chart =>
  block?.kind === 'chart' && block.width === 'half';

export function piecesOf(blocks: readonly Block[], page: Page): Piece[] {
  const printed = printedBlocks(blocks);
  const pieces: Piece[] = [];
  for (let index = 0; index < printed.length; index++) {
    const [block, next] = [printed[index], printed[index + 1]];
    if (isHalfChart(block) && isHalfChart(next)) {
      pieces.push(whole(chartRow([block, next], page)));
      index++;
    } else pieces.push(...blockPieces(block, page));
  }
  return pieces;
}

/** Room for a table's header and first rows, which must follow its headings on the same page. */
const LEAD_IN = 60;

/** Binds headings to what follows them. */
export function flow(pieces: readonly Piece[]): Content[] {
  const content: Content[] = [];
  let headings: Content[] = [];
  for (const piece of pieces) {
    if (piece.role === 'heading') {
      headings.push(piece.content);
      continue;
    }
    if (piece.role === 'whole') content.push({ stack: [...headings, piece.content], unbreakable: true });
    else if (headings.length === 0) content.push(piece.content);
    else {
      // An empty box claims the room, and the margin gives it back.
      const claim: Content = {
        canvas: [{ type: 'rect', x: 0, y: 0, w: 1, h: LEAD_IN, lineWidth: 0, strokeOpacity: 0 }],
      };
      content.push({ stack: [...headings, claim], unbreakable: true, marginBottom: -LEAD_IN }, piece.content);
    }
    headings = [];
  }
  return content;
}
