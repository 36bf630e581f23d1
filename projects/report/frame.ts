import type { Content, DynamicContent } from 'pdfmake/interfaces.js';
import { en, locales, pt, say, text, type Text } from '../../core/language/text.ts';
import type { ReportInput } from './input.ts';
import { colours, MARGIN, type Page } from './page.ts';

export const REPORT_TITLE = text('Harmonic study report', 'Relatório de estudo harmônico');
const REVISION = text('Revision', 'Revisão');
/** Enough of a hash to tell two sets of inputs apart at a glance. */
const SHORT_HASH = 12;

const rule = (width: number, color: string, lineWidth: number): Content => ({
  canvas: [{ type: 'line', x1: 0, y1: 0, x2: width, y2: 0, lineWidth, lineColor: color }],
});

const clipped = (words: string, most: number): string =>
  words.length > most ? `${words.slice(0, most - 1)}…` : words;

export function cover({ details, logo, date }: ReportInput, { language, width, height }: Page): Content[] {
  const facts: [Text, string | undefined][] = [
    [text('Client', 'Cliente'), details.client],
    [text('Site', 'Local'), details.site],
    [text('Author', 'Autor'), details.author],
    [REVISION, details.revision],
    [text('Date', 'Data'), new Date(date).toLocaleDateString(locales[language], { dateStyle: 'long' })],
  ];
  const signature: Content = [
    rule(220, colours.muted, 0.5),
    {
      text: details.author || say(text('Signature', 'Assinatura'), language),
      style: 'caption',
      marginTop: 3,
    },
  ];
  return [
    ...(logo
      ? [{ image: logo, fit: [170, 70], absolutePosition: { x: MARGIN, y: MARGIN + 10 } } satisfies Content]
      : []),
    { text: say(REPORT_TITLE, language), fontSize: 14, color: colours.muted, marginTop: 170 },
    {
      text: details.name,
      fontSize: details.name.length > 60 ? 19 : 26,
      bold: true,
      color: colours.accent,
      lineHeight: 1.05,
      margin: [0, 6, 0, 14],
    },
    rule(width, colours.accent, 2),
    {
      table: {
        widths: [80, width - 100],
        body: facts.flatMap(([label, value]) =>
          value ? [[{ text: say(label, language), color: colours.muted }, value]] : [],
        ),
      },
      layout: 'noBorders',
      fontSize: 11,
      marginTop: 16,
    },
    { stack: signature, absolutePosition: { x: MARGIN, y: height } },
  ];
}

export function contents({ language }: Page): Content {
  return {
    toc: { title: { text: say(text('Contents', 'Sumário'), language), style: 'chapter', marginBottom: 10 } },
    pageBreak: 'before',
    lineHeight: 1,
  };
}

function runningLine(left: string, right: string, top: number): Content {
  return {
    columns: [{ text: left }, { text: right, alignment: 'right', width: 'auto' }],
    style: 'caption',
    margin: [MARGIN, top, MARGIN, 0],
  };
}

export function header({ details }: ReportInput, { language }: Page): DynamicContent {
  const revision = details.revision ? `${say(REVISION, language)} ${clipped(details.revision, 20)}` : '';
  const title = clipped([details.name, details.client].filter(Boolean).join(' · '), 100);
  return (number) => (number === 1 ? null : runningLine(title, revision, 28));
}

export function footer({ version, variants }: ReportInput, { language }: Page): DynamicContent {
  const hash = variants[0].runs[0]?.inputHash.slice(0, SHORT_HASH);
  const origin = [`Sintonia ${version}`, hash && say(text(`inputs ${hash}`, `entradas ${hash}`), language)]
    .filter(Boolean)
    .join(' · ');
  return (number, count) =>
    number === 1
      ? null
      : runningLine(
          origin,
          say(text(en`Page ${number} of ${count}`, pt`Página ${number} de ${count}`), language),
          18,
        );
}
