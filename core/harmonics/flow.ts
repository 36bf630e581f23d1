import type { ComplexVector } from '../numeric/complex.ts';
import { fundamentalCurrents, harmonicCurrents } from './currents.ts';
import type { State } from './state.ts';
import { HarmonicSystem } from './system.ts';

/** A state solved at every order. Index 0 is the fundamental. */
export interface HarmonicFlow {
  state: State;
  orders: number[];
  /** Over the nodes. */
  volts: ComplexVector[];
  /** Into the terminals, indexed by `topology.terminalStart`. */
  amps: ComplexVector[];
}

/** Each harmonic order's node voltages, in the order of `state.orders`. */
export function harmonicVoltages(state: State): ComplexVector[] {
  const system = new HarmonicSystem(state);
  return state.orders.map((order) => system.factor(order).voltages());
}

export function solveHarmonicFlow(state: State): HarmonicFlow {
  const volts = harmonicVoltages(state);
  return {
    state,
    orders: [1, ...state.orders],
    volts: [state.volts, ...volts],
    amps: [
      fundamentalCurrents(state),
      ...state.orders.map((order, k) => harmonicCurrents(state, order, volts[k])),
    ],
  };
}
