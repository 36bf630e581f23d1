import type { State } from '../../../harmonics/state.ts';
import { drawnAmps } from '../../../network/draw.ts';
import * as c from '../../../numeric/complex.ts';
import { injectedAmps } from '../../device-terms.ts';
import type { Clock } from '../clock.ts';
import { sensorResponse } from '../responses.ts';
import { addWaves, Rotors, turnOf, type Instant } from '../space-vector.ts';

/** The rms current that the loads and injections of a bus draw at each order, less what their damping takes. */
export function loadPhasors(state: State, bus: string, orders: readonly number[]): c.Complex[] {
  const { devices } = state.network;
  const [node = -1] = state.network.nodesOf(bus);
  const own = [...devices.keys()].filter(
    (d) => ['loads', 'injections'].includes(devices[d].list) && devices[d].terminals[0] === node,
  );
  const draws = own.flatMap((d) => devices[d].draws ?? []);
  return orders.map((order) =>
    order === 1
      ? draws.map((draw) => drawnAmps(draw, state.volts)).reduce(c.add, c.ZERO)
      : c.scale(c.entry(injectedAmps(state, own, order), node), -1),
  );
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
