import { evaluate } from '../script/arithmetic.ts';
import type { Circuit, DssClass, DssObject } from '../script/circuit.ts';
import { chosen, terminalOf, wholeNumber, wordsOf, type Terminal } from '../script/values.ts';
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

/** Opens or closes one conductor of a terminal, or with conductor 0, all its phases. */
export function operate(object: DssObject<object>, terminal: number, conductor: number, open: boolean): void {
  object.open ??= new Map();
  const conductors = object.open.get(terminal) ?? new Set<number>();
  object.open.set(terminal, conductors);
  if (open) return void conductors.add(conductor);
  if (conductor === 0) return conductors.clear();
  if (conductors.delete(0)) [1, 2, 3].forEach((phase) => conductors.add(phase));
  conductors.delete(conductor);
}

/** A switch or a protective device matters here only through the state that the script gives it. */
export interface SwitchState {
  switched: string | undefined;
  switchedterm: number;
  /** For each phase, or one for all; empty when the script does not say. */
  opened: boolean[];
}

function setOpened(device: SwitchState, value: string): void {
  device.opened = wordsOf(value).map((word) => chosen(word, { open: true, trip: true, closed: false }));
}

function switchClass(name: string, properties: string): DssClass<SwitchState> {
  const setTarget = (device: SwitchState, value: string): void =>
    void (device.switched = value.trim().toLowerCase());
  return {
    name,
    properties: new Vocabulary(`${properties} ${ELEMENT}`),
    create: () => ({ switched: undefined, switchedterm: 1, opened: [] }),
    set: {
      monitoredobj: setTarget,
      switchedobj: setTarget,
      monitoredterm: (device, value) => void (device.switchedterm = evaluate(value)),
      action: setOpened,
      state: setOpened,
    },
    after(device, property, circuit) {
      const target = circuit.named(device.switched ?? '');
      if (!target || (property !== 'action' && property !== 'state')) return;
      const { opened, switchedterm } = device;
      opened.forEach((open, index) =>
        operate(target, switchedterm, opened.length === 1 ? 0 : index + 1, open),
      );
    },
  };
}

const WATCHES = 'monitoredobj monitoredterm switchedobj switchedterm';

export const protectionClasses = [
  switchClass('fuse', `${WATCHES} fusecurve ratedcurrent delay action normal state`),
  switchClass(
    'recloser',
    `${WATCHES} numfast phasefast phasedelayed groundfast grounddelayed phasetrip groundtrip phaseinst groundinst reset
    shots recloseintervals delay action tdphfast tdgrfast tdphdelayed tdgrdelayed normal state`,
  ),
  switchClass(
    'relay',
    `${WATCHES} type phasecurve groundcurve phasetrip groundtrip tdphase tdground phaseinst groundinst reset shots
    recloseintervals delay overvoltcurve undervoltcurve kvbase 47%pickup 46baseamps 46%pickup 46isqt variable overtrip
    undertrip breakertime action z1mag z1ang z0mag z0ang mphase mground eventlog debugtrace distreverse normal state
    doc_tiltanglelow doc_tiltanglehigh doc_tripsettinglow doc_tripsettinghigh doc_tripsettingmag doc_delayinner
    doc_phasecurveinner doc_phasetripinner doc_tdphaseinner doc_p1blocking`,
  ),
];

export const switchControlClass = switchClass(
  'swtcontrol',
  'switchedobj switchedterm action lock delay normal state reset',
);
