import MarkdownIt, { type Token } from 'markdown-it';
import { searchable } from '../blocks/table-rows.ts';

export interface ManualPage {
  /** The file's name in docs/, without `.md`. */
  id: string;
  title: string;
  tokens: Token[];
  /** The whole page, in the form that a search compares. */
  words: string;
}

const sources = import.meta.glob<string>('../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const images = import.meta.glob<string>('../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** In the order of a job. Pages that are not named here come after these. */
const readingOrder = [
  'tutorial',
  'workbench',
  'editing',
  'spreadsheets',
  'opendss',
  'matpower',
  'measurements',
  'studies',
  'estimation',
  'fix-this-network',
  'passive-filters',
  'active-filters',
  'control',
  'standards',
  'models',
  'projects',
  'case-format',
  'command-line',
  'installing',
  'limits',
  'validation',
  'performance',
];

const parser = new MarkdownIt();

function pageOf([path, source]: [string, string]): ManualPage {
  const id = path.replace(/^.*\/|\.md$/g, '');
  return {
    id,
    title: /^# (.+)$/m.exec(source)?.[1] ?? id,
    tokens: parser.parse(source.replace(/<!--[^]*?-->/g, ''), {}),
    words: searchable(source),
  };
}

function rankOf({ id }: ManualPage): number {
  return readingOrder.includes(id) ? readingOrder.indexOf(id) : readingOrder.length;
}

export const pages = Object.entries(sources)
  .map(pageOf)
  .sort((a, b) => rankOf(a) - rankOf(b));

export function imageAddress(reference: string): string | undefined {
  return images[`../../docs/${reference.replace(/^\.\//, '')}`];
}

/** A heading's anchor, as GitHub makes it. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
