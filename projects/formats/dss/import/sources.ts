import { sizeLimits } from '../../../../core/case/size-limits.ts';
import { phaseVolts } from '../../../../core/elements/bus.ts';
import type { Source } from '../../../../core/elements/source.ts';
import { text } from '../../../../core/language/text.ts';
import { add, complex, magnitude, scale, subtract, type Complex } from '../../../../core/numeric/complex.ts';
import {
  currentSourceClass,
  voltageSourceClass,
  type Rotation,
  type SourceState,
  type VoltageSourceState,
} from '../classes/sources.ts';
import type { DssObject } from '../script/circuit.ts';
import { nodesOf } from '../script/values.ts';
import { IDEAL_MVA, OPEN_PER_UNIT, TRACE_AMPS } from '../stand-ins.ts';
import { areUsualPhases, tidy, unless, type Connection, type Conversion } from './conversion.ts';
import { switchedOff } from './shunt-parts.ts';
import type { Harmonics, Spectra } from './spectra.ts';

/** Stands for the X/R of a pure reactance; its inverse, for that of a pure resistance. */
const LARGEST_RATIO = 1e9;

const xOverROf = ({ re, im }: Complex): number =>
  tidy(Math.max(1 / LARGEST_RATIO, Math.min(LARGEST_RATIO, im / re)));

/** How far a phase is turned from the one before it, where a whole turn holds `phases` of them. */
function turnDegrees(rotation: Rotation, order: number, phases: number): number {
  return ({ positive: -1, negative: 1, zero: 0, natural: -order }[rotation] * 360) / phases;
}

/** Whether one element of ours turns its phases as the source does. If not, each phase becomes its own. */
function isRegular({ rotation, harmonicRotation }: SourceState, nodes: number[], rows: Harmonics): boolean {
  return (
    areUsualPhases(nodes) &&
    rotation === 'positive' &&
    (harmonicRotation !== 'natural' || rows.every(({ order }) => Number.isInteger(order)))
  );
}

function strengthOf(kv: number, z1: Complex, z2: Complex, z0: Complex): Partial<Source> {
  const xOverR = xOverROf(z1);
  return {
    shortCircuitMva: tidy(kv ** 2 / magnitude(z1)),
    xOverR,
    zeroSequenceRatio: unless(1, Math.max(1 / LARGEST_RATIO, magnitude(z0) / magnitude(z1))),
    zeroXOverR: magnitude(z0) > 0 ? unless(xOverR, xOverROf(z0)) : undefined,
    negativeSequenceRatio: unless(1, magnitude(z2) / magnitude(z1)),
    negativeXOverR: unless(xOverR, xOverROf(z2)),
  };
}

/** With Model=Ideal, OpenDSS takes one impedance for the load flow and the others for harmonics. */
function impedancesOf(
  conversion: Conversion,
  object: DssObject<VoltageSourceState>,
  kv: number,
  z1: Complex,
  z2: Complex,
  z0: Complex,
): Partial<Source> {
  const { ideal, puzideal, basekv, basemva, bus2 } = object.state;
  const isGrounded = bus2?.nodes.every((node) => node === 0) ?? true;
  const isStiff = (ohms: Complex): boolean => isGrounded && magnitude(ohms) < (10 * basekv ** 2) / IDEAL_MVA;
  if (!ideal) return isStiff(z1) && isStiff(z0) ? {} : strengthOf(kv, z1, z2, z0);
  const flow = scale(puzideal, basekv ** 2 / basemva);
  if (z1.re >= (OPEN_PER_UNIT * basekv ** 2) / 10)
    return { harmonicModel: 'none', ...(!isStiff(flow) && strengthOf(kv, flow, flow, flow)) };
  if (!isStiff(flow)) conversion.unsupported(object, 'puZideal');
  return { holdsVoltage: isGrounded || undefined, ...strengthOf(kv, z1, z2, z0) };
}

function noteSourceLimits(conversion: Conversion, object: DssObject<VoltageSourceState>): void {
  const { state: source } = object;
  if (source.frequency !== conversion.circuit.options.frequencyHz)
    conversion.unsupported(object, `frequency=${source.frequency}`);
  if (source.r0 >= 0 || !object.enabled) return;
  const message = text(
    `vsource.${object.name}: no zero-sequence impedance gives a single-phase fault level so far above the three-phase one. Z0 is taken equal to Z1; check MVAsc1.`,
    `vsource.${object.name}: nenhuma impedância de sequência zero dá um nível de curto monofásico tão acima do trifásico. Adotou-se Z0 igual a Z1; confira MVAsc1.`,
  );
  conversion.warn('impossible-fault-level', message, object.place);
}

