import type { Leg } from '../../../network/leg.ts';
import { complex } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import { Rotors } from '../space-vector.ts';
import { assemble, ONE, patternOf, steadyVoltages, type Branch, type StageCircuit } from './circuit.ts';
import { Companions, companionSiemens } from './companions.ts';
import { StepSolver } from './step-solver.ts';

/** Steps after a switching that are taken as two halves of backward Euler, which cannot ring. */
const DAMPED_STEPS = 2;

/** Where a filter meets the network: a current into a node or, with an `inductor`, an EMF behind it. */
export interface Port {
  node: number;
  inductor?: Leg;
}

/** One channel of one stage, stepped by trapezoidal nodal analysis. */
export class TransientNetwork {
  /** α and β of each node's voltage, then the ground, then each port's EMF. */
  volts: Float64Array;
  /** α and β of each port's current or EMF, which the caller sets before a step. */
  readonly inputs: Float64Array;
  private readonly clock: Clock;
  private readonly size: number;
  private readonly solver: StepSolver;
  private readonly companions: Companions;
  private readonly pinned: Int32Array;
  private readonly ports: { at: number; branch: number; siemens: number }[];
  private readonly rotors: Rotors;
  /** Each source's node and rotor, as offsets, and its phasor. */
  private readonly sourceEnds: Int32Array;
  private readonly sourcePhasors: Float64Array;
  /** The remembered currents into the nodes, for the coming step. */
  private amps: Float64Array;
  private steps: number;
  private dampedSteps = 0;

  /** Starts after `steps` steps, from the steady state or, after a switching, from the `earlier` network's. */
  constructor(circuit: StageCircuit, ports: Port[], clock: Clock, steps = 0, earlier?: TransientNetwork) {
    const { size, drives } = circuit;
    const inverters = ports.flatMap(({ node, inductor }, p): Branch[] =>
      inductor
        ? [{ key: `port/${p}`, from: node, to: size + 1 + p, leg: inductor, turn: ONE, warm: false }]
        : [],
    );
    const whole = { ...circuit, branches: [...circuit.branches, ...inverters] };
    this.clock = clock;
    this.size = size;
    this.steps = steps;
    this.volts = new Float64Array(2 * (size + 1 + ports.length));
    this.amps = this.volts.slice();
    this.inputs = new Float64Array(2 * ports.length);
    this.pinned = Int32Array.from(circuit.pinned);
    const pattern = patternOf(whole);
    this.solver = new StepSolver(
      pattern,
      assemble(whole, pattern, ({ leg }) => complex(companionSiemens(leg, clock))),
    );
    this.companions = new Companions(whole.branches, clock);
    this.ports = ports.map(({ node, inductor }, p) => ({
      at: 2 * node,
      branch: this.companions.indexOf(`port/${p}`),
      siemens: inductor ? companionSiemens(inductor, clock) : 1,
    }));

    const radians = steps * clock.stepRadians;
    this.rotors = new Rotors(
      drives.map(({ order }) => order),
      clock.stepRadians,
      radians,
    );
    const ends: number[] = [];
    const phasors: number[] = [];
    drives.forEach(({ values }, k) => {
      for (let at = 0; at < values.length; at += 2) {
        if (values[at] === 0 && values[at + 1] === 0) continue;
        ends.push(at, 2 * k);
        phasors.push(values[at], values[at + 1]);
      }
    });
    this.sourceEnds = Int32Array.from(ends);
    this.sourcePhasors = Float64Array.from(phasors);

    steadyVoltages(circuit, clock).forEach((volts, k) =>
      this.companions.addSteadyState(drives[k].order, volts, radians, size),
    );
    if (earlier) this.takeOver(earlier);
    this.companions.addMemory(this.amps);
  }

  /** The current that a port drove into its node in the last step. `part` is 0 for α and 1 for β. */
  portAmps(port: number, part: number): number {
    const { branch } = this.ports[port];
    return branch < 0 ? this.inputs[2 * port + part] : -this.companions.amps(branch, part);
  }

  step(): void {
    this.steps++;
    if (this.dampedSteps === 0) {
      this.companions.lendFirstOrder(this.size);
      this.rotors.advance();
      return this.solve(1);
    }
    this.rotors.set((this.steps - 0.5) * this.clock.stepRadians);
    this.solve(0);
    this.rotors.set(this.steps * this.clock.stepRadians);
    this.solve(--this.dampedSteps === 0 ? 1 : 0);
  }

  private takeOver(earlier: TransientNetwork): void {
    earlier.companions.takeBack(earlier.volts);
    if (earlier.dampedSteps === 0) earlier.companions.forgetSlopes();
    this.companions.forgetSlopes();
    this.companions.inherit(earlier.companions);
    this.dampedSteps = DAMPED_STEPS;
  }

  /** The solver turns the currents into voltages in place, so the two vectors then change roles. */
  private solve(slopes: 0 | 1): void {
    const { amps: x, volts: next, inputs, ports, pinned, sourceEnds, sourcePhasors } = this;
    const rotors = this.rotors.values;
    for (let p = 0; p < ports.length; p++) {
      const { at, siemens } = ports[p];
      x[at] += siemens * inputs[2 * p];
      x[at + 1] += siemens * inputs[2 * p + 1];
    }
    for (let k = 0; k < pinned.length; k++) x[2 * pinned[k]] = x[2 * pinned[k] + 1] = 0;
    for (let s = 0; s < sourceEnds.length; s += 2) {
      const at = sourceEnds[s];
      const cos = rotors[sourceEnds[s + 1]];
      const sin = rotors[sourceEnds[s + 1] + 1];
      const re = sourcePhasors[s];
      const im = sourcePhasors[s + 1];
      x[at] += re * cos - im * sin;
      x[at + 1] += re * sin + im * cos;
    }
    this.solver.solve(x);
    const ground = 2 * this.size;
    x[ground] = x[ground + 1] = 0;
    for (let at = 0; at < inputs.length; at++) x[ground + 2 + at] = inputs[at];
    for (let at = 0; at < next.length; at++) next[at] = 0;
    this.companions.remember(x, slopes, next);
    this.volts = x;
    this.amps = next;
  }
}
