/** A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first. */
const FORMULA = /^'*\s*[=+\-@]/;
const PLAIN_NUMBER = /^[-+]\d[\d.,]*(e[-+]?\d+)?$/i;

export function asInertText(cell: string): string {
  return FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}

export function fromInertText(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** In quotes if it holds a quote, a line end or one of `separators`. */
export function quotedCell(cell: string, separators: RegExp): string {
  return /["\r\n]/.test(cell) || separators.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** A range as spreadsheets put it on the clipboard: cells parted by tabs, and rows by line ends. */
export function writeRange(rows: readonly (readonly string[])[]): string {
  return rows
    .map((cells) => cells.map((cell) => quotedCell(asInertText(cell), /\t/)).join('\t'))
    .join('\r\n');
}

/** The line end after the last row, which Excel always adds, does not make a row of its own. */
export function readRange(clipboard: string): string[][] {
  const content = `${clipboard.replace(/\r\n?/g, '\n').replace(/\n$/, '')}\n`;
  const rows: string[][] = [];
  let cells: string[] = [];
  for (const [, inQuotes, plain, end] of content.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^\t\n]*))([\t\n])/gy)) {
    cells.push(fromInertText(inQuotes?.replaceAll('""', '"') ?? plain));
    if (end === '\t') continue;
    rows.push(cells);
    cells = [];
  }
  return rows;
}
