import {
  en,
  languages,
  listOf,
  pt,
  say,
  text,
  type Language,
  type Text,
  type Words,
} from '../language/text.ts';
import type { Field, Option, Scalar } from './fields.ts';
import { decimalMarks, parseEitherNumber, writeNumber, type DecimalMark } from './number-text.ts';
import { shifted, unitShift } from './units.ts';

/** An empty cell reads as a `value` of undefined. */
export type Reading = { value: unknown; problem?: undefined } | { problem: Text };

export interface CellStyle {
  /** Settles numbers such as 1.234, which can be read with either mark. */
  mark: DecimalMark;
  /** The unit that the cell's header names, if it names one. */
  unit?: string;
}

const booleanWords: [boolean, string[]][] = [
  [true, ['yes', 'sim', 'true', 'verdadeiro', 'y', 's', '1', 'x', 'on', 'ligado']],
  [false, ['no', 'nao', 'false', 'falso', 'n', '0', 'off', 'desligado']],
];

/** Lower case, without accents, spaces or punctuation: what is left of a word however it was typed. */
export function folded(words: string): string {
  return words
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%°]/gu, '');
}

/** Names that look the same are the same, whether they were typed or copied from a web page or a Mac. */
export function plainText(words: string): string {
  return words.normalize().replaceAll('\u00a0', ' ');
}

export function spellingsOf(words: Words): string[] {
  return languages.map((language) => folded(say(words, language)));
}

/** The words that a field offers, if it is a choice or a yes or no. */
export function optionsOf({ shape }: Field): Option[] {
  if (shape.kind === 'choice') return shape.options;
  if (shape.kind !== 'boolean') return [];
  return [
    { value: true, label: text('Yes', 'Sim') },
    { value: false, label: text('No', 'Não') },
  ];
}

/** Items are parted by `;`, and the rows of a matrix by `|`. */
export function cellText(field: Field, value: unknown, language: Language): string {
  const { shape } = field;
  if (value === undefined || value === null) return '';
  if (shape.kind === 'list' && Array.isArray(value)) {
    const separator = shape.item.shape.kind === 'list' ? ' | ' : '; ';
    return value.map((item) => cellText(shape.item, item, language)).join(separator);
  }
  if (shape.kind === 'either') {
    const isList = (one: Field): boolean => one.shape.kind === 'list';
    const named = shape.alternatives.find((one) => optionsOf(one).some((option) => option.value === value));
    const fitting = named ?? shape.alternatives.find((one) => isList(one) === Array.isArray(value));
    if (fitting) return cellText(fitting, value, language);
  }
  const option = optionsOf(field).find((one) => one.value === value);
  if (option) return say(option.label, language);
  if (typeof value === 'number') return writeNumber(value, decimalMarks[language]);
  return typeof value === 'string' && shape.kind !== 'other' ? value : JSON.stringify(value);
}

function quoted(cell: Scalar): string {
  return `"${String(cell).slice(0, 60)}"`;
}

/** Parts "1,5 MW" into its number and its unit. */
export function splitUnit(cell: string): { digits: string; unit?: string } {
  const [, digits = cell, unit] = /^(.{0,63}\d)\s?([\p{L}%°º][\p{L}./]{0,11})$/u.exec(cell) ?? [];
  return { digits, unit };
}

function readNumber(field: Field, cell: Scalar, style: CellStyle): Reading {
  if (typeof cell === 'string' && /^[-–—]$/.test(cell)) return { value: undefined };
  const { digits, unit = style.unit } = splitUnit(String(cell));
  const number = typeof cell === 'number' ? cell : parseEitherNumber(digits, style.mark);
  const shift = unit === undefined ? 0 : unitShift(unit, field.unit ?? 'pu');
  const value = number === undefined || shift === undefined ? NaN : shifted(number, shift);
  if (Number.isFinite(value)) return { value };
  const [inUnit, naUnidade] = field.unit ? [` in ${field.unit}`, ` em ${field.unit}`] : ['', ''];
  return {
    problem: text(
      `${quoted(cell)} is not a number${inUnit}.`,
      `${quoted(cell)} não é um número${naUnidade}.`,
    ),
  };
}

