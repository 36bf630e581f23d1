import { AC_OVER_DC, SOLID_GMR } from '../../../../core/elements/wire.ts';
import { text } from '../../../../core/language/text.ts';
import { evaluate } from '../script/arithmetic.ts';
import type { Circuit, DssClass, DssObject } from '../script/circuit.ts';
import { ScriptFault } from '../script/script-fault.ts';
import { METRES, metresIn, numbersOf, wholeNumber, wordsOf } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { conductorCount } from './shared-properties.ts';

function createWire() {
  const bare = {
    rdc: -1,
    rac: -1,
    gmrac: -1,
    radius: -1,
    capradius: -1,
    runits: 0,
    gmrunits: 0,
    radunits: 0,
  };
  const insulation = { epsr: 2.3, inslayer: -1, diains: -1, diacable: -1 };
  const screen = {
    k: 2,
    diastrand: -1,
    gmrstrand: -1,
    rstrand: -1,
    diashield: -1,
    tapelayer: -1,
    tapelap: 20,
  };
  return { ...bare, ...insulation, ...screen };
}

/** A bare wire or a cable. Units are in metres, and what was not given is negative. */
export type WireState = ReturnType<typeof createWire>;

function fillWire(wire: WireState): void {
  if (wire.rac < 0 && wire.rdc >= 0) wire.rac = wire.rdc * AC_OVER_DC;
  if (wire.rdc < 0 && wire.rac >= 0) wire.rdc = wire.rac / AC_OVER_DC;
  if (wire.radius < 0 && wire.gmrac > 0) wire.radius = wire.gmrac / SOLID_GMR;
  if (wire.gmrac < 0 && wire.radius > 0) wire.gmrac = wire.radius * SOLID_GMR;
  if (wire.gmrstrand < 0 && wire.diastrand > 0) wire.gmrstrand = (wire.diastrand / 2) * SOLID_GMR;
  wire.radunits ||= wire.gmrunits;
  wire.gmrunits ||= wire.radunits;
}

function conductorClass(name: string, ownProperties: string): DssClass<WireState> {
  return {
    name,
    properties: new Vocabulary(`${ownProperties} rdc rac runits gmrac gmrunits radius radunits normamps
      emergamps diam seasons ratings capradius like`),
    create: createWire,
    set: {
      runits: (wire, value) => void (wire.runits = metresIn(value)),
      gmrunits: (wire, value) => void (wire.gmrunits = metresIn(value)),
      radunits: (wire, value) => void (wire.radunits = metresIn(value)),
      diam: (wire, value) => void (wire.radius = evaluate(value) / 2),
    },
    after: fillWire,
  };
}

const INSULATION = 'epsr inslayer diains diacable';
export const wireClass = conductorClass('wiredata', '');
export const concentricClass = conductorClass('cndata', `k diastrand gmrstrand rstrand ${INSULATION}`);
export const tapeClass = conductorClass('tsdata', `diashield tapelayer tapelap ${INSULATION}`);

export interface SpacingState {
  nconds: number;
  nphases: number;
  xs: number[];
  heights: number[];
  units: number;
}

export const spacingClass: DssClass<SpacingState> = {
  name: 'linespacing',
  properties: new Vocabulary('nconds nphases x h units like'),
  create: () => ({ nconds: 3, nphases: 3, xs: [], heights: [], units: METRES.ft }),
  set: {
    nconds(spacing, value) {
      spacing.nconds = conductorCount(value);
      spacing.units = METRES.ft;
    },
    nphases: (spacing, value) => void (spacing.nphases = conductorCount(value)),
    x: (spacing, value) => void (spacing.xs = numbersOf(value)),
    h: (spacing, value) => void (spacing.heights = numbersOf(value)),
    units: (spacing, value) => void (spacing.units = metresIn(value)),
  },
};

export interface Position {
  wire: DssObject<WireState> | undefined;
  x: number;
  h: number;
  /** In metres; absent until the conductor is chosen or given units. */
  units: number | undefined;
}

