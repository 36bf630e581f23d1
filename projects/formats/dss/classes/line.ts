import { text } from '../../../../core/language/text.ts';
import { evaluate } from '../script/arithmetic.ts';
import { earthModelOf, type Circuit, type DssClass, type EarthModel } from '../script/circuit.ts';
import { ScriptFault } from '../script/script-fault.ts';
import { metresIn, type Terminal } from '../script/values.ts';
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
import {
  dataSetters,
  defaultData,
  lineCodeClass,
  MATRIX_DATA,
  SEQUENCE_DATA,
  UNLIKE_COPY,
  type LineData,
} from './line-code.ts';
import { conductorCount, connectionSetters, DELIVERY } from './shared-properties.ts';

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
  /** The unit of length at that next build, which is when OpenDSS converts the capacitance. */
  builtMetres: number;
}

function takeOwnData(line: LineState): void {
  line.code = line.geometry = undefined;
  line.lengthMetres = line.perMetres = line.builtMetres = 0;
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

function setBaseFrequency(line: LineState, value: string, circuit: Circuit): void {
  const hertz = evaluate(value);
  if (line.code && hertz !== line.basefreq) {
    const message = text(
      "the line's base frequency replaces its line code's in everything. OpenDSS keeps the code's for the capacitance.",
      'a frequência de base da linha substitui a do seu código em tudo. O OpenDSS mantém a do código na capacitância.',
    );
    circuit.warn('base-frequency', message);
  }
  line.basefreq = hertz;
}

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
  if (converts || isUnbuilt || line.geometry) circuit.warn('like-line', UNLIKE_COPY);
}

function afterLineProperty(line: LineState, property: string, circuit: Circuit): void {
  if (property === 'like') warnOfUnlikeCopy(line, circuit);
  if (property === 'units' && line.sequenceDataAt === circuit.builds) line.builtMetres = line.lengthMetres;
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
  create: (circuit) => ({
    ...defaultData(circuit),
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
    builtMetres: 0,
  }),
  set: {
    ...dataSetters,
    bus1: connectionSetters.bus1,
    bus2: connectionSetters.bus2,
    phases: setPhases,
    linecode: takeCode,
    basefreq: setBaseFrequency,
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