function convertVoltageSource(
  conversion: Conversion,
  spectra: Spectra,
  object: DssObject<VoltageSourceState>,
): void {
  const { state: source } = object;
  const { bus1, bus2, phases, angle } = source;
  if (!bus1) return conversion.unconnected(object);
  const returns = bus2 ? nodesOf(bus2, phases) : [];
  if (bus2 && bus2.bus !== bus1.bus && returns.some((node) => node !== 0))
    return conversion.unsupported(object, `(bus2=${bus2.bus})`);
  noteSourceLimits(conversion, object);
  const { bus, nodes } = conversion.connect(object, 1, bus1, phases);
  const kv = conversion.kv(bus);
  const volts = (1000 * source.basekv * source.pu) / (phases === 1 ? 1 : 2 * Math.sin(Math.PI / phases));
  const voltagePu = tidy(Math.max(1 / LARGEST_RATIO, volts / phaseVolts(kv)));
  const z1 = complex(source.r1, source.x1);
  const z0 = source.r0 >= 0 ? complex(source.r0, source.x0) : z1;
  const rows = spectra.rows(source.spectrum);
  const some = (background: Harmonics): Harmonics | undefined =>
    background.length > 0 ? background : undefined;
  if (isRegular(source, nodes, rows) && returns.every((node) => node === returns[0])) {
    const backgroundSequence =
      rows.length === 0 || source.harmonicRotation === 'natural' ? undefined : source.harmonicRotation;
    const wiring = { phases: conversion.feed(object, { bus, nodes }), neutral: returns[0] || undefined };
    conversion.add('sources', object, {
      bus,
      voltagePu,
      degrees: unless(0, angle),
      ...impedancesOf(conversion, object, kv, z1, source.z2 ?? z1, z0),
      background: some(rows),
      backgroundSequence,
      ...wiring,
    });
    return;
  }
  const own = phases === 1 ? scale(add(scale(z1, 2), z0), 1 / 3) : z1;
  if (phases > 1 && magnitude(subtract(z0, z1)) > 1e-9 * magnitude(z1)) conversion.unsupported(object, 'Z0');
  nodes.forEach((node, place) => {
    const shift = place * turnDegrees(source.rotation, 1, phases);
    const background = rows.map((row) => ({
      ...row,
      degrees: tidy(
        row.degrees + place * turnDegrees(source.harmonicRotation, row.order, phases) - row.order * shift,
      ),
    }));
    conversion.add('sources', object, {
      bus,
      voltagePu,
      degrees: unless(0, angle + shift),
      ...impedancesOf(conversion, object, kv, own, own, own),
      background: some(background),
      phases: [node],
      neutral: returns[place] || undefined,
    });
  });
}

/** `reversed` for the second terminal, which the current leaves. */
function addInjections(
  conversion: Conversion,
  object: DssObject<SourceState & { amps: number }>,
  rows: Harmonics,
  { bus, nodes }: Connection,
  reversed: boolean,
): void {
  const { state: source } = object;
  const pace = source.frequency / conversion.circuit.options.frequencyHz;
  const [amps, flip] = [Math.abs(source.amps), reversed !== source.amps < 0 ? 180 : 0];
  const regular = isRegular(source, nodes, rows) && (pace === 1 || source.harmonicRotation !== 'natural');
  (regular ? [nodes] : nodes.map((node) => [node])).forEach((own, place) => {
    if (own[0] === 0 || object.open?.get(1)?.has(place + 1)) return;
    const turn = (rotation: Rotation, order: number): number =>
      flip + place * turnDegrees(rotation, order, Math.max(3, source.phases));
    const harmonics = rows.map(({ order, percent, degrees }) => ({
      order,
      amps: tidy((amps * percent) / 100),
      degrees: tidy((degrees + (order / pace) * source.angle + turn(source.harmonicRotation, order)) % 360),
    }));
    const fundamental = pace === 1 &&
      amps > TRACE_AMPS && {
        fundamentalAmps: amps,
        fundamentalDegrees: unless(0, source.angle + turn(source.rotation, 1)),
      };
    const sequence = regular && source.harmonicRotation !== 'natural' ? source.harmonicRotation : undefined;
    // A long list, as for a frequency scan, is shared among several injections.
    for (let first = 0; first === 0 || first < harmonics.length; first += sizeLimits.ordersInSpectrum) {
      const some = harmonics.slice(first, first + sizeLimits.ordersInSpectrum);
      conversion.add('injections', object, {
        bus,
        harmonics: some,
        phases: conversion.phasesField(bus, own),
        sequence,
        ...(first === 0 && fundamental),
      });
    }
  });
}

export function convertVoltageSources(conversion: Conversion, spectra: Spectra): void {
  for (const object of conversion.circuit.all(voltageSourceClass))
    convertVoltageSource(conversion, spectra, switchedOff(conversion, object));
}

export function convertCurrentSources(conversion: Conversion, spectra: Spectra): void {
  for (const object of conversion.circuit
    .all(currentSourceClass)
    .map((source) => switchedOff(conversion, source))) {
    const { bus1, bus2, phases, spectrum, frequency } = object.state;
    if (!bus1) conversion.unconnected(object);
    const rows = spectra.rows(spectrum, frequency / conversion.circuit.options.frequencyHz);
    [bus1, bus2].forEach((terminal, end) => {
      if (!bus1 || !terminal || nodesOf(terminal, phases).every((node) => node === 0)) return;
      addInjections(
        conversion,
        object,
        rows,
        conversion.connect(object, end + 1, terminal, phases),
        end === 1,
      );
    });
  }
}
