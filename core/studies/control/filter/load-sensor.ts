import type { State } from '../../../harmonics/state.ts';
import { drawnAmps } from '../../../network/draw.ts';
import * as c from '../../../numeric/complex.ts';
import { addWaves, Rotors, sensorResponse, turnOf, type Clock, type Instant } from '../clock.ts';

/** The rms current that the loads and injections of a bus draw at each order, less what their damping takes. */
export function loadPhasors(state: State, bus: string, orders: readonly number[]): c.Complex[] {
  const { devices } = state.network;
  const [node] = state.network.nodesOf(bus);
  const own = [...devices.keys()].filter(
    (d) => ['loads', 'injections'].includes(devices[d].list) && devices[d].terminals[0] === node,
  );
  const drawn = (d: number, order: number): c.Complex => {
    if (order === 1)
      return (devices[d].draws ?? []).map((draw) => drawnAmps(draw, state.volts)).reduce(c.add, c.ZERO);
    const amps = c.complexVector(1);
    state.models[d].inject?.(order, amps);
    return c.scale(c.entry(amps, 0), -1);
  };
  return orders.map((order) => own.map((d) => drawn(d, order)).reduce(c.add, c.ZERO));
}

/** A current transformer on the loads of a bus, for one stage of the network. */
export class LoadSensor {
  private readonly phasors: c.ComplexVector;
  private readonly turns: Int8Array;
  private readonly rotors: Rotors;

  /** Its first reading is for the sample after `sample`. */
  constructor(state: State, bus: string, harmonics: readonly number[], clock: Clock, sample: number) {
    const orders = [1, ...harmonics];
    const radians = clock.stepRadians * clock.stepsPerSample;
    this.turns = Int8Array.from(orders, turnOf);
    this.rotors = new Rotors(orders, radians, sample * radians);
    this.phasors = c.complexVector(orders.length);
    loadPhasors(state, bus, orders).forEach((amps, k) =>
      c.setEntry(this.phasors, k, c.multiply(amps, sensorResponse(clock, orders[k]))),
    );
  }

  read(out: Instant): void {
    this.rotors.advance();
    out.fill(0);
    addWaves(out, this.phasors, this.rotors.values, this.turns);
  }
}
