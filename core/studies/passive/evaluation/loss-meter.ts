import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import { isBank } from './bank-meter.ts';
import { addStamp, terminalAmps, type DeviceImage } from './device-image.ts';
import type { ScenarioSolver } from './scenario-solver.ts';

const amps = complexVector(1);

function absorbedWatts(image: DeviceImage, volts: readonly ComplexVector[], first = 0): number {
  const { terminals } = image.device;
  let watts = 0;
  for (let k = first; k < volts.length; k++) {
    for (let t = 0; t < terminals.length; t++) {
      if (terminals[t] < 0) continue;
      terminalAmps(image, t, k, volts[k], amps);
      watts += volts[k][2 * terminals[t]] * amps[0] + volts[k][2 * terminals[t] + 1] * amps[1];
    }
  }
  return watts;
}

/** The losses in branches, capacitors and filters over all orders, as the quadratic form Re(Vᴴ·Y·V). */
export class LossMeter {
  private readonly solver: ScenarioSolver;
  /** The devices whose admittance changes with the plan. */
  private readonly varying: number[];
  /** The offsets of the two nodes of each term, and at each order its coefficient. */
  private readonly pairs: Int32Array;
  private readonly coefficients: ComplexVector[];

  constructor(solver: ScenarioSolver) {
    const { network, dependences, orders } = solver;
    const { pattern } = network.topology;
    const lossy = [...network.devices.keys()].filter(
      (d) => network.devices[d].fromTerminals !== undefined || isBank(solver, d),
    );
    const isFixed = (d: number): boolean => dependences[d]?.varies === false && !network.devices[d].draws;
    const pairs: [number, number][] = [];
    pattern.unknownAt.forEach((node, step) => {
      pairs.push([node, node]);
      for (let e = pattern.start[step]; e < pattern.start[step + 1]; e++)
        pairs.push([pattern.unknownAt[pattern.later[e]], node]);
    });
    this.solver = solver;
    this.varying = lossy.filter((d) => !isFixed(d));
    this.pairs = Int32Array.from(pairs.flat(), (node) => 2 * node);
    this.coefficients = orders.map((_, k) => {
      const y = complexVector(pattern.slotCount);
      for (const d of lossy)
        if (isFixed(d) && k >= this.firstOrder(d)) addStamp(solver.deviceImage(d), k, pattern, y);
      return Float64Array.from(
        pairs.flatMap(([i, j]) => {
          const [ij, ji] = [2 * pattern.slot(i, j), 2 * pattern.slot(j, i)];
          return i === j ? [y[ij], 0] : [y[ij] + y[ji], y[ij + 1] - y[ji + 1]];
        }),
      );
    });
  }

  lossKw(): number {
    const { solver, pairs } = this;
    let watts = 0;
    for (let k = 0; k < solver.volts.length; k++) {
      const v = solver.volts[k];
      const c = this.coefficients[k];
      for (let at = 0; at < pairs.length; at += 2) {
        const i = pairs[at];
        const j = pairs[at + 1];
        watts +=
          c[at] * (v[i] * v[j] + v[i + 1] * v[j + 1]) - c[at + 1] * (v[i] * v[j + 1] - v[i + 1] * v[j]);
      }
    }
    for (const d of this.varying)
      watts += absorbedWatts(solver.deviceImage(d), solver.volts, this.firstOrder(d));
    for (const image of solver.added) if (image) watts += absorbedWatts(image, solver.volts);
    return (solver.network.phasesPerNode * watts) / 1000;
  }

  /** Without a load flow, branches carry no fundamental current. */
  private firstOrder(d: number): number {
    return !this.solver.solvesLoadFlow && this.solver.network.devices[d].fromTerminals !== undefined ? 1 : 0;
  }
}
