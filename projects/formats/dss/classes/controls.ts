import { evaluate } from '../script/arithmetic.ts';
import type { Circuit, DssClass, DssObject } from '../script/circuit.ts';
import { chosen, terminalOf, wholeNumber, type Terminal } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { capacitorClass } from './banks.ts';
import { ELEMENT, withoutClass } from './shared-properties.ts';
import { autotransformerClass, transformerClass, type TransformerState } from './transformer.ts';

/** A phase by its place in the element, from 1, or a choice among all of them. */
export type SensedPhase = number | 'highest' | 'lowest' | 'average';

const sensedPhase = (value: string): SensedPhase =>
  /^\s*\d/.test(value)
    ? wholeNumber(value, 1, 3)
    : chosen<SensedPhase>(value, { max: 'highest', min: 'lowest', avg: 'average' });

const REGULATOR = {
  vreg: 120,
  band: 3,
  ptratio: 60,
  remoteptratio: 60,
  ctprim: 300,
  r: 0,
  x: 0,
  delay: 15,
  maxtapchange: 16,
  vlimit: 0,
  ldc_z: 0,
  inversetime: false,
};
type RegulatorSettings = typeof REGULATOR;

export interface RegulatorState extends RegulatorSettings {
  /** Its name. */
  target: string | undefined;
  /** Both count from 0. */
  sensedWinding: number;
  tappedWinding: number;
  phase: SensedPhase;
  remote: Terminal | undefined;
}

export function regulatedBy(circuit: Circuit, name: string): DssObject<TransformerState> {
  return circuit.shelf(autotransformerClass).get(name) ?? circuit.get(transformerClass, name);
}

export const regulatorClass: DssClass<RegulatorState> = {
  name: 'regcontrol',
  properties:
    new Vocabulary(`transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr
    revx tapdelay debugtrace maxtapchange inversetime tapwinding vlimit ptphase revthreshold revdelay revneutral eventlog
    remoteptratio tapnum reset ldc_z rev_z cogen ${ELEMENT}`),
  create: () => ({
    ...REGULATOR,
    target: undefined,
    sensedWinding: 0,
    tappedWinding: 0,
    phase: 1,
    remote: undefined,
  }),
  set: {
    transformer: (control, value, circuit) =>
      void (control.target = regulatedBy(circuit, withoutClass(value, 'transformer')).name),
    winding: (control, value) =>
      void (control.sensedWinding = control.tappedWinding = wholeNumber(value, 1, 3) - 1),
    tapwinding: (control, value) => void (control.tappedWinding = wholeNumber(value, 1, 3) - 1),
    ptratio: (control, value) => void (control.ptratio = control.remoteptratio = evaluate(value)),
    ptphase: (control, value) => void (control.phase = sensedPhase(value)),
    bus: (control, value) => void (control.remote = terminalOf(value)),
    tapnum(control, value, circuit) {
      const coil = regulatedBy(circuit, control.target ?? '').state.coils.at(control.tappedWinding);
      if (!coil) return;
      const tap =
        (coil.maxtap + coil.mintap) / 2 + (evaluate(value) * (coil.maxtap - coil.mintap)) / coil.numtaps;
      coil.tap = Math.min(coil.maxtap, Math.max(coil.mintap, tap));
    },
  },
  unsupported: ['reversible', 'cogen'],
};

const SWITCHING = {
  terminal: 1,
  ptratio: 60,
  ctratio: 60,
  onsetting: NaN,
  offsetting: NaN,
  delay: 15,
  delayoff: 15,
  voltoverride: false,
  vmax: 126,
  vmin: 115,
};
type Switching = typeof SWITCHING;

export interface CapacitorControlState extends Switching {
  target: string | undefined;
  /** The class and name of the element whose terminal it watches. */
  watched: string | undefined;
  senses: 'amps' | 'volts' | 'kvar' | 'power-factor' | 'time' | 'follow';
  voltagePhase: SensedPhase;
  currentPhase: SensedPhase;
}

export const capacitorControlClass: DssClass<CapacitorControlState> = {
  name: 'capcontrol',
  properties:
    new Vocabulary(`element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride
    vmax vmin delayoff deadtime ctphase ptphase vbus eventlog usermodel userdata pctminkvar reset controlsignal ${ELEMENT}`),
  create: () => ({
    ...SWITCHING,
    target: undefined,
    watched: undefined,
    senses: 'amps',
    voltagePhase: 1,
    currentPhase: 1,
  }),
  set: {
    element: (control, value) => void (control.watched = value.trim().toLowerCase()),
    capacitor: (control, value, circuit) =>
      void (control.target = circuit.get(capacitorClass, withoutClass(value, 'capacitor')).name),
    type(control, value) {
      control.senses = chosen<CapacitorControlState['senses']>(value, {
        current: 'amps',
        voltage: 'volts',
        kvar: 'kvar',
        pf: 'power-factor',
        powerfactor: 'power-factor',
        time: 'time',
        follow: 'follow',
      });
    },
    ptphase: (control, value) => void (control.voltagePhase = sensedPhase(value)),
    ctphase: (control, value) => void (control.currentPhase = sensedPhase(value)),
  },
  unsupported: ['vbus', 'usermodel', 'pctminkvar'],
};
