import { ZERO, type Complex } from '../../../../core/numeric/complex.ts';
import { evaluate } from '../script/arithmetic.ts';
import type { DssClass } from '../script/circuit.ts';
import { matrixOf, numbersOf, wholeNumber } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { complexOf, connectionSetters, DELIVERY, type Connected } from './shared-properties.ts';

const unconnected = (): Connected => ({ phases: 3, bus1: undefined, bus2: undefined, delta: false });

/** A second terminal on the bank's own bus lasts only until `bus1` is set again. */
function setFirstBus(bank: Connected, value: string): void {
  if (bank.bus2?.bus === bank.bus1?.bus) bank.bus2 = undefined;
  connectionSetters.bus1(bank, value);
}

export interface CapacitorStep {
  kvar: number;
  microfarads: number;
  r: number;
  xl: number;
  harm: number;
  on: number;
}

export interface CapacitorState extends Connected {
  kv: number;
  basefreq: number;
  steps: CapacitorStep[];
  byCapacitance: boolean;
  byOrder: boolean;
  kvNamed: boolean;
}

/** The voltage across one branch of a bank, in kV. */
export function branchKv({ kv, delta, phases }: Connected & { kv: number }): number {
  return !delta && (phases === 2 || phases === 3) ? kv / Math.sqrt(3) : kv;
}

/** Of one branch of a step. OpenDSS sizes every step by the first one's kvar. */
export function capacitorOhms(bank: CapacitorState, step: CapacitorStep): number {
  if (bank.byCapacitance) return 1e6 / (2 * Math.PI * bank.basefreq * step.microfarads);
  return (1000 * branchKv(bank) ** 2 * bank.phases) / bank.steps[0].kvar;
}

const ofSteps = (key: keyof CapacitorStep) => (bank: CapacitorState, value: string) => {
  // One step takes in-line arithmetic; several take a list.
  const values = /[a-df-z*/^]|[+-](\s|$)/i.test(value) ? [evaluate(value)] : numbersOf(value);
  bank.steps.forEach((step, index) => (step[key] = values[index] ?? 0));
};

function setStepCount(bank: CapacitorState, value: string): void {
  const count = wholeNumber(value, 1, 100);
  const [first] = bank.steps;
  const shares = bank.steps.length === 1 && !bank.byCapacitance ? count : 1;
  const part = { ...first, kvar: first.kvar / shares, r: first.r * shares, xl: first.xl * shares, on: 1 };
  bank.steps = Array.from(
    { length: count },
    (_, index) => (bank.steps.length > 1 && bank.steps[index]) || { ...part },
  );
}

/** The quality that OpenDSS gives a tuning reactor with no resistance of its own. */
const REACTOR_X_OVER_R = 1000;

function giveResistance(step: CapacitorStep): void {
  step.r ||= Math.abs(step.xl) / REACTOR_X_OVER_R;
}

export const capacitorClass: DssClass<CapacitorState> = {
  name: 'capacitor',
  properties: new Vocabulary(
    `bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states ${DELIVERY}`,
  ),
  create: (circuit) => ({
    ...unconnected(),
    kv: 12.47,
    basefreq: circuit.options.frequencyHz,
    steps: [{ kvar: 1200, microfarads: 0, r: 0, xl: 0, harm: 0, on: 1 }],
    byCapacitance: false,
    byOrder: false,
    kvNamed: false,
  }),
  set: {
    ...connectionSetters,
    bus1: setFirstBus,
    kvar: ofSteps('kvar'),
    cuf: ofSteps('microfarads'),
    r: ofSteps('r'),
    xl: ofSteps('xl'),
    harm: ofSteps('harm'),
    states: ofSteps('on'),
    numsteps: setStepCount,
  },
  after(bank, property) {
    if (property === 'kv') bank.kvNamed = true;
    if (property === 'kvar' || property === 'cuf') bank.byCapacitance = property === 'cuf';
    if (property === 'xl' || property === 'harm') bank.byOrder = property === 'harm';
    if (property === 'xl') bank.steps.forEach(giveResistance);
  },
  finish(bank) {
    for (const step of bank.byOrder ? bank.steps : []) {
      step.xl = step.harm === 0 ? 0 : capacitorOhms(bank, step) / step.harm ** 2;
      giveResistance(step);
    }
  },
  unsupported: ['cmatrix'],
  ownOnly: ['bus1', 'bus2'],
};

export interface ReactorState extends Connected {
  kv: number;
  kvar: number;
  r: number;
  x: number;
  rp: number;
  basefreq: number;
  parallel: boolean;
  givenBy: 'kvar' | 'ohms' | 'matrix' | 'sequence';
  rmatrix: number[][] | undefined;
  xmatrix: number[][] | undefined;
  z1: Complex;
  z2: Complex | undefined;
  z0: Complex | undefined;
}

const REACTOR_GIVEN_BY: Record<string, ReactorState['givenBy'] | undefined> = {
  kvar: 'kvar',
  x: 'ohms',
  z: 'ohms',
  lmh: 'ohms',
  rmatrix: 'matrix',
  xmatrix: 'matrix',
  z1: 'sequence',
};

export const reactorClass: DssClass<ReactorState> = {
  name: 'reactor',
  properties:
    new Vocabulary(`bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve
    lmh ${DELIVERY}`),
  create: (circuit) => ({
    ...unconnected(),
    ...{ kv: 12.47, kvar: 100, r: 0, x: 0, rp: 0, basefreq: circuit.options.frequencyHz, parallel: false },
    ...{ rmatrix: undefined, xmatrix: undefined, z1: ZERO, z2: undefined, z0: undefined },
    givenBy: 'kvar',
  }),
  set: {
    ...connectionSetters,
    bus1: setFirstBus,
    rmatrix: (reactor, value) => void (reactor.rmatrix = matrixOf(value, reactor.phases)),
    xmatrix: (reactor, value) => void (reactor.xmatrix = matrixOf(value, reactor.phases)),
    z1: (reactor, value) => void (reactor.z1 = complexOf(value)),
    z2: (reactor, value) => void (reactor.z2 = complexOf(value)),
    z0: (reactor, value) => void (reactor.z0 = complexOf(value)),
    z: (reactor, value) => void ({ re: reactor.r, im: reactor.x } = complexOf(value)),
    lmh: (reactor, value) => void (reactor.x = (2 * Math.PI * reactor.basefreq * evaluate(value)) / 1000),
  },
  after: (reactor, property) => void (reactor.givenBy = REACTOR_GIVEN_BY[property] ?? reactor.givenBy),
  finish(reactor) {
    if (reactor.givenBy === 'kvar')
      reactor.x = (1000 * branchKv(reactor) ** 2 * reactor.phases) / reactor.kvar;
  },
  unsupported: ['rcurve', 'lcurve'],
  ownOnly: ['bus1', 'bus2'],
};

export interface FaultState extends Connected {
  r: number;
  /** A fault timed to strike later is absent from a snapshot. */
  ontime: number;
}

export const faultClass: DssClass<FaultState> = {
  name: 'fault',
  properties: new Vocabulary(`bus1 bus2 phases r %stddev gmatrix ontime temporary minamps ${DELIVERY}`),
  create: () => ({ ...unconnected(), phases: 1, r: 0.0001, ontime: 0 }),
  set: { ...connectionSetters, bus1: setFirstBus },
  unsupported: ['gmatrix'],
  ownOnly: ['bus1', 'bus2'],
};
