import { evaluate } from './arithmetic.ts';
import type { Circuit } from './circuit.ts';
import { tokenize } from './tokens.ts';
import { flagOf, numbersOf, wholeNumber, wordsOf } from './values.ts';

/** The rows of a text file, without its blank lines and comments. */
export function rowsIn(circuit: Circuit, written: string): string[][] {
  const rows = circuit.files.lines(circuit.locate(written)).map(wordsOf);
  return rows.filter((row) => row.length > 0);
}

export function binaryNumbersIn(circuit: Circuit, written: string, bytesEach: 4 | 8): number[] {
  const bytes = circuit.files.bytes(circuit.locate(written));
  return Array.from({ length: Math.floor(bytes.length / bytesEach) }, (_, index) =>
    evaluate(String(bytesEach === 4 ? bytes.readFloatLE(4 * index) : bytes.readDoubleLE(8 * index))),
  );
}

/** Numbers written in place, or in a file as in `(file=shape.csv column=2 header=yes)`. */
export function arrayOf(source: string, circuit: Circuit): number[] {
  if (!source.includes('=')) return numbersOf(source);
  const [first, ...options] = tokenize(source);
  const kind = first?.name?.toLowerCase() ?? '';
  if (kind.startsWith('dbl')) return binaryNumbersIn(circuit, first.text, 8);
  if (kind.startsWith('sng')) return binaryNumbersIn(circuit, first.text, 4);
  if (kind !== 'file') return numbersOf(source);
  const option = (start: string): string | undefined =>
    options.find(({ name }) => name?.toLowerCase().startsWith(start))?.text;
  const column = wholeNumber(option('c') ?? '1', 1, 1000) - 1;
  const rows = rowsIn(circuit, first.text).slice(flagOf(option('h') ?? 'no') ? 1 : 0);
  return rows.map((row) => evaluate(row[column] ?? ''));
}
