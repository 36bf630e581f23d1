import { SolveError } from '../language/faults.ts';
import { text } from '../language/text.ts';
import type { ComplexVector } from '../numeric/complex.ts';
import { fundamentalCurrents, harmonicCurrents } from './currents.ts';
import { noteRounding } from './rounding.ts';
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
  return new HarmonicSystem(state).voltagesAt(state.orders);
}

/** Squares and products of anything larger would overflow. */
const LARGEST_VALUE = 1e100;

/** The first entry of any of the vectors that is too large, or not a number. */
function firstOverflow(vectors: readonly ComplexVector[]): number | undefined {
  for (const vector of vectors)
    for (let at = 0; at < vector.length; at++) if (!(Math.abs(vector[at]) <= LARGEST_VALUE)) return at >> 1;
  return undefined;
}

function refuseOverflow({ state, volts, amps }: HarmonicFlow): void {
  const { nodes, devices, topology } = state.network;
  const [node, terminal] = [firstOverflow(volts), firstOverflow(amps)];
  if (node === undefined && terminal === undefined) return;
  const name =
    node === undefined
      ? devices[topology.terminalStart.findLastIndex((start) => start <= (terminal ?? 0))].id
      : nodes[node].bus;
  const message = text(
    `the values at "${name}" are too large or too small to compute with. Check the units of what stands there.`,
    `os valores em "${name}" são grandes ou pequenos demais para o cálculo. Confira as unidades do que há ali.`,
  );
  throw new SolveError({ code: 'overflow', message });
}

export function solveHarmonicFlow(state: State): HarmonicFlow {
  const system = new HarmonicSystem(state);
  const volts = system.voltagesAt(state.orders);
  const flow = {
    state,
    orders: [1, ...state.orders],
    volts: [state.volts, ...volts],
    amps: [fundamentalCurrents(state), ...harmonicCurrents(state, state.orders, volts)],
  };
  refuseOverflow(flow);
  if (volts.length > 0) noteRounding(system);
  return flow;
}
