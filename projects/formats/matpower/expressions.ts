import { en, pt, text } from '../../../core/language/text.ts';
import type { Tokens } from './tokens.ts';

export interface Matrix {
  rows: number[][];
  /** The line on which each row was written. */
  lines?: number[];
}

/** Text and cell arrays are labels that no calculation reads. */
export type Value = Matrix | 'label';

const DEEPEST = 100;
const MOST_CELLS = 5_000_000;

const constants = new Map(
  Object.entries({ pi: Math.PI, Inf: Infinity, inf: Infinity, NaN, nan: NaN, true: 1, false: 0 }),
);
const { sqrt, sin, cos, tan, asin, acos, atan, abs, exp, log, log10 } = Math;
const functions = new Map(Object.entries({ sqrt, sin, cos, tan, asin, acos, atan, abs, exp, log, log10 }));
const operations: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

export const scalar = (value: number): Matrix => ({ rows: [[value]] });
export const width = ({ rows }: Matrix): number => rows[0]?.length ?? 0;
export const isScalar = (matrix: Matrix): boolean => matrix.rows.length === 1 && width(matrix) === 1;
const each = ({ rows, lines }: Matrix, change: (value: number) => number): Matrix => ({
  rows: rows.map((row) => row.map((value) => change(value))),
  lines,
});

/** Evaluates the arithmetic that case files use. It knows numbers, the file's own variables and a few functions. */
export class Expressions {
  readonly variables = new Map<string, Value>();
  private readonly tokens: Tokens;
  private depth = 0;
  private inBrackets = false;
  /** What `end` stands for in the index being read. */
  private last = NaN;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  value(): Value {
    const { tokens } = this;
    if (tokens.peek().kind === 'string') {
      tokens.take();
      return 'label';
    }
    if (!tokens.accept('{')) return this.range();
    while (!tokens.accept('}')) {
      if (
        !['string', 'number', 'newline'].includes(tokens.peek().kind) &&
        !',;-'.includes(tokens.peek().text || '?')
      )
        throw tokens.unexpected();
      tokens.take();
    }
    return 'label';
  }

  /** A variable with its fields, such as `mpc.bus`. */
  name(): string {
    const { tokens } = this;
    let name = '';
    do {
      if (tokens.peek().kind !== 'name') throw tokens.unexpected();
      name += (name && '.') + tokens.take().text;
    } while (tokens.accept('.'));
    return name;
  }

  matrix(name: string, line: number): Matrix {
    const found = this.variables.get(name);
    if (found !== undefined && found !== 'label') return found;
    const message = text(
      `"${name}" is not a number or a matrix defined earlier in the file. Nothing in the file is executed, so only plain arithmetic can be read.`,
      `"${name}" não é um número nem uma matriz definida antes no arquivo. Nada no arquivo é executado: só se lê aritmética simples.`,
    );
    throw this.tokens.error('unknown-name', message, line);
  }

  /** Reads `rows, columns)` and gives both from zero. */
  indices(of: Matrix): [number[], number[]] {
    const rows = this.index(of.rows.length);
    this.tokens.expect(',');
    const columns = this.index(width(of));
    this.tokens.expect(')');
    this.refuseIfHuge(rows.length * columns.length);
    return [rows, columns];
  }

  private index(size: number): number[] {
    if (this.tokens.accept(':')) return Array.from({ length: size }, (_, index) => index);
    const outer = this.last;
    this.last = size;
    const picked = this.nested(false, () => this.range()).rows.flat();
    this.last = outer;
    const outside = picked.find((index) => !Number.isInteger(index) || index < 1 || index > size);
    if (outside === undefined) return picked.map((index) => index - 1);
    throw this.tokens.error(
      'index-out-of-range',
      text(en`index ${outside} is outside 1 to ${size}.`, pt`o índice ${outside} está fora de 1 a ${size}.`),
    );
  }

  private refuseIfHuge(cells: number): void {
    if (cells <= MOST_CELLS) return;
    throw this.tokens.error(
      'too-large',
      text(
        en`a matrix may hold at most ${MOST_CELLS} numbers.`,
        pt`uma matriz pode ter no máximo ${MOST_CELLS} números.`,
      ),
    );
  }

  private nested<Result>(inBrackets: boolean, read: () => Result): Result {
    if (++this.depth > DEEPEST)
      throw this.tokens.error(
        'too-deep',
        text('the brackets are nested too deeply.', 'há parênteses aninhados demais.'),
      );
    const outer = this.inBrackets;
    this.inBrackets = inBrackets;
    const result = read();
    this.inBrackets = outer;
    this.depth--;
    return result;
  }

  private range(): Matrix {
    const from = this.sum();
    if (!this.tokens.accept(':')) return from;
    const to = this.sum();
    if (!isScalar(from) || !isScalar(to)) throw this.tokens.unexpected();
    const length = Math.floor(to.rows[0][0] - from.rows[0][0]) + 1;
    this.refuseIfHuge(length);
    return { rows: [Array.from({ length }, (_, step) => from.rows[0][0] + step)] };
  }

