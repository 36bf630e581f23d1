import type { Line } from '../../../../core/elements/line.ts';
import type { LineMatrix } from '../../../../core/elements/line-matrix.ts';
import { text } from '../../../../core/language/text.ts';
import { lineClass, type LineState } from '../classes/line.ts';
import type { LineData } from '../classes/line-code.ts';
import type { Connected } from '../classes/shared-properties.ts';
import type { DssObject } from '../script/circuit.ts';
import { METRES } from '../script/values.ts';
import { tidy, unless, type Conversion, type Origin } from './conversion.ts';
import { Geometries } from './geometries.ts';

type Impedance = Omit<Line, 'id' | 'from' | 'to'>;

/** The depth of the earth's return current is 658.5·√(ρ/f) metres. */
export const earthDepthLog = (ohmM: number, hertz: number): number =>
  Math.log(658.5 * Math.sqrt(ohmM / hertz));

/** Turns data for a unit of length, at the line's own base frequency, into data for a kilometre at the network's. */
function perKm({ rg, xg, rho, basefreq }: LineData, unitMetres: number, frequencyHz: number) {
  const [units, pace] = [1000 / unitMetres, frequencyHz / basefreq];
  const earthX = xg === 0 ? 0 : xg / earthDepthLog(rho, basefreq) / 2;
  return {
    /** `earths` is how many times the earth's impedance counts in the quantity. */
    r: (ohms: number, earths: number): number => tidy(units * (ohms + earths * rg * (pace - 1))),
    x: (ohms: number, earths: number): number =>
      tidy(units * pace * (ohms - earths * earthX * Math.log(pace))),
    b: (nanofarads: number): number => tidy((units * 2 * Math.PI * frequencyHz * nanofarads) / 1000),
    earth: { earthROhmPerKm: unless(0, units * pace * rg), earthXOhmPerKm: unless(0, units * pace * earthX) },
  };
}

type Scales = ReturnType<typeof perKm>;

function sequenceFields(line: LineState, to: Scales, positiveOnly: boolean): Impedance {
  const { r1, x1, c1 } = line;
  const { r0, x0, c0 } = positiveOnly ? { r0: r1, x0: x1, c0: c1 } : line;
  const perKft =
    line.ownSequenceData && !line.ownCapacitance && line.builtMetres > 0 ? line.builtMetres / METRES.kft : 1;
  const [r, x, b] = [to.r(r1, 0), to.x(x1, 0), to.b(c1 * perKft)];
  return {
    rOhmPerKm: r,
    xOhmPerKm: x,
    bMicroSiemensPerKm: unless(0, b),
    r0OhmPerKm: unless(r, to.r(r0, 3)),
    x0OhmPerKm: unless(x, to.x(x0, 3)),
    b0MicroSiemensPerKm: unless(b, to.b(c0 * perKft)),
    ...to.earth,
  };
}

export function matrixEntries(
  size: number,
  entry: (i: number, j: number) => Omit<LineMatrix['entries'][number], 'row' | 'column'>,
) {
  const indices = Array.from({ length: size }, (_, index) => index);
  return indices.flatMap((i) =>
    indices.slice(0, i + 1).map((j) => ({ row: i + 1, column: j + 1, ...entry(i, j) })),
  );
}

/** The buses and conductors of a line or a series element. Undefined where a bus is missing. */
export function seriesFields(
  conversion: Conversion,
  origin: Origin,
  { bus1, bus2 }: Pick<Connected, 'bus1' | 'bus2'>,
  count: number,
) {
  if (!bus1 || !bus2) return void conversion.unconnected(origin);
  const [from, to] = [conversion.connect(origin, 1, bus1, count), conversion.connect(origin, 2, bus2, count)];
  const alike = from.nodes.every((node, place) => node === to.nodes[place]);
  // Conductors that end where they start carry nothing.
  if (alike && from.bus === to.bus) return undefined;
  conversion.feed(origin, to);
  return {
    from: from.bus,
    to: to.bus,
    phases: conversion.feed(origin, from),
    toPhases: alike ? undefined : to.nodes,
  };
}

