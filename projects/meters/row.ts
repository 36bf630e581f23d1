import { parseNumber } from '../../core/editing/number-text.ts';

const [SPACE, QUOTE, PLUS, MINUS, ZERO] = [...' "+-0'].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => 10 ** exponent);

/**
 * One line of a table, cut into cells. A 200 MB export has some thirty million of them, so cells are kept as
 * positions in the line and plain decimals are read without making a string of each.
 */
export class Row {
  count = 0;
  private line = '';
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly separator: string;
  private readonly mark: '.' | ',';
  private readonly markCode: number;

  /** A space as the separator stands for any run of blanks. */
  constructor(separator: string, mark: '.' | ',' = '.') {
    this.separator = separator;
    this.mark = mark;
    this.markCode = mark.charCodeAt(0);
  }

  load(raw: string): this {
    const line = (this.line = this.separator === ' ' ? raw.trim().replace(/\s+/g, ' ') : raw);
    const separator = this.separator.charCodeAt(0);
    this.count = 0;
    for (let start = 0; start <= line.length;) {
      while (line.charCodeAt(start) === SPACE) start++;
      let end = line.charCodeAt(start) === QUOTE ? this.closingQuote(start) : start;
      while (end < line.length && line.charCodeAt(end) !== separator) end++;
      const next = end + 1;
      while (end > start && line.charCodeAt(end - 1) <= SPACE && line.charCodeAt(end - 1) > 8) end--;
      this.starts[this.count] = start;
      this.ends[this.count++] = end;
      start = next;
    }
    return this;
  }

  private closingQuote(opening: number): number {
    let at = this.line.indexOf('"', opening + 1);
    while (at >= 0 && this.line[at + 1] === '"') at = this.line.indexOf('"', at + 2);
    return Math.max(at, opening);
  }

  isEmpty(index: number): boolean {
    return index >= this.count || this.starts[index] >= this.ends[index];
  }

  /** How many cells there are up to the last that holds something. */
  filled(): number {
    let count = this.count;
    while (count > 0 && this.text(count - 1) === '') count--;
    return count;
  }

  text(index: number): string {
    if (this.isEmpty(index)) return '';
    const cell = this.line.slice(this.starts[index], this.ends[index]);
    const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
    return (isQuoted ? cell.slice(1, -1).replaceAll('""', '"') : cell).trim();
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.text(index));
  }

  /** NaN when the cell is empty or is not a number. */
  number(index: number): number {
    if (this.isEmpty(index)) return NaN;
    const { line, markCode } = this;
    const end = this.ends[index];
    let at = this.starts[index];
    const sign = line.charCodeAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    let whole = 0;
    let digits = 0;
    let point = -1;
    for (; at < end; at++) {
      const code = line.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = whole * 10 + code - ZERO;
        digits++;
      } else if (code === markCode && point < 0) point = digits;
      else break;
    }
    if (at < end || digits === 0 || digits >= POWERS_OF_TEN.length) {
      return parseNumber(this.text(index), this.mark) ?? NaN;
    }
    const value = point < 0 ? whole : whole / POWERS_OF_TEN[digits - point];
    return sign === MINUS ? -value : value;
  }
}
