import { text } from '../../../core/language/text.ts';
import type { ReadOptions, TableLayout } from '../../../core/measurements/read-options.ts';
import { declaredSeparator, detectSeparator } from '../../text/separator.ts';
import { wrongWidth } from '../bad-rows.ts';
import { meterLimits } from '../limits.ts';
import type { LineSource } from '../lines.ts';
import { refusal } from '../refusals.ts';
import { Row } from '../row.ts';
import { kindOf, orderOf, type CellKind } from './cells.ts';
import { findHeader } from './header.ts';

const HEAD_LINES = 700;
const HEAD_CHARACTERS = 2 ** 21;
/** A row's first cells tell what kind of row it is. */
const TELLING_CELLS = 40;

/** Where the parts of a table lie. */
export interface Structure {
  separator: TableLayout['separator'];
  preamble: string[];
  headerLine?: number;
  firstDataLine: number;
  /** Empty strings where the table has no header. */
  names: string[];
  rows: string[][];
}

interface Shape {
  /** The position and kind of the first cell that holds a value. */
  anchor: string;
  width: number;
  isData: boolean;
  /** How many of its cells are numbers with decimals, which no header has. */
  decimals: number;
}

function headOf(source: LineSource): string[] {
  const lines: string[] = [];
  let characters = 0;
  for (const line of source.lines()) {
    lines.push(line);
    characters += line.length;
    if (lines.length >= HEAD_LINES || (characters > HEAD_CHARACTERS && lines.length > 40)) break;
  }
  return lines;
}

function separatorOf(lines: string[]): Structure['separator'] {
  const filled = lines.filter((line) => line.trim() !== '');
  const found = detectSeparator(filled);
  if (found !== ',' || declaredSeparator(filled[0] ?? '')) return found;
  const last = filled
    .slice(-9)
    .map((line) => new Row(' ').load(line).cells().slice(0, TELLING_CELLS).map(kindOf));
  const spaced = last.filter(
    (kinds) => kinds.length > 1 && kinds.includes('number') && !kinds.includes('text'),
  );
  return spaced.length > last.length / 2 && !filled.slice(-3).some((line) => /\s,\s|,\s/.test(line.trim()))
    ? ' '
    : ',';
}

function shapeOf(cells: string[]): Shape {
  const kinds = cells
    .slice(0, TELLING_CELLS)
    .map((cell, at): CellKind =>
      at === 0 && orderOf(cell) >= 0 && !/^\d{8}/.test(cell) ? 'number' : kindOf(cell),
    );
  const count = (kind: CellKind): number => kinds.filter((other) => other === kind).length;
  const first = kinds.includes('stamp') ? kinds.indexOf('stamp') : kinds.indexOf('number');
  const isData = count('number') > 0 && (count('stamp') > 0 || count('number') >= 2 * count('text'));
  const decimals = kinds.filter((kind, at) => kind === 'number' && /[.,]\d/.test(cells[at])).length;
  return { anchor: `${first} ${kinds[first]}`, width: cells.length, isData, decimals };
}

function commonest<Value>(values: Value[]): Value {
  const groups = [...Map.groupBy(values, (value) => value)];
  // Of two as common, the later: a preamble comes first.
  return groups.reduce((best, group) => (group[1].length >= best[1].length ? group : best))[0];
}

/** The first line of the readings: the first like most of them, with any emptier or damaged ones straight above it. */
function findData(file: string, shapes: Shape[], blank: boolean[]): { first: number; anchor: string } {
  const data = shapes.filter((shape) => shape.isData);
  if (data.length === 0) {
    const message = text(
      'No rows of readings were found. A meter file is COMTRADE, PQDIF, or a table of numbers as CSV, TXT or XLSX.',
      'Não foram encontradas linhas de leituras. Um arquivo de medição é COMTRADE, PQDIF ou uma tabela de números em CSV, TXT ou XLSX.',
    );
    throw refusal(file, 'no-readings', message);
  }
  const anchor = commonest(data.map((shape) => shape.anchor));
  const width = commonest(data.filter((shape) => shape.anchor === anchor).map((shape) => shape.width));
  let first = shapes.findIndex((shape) => shape.isData && shape.anchor === anchor && shape.width === width);
  for (let above = first - 1; above >= 0; above--) {
    const { anchor: its, isData, width: itsWidth, decimals } = shapes[above];
    const lacksTime = itsWidth === width && decimals >= Math.max(2, shapes[first].decimals - 1);
    if (lacksTime || (its === anchor && (isData || itsWidth === width))) first = above;
    else if (!blank[above]) break;
  }
  return { first, anchor };
}

/** Finds the separator, the preamble, the header and the first rows of readings. */
export function findStructure(source: LineSource, options: ReadOptions): Structure {
  const lines = headOf(source);
  const separator = options.separator ?? separatorOf(lines);
  const row = new Row(separator);
  const skipped = options.headerLine ?? 0;
  const table = lines.map((line, at) => {
    if (row.load(line).count <= meterLimits.columns) return row.cells();
    const message = text(
      `The row has more than ${meterLimits.columns} columns.`,
      `A linha tem mais de ${meterLimits.columns} colunas.`,
    );
    throw refusal(source.name, 'too-many-columns', message, at + 1);
  });
  const blank = table.map((cells) => cells.every((cell) => /^[-=_ ]*$/.test(cell)));
  const shapes = table.map((cells, at) => shapeOf(at < skipped ? [] : cells));
  const { first, anchor } = findData(
    source.name,
    shapes,
    blank.map((is, at) => is && at >= skipped),
  );
  const rows = table.filter((_, at) => at >= first && shapes[at].anchor === anchor && shapes[at].isData);
  const above = lines
    .slice(0, first)
    .flatMap((content, at) => (blank[at] ? [] : [{ content, line: at + 1 }]));
  const { names, line: headerLine } = findHeader(above, separator, rows[0], options.headerLine);
  const filled = commonest(rows.map((cells) => cells.findLastIndex((cell) => cell !== '') + 1));
  if (filled > names.length)
    throw refusal(source.name, 'bad-row', wrongWidth(filled, names.length), first + 1);
  const preamble = above
    .filter(({ line }) => line < (headerLine ?? Infinity))
    .map(({ content }) => content.trim().slice(0, 200));
  return { separator, preamble, headerLine, firstDataLine: first + 1, names, rows };
}
