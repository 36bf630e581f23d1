import { InputError } from '../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../core/language/text.ts';
import { meterLimits } from './limits.ts';

export function refusal(file: string, code: string, message: Text, line?: number): InputError {
  return new InputError({ file, code, message, ...(line === undefined ? {} : { line }) });
}

export function checkValueCount(file: string, count: number): void {
  if (count <= meterLimits.values) return;
  const message = text(
    en`The file holds ${count} values or more, and the limit is ${meterLimits.values}. Export a shorter period or fewer quantities.`,
    pt`O arquivo tem ${count} valores ou mais, e o limite é ${meterLimits.values}. Exporte um período menor ou menos grandezas.`,
  );
  throw refusal(file, 'too-many-values', message);
}

/** A piece of the user's file, short enough to stand in a message. */
export function quoted(cell: string): string {
  const plain = cell.trim().replace(/\p{Cc}/gu, '?');
  return `"${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}"`;
}
