import { sequenceData, type Line } from '../../../../core/elements/line.ts';
import type { LineGeometry } from '../../../../core/elements/line-geometry.ts';
import { matrixSize, type LineMatrix } from '../../../../core/elements/line-matrix.ts';
import type { SequencePi } from '../../../../core/elements/sequence-line.ts';
import { placeWire, type Wire } from '../../../../core/elements/wire.ts';
import { text } from '../../../../core/language/text.ts';
import type { Device } from '../../../../core/network/device.ts';
import { leg } from '../../../../core/network/leg.ts';
import { TAPE_OHMS_FACTOR } from '../import/geometries.ts';
import { earthDepthLog } from '../import/lines.ts';
import { writeLeg, type Span } from './legs.ts';
import type { Properties, ScriptWriter, Solved } from './script-writer.ts';

const nanofarads = (siemens: number, hertz: number): number => (1e9 * siemens) / (2 * Math.PI * hertz);

/** With OpenDSS's default resistivity of 100 Ω·m. */
const earthProperties = (rOhm: number, xOhm: number, hertz: number): Properties => ({
  Rg: rOhm,
  Xg: 2 * xOhm * earthDepthLog(100, hertz),
});

function writeMatrix(writer: ScriptWriter, matrix: LineMatrix): void {
  const { entries, earthROhmPerKm = 0, earthXOhmPerKm = 0 } = matrix;
  const { frequencyHz } = writer.source;
  const size = matrixSize(matrix);
  const triangle = (valueOf: (entry: LineMatrix['entries'][number]) => number): (number | string)[] =>
    Array.from({ length: size }, (_, i) => [
      ...(i > 0 ? ['|'] : []),
      ...Array.from({ length: i + 1 }, (_, j) => {
        const found = entries.find(
          ({ row, column }) => Math.max(row, column) === i + 1 && Math.min(row, column) === j + 1,
        );
        return found ? valueOf(found) : 0;
      }),
    ]).flat();
  writer.define('Linecode', writer.nameOf('Linecode', matrix.id), [
    { nphases: size, units: 'km', ...earthProperties(earthROhmPerKm, earthXOhmPerKm, frequencyHz) },
    { rmatrix: triangle(({ rOhmPerKm }) => rOhmPerKm) },
    { xmatrix: triangle(({ xOhmPerKm }) => xOhmPerKm) },
    { cmatrix: triangle(({ bMicroSiemensPerKm = 0 }) => nanofarads(1e-6 * bMicroSiemensPerKm, frequencyHz)) },
  ]);
}

/** The class of a wire, and the property of a geometry that names one. */
const wireKind = ({ screenDiameterMm, strands }: Wire): [string, string] =>
  screenDiameterMm === undefined
    ? ['WireData', 'wire']
    : strands
      ? ['CNData', 'cncable']
      : ['TSData', 'tscable'];

/** OpenDSS asks for a strand's size and a tape's thickness, though only the screen's own data count. */
const SCREEN_THICKNESS_MM = 0.1;

function writeWire(writer: ScriptWriter, wire: Wire): void {
  const { acOhmsPerM, dcOhmsPerM, gmrM } = placeWire(wire, 0, 1);
  const {
    diameterMm,
    bundleDiameterMm,
    screenDiameterMm = 0,
    screenOhmPerKm = 0,
    strands,
    strandGmrMm,
  } = wire;
  const [kind] = wireKind(wire);
  const bare = {
    Runits: 'km',
    radunits: 'mm',
    GMRunits: 'mm',
    Rac: 1000 * acOhmsPerM,
    Rdc: 1000 * dcOhmsPerM,
    diam: diameterMm,
    GMRac: 1000 * gmrM,
    Capradius: bundleDiameterMm && bundleDiameterMm / 2,
  };
  const outerMm = screenDiameterMm + SCREEN_THICKNESS_MM;
  const insulation = {
    EpsR: wire.permittivity,
    InsLayer: wire.insulationMm,
    DiaIns: wire.insulationDiameterMm,
    DiaCable: outerMm,
  };
  // A tape that overlaps by half has the section π·diameter·thickness.
  const product = (1e9 * TAPE_OHMS_FACTOR) / screenOhmPerKm;
  const tapeMm = (Math.sqrt(screenDiameterMm ** 2 + 4 * product) - screenDiameterMm) / 2;
  const screen = strands
    ? {
        k: strands,
        DiaStrand: SCREEN_THICKNESS_MM,
        GmrStrand: strandGmrMm,
        Rstrand: screenOhmPerKm * strands,
      }
    : { DiaShield: screenDiameterMm + tapeMm, TapeLayer: tapeMm, TapeLap: 50 };
  writer.define(
    kind,
    writer.nameOf(kind, wire.id),
    kind === 'WireData' ? bare : [bare, { ...insulation, ...screen }],
  );
}