export interface GeometryState {
  nphases: number;
  reduce: boolean;
  positions: Position[];
  active: number;
  lastUnits: number;
  /** It was made with `like`. */
  copied: boolean;
}

export function createGeometry(conductors = 0): GeometryState {
  const positions = Array.from({ length: conductors }, () => ({
    wire: undefined,
    x: 0,
    h: 0,
    units: undefined,
  }));
  return { nphases: 0, reduce: false, positions, active: 0, lastUnits: METRES.ft, copied: false };
}

function countFault(count: number): ScriptFault {
  const message = text(
    `this does not fit the ${count} conductors declared so far. Set nconds, or the spacing, first.`,
    `isto não corresponde aos ${count} condutores declarados até aqui. Defina antes nconds, ou o espaçamento.`,
  );
  return new ScriptFault('conductor-count', message);
}

function activePosition({ positions, active }: GeometryState): Position {
  if (active >= positions.length) throw countFault(positions.length);
  return positions[active];
}

export function applySpacing(geometry: GeometryState, spacing: SpacingState): void {
  if (spacing.nconds !== geometry.positions.length) throw countFault(geometry.positions.length);
  geometry.lastUnits = spacing.units;
  geometry.positions.forEach((position, index) =>
    Object.assign(position, {
      x: spacing.xs[index] ?? 0,
      h: spacing.heights[index] ?? 0,
      units: spacing.units,
    }),
  );
}

/** Bare wires listed after cables are the neutrals, which follow the phases. */
export function applyWires(
  geometry: GeometryState,
  kind: DssClass<WireState>,
  value: string,
  circuit: Circuit,
): void {
  const { positions, nphases } = geometry;
  const names = wordsOf(value);
  const afterCables = kind === wireClass && (positions[0]?.wire?.kind ?? kind.name) !== kind.name;
  const start = afterCables ? nphases : 0;
  const room = positions.length - start;
  if (kind === wireClass ? names.length !== room : names.length > room) throw countFault(positions.length);
  names.forEach((name, index) => (positions[start + index].wire = circuit.get(kind, name)));
}

const oneWire = (kind: DssClass<WireState>) => (geometry: GeometryState, value: string, circuit: Circuit) =>
  void (activePosition(geometry).wire = circuit.get(kind, value));

export const geometryClass: DssClass<GeometryState> = {
  name: 'linegeometry',
  properties: new Vocabulary(`nconds nphases cond wire x h units normamps emergamps reduce spacing wires
    cncable tscable cncables tscables seasons ratings linetype like`),
  create: () => createGeometry(),
  set: {
    nconds(geometry, value) {
      const { nphases, reduce } = geometry;
      Object.assign(geometry, createGeometry(conductorCount(value)), { nphases, reduce });
    },
    nphases: (geometry, value) => void (geometry.nphases = conductorCount(value)),
    cond(geometry, value) {
      geometry.active = wholeNumber(value, 1, Math.max(1, geometry.positions.length)) - 1;
      activePosition(geometry).units ??= geometry.lastUnits;
    },
    x: (geometry, value) => void (activePosition(geometry).x = evaluate(value)),
    h: (geometry, value) => void (activePosition(geometry).h = evaluate(value)),
    units: (geometry, value) => void (activePosition(geometry).units = geometry.lastUnits = metresIn(value)),
    spacing: (geometry, value, circuit) => applySpacing(geometry, circuit.get(spacingClass, value).state),
    wire: oneWire(wireClass),
    cncable: oneWire(concentricClass),
    tscable: oneWire(tapeClass),
    wires: (geometry, value, circuit) => applyWires(geometry, wireClass, value, circuit),
    cncables: (geometry, value, circuit) => applyWires(geometry, concentricClass, value, circuit),
    tscables: (geometry, value, circuit) => applyWires(geometry, tapeClass, value, circuit),
  },
  after: (geometry, property) => void (geometry.copied ||= property === 'like'),
};
