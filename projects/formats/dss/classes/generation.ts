import { evaluate } from '../script/arithmetic.ts';
import type { Circuit, DssClass } from '../script/circuit.ts';
import { chosen, wholeNumber } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import {
  actualPeak,
  curveAt,
  curveClass,
  setSpectrum,
  type CurveState,
  type WithSpectrum,
} from './curves.ts';
import { connectionSetters, CONVERSION, kvarAt, type Connected } from './shared-properties.ts';

export interface MachineState extends Connected, WithSpectrum {
  kv: number;
  kva: number;
  kvaNamed: boolean;
  kvar: number;
  pf: number;
  model: number;
  vminpu: number;
  vmaxpu: number;
  /** It has equations of its own for studies in time. */
  dynamic: boolean;
}

function createMachine(kva: number, spectrum?: string): MachineState {
  const connected = { phases: 3, bus1: undefined, bus2: undefined, delta: false };
  return {
    ...connected,
    spectrum,
    spectrumNamed: false,
    kv: 12.47,
    kva,
    kvaNamed: false,
    kvar: 0,
    pf: 1,
    model: 1,
    vminpu: 0.9,
    vmaxpu: 1.1,
    dynamic: false,
  };
}

const machineSetters = {
  ...connectionSetters,
  spectrum: setSpectrum,
  dynamiceq: (machine: MachineState) => void (machine.dynamic = true),
  model: (machine: MachineState, value: string) => void (machine.model = wholeNumber(value, 1, 7)),
};

export interface GeneratorState extends MachineState {
  kw: number;
  vpu: number;
  maxkvar: number;
  minkvar: number;
  xdpp: number;
  fixed: boolean;
}

function afterGeneratorProperty(machine: GeneratorState, property: string): void {
  if (property === 'kva' || property === 'mva') machine.kvaNamed = true;
  if (property === 'kvar') {
    const kva = Math.hypot(machine.kw, machine.kvar);
    machine.pf = kva === 0 ? 1 : (machine.kw / kva) * (machine.kw * machine.kvar < 0 ? -1 : 1);
    [machine.minkvar, machine.maxkvar] = [-2 * machine.kvar, 2 * machine.kvar];
  } else if ((property === 'kw' || property === 'pf') && machine.pf !== 0) {
    machine.kvar = kvarAt(machine.kw, machine.pf);
    machine.maxkvar = 2 * kvarAt(machine.kw, Math.abs(machine.pf));
    machine.minkvar = -machine.maxkvar;
    if (!machine.kvaNamed) machine.kva = 1.2 * machine.kw;
  }
}

function takeShape(machine: GeneratorState, value: string, circuit: Circuit): void {
  const peak = actualPeak(circuit, value);
  if (!peak) return;
  Object.assign(machine, peak);
  afterGeneratorProperty(machine, 'kvar');
}

export const generatorClass: DssClass<GeneratorState> = {
  name: 'generator',
  properties:
    new Vocabulary(`phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn
    status class vpu maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel userdata shaftmodel shaftdata
    dutystart debugtrace balanced xrdp usefuel fuelkwh %fuel %reserve refuel dynamiceq dynout ${CONVERSION}`),
  create: () => ({
    ...createMachine(1200, 'defaultgen'),
    kw: 1000,
    kvar: 60,
    pf: 0.88,
    vpu: 1,
    maxkvar: 120,
    minkvar: -120,
    xdpp: 0.2,
    fixed: false,
  }),
  set: {
    ...machineSetters,
    mva: (machine, value) => void (machine.kva = 1000 * evaluate(value)),
    status: (machine, value) => void (machine.fixed = chosen(value, { variable: false, fixed: true })),
    yearly: takeShape,
    daily: takeShape,
    duty: takeShape,
  },
  after: afterGeneratorProperty,
  unsupported: ['dispvalue', 'usermodel', 'balanced'],
  takesAnyName: ({ dynamic }) => dynamic,
  ownOnly: ['bus1'],
};

const INVERTER = {
  '%cutin': 0,
  '%cutout': 0,
  '%r': 0,
  '%x': 50,
  kvarmax: NaN,
  kvarmaxabs: NaN,
  wattpriority: false,
  pfpriority: false,
  varfollowinverter: false,
  limitcurrent: false,
  byKvar: false,
};
type InverterSettings = typeof INVERTER;

export interface InverterState extends MachineState, InverterSettings {
  efficiency: CurveState | undefined;
  /** The limit without `kvarmax`. It follows `kva`, but not a rating that `kwrated` sets. */
  usualKvarMax: number;
}

