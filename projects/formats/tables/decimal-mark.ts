import { holdsNumbers, splitUnit } from '../../../core/editing/cell-text.ts';
import { countDecimalMarks, isAmbiguousNumber, type DecimalMark } from '../../../core/editing/number-text.ts';
import { InputError, type Note } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import type { FoundTable } from './find-tables.ts';
import type { Sheet } from './sheet.ts';

interface WrittenNumber {
  sheet: Sheet;
  line: number;
  digits: string;
}

/** The numbers that are written as text. Those that a workbook stores as numbers have no decimal mark. */
function writtenNumbers(table: FoundTable): WrittenNumber[] {
  if (table.kind === 'other-data') return [];
  return table.rows.flatMap(({ line, cells }) =>
    cells.flatMap((cell, index) => {
      const field = table.kind === 'list' ? table.matches[index]?.column.field : undefined;
      if (typeof cell !== 'string' || (table.kind === 'list' && !(field && holdsNumbers(field)))) return [];
      const parts = field?.shape.kind === 'list' ? cell.split(/[;|\s]+/) : [cell];
      const isListed = parts.length > 1 && field !== undefined;
      return parts
        .map((part) => ({ sheet: table.sheet, line, digits: splitUnit(part).digits.replace(/,$/, '') }))
        .map((one) =>
          isListed && isAmbiguousNumber(one.digits) ? { ...one, digits: `${one.digits}0` } : one,
        );
    }),
  );
}

function undecided({ sheet, line, digits }: WrittenNumber, mixed: boolean): InputError {
  const whole = digits.replace(/[.,]/, '');
  const cause = mixed
    ? text('the file uses both decimal marks', 'o arquivo usa os dois separadores decimais')
    : text(
        'no other number shows which decimal mark the file uses',
        'nenhum outro número mostra qual separador decimal o arquivo usa',
      );
  const message = text(
    `"${digits}" may have three decimals or be ${whole}, and ${cause.en}. Write it as ${digits}0 or as ${whole}.`,
    `"${digits}" pode ter três casas decimais ou valer ${whole}, e ${cause.pt}. Escreva ${digits}0 ou ${whole}.`,
  );
  return new InputError({ code: 'ambiguous-number', file: sheet.file, line, message });
}

/**
 * The decimal mark of one file's tables. Only numbers such as 1.234 depend on it: the file's other numbers
 * settle those or, failing that, its separator. Otherwise the file is refused rather than guessed at.
 */
export function settleDecimalMark(tables: FoundTable[]): { mark: DecimalMark; notes: Note[] } {
  const numbers = tables.flatMap(writtenNumbers);
  const counts = countDecimalMarks(numbers.map(({ digits }) => digits));
  const doubtful = numbers.filter(({ digits }) => isAmbiguousNumber(digits));
  const mixed = counts['.'] > 0 && counts[','] > 0;
  if (doubtful.length === 0 || (!mixed && counts['.'] + counts[','] > 0)) {
    return { mark: counts[','] > counts['.'] ? ',' : '.', notes: [] };
  }
  const [{ sheet, line, digits }] = doubtful;
  const mark = sheet.separator === ',' ? '.' : sheet.separator === ';' ? ',' : undefined;
  const unsettled = doubtful.find((number) => mixed || !mark || !number.digits.includes(mark));
  if (unsettled || !mark) throw undecided(unsettled ?? doubtful[0], mixed);
  const message = text(
    `Numbers such as ${digits} were read as having three decimals, as is usual with this file's separator.`,
    `Números como ${digits} foram lidos com três casas decimais, como é usual com o separador deste arquivo.`,
  );
  return { mark, notes: [{ level: 'assumption', code: 'decimal-mark', file: sheet.file, line, message }] };
}
