import { text } from '../../../core/language/text.ts';
import { indexFunctions } from './columns.ts';
import { Conditions } from './conditions.ts';
import { Expressions, isScalar, scalar, width, type Value } from './expressions.ts';
import { Tokens } from './tokens.ts';

export interface Script {
  name?: string;
  /** A field of the case, such as `bus`. */
  field(name: string): Value | undefined;
}

/** Follows a case file's assignments in order. Any other statement stops the import, since it could change the data. */
export function readScript(source: string, file: string): Script {
  const tokens = new Tokens(source, file);
  const expressions = new Expressions(tokens);
  const conditions = new Conditions(tokens, expressions);
  const { variables } = expressions;
  let name: string | undefined;
  let prefix = 'mpc.';

  const script = (): Script => ({ name, field: (key) => variables.get(prefix + key) });

  const unknownStatement = (line: number) => {
    const statement = source.split('\n', line)[line - 1].trim().slice(0, 80);
    const message = text(
      `unknown statement "${statement}". Only assignments with plain arithmetic are read, and nothing is executed. Remove it, or save the finished case from MATPOWER with savecase.`,
      `instrução desconhecida "${statement}". Só se leem atribuições com aritmética simples, e nada é executado. Remova-a, ou grave o caso pronto no MATPOWER com savecase.`,
    );
    return tokens.error('unknown-statement', message, line);
  };

  const nameList = (line: number): string[] => {
    const names: string[] = [];
    while (!tokens.accept(']')) {
      if (tokens.peek().kind !== 'name' && tokens.peek().text !== '~') throw unknownStatement(line);
      names.push(tokens.take().text);
      tokens.accept(',');
    }
    return names;
  };
  const skipEmptyArguments = (): void => {
    if (tokens.accept('(')) tokens.expect(')');
  };
  const define = (names: string[], values: number[]): void =>
    names.slice(0, values.length).forEach((each, index) => variables.set(each, scalar(values[index])));

  const header = (line: number): void => {
    // Version 1 files return the matrices one by one, under their own names.
    const outputs = tokens.accept('[') ? nameList(line) : [expressions.name()];
    prefix = outputs.length === 1 ? `${outputs[0]}.` : '';
    tokens.expect('=');
    name = expressions.name();
    skipEmptyArguments();
  };

  const assign = (line: number): void => {
    const target = expressions.name();
    if (tokens.accept('=')) {
      const value = expressions.value();
      // A copy, since a later statement may change either variable in place.
      variables.set(
        target,
        value === 'label' ? value : { ...value, rows: value.rows.map((row) => [...row]) },
      );
      return;
    }
    if (!variables.has(target) || !tokens.accept('(')) throw unknownStatement(line);
    const matrix = expressions.matrix(target, line);
    const [rows, columns] = expressions.indices(matrix);
    const value = tokens.accept('=') && expressions.value();
    if (!value || value === 'label') throw unknownStatement(line);
    if (!isScalar(value) && (value.rows.length !== rows.length || width(value) !== columns.length)) {
      throw tokens.error(
        'size-mismatch',
        text(
          'the two sides of the assignment differ in size.',
          'os dois lados da atribuição têm tamanhos diferentes.',
        ),
        line,
      );
    }
    const cells = value.rows.map((row) => [...row]);
    rows.forEach((row, i) =>
      columns.forEach(
        (column, j) => (matrix.rows[row][column] = isScalar(value) ? cells[0][0] : cells[i][j]),
      ),
    );
  };

  while (tokens.peek().kind !== 'end') {
    if (tokens.accept('\n', ';', ',') || conditions.accept()) continue;
    const { line, kind } = tokens.peek();
    if (name === undefined && tokens.accept('function')) header(line);
    else if (tokens.accept('return')) return script();
    else if (name !== undefined && tokens.accept('end', 'endfunction')) continue;
    else if (tokens.accept('define_constants')) {
      for (const { names, values } of indexFunctions.values()) define(names.split(' '), values);
    } else if (tokens.accept('[')) {
      const names = nameList(line);
      const called = tokens.accept('=') && indexFunctions.get(tokens.take().text);
      if (!called) throw unknownStatement(line);
      skipEmptyArguments();
      define(names, called.values);
    } else if (kind === 'name') assign(line);
    else throw unknownStatement(line);
    if (tokens.peek().kind !== 'end' && !tokens.accept('\n', ';', ',')) throw tokens.unexpected();
  }
  conditions.refuseIfOpen();
  return script();
}
