import { text } from '../../../../core/language/text.ts';
import { PHASES } from '../../../../core/three-phase/conductors.ts';
import { evaluate } from '../script/arithmetic.ts';
import type { Circuit, DssClass, DssObject } from '../script/circuit.ts';
import { chosen, wordsOf } from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { ELEMENT } from './shared-properties.ts';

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
  /** Which phases the present command opens. It acts at the command's end, when its target is known. */
  order: boolean[] | undefined;
  /** Which phases are normally open. Unless the script says, those of the first order. */
  normal: boolean[] | undefined;
  locked: boolean;
  /** The last order was one that OpenDSS carries out only when its controls act. */
  deferred: boolean;
}

/** One word is for all the phases, except in a fuse's list of states, which starts at the first. */
function openPhases(value: string, isList: boolean): boolean[] {
  const opened = wordsOf(value).map((word) => chosen(word, { open: true, trip: true, closed: false }));
  return PHASES.map((_, place) => opened[isList ? place : 0] ?? false);
}

function carryOut(device: SwitchState, circuit: Circuit): void {
  const { order, switchedterm } = device;
  const target = circuit.named(device.switched ?? '');
  if (!target) return;
  target.switchedTerminal = switchedterm;
  if (!order) return;
  device.order = undefined;
  if (order.every((open) => open === order[0])) operate(target, switchedterm, 0, order[0]);
  else order.forEach((open, place) => operate(target, switchedterm, place + 1, open));
}

const LOCKED = text(
  'the switch is locked, so this order is ignored, as OpenDSS ignores it.',
  'a chave está bloqueada, e esta ordem foi ignorada, como o OpenDSS a ignora.',
);

function switchClass(name: string, properties: string): DssClass<SwitchState> {
  const setTarget = (device: SwitchState, value: string): void =>
    void (device.switched = value.trim().toLowerCase());
  const giveOrder =
    (property: 'action' | 'state' | 'normal') => (device: SwitchState, value: string, circuit: Circuit) => {
      if (device.locked) return circuit.warn('switch-locked', LOCKED);
      const opened = openPhases(value, name === 'fuse' && property !== 'action');
      const isFirst = device.normal === undefined;
      if (isFirst || property === 'normal') device.normal = opened;
      // A switch that is given only a normal state goes to it. A protective device stays closed.
      if (property === 'normal' && !(isFirst && name === 'swtcontrol')) return;
      device.order = opened;
      device.deferred = name === 'swtcontrol' && property !== 'state';
    };
  return {
    name,
    properties: new Vocabulary(`${properties} ${ELEMENT}`),
    create: () => ({
      switched: undefined,
      switchedterm: 1,
      order: undefined,
      normal: undefined,
      locked: false,
      deferred: false,
    }),
    set: {
      monitoredobj: setTarget,
      switchedobj: setTarget,
      monitoredterm: (device, value) => void (device.switchedterm = evaluate(value)),
      lock: (device, value) => void (device.locked = /^\s*[yt]/i.test(value)),
      action: giveOrder('action'),
      state: giveOrder('state'),
      normal: giveOrder('normal'),
    },
    finish: carryOut,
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