const inverterSetters = {
  ...machineSetters,
  effcurve: (inverter: InverterState, value: string, circuit: Circuit) =>
    void (inverter.efficiency = circuit.get(curveClass, value).state),
  controlmode(_: InverterState, value: string, circuit: Circuit) {
    if (chosen(value, { gfl: false, gfm: true })) circuit.unsupported('ControlMode=GFM');
  },
};

function afterInverterProperty(inverter: InverterState, property: string): void {
  if (property === 'pf' || property === 'kvar') inverter.byKvar = property === 'kvar';
  if (property === 'kva') Object.assign(inverter, { kvaNamed: true, usualKvarMax: inverter.kva });
}

const NOT_COPIED = ['bus1', 'kvar', 'byKvar', 'wattpriority', 'pfpriority'] as const;
const INVERTER_UNSUPPORTED = ['usermodel', 'balanced', '%pminnovars', '%pminkvarmax'];
const DYNAMICS = 'kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain';

export const efficiencyAt = ({ efficiency, kva }: InverterState, kw: number): number =>
  efficiency ? curveAt(efficiency, kw / kva) : 1;

export interface PvState extends InverterState {
  irradiance: number;
  pmpp: number;
  '%pmpp': number;
  temperature: number;
  derating: CurveState | undefined;
}

export const pvClass: DssClass<PvState> = {
  name: 'pvsystem',
  properties:
    new Vocabulary(`phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve
    p-tcurve %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty class usermodel
    userdata debugtrace varfollowinverter dutystart wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs
    ${DYNAMICS} ${CONVERSION} pctpmpp kvarlimit`),
  create: () => ({
    ...createMachine(500),
    usualKvarMax: 500,
    ...{ ...INVERTER, '%cutin': 20, '%cutout': 20, '%r': 50, '%x': 0, efficiency: undefined },
    ...{ irradiance: 1, pmpp: 500, '%pmpp': 100, temperature: 25, derating: undefined },
  }),
  set: {
    ...inverterSetters,
    'p-tcurve': (pv, value, circuit) => void (pv.derating = circuit.get(curveClass, value).state),
    pctpmpp: (pv, value) => void (pv['%pmpp'] = evaluate(value)),
    kvarlimit: (pv, value) => void (pv.kvarmax = evaluate(value)),
  },
  after: afterInverterProperty,
  unsupported: INVERTER_UNSUPPORTED,
  takesAnyName: ({ dynamic }) => dynamic,
  ownOnly: [...NOT_COPIED, '%pmpp'],
};

const BATTERY = {
  kwrated: 25,
  '%kwrated': 100,
  kwhrated: 50,
  kwhstored: 50,
  '%reserve': 20,
  '%discharge': 100,
  '%charge': 100,
  '%idlingkw': 1,
};
type Battery = typeof BATTERY;

export interface StorageState extends InverterState, Battery {
  /** 1 while it discharges, −1 while it charges. */
  direction: number;
}

export const storageClass: DssClass<StorageState> = {
  name: 'storage',
  properties:
    new Vocabulary(`phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax
    kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated kwhrated kwhstored %stored %reserve
    state %discharge %charge %effcharge %effdischarge %idlingkw %idlingkvar %r %x model vminpu vmaxpu balanced
    limitcurrent yearly daily duty dispmode dischargetrigger chargetrigger timechargetrig class dynadll dynadata
    usermodel userdata debugtrace ${DYNAMICS} ${CONVERSION}`),
  create: () => ({
    ...createMachine(25),
    usualKvarMax: 25,
    ...INVERTER,
    ...BATTERY,
    efficiency: undefined,
    direction: 0,
  }),
  set: {
    ...inverterSetters,
    state: (store, value) =>
      void (store.direction = chosen(value, { charging: -1, idling: 0, discharging: 1 })),
    '%stored': (store, value) => void (store.kwhstored = (store.kwhrated * evaluate(value)) / 100),
    kw(store, value) {
      const kw = evaluate(value);
      store.direction = Math.sign(kw);
      if (kw !== 0) store[kw > 0 ? '%discharge' : '%charge'] = (100 * Math.abs(kw)) / store.kwrated;
    },
  },
  after(store, property) {
    afterInverterProperty(store, property);
    if (property === 'kwrated' && !store.kvaNamed) store.kva = store.kwrated;
    if (property === 'kwhrated') store.kwhstored = store.kwhrated;
  },
  unsupported: [...INVERTER_UNSUPPORTED, 'dischargetrigger', 'chargetrigger'],
  takesAnyName: ({ dynamic }) => dynamic,
  ownOnly: NOT_COPIED,
};
