import { text } from '../../../../core/language/text.ts';
import { evaluate } from '../script/arithmetic.ts';
import { earthModelOf, type Circuit, type DssClass, type EarthModel } from '../script/circuit.ts';
import { ScriptFault } from '../script/script-fault.ts';
import { flagOf, matrixOf, metresIn, type Terminal } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import {
  applySpacing,
  applyWires,
  concentricClass,
  createGeometry,
  geometryClass,
  spacingClass,
  tapeClass,
  wireClass,
  type GeometryState,
  type WireState,
} from './conductors.ts';
import { conductorCount, connectionSetters, DELIVERY } from './shared-properties.ts';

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

function defaultData(circuit: Circuit): LineData {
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

const dataSetters = {
  rmatrix: matrixSetter('r'),
  xmatrix: matrixSetter('x'),
  cmatrix: matrixSetter('c'),
  b1: (data: LineData, value: string) => void (data.c1 = nanofarads(data, value)),
  b0: (data: LineData, value: string) => void (data.c0 = nanofarads(data, value)),
};

const SEQUENCE_DATA = new Set(['r1', 'x1', 'r0', 'x0', 'c1', 'c0', 'b1', 'b0']);
const MATRIX_DATA = new Set(['rmatrix', 'xmatrix', 'cmatrix']);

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
  after(code, property) {
    if (SEQUENCE_DATA.has(property) && property !== 'c0') code.matrices = undefined;
  },
  finish: (code) => void code.edition++,
};

export interface LineState extends LineData {
  bus1: Terminal | undefined;
  bus2: Terminal | undefined;
  length: number;
  /** The unit of `length` in metres, or 0 for none. */
  lengthMetres: number;
  switch: boolean;
  /** Names the line code while the line still follows it in everything. */
  code: { name: string; edition: number } | undefined;
  geometry: { name: string; state: GeometryState; spaced: boolean } | undefined;
  earthModel: EarthModel;
  /** With sequence data of its own and no capacitance, OpenDSS takes its capacitance as given per 1000 ft. */
  ownSequenceData: boolean;
  ownCapacitance: boolean;
  /** The circuit's count of builds when it got that data. Until the next one, matrices do not replace it. */
  sequenceDataAt: number;
}

function takeOwnData(line: LineState): void {
  line.code = line.geometry = undefined;
  line.lengthMetres = line.perMetres = 0;
}

function takeCode(line: LineState, value: string, circuit: Circuit): void {
  const { name, state: code } = circuit.get(lineCodeClass, value);
  line.phases = code.phases;
  line.matrices = code.matrices;
  if (!code.matrices) {
    [line.r1, line.x1, line.c1] = [code.r1, code.x1, code.c1];
    [line.r0, line.x0, line.c0] = [code.r0, code.x0, code.c0];
  }
  [line.rg, line.xg, line.rho] = [code.rg, code.xg, code.rho];
  line.basefreq = code.basefreq;
  line.perMetres = code.perMetres;
  line.code = { name, edition: code.edition };
  line.geometry = undefined;
  line.ownSequenceData &&= code.matrices !== undefined && line.sequenceDataAt === circuit.builds;
}

function takeSpacing(line: LineState, value: string, circuit: Circuit): void {
  const { name, state: spacing } = circuit.get(spacingClass, value);
  const state = { ...createGeometry(spacing.nconds), nphases: spacing.nphases, reduce: true };
  applySpacing(state, spacing);
  line.geometry = { name, state, spaced: true };
}

const spacedWires = (kind: DssClass<WireState>) => (line: LineState, value: string, circuit: Circuit) => {
  if (line.geometry?.spaced) return applyWires(line.geometry.state, kind, value, circuit);
  throw new ScriptFault(
    'no-spacing',
    text('name the spacing before the wires.', 'indique o espaçamento antes dos fios.'),
  );
};

function setPhases(line: LineState, value: string, circuit: Circuit): void {
  const phases = conductorCount(value);
  if (phases === line.phases || line.geometry) return;
  if (line.matrices) {
    const message = text(
      `phases=${phases} was ignored, as OpenDSS ignores it: the line's matrices have ${line.phases} rows.`,
      `phases=${phases} foi ignorado, como o OpenDSS o ignora: as matrizes da linha têm ${line.phases} linhas.`,
    );
    return circuit.warn('phases-ignored', message);
  }
  line.phases = phases;
  if (phases === 1) [line.r0, line.x0, line.c0] = [line.r1, line.x1, line.c1];
}

/** OpenDSS's `like` copies a line's matrices as last built, without its units or its geometry. */
function warnOfUnlikeCopy(line: LineState, circuit: Circuit): void {
  const converts = line.perMetres > 0 && line.lengthMetres > 0 && line.perMetres !== line.lengthMetres;
  const isUnbuilt = line.ownSequenceData && line.sequenceDataAt === circuit.builds;
  if (!converts && !isUnbuilt && !line.geometry) return;
  const message = text(
    "like= copies all of the other line's impedance and units here. OpenDSS copies only part, and may give another result.",
    'aqui like= copia toda a impedância e as unidades da outra linha. O OpenDSS copia só parte, e pode dar outro resultado.',
  );
  circuit.warn('like-line', message);
}

function afterLineProperty(line: LineState, property: string, circuit: Circuit): void {
  if (property === 'like') warnOfUnlikeCopy(line, circuit);
  if (property === 'switch' && line.switch)
    Object.assign(line, { r1: 1, x1: 1, r0: 1, x0: 1, c1: 1.1, c0: 1, length: 0.001 });
  if (SEQUENCE_DATA.has(property) || (property === 'switch' && line.switch)) {
    takeOwnData(line);
    line.matrices = undefined;
    line.ownSequenceData = true;
    line.sequenceDataAt = circuit.builds;
  } else if (MATRIX_DATA.has(property)) {
    takeOwnData(line);
    line.ownSequenceData &&= line.sequenceDataAt === circuit.builds;
  } else if (
    property === 'rg' ||
    property === 'xg' ||
    property === 'rho' ||
    property === 'basefreq' ||
    property === 'like'
  )
    line.code = undefined;
  if (/^[cb][01m]/.test(property)) line.ownCapacitance = true;
}

export const lineClass: DssClass<LineState> = {
  name: 'line',
  properties:
    new Vocabulary(`bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg
    rho geometry units spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype ${DELIVERY}`),
  create: (circuit) =>
    Object.assign(defaultData(circuit), {
      bus1: undefined,
      bus2: undefined,
      length: 1,
      lengthMetres: 0,
      switch: false,
      code: undefined,
      geometry: undefined,
      earthModel: circuit.options.earthModel,
      ownSequenceData: false,
      ownCapacitance: false,
      sequenceDataAt: -1,
    }),
  set: {
    ...dataSetters,
    bus1: connectionSetters.bus1,
    bus2: connectionSetters.bus2,
    phases: setPhases,
    linecode: takeCode,
    units(line, value) {
      line.lengthMetres = metresIn(value);
      if (!line.code) line.perMetres ||= line.lengthMetres;
    },
    geometry(line, value, circuit) {
      const { name, state } = circuit.get(geometryClass, value);
      line.geometry = { name, state, spaced: false };
    },
    spacing: takeSpacing,
    wires: spacedWires(wireClass),
    cncables: spacedWires(concentricClass),
    tscables: spacedWires(tapeClass),
    earthmodel: (line, value) => void (line.earthModel = earthModelOf(value)),
  },
  after: afterLineProperty,
  ownOnly: ['bus1', 'bus2', 'rg', 'xg', 'rho'],
};
