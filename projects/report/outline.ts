import type { Content } from 'pdfmake/interfaces.js';
import { say, text, type Words } from '../../core/language/text.ts';
import { flow, type Piece } from './blocks.ts';
import type { Page } from './page.ts';

/** A chapter, a section or a topic, by its depth. One with nothing in it is left out. */
export interface Part {
  title: Words;
  pieces?: Piece[];
  parts?: Part[];
}

export interface Chapter extends Part {
  appendix?: boolean;
}

const LEVELS = [
  { style: 'chapter', margin: [0, 14, 0, 8] },
  { style: 'section', margin: [0, 8, 0, 6] },
  { style: 'topic', margin: [0, 4, 0, 6] },
] as const;

const isFilled = ({ pieces = [], parts = [] }: Part): boolean => pieces.length > 0 || parts.some(isFilled);

function partPieces(
  { title, pieces = [], parts = [] }: Part,
  number: string,
  depth: number,
  page: Page,
): Piece[] {
  const { style, margin } = LEVELS[Math.min(depth, LEVELS.length - 1)];
  const listed = depth < 2;
  const heading: Content = {
    text: listed ? `${number}  ${say(title, page.language)}` : say(title, page.language),
    style,
    margin: [...margin],
    ...(listed
      ? {
          tocItem: true,
          tocStyle: { bold: depth === 0 },
          tocMargin: [14 * depth, depth === 0 ? 4 : -1.5, 0, 0],
        }
      : {}),
  };
  const stem = number.split(' ').at(-1);
  return [
    { content: heading, role: 'heading' },
    ...pieces,
    ...parts
      .filter(isFilled)
      .flatMap((part, index) => partPieces(part, `${stem}.${index + 1}`, depth + 1, page)),
  ];
}

/** Numbers the chapters, letters the appendices, and enters both in the contents. */
export function outline(chapters: readonly Chapter[], page: Page): Content[] {
  const filled = chapters.filter(isFilled);
  const body = filled.filter(({ appendix }) => !appendix).length;
  return filled.map((chapter, index) => {
    const letter = String.fromCharCode(65 + index - body);
    const number = chapter.appendix
      ? say(text(`Appendix ${letter}`, `Apêndice ${letter}`), page.language)
      : String(index + 1);
    const breaks = index === 0 || (index === body && filled.length > body + 1);
    return { stack: flow(partPieces(chapter, number, 0, page)), ...(breaks ? { pageBreak: 'before' } : {}) };
  });
}
