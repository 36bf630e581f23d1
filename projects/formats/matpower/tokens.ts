import { InputError } from '../../../core/language/faults.ts';
import { text, type Text } from '../../../core/language/text.ts';

export interface Token {
  kind: 'number' | 'name' | 'string' | 'symbol' | 'newline' | 'end';
  text: string;
  line: number;
  /** Inside brackets, white space separates cells, so `1 -2` is two and `1 - 2` is one. */
  spaceBefore: boolean;
}

function scriptError(file: string, line: number, code: string, message: Text): InputError {
  return new InputError({ file, line, code, message });
}

const NUMBER = /(?:\d+(?:\.(?![*/^']|\.\.)\d*)?|\.\d+)(?:[edED][-+]?\d+)?/y;
const NAME = /[A-Za-z_]\w*/y;
const SYMBOL = /\.[*/^']|[=~<>]=|\S/y;
const SPACE = /\s+/y;

function matchAt(pattern: RegExp, line: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0];
}

/** The index just past a string that opens at `at`, in which a doubled quote stands for one; −1 if unclosed. */
function stringEnd(line: string, at: number): number {
  let close = line.indexOf(line[at], at + 1);
  while (close >= 0 && line[close + 1] === line[at]) close = line.indexOf(line[at], close + 2);
  return close < 0 ? -1 : close + 1;
}

function* lineTokens(source: string, line: number, file: string): Generator<Token> {
  let spaceBefore = true;
  let afterValue = false;
  for (let at = 0; at < source.length;) {
    const space = matchAt(SPACE, source, at);
    if (space) {
      at += space.length;
      spaceBefore = true;
      continue;
    }
    const first = source[at];
    if (first === '%' || first === '#') break;
    if (source.startsWith('...', at)) return;
    let token: Token;
    // A quote straight after a value transposes it.
    if (first === '"' || (first === "'" && (spaceBefore || !afterValue))) {
      const end = stringEnd(source, at);
      if (end < 0)
        throw scriptError(
          file,
          line,
          'syntax',
          text('a quote is never closed.', 'há aspas que não se fecham.'),
        );
      token = { kind: 'string', text: source.slice(at, end), line, spaceBefore };
    } else {
      const number = matchAt(NUMBER, source, at);
      const name = number ? undefined : matchAt(NAME, source, at);
      token = {
        kind: number ? 'number' : name ? 'name' : 'symbol',
        text: number ?? name ?? matchAt(SYMBOL, source, at) ?? first,
        line,
        spaceBefore,
      };
    }
    yield token;
    at += token.text.length;
    spaceBefore = false;
    afterValue = token.kind !== 'symbol' || ")]}'".includes(token.text);
  }
  yield { kind: 'newline', text: '\n', line, spaceBefore };
}

function* scriptTokens(script: string, file: string): Generator<Token, Token> {
  const lines = script.split('\n');
  let commentDepth = 0;
  for (const [index, source] of lines.entries()) {
    const bare = source.trim();
    if (bare === '%{') commentDepth++;
    else if (commentDepth > 0) commentDepth -= Number(bare === '%}');
    else yield* lineTokens(source, index + 1, file);
  }
  return { kind: 'end', text: '', line: lines.length, spaceBefore: true };
}

/** The tokens of a MATLAB script, read as they are asked for. */
export class Tokens {
  readonly file: string;
  private readonly source: Generator<Token, Token>;
  private readonly ahead: Token[] = [];

  constructor(script: string, file: string) {
    this.file = file;
    this.source = scriptTokens(script, file);
  }

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) {
      const last = this.ahead.at(-1);
      this.ahead.push(last?.kind === 'end' ? last : this.source.next().value);
    }
    return this.ahead[distance];
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.ahead.shift();
    return token;
  }

  /** Takes the next token if it is one of `symbols`. */
  accept(...symbols: string[]): string | undefined {
    return symbols.includes(this.peek().text) ? this.take().text : undefined;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected();
  }

  error(code: string, message: Text, line = this.peek().line): InputError {
    return scriptError(this.file, line, code, message);
  }

  unexpected(): InputError {
    const { kind, text: found } = this.peek();
    if (kind === 'end') {
      return this.error(
        'truncated',
        text(
          'the file ends in the middle of a statement. It is probably truncated.',
          'o arquivo termina no meio de uma instrução. Provavelmente está truncado.',
        ),
      );
    }
    if (kind === 'newline')
      return this.error('syntax', text('the statement is unfinished.', 'a instrução está incompleta.'));
    const shown = found.slice(0, 40);
    return this.error(
      'syntax',
      text(`"${shown}" is not understood here.`, `"${shown}" não é compreendido aqui.`),
    );
  }
}
