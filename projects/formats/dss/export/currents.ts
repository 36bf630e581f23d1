import type { Device, HarmonicModel } from '../../../../core/network/device.ts';
import {
  complexVector,
  degreesOf,
  entry,
  magnitude,
  multiply,
  polar,
  subtract,
  ZERO,
  type Complex,
} from '../../../../core/numeric/complex.ts';
import { TRACE_AMPS } from '../stand-ins.ts';
import type { ScriptWriter } from './script-writer.ts';

/** The step between phases that each of OpenDSS's scan types makes at an order. */
const SCAN_TYPES: Record<string, (order: number) => number> = {
  none: (order) => -120 * order,
  pos: () => -120,
  zero: () => 0,
};

function turnsBy(phasors: Complex[], degrees: number): boolean {
  return phasors.every(
    (phasor, place) =>
      magnitude(subtract(phasor, multiply(phasors[0], polar(1, place * degrees)))) <=
      1e-9 * magnitude(phasor),
  );
}

/** Writes the currents that a device drives into its nodes, as they are at this operating point. */
export function writeCurrents(
  writer: ScriptWriter,
  { id, terminals, amps: fundamental }: Device,
  { orders = [], inject }: HarmonicModel,
): void {
  const rows = orders.map((order) => {
    const amps = complexVector(terminals.length);
    inject?.(order, amps);
    return { order, phasors: terminals.map((_, t) => entry(amps, t)) };
  });
  const scanType = Object.keys(SCAN_TYPES).find(
    (type) =>
      terminals.length === 3 && rows.every(({ order, phasors }) => turnsBy(phasors, SCAN_TYPES[type](order))),
  );
  const isOne = scanType !== undefined && turnsBy([...(fundamental ?? [])], -120);
  (isOne ? [terminals] : terminals.map((node) => [node])).forEach((nodes, t) => {
    const own = fundamental?.[t] ?? ZERO;
    const [amps, angle] = [magnitude(own) || TRACE_AMPS, degreesOf(own)];
    const harmonics = rows.map(({ order, phasors }) => ({
      order,
      percent: (100 * magnitude(phasors[t])) / amps,
      degrees: degreesOf(phasors[t]) - order * angle,
    }));
    if (harmonics.length === 0 && !fundamental) return;
    const name = isOne || terminals.length === 1 ? id : `${id}_${t + 1}`;
    const spectrum = writer.spectrum(name, harmonics);
    writer.add('Isource', name, {
      phases: nodes.length,
      bus1: writer.terminalOf(nodes),
      amps,
      angle,
      scantype: isOne ? scanType : undefined,
      spectrum,
    });
  });
}