function readOption(field: Field, cell: Scalar): Reading {
  const typed = folded(String(cell));
  const options = optionsOf(field);
  const value =
    field.shape.kind === 'boolean'
      ? booleanWords.find(([, words]) => words.includes(typed))?.[0]
      : (
          options.find((option) => String(option.value) === String(cell)) ??
          options.find((option) => folded(String(option.value)) === typed) ??
          options.find((option) => spellingsOf(option.label).includes(typed))
        )?.value;
  if (value !== undefined) return { value };
  const all = listOf(
    options.map((option) => option.label),
    12,
  );
  return {
    problem: text(
      en`${quoted(cell)} is not one of ${all}.`,
      pt`${quoted(cell)} não é uma das opções ${all}.`,
    ),
  };
}

/** Numbers may also be parted by spaces or by ", ", and by bare commas where they cannot be decimal marks. */
function splitItems(item: Field, cell: string, { mark }: CellStyle): string[] {
  if (item.shape.kind === 'list') return cell.split(/[|\n]/);
  if (item.shape.kind !== 'number') return cell.split(/[;\n\t]/);
  if (item.shape.whole) return cell.split(/[;,\s]+/);
  const items = cell.split(/[;\s]+/).map((one) => one.replace(/,$/, ''));
  const listsByComma = (one: string): boolean =>
    items.length === 1 && (mark === '.' || one.includes('.') || one.split(',').length > 2);
  return items.flatMap((one) => (listsByComma(one) ? one.split(',') : one));
}

function readList(item: Field, cell: Scalar, style: CellStyle): Reading {
  const parts = typeof cell === 'string' ? splitItems(item, cell, style) : [cell];
  const value: unknown[] = [];
  for (const part of parts) {
    const reading = readCell(item, part, style);
    if (reading.problem) return reading;
    if (reading.value !== undefined) value.push(reading.value);
  }
  return { value };
}

/** As `JSON.parse`, but it also refuses a number too large to hold, which that would read as infinite. */
export function parseFiniteJson(json: string): unknown {
  return JSON.parse(json, (_, value: unknown) => {
    if (value === Infinity || value === -Infinity) throw new SyntaxError('A number is too large');
    return value;
  });
}

function readJson(cell: Scalar): Reading {
  try {
    return { value: typeof cell === 'string' ? parseFiniteJson(cell) : cell };
  } catch {
    return { problem: text(`${quoted(cell)} is not valid here.`, `${quoted(cell)} não é válido aqui.`) };
  }
}

/** Reads what was typed, pasted or found in a spreadsheet's cell as the value of a field. */
export function readCell(field: Field, written: Scalar, style: CellStyle): Reading {
  const { shape } = field;
  const cell = typeof written === 'string' ? written.trim() : written;
  if (cell === '') return { value: undefined };
  switch (shape.kind) {
    case 'text':
      return { value: plainText(String(cell)) };
    case 'number':
      return readNumber(field, cell, style);
    case 'boolean':
    case 'choice':
      return readOption(field, cell);
    case 'list':
      return readList(shape.item, cell, style);
    case 'either': {
      const readings = shape.alternatives.map((alternative) => readCell(alternative, cell, style));
      return readings.find((reading) => !reading.problem) ?? readings[0];
    }
    default:
      return readJson(cell);
  }
}

/** As `readCell`, but what cannot be read is kept as text, for the check of the case to mark. */
export function typedValue(field: Field, cell: string, style: CellStyle): unknown {
  const reading = readCell(field, cell, style);
  return reading.problem ? cell.trim() : reading.value;
}

export function holdsNumbers({ shape }: Field): boolean {
  return shape.kind === 'list' ? holdsNumbers(shape.item) : shape.kind === 'number';
}
