import { text } from '../../../../core/language/text.ts';
import { evaluate } from './arithmetic.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import { tokenize } from './tokens.ts';

export function wholeNumber(source: string, least: number, most: number): number {
  const value = Math.round(evaluate(source));
  if (value >= least && value <= most) return value;
  throw new ScriptFault(
    'out-of-range',
    text(
      `${quoted(source)} must be a whole number from ${least} to ${most}.`,
      `${quoted(source)} deve ser um número inteiro de ${least} a ${most}.`,
    ),
  );
}

export const wordsOf = (source: string): string[] => tokenize(source).map((token) => token.text);

export const numbersOf = (source: string): number[] => wordsOf(source.replaceAll('|', ' ')).map(evaluate);

/** The value whose name starts with the word typed, or else with its first three letters. */
export function chosen<Value>(source: string, choices: Record<string, Value>): Value {
  const word = source.trim().toLowerCase();
  if (Object.hasOwn(choices, word)) return choices[word];
  const names = Object.keys(choices);
  const name =
    names.find((candidate) => word !== '' && candidate.startsWith(word)) ??
    names.find((candidate) => word.startsWith(candidate.slice(0, 3)));
  if (name !== undefined) return choices[name];
  const known = names.join(', ');
  throw new ScriptFault(
    'unknown-choice',
    text(
      `${quoted(source)} is not one of: ${known}.`,
      `${quoted(source)} não é uma destas opções: ${known}.`,
    ),
  );
}

export const flagOf = (source: string): boolean =>
  chosen(source, { yes: true, no: false, true: true, false: false, y: true, n: false, t: true, f: false });

export const isDelta = (source: string): boolean =>
  chosen(source, { wye: false, delta: true, y: false, ln: false, ll: true, d: true, w: false });

/** Metres in each unit of length. Zero stands for no unit. */
export const METRES = { none: 0, mi: 1609.344, kft: 304.8, km: 1000, m: 1, ft: 0.3048, in: 0.0254, cm: 0.01 };

const UNIT_NAMES = { ...METRES, mm: 0.001, meter: 1, miles: METRES.mi, feet: METRES.ft };

export const metresIn = (source: string): number => chosen(source, UNIT_NAMES);

/** A symmetric matrix from its lower triangle or from whole rows, which `|` may part. */
export function matrixOf(source: string, size: number): number[][] {
  const rows = source.includes('|') ? source.split('|').map(numbersOf) : rowsOf(numbersOf(source), size);
  if (rows.length < size || rows.slice(0, size).some((row, index) => row.length <= index)) {
    throw new ScriptFault(
      'matrix-size',
      text(
        `the matrix does not have ${size} rows. Set the number of phases before it.`,
        `a matriz não tem ${size} linhas. Defina o número de fases antes dela.`,
      ),
    );
  }
  const indices = Array.from({ length: size }, (_, index) => index);
  return indices.map((i) => indices.map((j) => rows[Math.max(i, j)][Math.min(i, j)]));
}

function rowsOf(entries: number[], size: number): number[][] {
  const whole = entries.length === size * size;
  return Array.from({ length: size }, (_, row) => {
    const start = whole ? row * size : (row * (row + 1)) / 2;
    return entries.slice(start, start + row + 1);
  });
}

/** A bus and the nodes named after it, as in `671.1.2`. */
export interface Terminal {
  bus: string;
  nodes: readonly number[];
}

const TERMINAL = /^([^.]+)((?:\.\d{1,3})*)\.?$/;

/** The few lists of nodes that a script uses are each read once. */
const nodeLists = new Map<string, readonly number[]>();
const MOST_NODE_LISTS = 1000;

export function terminalOf(source: string): Terminal {
  const match = TERMINAL.exec(source.trim().toLowerCase());
  if (match) {
    const nodes = nodeLists.get(match[2]) ?? match[2].split('.').slice(1).map(Number);
    if (nodeLists.size < MOST_NODE_LISTS) nodeLists.set(match[2], nodes);
    return { bus: match[1], nodes };
  }
  throw new ScriptFault(
    'bad-bus',
    text(
      `${quoted(source)} is not a bus name followed by node numbers, as in 671.1.2.`,
      `${quoted(source)} não é um nome de barra seguido de números de nós, como em 671.1.2.`,
    ),
  );
}

/** The node of each conductor. Those not named are 1, 2, 3… for the phases, and the ground after them. */
export function nodesOf({ nodes }: Terminal, phases: number, conductors = phases): number[] {
  const all: number[] = [];
  for (let index = 0; index < conductors; index++) all.push(nodes[index] ?? (index < phases ? index + 1 : 0));
  return all;
}