  private sum(): Matrix {
    const { tokens } = this;
    const startsCell = (): boolean =>
      this.inBrackets && tokens.peek().spaceBefore && !tokens.peek(1).spaceBefore;
    let result = this.product();
    while (['+', '-'].includes(tokens.peek().text) && !startsCell())
      result = this.combine(tokens.take().text, result, this.product());
    return result;
  }

  private product(): Matrix {
    let result = this.signed(() => this.power());
    for (let operator; (operator = this.tokens.accept('*', '/', '.*', './'));)
      result = this.combine(
        operator,
        result,
        this.signed(() => this.power()),
      );
    return result;
  }

  private signed(operand: () => Matrix): Matrix {
    let sign = 1;
    for (let symbol; (symbol = this.tokens.accept('+', '-'));) if (symbol === '-') sign = -sign;
    return sign === 1 ? operand() : each(operand(), (value) => -value);
  }

  private power(): Matrix {
    let result = this.primary();
    for (let operator; (operator = this.tokens.accept('^', '.^', "'", ".'"));) {
      const { rows } = result;
      result = operator.endsWith("'")
        ? { rows: (rows[0] ?? []).map((_, column) => rows.map((row) => row[column])) }
        : this.combine(
            operator,
            result,
            this.signed(() => this.primary()),
          );
    }
    return result;
  }

  private combine(operator: string, a: Matrix, b: Matrix): Matrix {
    const apply = operations[operator.slice(-1)];
    const cellwise = operator.length === 2 || '+-'.includes(operator);
    if (isScalar(b) && (cellwise || operator !== '^' || isScalar(a)))
      return each(a, (value) => apply(value, b.rows[0][0]));
    if (isScalar(a) && (cellwise || operator === '*')) return each(b, (value) => apply(a.rows[0][0], value));
    if (cellwise && a.rows.length === b.rows.length && width(a) === width(b)) {
      return {
        rows: a.rows.map((row, i) => row.map((value, j) => apply(value, b.rows[i][j]))),
        lines: a.lines,
      };
    }
    throw this.tokens.error(
      'unsupported-arithmetic',
      text(
        `"${operator}" cannot be applied to matrices of these sizes.`,
        `"${operator}" não se aplica a matrizes destes tamanhos.`,
      ),
    );
  }

  private primary(): Matrix {
    const { tokens } = this;
    const { kind, line } = tokens.peek();
    if (kind === 'number') return scalar(Number(tokens.take().text.replace(/d/i, 'e')));
    if (tokens.accept('[')) return this.nested(true, () => this.literal(line));
    if (tokens.accept('(')) return this.parenthesised();
    const name = this.name();
    const called = !(this.inBrackets && tokens.peek().spaceBefore) && tokens.accept('(');
    if (!this.variables.has(name)) {
      const apply = functions.get(name);
      if (called && apply) return each(this.parenthesised(), apply);
      const constant = name === 'end' ? this.last : constants.get(name);
      if (!called && constant !== undefined) return scalar(constant);
    }
    const matrix = this.matrix(name, line);
    if (!called) return matrix;
    const [rows, columns] = this.indices(matrix);
    return { rows: rows.map((i) => columns.map((j) => matrix.rows[i][j])) };
  }

  private parenthesised(): Matrix {
    const result = this.nested(false, () => this.range());
    this.tokens.expect(')');
    return result;
  }

  private literal(opened: number): Matrix {
    const { tokens } = this;
    const rows: number[][] = [];
    const lines: number[] = [];
    let row: number[] = [];
    for (let cells = 0; ;) {
      const { kind, line } = tokens.peek();
      if (kind === 'end') {
        const message = text(
          `the file ends inside the matrix opened on line ${opened}. It is probably truncated.`,
          `o arquivo termina dentro da matriz aberta na linha ${opened}. Provavelmente está truncado.`,
        );
        throw tokens.error('truncated', message);
      }
      const separator = tokens.accept(',', ';', '\n', ']');
      if (separator === undefined) {
        const cell = this.range();
        const next = tokens.peek();
        if (cell.rows.length > 1 || (!next.spaceBefore && !',;\n]'.includes(next.text)))
          throw tokens.unexpected();
        for (const value of cell.rows[0] ?? []) row.push(value);
        this.refuseIfHuge((cells += width(cell)));
      } else if (separator !== ',' && row.length > 0) {
        if (row.length !== (rows[0] ?? row).length) {
          const message = text(
            en`this row has ${row.length} values, but the first has ${rows[0].length}.`,
            pt`esta linha tem ${row.length} valores, mas a primeira tem ${rows[0].length}.`,
          );
          throw tokens.error('ragged-matrix', message, line);
        }
        rows.push(row);
        lines.push(line);
        row = [];
      }
      if (separator === ']') return { rows, lines };
    }
  }
}
