import { complex, scale, type Complex } from '../../../../core/numeric/complex.ts';
import type { Circuit, DssClass } from '../script/circuit.ts';
import { chosen, terminalOf } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { setSpectrum, type WithSpectrum } from './curves.ts';
import { complexOf, connectionSetters, CONVERSION, type Connected } from './shared-properties.ts';

export type Rotation = 'natural' | 'positive' | 'negative' | 'zero';

export interface SourceState extends Connected, WithSpectrum {
  angle: number;
  frequency: number;
  /** How the phases follow each other at the fundamental, and at the harmonics. */
  rotation: Rotation;
  harmonicRotation: Rotation;
}

function createSource(circuit: Circuit, spectrum: string): SourceState {
  const connected = { phases: 3, bus1: undefined, bus2: undefined, delta: false };
  const frequency = circuit.options.frequencyHz;
  return {
    ...connected,
    spectrum,
    spectrumNamed: false,
    angle: 0,
    frequency,
    rotation: 'positive',
    harmonicRotation: 'positive',
  };
}

const sourceSetters = {
  ...connectionSetters,
  spectrum: setSpectrum,
  sequence: (source: SourceState, value: string) =>
    void (source.rotation = chosen<Rotation>(value, {
      positive: 'positive',
      negative: 'negative',
      zero: 'zero',
    })),
  scantype: (source: SourceState, value: string) =>
    void (source.harmonicRotation = chosen<Rotation>(value, {
      positive: 'positive',
      none: 'natural',
      zero: 'zero',
    })),
};

export const currentSourceClass: DssClass<SourceState & { amps: number }> = {
  name: 'isource',
  properties: new Vocabulary(
    `bus1 amps angle frequency phases scantype sequence yearly daily duty bus2 ${CONVERSION}`,
  ),
  create: (circuit) => ({ ...createSource(circuit, 'default'), amps: 0 }),
  set: sourceSetters,
  ownOnly: ['bus1', 'bus2'],
};

const STRENGTH = {
  basekv: 115,
  pu: 1,
  basemva: 100,
  mvasc3: 2000,
  mvasc1: 2100,
  isc3: 10000,
  isc1: 10540,
  x1r1: 4,
  x0r0: 3,
  r1: 0,
  x1: 0,
  r0: 0,
  x0: 0,
};
type Strength = typeof STRENGTH;

export interface VoltageSourceState extends SourceState, Strength {
  givenBy: 'power' | 'current' | 'ohms';
  z2: Complex | undefined;
  zeroNamed: boolean;
  basefreq: number;
  perUnit: Partial<Record<'z1' | 'z2' | 'z0', Complex>>;
  /** In the load flow it then has `puzideal` in place of its impedances. */
  ideal: boolean;
  puzideal: Complex;
}

/** Z0 has the ratio X0/R0, and |2·Z1 + Z0| = 3·V/I for a fault of one phase. */
function impedancesFromFaults(source: VoltageSourceState): void {
  const { basekv, x1r1, x0r0 } = source;
  const toPhase = source.phases === 1 ? 1 : Math.sqrt(3);
  if (source.givenBy === 'current') {
    source.mvasc3 = (Math.sqrt(3) * basekv * source.isc3) / 1000;
    source.mvasc1 = (toPhase * basekv * source.isc1) / 1000;
  }
  source.isc3 = (1000 * source.mvasc3) / (Math.sqrt(3) * basekv);
  source.isc1 = (1000 * source.mvasc1) / (toPhase * basekv);
  const z1 = basekv ** 2 / source.mvasc3;
  source.r1 = z1 / Math.hypot(1, x1r1);
  source.x1 = source.r1 * x1r1;
  const loopOhms = (3000 * basekv) / toPhase / source.isc1;
  const [a, b, c] = [1 + x0r0 ** 2, 4 * (source.r1 + source.x1 * x0r0), 4 * z1 ** 2 - loopOhms ** 2];
  source.r0 = (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a);
  source.x0 = source.r0 * x0r0;
  source.z2 = undefined;
}

function settleImpedances(source: VoltageSourceState): void {
  if (source.givenBy !== 'ohms') return impedancesFromFaults(source);
  const { z1, z2, z0 } = source.perUnit;
  if (z1) {
    const baseOhms = source.basekv ** 2 / source.basemva;
    ({ re: source.r1, im: source.x1 } = scale(z1, baseOhms));
    ({ re: source.r0, im: source.x0 } = scale(z0 ?? z1, baseOhms));
    source.z2 = z2 && scale(z2, baseOhms);
  }
  if (source.phases === 1) [source.r0, source.x0, source.z2] = [source.r1, source.x1, undefined];
}

export const voltageSourceClass: DssClass<VoltageSourceState> = {
  name: 'vsource',
  properties:
    new Vocabulary(`bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0
    scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal ${CONVERSION}`),
  create(circuit) {
    const source: VoltageSourceState = {
      ...createSource(circuit, 'defaultvsource'),
      ...STRENGTH,
      bus1: terminalOf('sourcebus'),
      givenBy: 'power',
      z2: undefined,
      zeroNamed: false,
      basefreq: circuit.options.frequencyHz,
      perUnit: {},
      ideal: false,
      puzideal: complex(1e-6, 0.001),
    };
    settleImpedances(source);
    return source;
  },
  set: {
    ...sourceSetters,
    z1(source, value) {
      ({ re: source.r1, im: source.x1 } = complexOf(value));
      if (!source.zeroNamed) [source.r0, source.x0] = [source.r1, source.x1];
    },
    z0(source, value) {
      ({ re: source.r0, im: source.x0 } = complexOf(value));
      source.zeroNamed = true;
    },
    z2: (source, value) => void (source.z2 = complexOf(value)),
    puz1: (source, value) => void (source.perUnit.z1 = complexOf(value)),
    puz2: (source, value) => void (source.perUnit.z2 = complexOf(value)),
    puz0: (source, value) => void (source.perUnit.z0 = complexOf(value)),
    puzideal: (source, value) => void (source.puzideal = complexOf(value)),
    model: (source, value) => void (source.ideal = chosen(value, { thevenin: false, ideal: true })),
  },
  after(source, property) {
    if (property.startsWith('mvasc')) source.givenBy = 'power';
    else if (property.startsWith('isc')) source.givenBy = 'current';
    else if (/^([rxz]|puz)[012]$/.test(property)) source.givenBy = 'ohms';
  },
  finish: settleImpedances,
  ownOnly: ['bus1', 'bus2'],
};
