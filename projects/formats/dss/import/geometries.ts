import type { Wire } from '../../../../core/elements/wire.ts';
import { concentricClass, tapeClass, type WireState } from '../classes/conductors.ts';
import type { LineState } from '../classes/line.ts';
import type { DssObject } from '../script/circuit.ts';
import { tidy, unless, type Conversion } from './conversion.ts';

/** OpenDSS's resistivity of a copper tape, in Ω·m, over π. */
export const TAPE_OHMS_FACTOR = 2.3718e-8 * 0.3183;

/** A unit that was not named is the metre. */
function wireFields({ kind, state: wire }: DssObject<WireState>): Omit<Wire, 'id'> {
  const mm = (size: number, metres = wire.radunits): number => tidy(1000 * size * (metres || 1));
  const perKm = (ohms: number): number => tidy((1000 * ohms) / (wire.runits || 1));
  const bare = {
    rOhmPerKm: perKm(wire.rac),
    dcOhmPerKm: perKm(wire.rdc),
    diameterMm: mm(2 * wire.radius),
    gmrMm: mm(wire.gmrac, wire.gmrunits),
    bundleDiameterMm: wire.capradius > 0 ? mm(2 * wire.capradius) : undefined,
  };
  const insulated = {
    ...bare,
    insulationDiameterMm: mm(wire.diains),
    insulationMm: mm(wire.inslayer),
    permittivity: wire.epsr,
  };
  if (kind === concentricClass.name) {
    const screen = {
      screenDiameterMm: mm(wire.diacable - wire.diastrand),
      screenOhmPerKm: perKm(wire.rstrand / wire.k),
    };
    return { ...insulated, ...screen, strands: wire.k, strandGmrMm: mm(wire.gmrstrand, wire.gmrunits) };
  }
  if (kind !== tapeClass.name) return bare;
  const squareM = 1e-6 * mm(wire.diashield) * mm(wire.tapelayer) * Math.sqrt(50 / (100 - wire.tapelap));
  return {
    ...insulated,
    screenDiameterMm: mm(wire.diashield - wire.tapelayer),
    screenOhmPerKm: tidy((1000 * TAPE_OHMS_FACTOR) / squareM),
  };
}

/** Turns the geometries and spacings of lines into the case's, each once. */
export class Geometries {
  private readonly conversion: Conversion;
  private readonly wires = new Map<DssObject<WireState>, string>();
  private readonly geometries = new Map<string, string>();

  constructor(conversion: Conversion) {
    this.conversion = conversion;
  }

  /** Undefined where a conductor has no wire. */
  of({ place, state: line }: DssObject<LineState>): { id: string; size: number } | undefined {
    const { geometry, rho, earthModel } = line;
    if (!geometry) return undefined;
    const { positions, nphases, reduce, lastUnits } = geometry.state;
    const size = reduce && nphases > 0 ? Math.min(nphases, positions.length) : positions.length;
    const conductors = positions.flatMap(({ wire, x, h, units = lastUnits }, index) =>
      wire
        ? {
            wire: this.wireId(wire),
            xM: tidy(x * (units || 1)),
            heightM: tidy(h * (units || 1)),
            ...(index >= size && { grounded: true }),
          }
        : [],
    );
    if (conductors.length === 0 || conductors.length < positions.length) return undefined;
    const fields = {
      conductors,
      earthOhmM: unless(100, rho),
      earthModel: earthModel === 'complex-depth' ? undefined : earthModel,
    };
    const key = geometry.name + JSON.stringify(fields);
    const id =
      this.geometries.get(key) ??
      this.conversion.add('lineGeometries', { name: geometry.name, place, enabled: true }, fields);
    this.geometries.set(key, id);
    return { id, size };
  }

  private wireId(wire: DssObject<WireState>): string {
    const id = this.wires.get(wire) ?? this.conversion.add('wires', wire, wireFields(wire));
    this.wires.set(wire, id);
    return id;
  }
}