function writeGeometry(writer: ScriptWriter, { id, conductors }: LineGeometry): void {
  const kept = conductors.filter(({ grounded }) => !grounded);
  const rows = [...kept, ...conductors.filter(({ grounded }) => grounded)].flatMap(
    ({ wire: wireId, xM, heightM }, place) => {
      const wire = writer.source.wires.find((other) => other.id === wireId);
      return wire ? { wire, place, xM, heightM } : [];
    },
  );
  const [kind] = wireKind(rows[0].wire);
  if (rows.some(({ wire, place }) => wireKind(wire)[0] !== (place < kept.length ? kind : 'WireData'))) {
    writer.cannotExpress(
      text('a geometry that mixes kinds of cable', 'uma geometria que mistura tipos de cabo'),
      id,
    );
  }
  writer.define('LineGeometry', writer.nameOf('LineGeometry', id), [
    { nconds: rows.length, nphases: kept.length, reduce: kept.length < rows.length ? 'yes' : 'no' },
    ...rows.map(({ wire, place, xM, heightM }) => ({
      cond: place + 1,
      [wireKind(wire)[1]]: writer.nameOf(wireKind(wire)[0], wire.id),
      x: xM,
      h: heightM,
      units: 'm',
    })),
  ]);
}

function spanOf(writer: ScriptWriter, { terminals, fromTerminals = 0 }: Device): Span {
  const home = terminals.find((node) => node >= 0) ?? 0;
  const [bus1, bus2] = [terminals.slice(0, fromTerminals), terminals.slice(fromTerminals)].map((nodes) =>
    writer.terminalOf(nodes, home),
  );
  return { bus1, bus2, phases: fromTerminals, branchKv: writer.state.network.nodes[home].baseVolts / 1000 };
}

const EARTH_MODELS = { 'complex-depth': 'Deri', carson: 'Carson', 'full-carson': 'FullCarson' };

function impedanceOf(writer: ScriptWriter, element: Line, phases: number): Properties {
  const { frequencyHz, lineGeometries } = writer.source;
  const { matrix, geometry, lengthKm = 1 } = element;
  if (matrix !== undefined) return { linecode: writer.nameOf('Linecode', matrix) };
  if (geometry !== undefined) {
    const { earthOhmM = 100, earthModel = 'complex-depth' } =
      lineGeometries.find(({ id }) => id === geometry) ?? {};
    return {
      geometry: writer.nameOf('LineGeometry', geometry),
      rho: earthOhmM,
      EarthModel: EARTH_MODELS[earthModel],
    };
  }
  const { positive, zero, earthROhm, earthXOhm } = sequenceData(element);
  const perKm = ({ series, bSiemens }: SequencePi): number[] =>
    [series.rOhm, series.xlOhm - series.xcOhm, nanofarads(bSiemens, frequencyHz)].map(
      (whole) => whole / lengthKm,
    );
  const [r0, x0, c0] = perKm(zero);
  // OpenDSS gives a single conductor Z1 alone, where ours has its self impedance.
  const [r1, x1, c1] = perKm(positive).map((value, n) =>
    phases === 1 ? (2 * value + [r0, x0, c0][n]) / 3 : value,
  );
  return {
    r1,
    x1,
    c1,
    ...(phases > 1 && { r0, x0, c0 }),
    ...earthProperties(earthROhm / lengthKm, earthXOhm / lengthKm, frequencyHz),
  };
}

function writeLine(writer: ScriptWriter, { element, device }: Solved<Line>): void {
  const { branchKv, ...ends } = spanOf(writer, device);
  const { positive, zero } = sequenceData(element);
  if (positive.series.xcOhm > 0) {
    const isPlain = positive.bSiemens === 0 && JSON.stringify(positive) === JSON.stringify(zero);
    if (isPlain) return void writeLeg(writer, element.id, { ...ends, branchKv }, positive.series);
    writer.cannotExpress(
      text(
        'a line with a series capacitor and other data',
        'uma linha com capacitor em série e outros dados',
      ),
      element.id,
    );
  }
  const length = {
    length: element.lengthKm ?? 1,
    units: element.lengthKm === undefined ? undefined : 'km',
    normamps: element.ratedAmps,
  };
  writer.define('Line', writer.nameOf('Line', element.id), {
    phases: ends.phases,
    bus1: ends.bus1,
    bus2: ends.bus2,
    ...impedanceOf(writer, element, ends.phases),
    ...length,
  });
}

export function writeLines(writer: ScriptWriter): void {
  const { wires, lineGeometries, lineMatrices } = writer.source;
  for (const wire of wires) writeWire(writer, wire);
  for (const geometry of lineGeometries) writeGeometry(writer, geometry);
  for (const matrix of lineMatrices) writeMatrix(writer, matrix);
  for (const solved of writer.solved('lines')) writeLine(writer, solved);
  for (const { element, device } of writer.solved('seriesImpedances')) {
    const { id, rOhm, xlOhm, xcOhm, parallelROhm: dampingOhm } = element;
    writeLeg(writer, id, spanOf(writer, device), leg({ rOhm, xlOhm, xcOhm, dampingOhm }));
  }
}
