import { statSync } from 'node:fs';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { fileFault, onFile } from './file-faults.ts';

export const megabyte = 1_000_000;

export const fileLimits = {
  networkBytes: 100 * megabyte,
  logoBytes: 5 * megabyte,
  /** A file dropped on the browser host, which has to copy it. */
  droppedBytes: 4000 * megabyte,
  /** One call to the host. */
  messageBytes: 200 * megabyte,
  /** One case or result as JSON. A string cannot be much longer. */
  storedBytes: 500 * megabyte,
  /** Numbers, texts, lists and objects in one JSON case. */
  jsonValues: 5_000_000,
  /** Lists and objects inside one another, in a case. */
  nesting: 32,
};

export function tooLarge(file: string, mostBytes: number): InputError {
  const most = mostBytes / megabyte;
  const message = text(
    en`The file is larger than the limit of ${most} MB for its kind. Check that it is the right file.`,
    pt`O arquivo excede o limite de ${most} MB para o seu tipo. Confira se é o arquivo certo.`,
  );
  return new InputError({ code: 'file-too-large', file, message });
}

/** Refuses a file that is missing, is not an ordinary file or is too large, before any of it is read. */
export function checkFile(path: string, mostBytes = Infinity): void {
  const stats = onFile(path, () => statSync(path));
  if (!stats.isFile()) throw fileFault('not-a-file', path);
  if (stats.size > mostBytes) throw tooLarge(path, mostBytes);
}

export const nestedTooDeep = {
  code: 'nested-too-deep',
  message: text(
    en`Lists and objects are nested more than ${fileLimits.nesting} deep, which no case needs.`,
    pt`Há listas e objetos aninhados em mais de ${fileLimits.nesting} níveis, o que nenhum caso exige.`,
  ),
};

export function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth >= fileLimits.nesting) throw new InputError(nestedTooDeep);
  for (const child of Object.values(value)) checkNesting(child, depth + 1);
}
