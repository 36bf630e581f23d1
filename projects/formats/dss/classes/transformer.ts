import { evaluate } from '../script/arithmetic.ts';
import type { DssClass, Setter } from '../script/circuit.ts';
import {
  chosen,
  isDelta,
  numbersOf,
  terminalOf,
  wholeNumber,
  wordsOf,
  type Terminal,
} from '../script/values.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { connectionSetters, DELIVERY } from './shared-properties.ts';

export interface Winding {
  delta: boolean;
  kv: number;
  kva: number;
  tap: number;
  rPercent: number;
  rneut: number;
  xneut: number;
  mintap: number;
  maxtap: number;
  numtaps: number;
}

export interface TransformerState {
  phases: number;
  coils: Winding[];
  terminals: (Terminal | undefined)[];
  active: number;
  /** Percent between windings 1 and 2, 1 and 3, and 2 and 3. */
  reactances: number[];
  '%noloadloss': number;
  '%imag': number;
  ppm_antifloat: number;
  xrconst: boolean;
  lead: boolean;
}

const MOST_WINDINGS = 12;

const newWindings = (count: number): Winding[] =>
  Array.from({ length: count }, () => ({
    delta: false,
    kv: 12.47,
    kva: 1000,
    tap: 1,
    rPercent: 0.2,
    rneut: -1,
    xneut: 0,
    mintap: 0.9,
    maxtap: 1.1,
    numtaps: 32,
  }));

const create = (): TransformerState => ({
  phases: 3,
  coils: newWindings(2),
  terminals: [],
  active: 0,
  reactances: [7, 35, 30],
  '%noloadloss': 0,
  '%imag': 0,
  ppm_antifloat: 1,
  xrconst: false,
  lead: false,
});

type Quantity = Exclude<keyof Winding, 'delta'>;
type Set = Setter<TransformerState>;

const ofActive =
  (key: Quantity): Set =>
  (state, value) =>
    void (state.coils[state.active][key] = evaluate(value));

/** A list gives a value to each winding in turn, and leaves the last winding active. */
function eachWinding(
  state: TransformerState,
  value: string,
  apply: (word: string, index: number) => void,
): void {
  wordsOf(value).slice(0, state.coils.length).forEach(apply);
  state.active = state.coils.length - 1;
}

const ofEach =
  (key: Quantity): Set =>
  (state, value) =>
    eachWinding(state, value, (word, index) => (state.coils[index][key] = evaluate(word)));

const reactance =
  (pair: number): Set =>
  (state, value) =>
    void (state.reactances[pair] = evaluate(value));

/** The autotransformer's series winding counts as a wye. */
const inDelta = (word: string): boolean => !/^s/i.test(word) && isDelta(word);

const windingSetters: Record<string, Set> = {
  phases: connectionSetters.phases,
  windings(state, value) {
    state.coils = newWindings(wholeNumber(value, 2, MOST_WINDINGS));
    state.active = Math.min(state.active, state.coils.length - 1);
  },
  wdg: (state, value) => void (state.active = wholeNumber(value, 1, state.coils.length) - 1),
  bus: (state, value) => void (state.terminals[state.active] = terminalOf(value)),
  buses: (state, value) =>
    eachWinding(state, value, (word, index) => (state.terminals[index] = terminalOf(word))),
  conn: (state, value) => void (state.coils[state.active].delta = inDelta(value)),
  conns: (state, value) =>
    eachWinding(state, value, (word, index) => (state.coils[index].delta = inDelta(word))),
  kva({ coils, active }, value) {
    const kva = evaluate(value);
    for (const coil of active === 0 || coils.length === 2 ? coils : [coils[active]]) coil.kva = kva;
  },
  '%loadloss': ({ coils }, value) => void (coils[0].rPercent = coils[1].rPercent = evaluate(value) / 2),
  kv: ofActive('kv'),
  tap: ofActive('tap'),
  '%r': ofActive('rPercent'),
  rneut: ofActive('rneut'),
  xneut: ofActive('xneut'),
  mintap: ofActive('mintap'),
  maxtap: ofActive('maxtap'),
  numtaps: ofActive('numtaps'),
  kvs: ofEach('kv'),
  kvas: ofEach('kva'),
  taps: ofEach('tap'),
  '%rs': ofEach('rPercent'),
  xhl: reactance(0),
  x12: reactance(0),
  xhx: reactance(0),
  xht: reactance(1),
  x13: reactance(1),
  xlt: reactance(2),
  x23: reactance(2),
  xxt: reactance(2),
  xscarray: (state, value) => void Object.assign(state.reactances, numbersOf(value)),
  leadlag: (state, value) =>
    void (state.lead = chosen(value, { lag: false, lead: true, ansi: false, euro: true })),
};

const RATINGS = 'thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva';

export const transformerCodeClass: DssClass<TransformerState> = {
  name: 'xfmrcode',
  properties:
    new Vocabulary(`phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt
    xscarray ${RATINGS} maxtap mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like`),
  create,
  set: windingSetters,
  ownOnly: ['active', '%imag', 'ppm_antifloat'],
};

export const transformerClass: DssClass<TransformerState> = {
  name: 'transformer',
  properties:
    new Vocabulary(`phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht
    xlt xscarray ${RATINGS} sub maxtap mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23
    leadlag wdgcurrents core rdcohms seasons ratings ${DELIVERY}`),
  create,
  set: {
    ...windingSetters,
    xfmrcode(state, value, circuit) {
      const code = circuit.get(transformerCodeClass, value).state;
      state.phases = code.phases;
      state.coils = code.coils.map((coil) => ({ ...coil }));
      state.active = Math.min(state.active, state.coils.length - 1);
      state.reactances = [...code.reactances];
      state['%noloadloss'] = code['%noloadloss'];
      state['%imag'] = code['%imag'];
      state.ppm_antifloat = code.ppm_antifloat;
    },
  },
  ownOnly: ['terminals', 'active', '%imag', 'ppm_antifloat', 'lead'],
};

export const autotransformerClass: DssClass<TransformerState> = {
  name: 'autotrans',
  properties:
    new Vocabulary(`phases windings wdg bus conn kv kva tap %r rdcohms core buses conns kvs kvas taps xhx xht
    xxt xscarray ${RATINGS} sub maxtap mintap numtaps subname %imag ppm_antifloat %rs bank xrconst leadlag wdgcurrents
    ${DELIVERY}`),
  create: () => ({ ...create(), reactances: [10, 35, 30] }),
  set: windingSetters,
  ownOnly: ['terminals', 'active'],
};
