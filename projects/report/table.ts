import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { en, pt, say, text } from '../../core/language/text.ts';
import { maxOf, sumOf } from '../../core/numeric/extremes.ts';
import { cellTone, cellValue, cellText, type Table } from '../../core/presentation/blocks.ts';
import { colours, type Page } from './page.ts';

const FONT_SIZE = 7.5;
const PADDING = 3.5;
/** A word longer than this is broken rather than let it widen its column. */
const LONGEST_WORD = 110;
/** A table this short is not split between pages. */
const SHORT_ROWS = 12;
/** A narrow table longer than this is folded, with a gutter between its parts. */
const FOLDED_ROWS = 24;
const GUTTER = 6;

interface LaidColumn {
  cells: TableCell[];
  /** With every word unbroken, and with every cell on one line. */
  least: number;
  most: number;
}

/** Errs on the wide side for the report's font, so that a number never wraps. */
function textWidth(words: string, bold: boolean): number {
  let ems = 0;
  for (const character of words)
    ems += " .,:;'()ijlftrI-".includes(character)
      ? 0.36
      : 'mwMW%→∠@'.includes(character)
        ? 0.9
        : /\p{Lu}/u.test(character)
          ? 0.68
          : 0.58;
  return ems * FONT_SIZE * (bold ? 1.14 : 1) + 1;
}

const longestWord = (words: string, bold: boolean): number =>
  maxOf(words.split(/[ \n]/), (word) => textWidth(word, bold));

function layColumn(table: Table, rows: Table['rows'], index: number, { language }: Page): LaidColumn {
  const column = table.columns[index];
  const isNumeric = (at: number): boolean => rows.some((row) => typeof cellValue(row[at]) === 'number');
  const alignment = isNumeric(index) ? 'right' : 'left';
  // Words would otherwise run into the figures on their left.
  const marginLeft = alignment === 'left' && index > 0 && isNumeric(index - 1) ? 2 * PADDING : 0;
  const label = say(column.label, language);
  const unit = column.unit === undefined ? '' : say(column.unit, language);
  const body = rows.map((row) => {
    const tone = cellTone(row[index]);
    return {
      text: cellText(row[index], column, language),
      alignment,
      marginLeft,
      bold: tone === 'bad',
      color: tone === 'neutral' ? colours.ink : colours[tone],
    } as const;
  });
  const header: TableCell = {
    text: [
      { text: label, bold: true },
      { text: unit && `\n${unit}`, color: colours.muted },
    ],
    alignment,
    marginLeft,
    fillColor: colours.band,
  };
  const words = Math.max(
    longestWord(label, true),
    longestWord(unit, false),
    maxOf(body, (cell) => longestWord(cell.text, cell.bold)),
  );
  const most = Math.max(
    words,
    Math.min(70, textWidth(label, true)),
    textWidth(unit, false),
    maxOf(body, (cell) => textWidth(cell.text, cell.bold)),
  );
  // Prose needs some room to be readable, even if its words are short.
  return {
    cells: [header, ...body],
    least: marginLeft + Math.min(LONGEST_WORD, Math.max(words, Math.min(most, most / 5, 70))),
    most: marginLeft + most,
  };
}

/** Columns that do not fit across the page continue below, after the first column again. */
function splitToFit([first, ...rest]: LaidColumn[], width: number): LaidColumn[][] {
  const parts = [[first]];
  for (const column of rest) {
    const part = parts[parts.length - 1];
    if (part.length > 1 && sumOf([...part, column], ({ least }) => least + 2 * PADDING) > width)
      parts.push([first, column]);
    else part.push(column);
  }
  return parts;
}

/** A long, narrow table is set as several side by side, each taking up where the one before ends. */
function foldToFill(columns: LaidColumn[], width: number): LaidColumn[] {
  const rows = columns[0].cells.length - 1;
  const natural = sumOf(columns, ({ most }) => most + 2 * PADDING);
  const folds = Math.min(
    Math.floor((width + GUTTER) / (natural + GUTTER + 2 * PADDING)),
    Math.ceil(rows / FOLDED_ROWS),
  );
  if (folds < 2) return columns;
  const length = Math.ceil(rows / folds);
  const gutter: LaidColumn = {
    cells: Array.from({ length: length + 1 }, () => ''),
    least: GUTTER,
    most: GUTTER,
  };
  return Array.from({ length: folds }, (_, fold) => [
    ...(fold > 0 ? [gutter] : []),
    ...columns.map(({ cells, ...size }) => ({
      ...size,
      cells: [cells[0], ...Array.from({ length }, (_, row) => cells[1 + fold * length + row] ?? '')],
    })),
  ]).flat();
}

function widths(columns: LaidColumn[], width: number): number[] {
  const room = width - 2 * PADDING * columns.length;
  const most = sumOf(columns, (column) => column.most);
  if (most <= room) return columns.map((column) => column.most + (room - most) / columns.length);
  // The columns that need least are satisfied first, so that only long prose wraps.
  const result = columns.map(({ least }) => least);
  let spare = room - sumOf(result, (value) => value);
  const byNeed = [...columns.keys()].sort(
    (a, b) => columns[a].most - result[a] - (columns[b].most - result[b]),
  );
  byNeed.forEach((index, rank) => {
    const given = Math.min(columns[index].most - result[index], spare / (columns.length - rank));
    result[index] += given;
    spare -= given;
  });
  return result;
}

const layout: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.5),
  hLineColor: (line) => (line === 1 ? colours.muted : colours.grid),
  vLineWidth: () => 0,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 2.5,
  paddingBottom: () => 1.5,
};

/** The body of a table, and whether it is short enough to keep on one page. */
export function tableContent(table: Table, page: Page): { content: Content[]; short: boolean } {
  const rows = table.rows.slice(0, table.printRows);
  const laid = table.columns.map((_, index) => layColumn(table, rows, index, page));
  const parts = splitToFit(foldToFill(laid, page.width), page.width);
  const content = parts.map((columns, index): Content => ({
    // The library writes into its input, so a repeated cell must be a copy.
    table: {
      headerRows: 1,
      keepWithHeaderRows: Math.min(2, rows.length),
      dontBreakRows: maxOf(columns, ({ most }) => most) < 4 * page.width,
      widths: widths(columns, page.width),
      body: columns[0].cells.map((_, row) => columns.map(({ cells }) => structuredClone(cells[row]))),
    },
    layout,
    fontSize: FONT_SIZE,
    lineHeight: 1.05,
    marginTop: index === 0 ? 0 : 8,
  }));
  if (rows.length < table.rows.length) {
    const rest = text(
      en`The first ${rows.length} of ${table.rows.length} rows. The project file holds them all.`,
      pt`As primeiras ${rows.length} de ${table.rows.length} linhas. O arquivo do projeto contém todas.`,
    );
    content.push({ text: say(rest, page.language), style: 'caption', marginTop: 3 });
  }
  const lines = sumOf(laid, ({ most }) => most) / page.width;
  return { content, short: rows.length * parts.length * Math.ceil(lines) <= SHORT_ROWS };
}
