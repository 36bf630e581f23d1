/** One item of a command: `name=text`, or a bare `text`. Brackets and quotes around the text are gone. */
export interface Token {
  name: string | undefined;
  text: string;
}

const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '"': '"', "'": "'" };

const [TAB, SPACE, BANG, STAR, COMMA, SLASH, EQUALS, HARD_SPACE] = Array.from('\t !*,/=\u00a0', (symbol) =>
  symbol.charCodeAt(0),
);

const isBlank = (code: number): boolean => code === SPACE || code === TAB || code === HARD_SPACE;

function startsComment(line: string, at: number, code: number): boolean {
  return code === BANG || (code === SLASH && line.charCodeAt(at + 1) === SLASH);
}

function endOfWord(line: string, start: number): number {
  for (let at = start; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code > EQUALS && code !== HARD_SPACE) continue;
    if (isBlank(code) || code === COMMA || code === EQUALS || startsComment(line, at, code)) return at;
  }
  return line.length;
}

/** Where a comment in the style of C that starts at `at` ends, or -1 when there is none. */
function endOfInlineComment(line: string, at: number): number {
  if (line.charCodeAt(at) !== SLASH || line.charCodeAt(at + 1) !== STAR) return -1;
  const end = line.indexOf('*/', at + 2);
  return end < 0 ? line.length : end + 2;
}

/** Splits a line at blanks and commas, up to its comment. A bracket left open runs to the end of the line. */
export function tokenize(line: string): Token[] {
  const tokens: Token[] = [];
  let name: string | undefined;
  let at = 0;
  while (at < line.length) {
    const code = line.charCodeAt(at);
    if (startsComment(line, at, code)) break;
    if (isBlank(code) || code === COMMA || code === EQUALS) {
      if (code === COMMA) name = undefined;
      at++;
      continue;
    }
    const afterComment = endOfInlineComment(line, at);
    if (afterComment >= 0) {
      at = afterComment;
      continue;
    }
    const closer = CLOSERS[line[at]];
    const start = closer ? at + 1 : at;
    const found = closer ? line.indexOf(closer, start) : endOfWord(line, start);
    const end = found < 0 ? line.length : found;
    const text = line.slice(start, end);
    at = closer ? end + 1 : end;
    while (isBlank(line.charCodeAt(at))) at++;
    if (line.charCodeAt(at) === EQUALS) {
      // `kw= kvar=5` names a property and gives it nothing.
      if (name !== undefined) tokens.push({ name, text: '' });
      name = text;
    } else {
      tokens.push({ name, text });
      name = undefined;
    }
  }
  if (name !== undefined) tokens.push({ name, text: '' });
  return tokens;
}
