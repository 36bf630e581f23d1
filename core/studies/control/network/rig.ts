import { complexVector } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import type { FilterUnit } from '../filter/filter-unit.ts';
import { instant, type Instant } from '../space-vector.ts';
import type { StageCircuit } from './circuit.ts';
import { TransientNetwork } from './transient-network.ts';

export interface Circuits {
  space: StageCircuit;
  /** Only where some order lies in the zero sequence; the filters then have a neutral. */
  zero?: StageCircuit;
}

export interface RigValues {
  /** α and β of every bus's voltage, then of every filter's current. */
  space: Float64Array;
  /** The same for the zero sequence, in the place of α. */
  zero: Float64Array | undefined;
}

/** Adds a network's voltages, and the currents of its ports, to a vector of the rig's. */
function addValues(network: TransientNetwork, buses: number, out: Float64Array): void {
  const { volts } = network;
  for (let at = 0; at < 2 * buses; at++) out[at] += volts[at];
  for (let at = 2 * buses; at < out.length; at++) out[at] += network.portAmps((at >> 1) - buses, at & 1);
}

/** The network with its filters wired in. */
export class Rig {
  /** After the last step, and summed over the steps of the last sample. */
  readonly values: RigValues;
  readonly sums: RigValues;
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
    const vector = (): Float64Array => complexVector(space.size + units.length);
    this.values = { space: vector(), zero: zero && vector() };
    this.sums = { space: vector(), zero: zero && vector() };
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
  advance(afterStep?: () => void): void {
    const { stepsPerSample } = this.clock;
    this.clear(this.sums);
    for (let step = 1; step <= stepsPerSample; step++) {
      this.step();
      this.addTo(this.sums);
      if (!afterStep && step < stepsPerSample) continue;
      this.clear(this.values);
      this.addTo(this.values);
      afterStep?.();
    }
    for (let f = 0; f < this.units.length; f++) {
      const { plan, sensors } = this.units[f];
      this.sense(plan.node, sensors.volts);
      this.sense(this.buses + f, sensors.amps);
    }
  }

  private sense(row: number, out: Instant): void {
    const { space, zero } = this.sums;
    const share = 1 / this.clock.stepsPerSample;
    out[0] = share * space[2 * row];
    out[1] = share * space[2 * row + 1];
    out[2] = zero ? share * zero[2 * row] : 0;
  }

  private clear({ space, zero }: RigValues): void {
    for (let at = 0; at < space.length; at++) space[at] = 0;
    zero?.fill(0);
  }

  private addTo({ space, zero }: RigValues): void {
    addValues(this.spaceNetwork, this.buses, space);
    if (zero && this.zeroNetwork) addValues(this.zeroNetwork, this.buses, zero);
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
    spaceNetwork.step();
    zeroNetwork?.step();
  }
}
