import { en, formatNumber, pt, say, text, type Language, type Words } from '../../core/language/text.ts';
import { cellText, cellTone, cellValue } from '../../core/presentation/blocks.ts';
import type { CellValue, Figures, Section, Table, Tone } from '../../core/presentation/blocks.ts';
import { printedBlocks, type PrintedBlock } from '../../core/presentation/printed.ts';
import { printable } from './printable.ts';

export interface TextStyle {
  language: Language;
  /** Sentences are wrapped to this many characters. Tables never are. */
  width: number;
}

/** Tone is a sign, not a colour, so that it survives a pipe. */
const signs: Record<Tone, string> = { good: '✓', bad: '✗', caution: '!', neutral: '' };
const flagOf = (tone: Tone = 'neutral'): string => (tone === 'good' ? '' : signs[tone]);

function written(value: CellValue, { language }: TextStyle, decimals?: number): string {
  if (value === null) return '';
  return typeof value === 'number'
    ? formatNumber(value, language, decimals)
    : printable(say(value, language));
}

function wrapped(words: Words, style: TextStyle, lead = ''): string[] {
  const lines: string[] = [];
  for (const word of written(words, style).split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && lead.length + last.length + word.length < style.width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line, index) => (index === 0 ? lead : ' '.repeat(lead.length)) + line);
}

function aligned(rows: string[][], toRight: boolean[]): string[] {
  const widths = toRight.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    toRight[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

function figureLines({ items }: Figures, style: TextStyle): string[] {
  const rows = items.map(({ label, value, decimals, unit = '', note, tone }) => {
    const remark = note === undefined ? '' : `(${written(note, style)})`;
    const parts = [written(value, style, decimals), written(unit, style), flagOf(tone), remark];
    return [written(label, style), parts.filter(Boolean).join(' ')];
  });
  return aligned(rows, [false, false]);
}

function tableLines({ title, caption, columns, rows, printRows }: Table, style: TextStyle): string[] {
  const shown = rows.slice(0, printRows);
  const isNumeric = columns.map((_, column) =>
    shown.some((row) => typeof cellValue(row[column] ?? null) === 'number'),
  );
  const body = shown.map((row) =>
    columns.map((heading, column) => {
      const cell = row[column] ?? null;
      return `${flagOf(cellTone(cell))} ${printable(cellText(cell, heading, style.language))}`.trim();
    }),
  );
  const labels = columns.map(({ label }) => written(label, style));
  const units = columns.map(({ unit = '' }) => written(unit, style));
  const rest = rows.length - shown.length;
  const omitted = text(
    en`  … and ${rest} more rows (see --json).`,
    pt`  … e mais ${rest} linhas (veja --json).`,
  );
  return [
    written(title, style),
    ...aligned([labels, ...(units.some(Boolean) ? [units] : []), ...body], isNumeric),
    ...(rest > 0 ? [written(omitted, style)] : []),
    ...(caption === undefined ? [] : wrapped(caption, style, '  ')),
  ];
}

function paragraphsOf(block: PrintedBlock, style: TextStyle): string[][] {
  switch (block.kind) {
    case 'verdict': {
      const detail = block.detail === undefined ? [] : wrapped(block.detail, style, '  ');
      return [[...wrapped(block.headline, style, `${signs[block.tone] || '•'} `), ...detail]];
    }
    case 'paragraph':
      return [wrapped(block.text, style)];
    case 'bullets': {
      const title = block.title === undefined ? [] : [written(block.title, style)];
      return block.items.length === 0
        ? []
        : [[...title, ...block.items.flatMap((item) => wrapped(item, style, '  - '))]];
    }
    case 'figures':
      return [figureLines(block, style)];
    case 'table':
      return block.rows.length === 0 ? [] : [tableLines(block, style)];
    case 'label':
      return [[written(block.text, style)]];
    default:
      return [];
  }
}

/** A presentation as plain text. Charts, proposals and appendices are left out. */
export function sectionsAsText(sections: Section[], style: TextStyle): string {
  const paragraphs = sections
    .filter(({ appendix }) => !appendix)
    .flatMap(({ title, blocks }) => {
      const body = printedBlocks(blocks).flatMap((block) => paragraphsOf(block, style));
      const heading = written(title, style);
      return body.length === 0 ? [] : [[heading, '─'.repeat(heading.length)], ...body];
    });
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
