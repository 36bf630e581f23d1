import { arrayOf } from '../script/arrays.ts';
import type { Circuit, DssClass } from '../script/circuit.ts';
import { chosen, wholeNumber } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { actualPeak, setSpectrum, type WithSpectrum } from './curves.ts';
import { connectionSetters, CONVERSION, kvarAt, type Connected } from './shared-properties.ts';

/** Until its kV, phases or connection is set, OpenDSS rates a load at a round 7200 V, not at 12.47 kV. */
const UNTOUCHED_KV = 7.2 * Math.sqrt(3);

const DEFAULTS = {
  kv: UNTOUCHED_KV,
  kw: 10,
  kvar: kvarAt(10, 0.88),
  pf: 0.88,
  kva: 10 / 0.88,
  model: 1,
  rneut: -1,
  xneut: 0,
  vminpu: 0.95,
  vmaxpu: 1.05,
  vlowpu: 0.5,
  xfkva: 0,
  allocationfactor: 0.5,
  kwh: 0,
  kwhdays: 30,
  cfactor: 4,
  cvrwatts: 1,
  cvrvars: 2,
  '%seriesrl': 50,
  puxharm: 0,
  xrharm: 6,
};

type Numbers = typeof DEFAULTS;

export interface LoadState extends Connected, WithSpectrum, Numbers {
  /** Which properties were given last, and so decide the power. */
  givenBy: 'pf' | 'kvar' | 'kva' | 'transformer' | 'energy';
  pfNamed: boolean;
  /** The load multiplier applies. */
  variable: boolean;
  zipv: number[];
  growthShape: boolean;
}

const POWER_GIVEN_BY: Record<string, LoadState['givenBy'] | undefined> = {
  kw: 'pf',
  kvar: 'kvar',
  kva: 'kva',
  xfkva: 'transformer',
  allocationfactor: 'transformer',
  kwh: 'energy',
  kwhdays: 'energy',
  cfactor: 'energy',
};

export function afterLoadProperty(load: LoadState, property: string): void {
  if ((property === 'phases' || property === 'conn') && load.kv === UNTOUCHED_KV) load.kv = 12.47;
  if (property === 'pf' || property === 'kvar') load.pfNamed = property === 'pf';
  const givenBy = POWER_GIVEN_BY[property];
  if (givenBy === undefined) return;
  load.givenBy = givenBy;
  if (givenBy === 'transformer' && load.xfkva > 0)
    load.kw = load.xfkva * load.allocationfactor * Math.abs(load.pf);
  if (givenBy === 'energy') load.kw = (load.kwh / (load.kwhdays * 24)) * load.cfactor;
}

export function settlePower(load: LoadState): void {
  if (load.givenBy === 'kva') load.kw = load.kva * Math.abs(load.pf);
  if (load.givenBy !== 'kvar') load.kvar = kvarAt(load.kw, load.pf);
  load.kva = Math.sqrt(load.kw ** 2 + load.kvar ** 2);
  if (load.givenBy === 'kvar' && load.kva > 0)
    load.pf = (load.kw / load.kva) * (Math.sign(load.kw * load.kvar) || 1);
}

/** What the three shares of kW add up to, and those of kvar. */
export const zipSums = ({ zipv }: LoadState): number[] =>
  [0, 3].map((first) => (zipv[first] ?? 0) + (zipv[first + 1] ?? 0) + (zipv[first + 2] ?? 0));

function takeShape(load: LoadState, value: string, circuit: Circuit): void {
  const peak = actualPeak(circuit, value);
  if (peak) Object.assign(load, peak, { givenBy: load.pfNamed ? 'pf' : 'kvar' });
}

export const loadClass: DssClass<LoadState> = {
  name: 'load',
  properties:
    new Vocabulary(`phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class
    vminpu vmaxpu vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor
    cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm ${CONVERSION}`),
  create: () => ({
    ...DEFAULTS,
    phases: 3,
    bus1: undefined,
    bus2: undefined,
    delta: false,
    spectrum: 'defaultload',
    spectrumNamed: false,
    givenBy: 'pf',
    pfNamed: false,
    variable: true,
    zipv: [],
    growthShape: false,
  }),
  set: {
    ...connectionSetters,
    spectrum: setSpectrum,
    model: (load, value) => void (load.model = wholeNumber(value, 1, 8)),
    status: (load, value) =>
      void (load.variable = chosen(value, { variable: true, fixed: false, exempt: false })),
    zipv: (load, value, circuit) => void (load.zipv = arrayOf(value, circuit)),
    growth: (load) => void (load.growthShape = true),
    yearly: takeShape,
    daily: takeShape,
    duty: takeShape,
  },
  after: afterLoadProperty,
  finish: settlePower,
  ownOnly: ['bus1', 'puxharm', 'xrharm'],
};