class Lines {
  private readonly conversion: Conversion;
  private readonly geometries: Geometries;
  private readonly matrices = new Map<string, string>();

  constructor(conversion: Conversion) {
    this.conversion = conversion;
    this.geometries = new Geometries(conversion);
  }

  add(object: DssObject<LineState>): void {
    const { conversion } = this;
    const { state: line } = object;
    const geometry = this.geometries.of(object);
    if (line.geometry && !geometry)
      return conversion.unsupported(object, `(${line.geometry.name}: wire = ?)`);
    const count = geometry?.size ?? line.phases;
    // An open switch has nothing to charge, so it is better shown as a line out of service.
    const isOpenSwitch = line.switch && [1, 2].some((terminal) => conversion.isOpen(object, terminal, count));
    const origin = isOpenSwitch ? { ...object, enabled: false } : object;
    const ends = seriesFields(conversion, origin, line, count);
    if (!ends) return;
    const unitMetres = geometry ? 1 : line.perMetres || line.lengthMetres || this.assumeKilometres(object);
    const lengthKm = tidy((line.length * (line.lengthMetres || unitMetres)) / 1000);
    const impedance = geometry ? { geometry: geometry.id } : this.impedanceOf(object, unitMetres);
    conversion.addPart('lines', origin, Object.assign(ends, { lengthKm }, impedance));
  }

  private assumeKilometres({ place, state }: DssObject<LineState>): number {
    const message = text(
      'lengths that have no unit are shown as kilometres. The impedance of each line is as written.',
      'comprimentos sem unidade aparecem como quilômetros. A impedância de cada linha é a que foi escrita.',
    );
    if (!state.switch) this.conversion.noteOnce('length-unit', place, message);
    return METRES.km;
  }

  private impedanceOf(object: DssObject<LineState>, unitMetres: number): Impedance {
    const { conversion } = this;
    const { frequencyHz, positiveSequence } = conversion.circuit.options;
    const { state: line, place } = object;
    const { code } = line;
    const matrices = line.ownSequenceData ? undefined : line.matrices;
    if (line.matrices && !matrices && object.enabled) {
      const message = text(
        `line.${object.name} has matrices after sequence data or switch=yes. They are ignored, as OpenDSS ignores them.`,
        `line.${object.name} tem matrizes após dados de sequência ou switch=yes. Elas foram ignoradas, como no OpenDSS.`,
      );
      conversion.warn('matrices-ignored', message, place);
    }
    if (!matrices) {
      if (line.x1 < 0 && object.enabled) {
        const message = text(
          `line.${object.name} has a negative reactance and is taken as a series capacitor. At harmonics OpenDSS would multiply it by the order.`,
          `line.${object.name} tem reatância negativa e foi tomada como capacitor em série. Nas harmônicas o OpenDSS a multiplicaria pela ordem.`,
        );
        conversion.warn('series-capacitor', message, place);
      }
      return sequenceFields(
        line,
        perKm(line, unitMetres, frequencyHz),
        line.phases === 1 || positiveSequence,
      );
    }
    const key = code && `${code.name} ${code.edition} ${unitMetres}`;
    const known = key && this.matrices.get(key);
    if (known) return { matrix: known };
    const to = perKm(line, unitMetres, frequencyHz);
    const entries = matrixEntries(matrices.r.length, (i, j) => ({
      rOhmPerKm: to.r(matrices.r[i][j], 1),
      xOhmPerKm: to.x(matrices.x[i][j], 1),
      bMicroSiemensPerKm: to.b(matrices.c[i][j]),
    }));
    const matrix = conversion.add(
      'lineMatrices',
      { name: code?.name ?? object.name, place, enabled: true },
      { entries, ...to.earth },
    );
    if (key) this.matrices.set(key, matrix);
    return { matrix };
  }
}

export function convertLines(conversion: Conversion): void {
  const lines = new Lines(conversion);
  for (const object of conversion.circuit.shelf(lineClass).values()) lines.add(object);
}
