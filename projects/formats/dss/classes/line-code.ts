import { text } from '../../../../core/language/text.ts';
import { evaluate } from '../script/arithmetic.ts';
import type { Circuit, DssClass } from '../script/circuit.ts';
import { flagOf, matrixOf, metresIn } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { conductorCount } from './shared-properties.ts';

/** Ohms and nanofarads for each unit of length. */
export interface LineData {
  phases: number;
  r1: number;
  x1: number;
  r0: number;
  x0: number;
  c1: number;
  c0: number;
  /** When present, they hold instead of the sequence data. */
  matrices: Record<'r' | 'x' | 'c', number[][]> | undefined;
  rg: number;
  xg: number;
  rho: number;
  basefreq: number;
  /** The unit of length in metres, or 0 for none. */
  perMetres: number;
}

export function defaultData(circuit: Circuit): LineData {
  const basefreq = circuit.options.frequencyHz;
  const sequence = { r1: 0.058, x1: 0.1206, r0: 0.1784, x0: 0.4047, c1: 3.4, c0: 1.6 };
  return {
    phases: 3,
    ...sequence,
    matrices: undefined,
    rg: 0.01805,
    xg: 0.155081,
    rho: 100,
    basefreq,
    perMetres: 0,
  };
}

function phaseMatrix(size: number, positive: number, zero: number): number[][] {
  const mutual = (zero - positive) / 3;
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => mutual + (i === j ? positive : 0)),
  );
}

/** A neutral's capacitance is often left out. OpenDSS takes the missing rows as zeros. */
function withAllRows(value: string, size: number, circuit: Circuit): string {
  const rows = value.split('|').filter((row) => row.trim() !== '');
  if (rows.length === 1 || rows.length >= size) return value;
  circuit.assume(
    'short-matrix',
    text(
      'the rows that cmatrix lacks are taken as zeros.',
      'as linhas que faltam em cmatrix foram tomadas como zeros.',
    ),
  );
  return [...rows, ...new Array<string>(size - rows.length).fill('0 '.repeat(size))].join('|');
}

/** The matrices not given keep what the sequence data made of them. */
function matrixSetter(key: 'r' | 'x' | 'c') {
  return (data: LineData, value: string, circuit: Circuit): void => {
    const { phases, r1, r0, x1, x0, c1, c0 } = data;
    const before = data.matrices ?? {
      r: phaseMatrix(phases, r1, r0),
      x: phaseMatrix(phases, x1, x0),
      c: phaseMatrix(phases, c1, c0),
    };
    data.matrices = {
      ...before,
      [key]: matrixOf(key === 'c' ? withAllRows(value, phases, circuit) : value, phases),
    };
  };
}

const nanofarads = (data: LineData, microsiemens: string): number =>
  (evaluate(microsiemens) * 1000) / (2 * Math.PI * data.basefreq);

export const dataSetters = {
  rmatrix: matrixSetter('r'),
  xmatrix: matrixSetter('x'),
  cmatrix: matrixSetter('c'),
  b1: (data: LineData, value: string) => void (data.c1 = nanofarads(data, value)),
  b0: (data: LineData, value: string) => void (data.c0 = nanofarads(data, value)),
};

export const SEQUENCE_DATA = new Set(['r1', 'x1', 'r0', 'x0', 'c1', 'c0', 'b1', 'b0']);
export const MATRIX_DATA = new Set(['rmatrix', 'xmatrix', 'cmatrix']);

export interface LineCodeState extends LineData {
  /** The conductor that `Kron` removes, from 1. */
  neutral: number;
  /** Counts its edits, since a line keeps the code as it was when the line named it. */
  edition: number;
}

/** Removes a conductor that is grounded at both ends. */
function reduceNeutral(code: LineCodeState): void {
  const n = code.neutral - 1;
  if (!code.matrices || code.phases < 2 || !code.matrices.r[n]) return;
  const { r, x, c } = code.matrices;
  const kept = r.map((_, index) => index).filter((index) => index !== n);
  const over = (entry: (i: number, j: number) => number): number[][] =>
    kept.map((i) => kept.map((j) => entry(i, j)));
  // Zij − Zin·Znj / Znn
  const squared = r[n][n] ** 2 + x[n][n] ** 2;
  const re = (i: number, j: number): number => (r[i][n] * r[n][j] - x[i][n] * x[n][j]) / squared;
  const im = (i: number, j: number): number => (r[i][n] * x[n][j] + x[i][n] * r[n][j]) / squared;
  code.matrices = {
    r: over((i, j) => r[i][j] - re(i, j) * r[n][n] - im(i, j) * x[n][n]),
    x: over((i, j) => x[i][j] - im(i, j) * r[n][n] + re(i, j) * x[n][n]),
    c: over((i, j) => c[i][j]),
  };
  code.phases--;
  code.neutral = 0;
}

export const UNLIKE_COPY = text(
  'like= copies all of the impedance and its units here. OpenDSS copies only part, and may give another result.',
  'aqui like= copia toda a impedância e suas unidades. O OpenDSS copia só parte, e pode dar outro resultado.',
);

export const lineCodeClass: DssClass<LineCodeState> = {
  name: 'linecode',
  properties:
    new Vocabulary(`nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps
    faultrate pctperm repair kron rg xg rho neutral b1 b0 seasons ratings linetype like`),
  create: (circuit) => ({ ...defaultData(circuit), neutral: 3, edition: 0 }),
  set: {
    ...dataSetters,
    nphases(code, value) {
      const phases = conductorCount(value);
      if (phases !== code.phases) code.neutral = phases;
      code.phases = phases;
      code.matrices = undefined;
    },
    units: (code, value) => void (code.perMetres = metresIn(value)),
    kron: (code, value) => (flagOf(value) ? reduceNeutral(code) : undefined),
  },
  after(code, property, circuit) {
    if (property === 'like' && (code.matrices || code.perMetres > 0)) circuit.warn('like-line', UNLIKE_COPY);
    if (SEQUENCE_DATA.has(property) && property !== 'c0') code.matrices = undefined;
  },
  finish: (code) => void code.edition++,
};
