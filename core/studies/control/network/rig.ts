import { instant, type Clock } from '../clock.ts';
import type { FilterUnit } from '../filter/filter-unit.ts';
import type { StageCircuit } from './circuit.ts';
import { TransientNetwork } from './transient-network.ts';

export interface Circuits {
  space: StageCircuit;
  /** Only where some order lies in the zero sequence; the filters then have a neutral. */
  zero?: StageCircuit;
}

/** The network with its filters wired in. */
export class Rig {
  /** After each step: α and β of every bus's voltage, then of every filter's current. */
  readonly space: Float64Array;
  /** The same for the zero sequence, in the place of α. */
  readonly zero: Float64Array | undefined;
  steps = 0;
  private readonly units: readonly FilterUnit[];
  private readonly clock: Clock;
  private readonly buses: number;
  private readonly given = instant();
  private spaceNetwork: TransientNetwork;
  private zeroNetwork: TransientNetwork | undefined;

  /** Starts from the circuits' steady state, with every filter off. */
  constructor({ space, zero }: Circuits, units: readonly FilterUnit[], clock: Clock) {
    [this.units, this.clock, this.buses] = [units, clock, space.size];
    const ports = units.map(({ plan }) => ({ node: plan.node }));
    this.space = new Float64Array(2 * (space.size + units.length));
    this.zero = zero && this.space.slice();
    this.spaceNetwork = new TransientNetwork(space, ports, clock);
    this.zeroNetwork = zero && new TransientNetwork(zero, ports, clock);
  }

  /** Switches to other circuits, or to other filters running, keeping charge and flux. */
  rewire({ space, zero }: Circuits): void {
    const ports = this.units.map(({ plan, running, converter }) => ({
      node: plan.node,
      inductor: running ? converter.inductor : undefined,
    }));
    this.spaceNetwork = new TransientNetwork(space, ports, this.clock, this.steps, this.spaceNetwork);
    this.zeroNetwork = zero && new TransientNetwork(zero, ports, this.clock, this.steps, this.zeroNetwork);
  }

  /** Steps through one sample period, and leaves its means in the filters' sensors. */
  advance(afterStep: () => void): void {
    const { units, space, zero, buses } = this;
    const share = 1 / this.clock.stepsPerSample;
    for (const { sensors } of units)
      for (let part = 0; part < 3; part++) sensors.volts[part] = sensors.amps[part] = 0;
    for (let step = 0; step < this.clock.stepsPerSample; step++) {
      this.step();
      for (let f = 0; f < units.length; f++) {
        const { volts, amps } = units[f].sensors;
        const bus = 2 * units[f].plan.node;
        const filter = 2 * (buses + f);
        volts[0] += share * space[bus];
        volts[1] += share * space[bus + 1];
        amps[0] += share * space[filter];
        amps[1] += share * space[filter + 1];
        if (!zero) continue;
        volts[2] += share * zero[bus];
        amps[2] += share * zero[filter];
      }
      afterStep();
    }
  }

  private step(): void {
    const { units, given, spaceNetwork, zeroNetwork } = this;
    for (let f = 0; f < units.length; f++) {
      units[f].converter.schedule.take(given);
      spaceNetwork.inputs[2 * f] = given[0];
      spaceNetwork.inputs[2 * f + 1] = given[1];
      if (zeroNetwork) zeroNetwork.inputs[2 * f] = given[2];
    }
    this.steps++;
    this.stepInto(spaceNetwork, this.space);
    if (zeroNetwork && this.zero) this.stepInto(zeroNetwork, this.zero);
  }

  private stepInto(network: TransientNetwork, out: Float64Array): void {
    network.step();
    const { volts } = network;
    const filters = 2 * this.buses;
    for (let at = 0; at < filters; at++) out[at] = volts[at];
    for (let at = filters; at < out.length; at++) out[at] = network.portAmps((at - filters) >> 1, at & 1);
  }
}
