import { printParseErrorCode, visit, type JSONPath } from 'jsonc-parser';
import { sizeLimits } from '../../../core/case/size-limits.ts';
import { InputError, type Fault } from '../../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { fileLimits, nestedTooDeep } from '../../files/file-limits.ts';

const strict = { disallowComments: true, allowTrailingComma: false };

const needsQuotes = text(
  'Text and keys go in double quotes, and numbers take a decimal point and no unit.',
  'Textos e chaves vão entre aspas duplas, e números levam ponto decimal, sem unidade.',
);
const surplusComma = text(
  'A comma may be left over before it, or a number may have a decimal comma.',
  'Pode haver uma vírgula sobrando antes, ou um número com vírgula decimal.',
);
const unclosed = text('A bracket or a brace is not closed.', 'Há um colchete ou uma chave sem fechar.');

const causes: Partial<Record<ReturnType<typeof printParseErrorCode>, Text>> = {
  InvalidSymbol: needsQuotes,
  InvalidNumberFormat: needsQuotes,
  UnexpectedEndOfNumber: text('The number is not complete.', 'O número está incompleto.'),
  PropertyNameExpected: surplusComma,
  ValueExpected: text(
    'A value is missing, or a comma is left over.',
    'Falta um valor, ou há uma vírgula sobrando.',
  ),
  ColonExpected: text('A colon is missing after the key.', 'Faltam os dois-pontos depois da chave.'),
  CommaExpected: text('A comma is missing before it.', 'Falta uma vírgula antes.'),
  CloseBraceExpected: unclosed,
  CloseBracketExpected: unclosed,
  EndOfFileExpected: text('The case has already ended.', 'O caso já havia terminado.'),
  InvalidCommentToken: text('JSON has no comments.', 'JSON não admite comentários.'),
  UnexpectedEndOfString: text('The closing quote is missing.', 'Faltam as aspas de fechamento.'),
  InvalidEscapeCharacter: text(
    'A backslash must be written twice.',
    'A barra invertida deve ser escrita duas vezes.',
  ),
};

const truncated = text(
  'The file ends before the case does: it is empty or was cut short (truncated).',
  'O arquivo termina antes do fim do caso: está vazio ou foi cortado.',
);

function syntaxMessage(source: string, offset: number, length: number, column: number, cause?: Text): Text {
  if (source.slice(offset + length).trim() === '' && !/[}\]]/.test(source.slice(offset))) return truncated;
  const token = source.slice(offset, offset + Math.min(length, 30)).replace(/\p{Cc}/gu, '?');
  return text(
    en`This is not valid JSON, at ${token} in column ${String(column)}. ${cause ?? ''}`.trim(),
    pt`Isto não é JSON válido, em ${token} na coluna ${String(column)}. ${cause ?? ''}`.trim(),
  );
}

function repeatedKey(key: string): Text {
  return text(
    en`The key "${key}" appears twice in one object. Keep one of them.`,
    pt`A chave "${key}" aparece duas vezes no mesmo objeto. Mantenha só uma.`,
  );
}

const tooManyValues = {
  code: 'too-large',
  message: text(
    en`The case is past the limit of ${sizeLimits.elementsInList} entries in a list, or of ${fileLimits.jsonValues} values in all.`,
    pt`O caso excede o limite de ${sizeLimits.elementsInList} itens em uma lista, ou de ${fileLimits.jsonValues} valores ao todo.`,
  ),
};

/**
 * `JSON.parse`, which also names the line of a fault, refuses a repeated key rather than dropping a value, and
 * refuses an oversized case before building any of it.
 */
export function parseJson(source: string, file: string): unknown {
  const open: { keys?: Set<string>; entries: number }[] = [];
  let values = 0;
  const refuse = (line: number, fault: Fault): never => {
    throw new InputError({ ...fault, file, line: line + 1 });
  };
  const count = (line: number): void => {
    const entries = open.length > 0 ? ++open[open.length - 1].entries : 0;
    if (entries > sizeLimits.elementsInList || ++values > fileLimits.jsonValues) refuse(line, tooManyValues);
  };
  const enter = (_offset: number, _length: number, line: number): void => {
    count(line);
    if (open.push({ entries: 0 }) > fileLimits.nesting) refuse(line, nestedTooDeep);
  };
  const leave = (): void => void open.pop();
  visit(
    source,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: (_value, _offset, _length, line) => count(line),
      onObjectProperty(key, _offset, _length, line) {
        const keys = (open[open.length - 1].keys ??= new Set());
        if (keys.has(key)) refuse(line, { code: 'repeated-key', message: repeatedKey(key) });
        keys.add(key);
      },
      onError(code, offset, length, line, column) {
        const message = syntaxMessage(source, offset, length, column + 1, causes[printParseErrorCode(code)]);
        refuse(line, { code: 'json-syntax', message });
      },
    },
    strict,
  );
  return JSON.parse(source);
}

/** Gives each fault the line of its value or, for a missing value, of what should hold it. */
export function withLines(faults: Fault[], source: string): Fault[] {
  const ancestry = ({ path = [] }: Fault): string[] =>
    path.map((_, depth) => JSON.stringify(path.slice(0, depth + 1)));
  const wanted = new Set(faults.flatMap(ancestry));
  const lines = new Map<string, number>();
  const mark = (
    _offset: number,
    _length: number,
    line: number,
    _column: number,
    path: () => JSONPath,
  ): void => {
    const key = JSON.stringify(path());
    if (wanted.has(key)) lines.set(key, line + 1);
  };
  visit(
    source,
    { onObjectBegin: mark, onArrayBegin: mark, onLiteralValue: (_, ...place) => mark(...place) },
    strict,
  );
  return faults.map((fault) => {
    const found = ancestry(fault).findLast((key) => lines.has(key));
    return found === undefined ? fault : { ...fault, line: lines.get(found) };
  });
}
