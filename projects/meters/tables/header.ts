import { recogniseColumn } from '../names/recognise.ts';
import { Row } from '../row.ts';
import { isForeignUnit, parseUnit } from '../units.ts';
import { kindOf } from './cells.ts';

/** A header takes at most this many rows: group, name, statistic and unit. */
const MOST_HEADER_ROWS = 5;
const SCORED_COLUMNS = 120;

interface HeaderRow {
  line: number;
  cells: string[];
}

const bare = (cell: string): string => cell.replace(/^[[(](.*)[\])]$/, '$1');

function isUnitRow({ cells }: HeaderRow): boolean {
  const filled = cells.filter((cell) => !/^-*$/.test(cell));
  const units = filled.filter((cell) => parseUnit(bare(cell)) ?? isForeignUnit(bare(cell)));
  return (
    units.length > filled.length / 2 ||
    units.length >= Math.max(1, filled.length - 2) + Number(filled.length < 5)
  );
}

/** Between columns aligned with spaces, a name may hold single spaces, and one may span a date and its time. */
function spacedNames(content: string, sample: string[]): string[] {
  const spans = kindOf(sample[0]) === 'stamp' && kindOf(sample[1] ?? '') === 'stamp';
  const cuts = [/\s+(?![[(\s])/, /\s{2,}|\t/, /\s+/].map((pattern) => content.trim().split(pattern));
  const short = cuts.find((cells) => spans && cells.length === sample.length - 1);
  return cuts.find((cells) => cells.length === sample.length) ?? (short ? ['', ...short] : []);
}

/** The name of each column from some header rows. A group's name, merged over its columns, stands in the first. */
function joinRows(rows: HeaderRow[], width: number): string[] {
  const lastNamed = rows.findLast((row) => !isUnitRow(row));
  const spread = rows.map((row) => {
    if (isUnitRow(row)) return row.cells.map((cell) => (/^-*$/.test(cell) ? '' : `[${bare(cell)}]`));
    let group = '';
    return Array.from(
      { length: width },
      (_, at) => (group = row.cells[at] || (row === lastNamed ? '' : group)),
    );
  });
  return Array.from({ length: width }, (_, at) =>
    spread
      .map((cells) => cells[at] ?? '')
      .filter(Boolean)
      .join(' ')
      .slice(0, 200),
  );
}

/** Higher for names that tell more columns apart, and lower for words that mean nothing. */
function score(rows: HeaderRow[], width: number): number {
  const names = joinRows(rows, Math.min(width, SCORED_COLUMNS));
  const read = names.map((name) => recogniseColumn(name));
  const known = read.filter(({ meaning }) => meaning.use !== 'other');
  const meanings = new Set(
    known.map(({ meaning: { use, quantity, phase, order }, extreme }) =>
      [use, quantity, phase, order, extreme].join(),
    ),
  );
  const detail = known.reduce(
    (sum, { meaning, doubts }) => sum + Number(!!meaning.quantity) + Number(!!meaning.phase) - doubts,
    0,
  );
  const words = new Set(names.filter((name) => kindOf(name) === 'text'));
  const nearness = rows[0].line / 1e6 - rows.length / 1e3;
  return meanings.size + words.size / 10 + detail / 100 + (rows.some(isUnitRow) ? 0.05 : 0) + nearness;
}

function subsets<Item>(items: Item[]): Item[][] {
  return items
    .reduce<Item[][]>((all, item) => [...all, ...all.map((subset) => [...subset, item])], [[]])
    .slice(1);
}

/** Of the rows above the readings, the ones that together name the columns best. */
export function findHeader(
  above: { content: string; line: number }[],
  separator: string,
  sample: string[],
  givenLine?: number,
): { names: string[]; line?: number } {
  const filled = sample.findLastIndex((cell) => cell !== '') + 1;
  const rows = above
    .filter(({ line }) => line >= (givenLine ?? 0))
    .map(({ content, line }) => {
      const plain = content.replace(/^\s*(#+|\/\/|%)\s*(?=["\p{L}])/u, '');
      return {
        line,
        cells: separator === ' ' ? spacedNames(plain, sample) : new Row(separator).load(plain).cells(),
      };
    })
    .filter(
      ({ cells, line }) =>
        line === givenLine || (cells.length > filled / 2 && (filled === 1 || cells.slice(1).some(Boolean))),
    );
  const near = givenLine ? rows.slice(0, MOST_HEADER_ROWS) : rows.slice(-MOST_HEADER_ROWS);
  const widthOf = (chosen: HeaderRow[]): number => Math.max(...chosen.map(({ cells }) => cells.length));
  const [best] = subsets(near)
    .filter((chosen) => !givenLine || chosen[0].line === givenLine)
    .map((chosen) => ({ chosen, score: score(chosen, widthOf(chosen)) }))
    .sort((a, b) => b.score - a.score);
  if (!best) return { names: sample.map(() => '') };
  return { names: joinRows(best.chosen, widthOf(best.chosen)), line: best.chosen[0].line };
}
