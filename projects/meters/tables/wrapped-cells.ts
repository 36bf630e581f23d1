import { meterLimits } from '../limits.ts';

/** A quote that stays open for more lines than this is a stray one. */
const MOST_WRAPPED_LINES = 8;

function hasOddQuotes(line: string): boolean {
  let odd = false;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) odd = !odd;
  return odd;
}

/** Its last lone quote starts a cell, which an inch mark does not. */
const opensCell = (line: string): boolean =>
  hasOddQuotes(line) && /(^|[,;|\t] ?)"[^"]*$/.test(line.slice(-1000).replaceAll('""', ''));
const closesCell = (line: string): boolean => /^[^"]*"\s*($|[,;|])|^[^"]*"\t/.test(line.replaceAll('""', ''));

/**
 * Joins the lines of a quoted cell that has line ends in it, as a spreadsheet writes a wrapped header. Empty lines
 * take the place of those joined, so that the rest keep their numbers.
 */
export function* withWrappedCells(lines: Iterable<string>): Generator<string> {
  const held: string[] = [];
  let openLines = 0;
  for (const line of lines) {
    if (held.length > 0 && closesCell(line)) {
      held.push(line);
      openLines = 0;
      // With an even count of quotes, the line goes on to open another wrapped cell.
      if (!hasOddQuotes(line) && held.length < meterLimits.columns) continue;
      const parts = held.splice(0);
      yield parts.map((part) => part.replace(/\r$/, '')).join(' ');
      yield* parts.slice(1).fill('');
    } else if (held.length > 0 && !line.includes('"') && ++openLines < MOST_WRAPPED_LINES) held.push(line);
    else {
      if (held.length > 0) yield* held.splice(0);
      openLines = 0;
      if (opensCell(line)) held.push(line);
      else yield line;
    }
  }
  yield* held;
}
