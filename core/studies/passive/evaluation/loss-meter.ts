import { GROUND } from '../../../network/device.ts';
import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';
import { isBank } from './bank-meter.ts';
import { addStamp, terminalAmps, type DeviceImage } from './device-image.ts';
import { byteOffsets, lodge, type Kernel } from './kernel/kernel.ts';
import type { ScenarioSolver } from './scenario-solver.ts';

const ROUNDING = 1e-15;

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

/** g·|Vi − Vj|² + s·Im(Vi*·Vj) */
type LossTerm = [i: number, j: number, g: number, s: number];

/**
 * Re(Vᴴ·Y·V) at one order. A line needs only g across its ends. Shunts and taps leave a rest of g to the ground,
 * and phase shifts an s.
 */
function lossTerms(pattern: SparsePattern, y: ComplexVector): LossTerm[] {
  const terms: LossTerm[] = [];
  const rest = Array.from(pattern.stepOf, (step) => y[2 * step]);
  pattern.unknownAt.forEach((j, step) => {
    for (let e = pattern.start[step]; e < pattern.start[step + 1]; e++) {
      const i = pattern.unknownAt[pattern.later[e]];
      const [ij, ji] = [2 * pattern.slot(i, j), 2 * pattern.slot(j, i)];
      const [g, s] = [-(y[ij] + y[ji]) / 2, y[ji + 1] - y[ij + 1]];
      if (g !== 0 || s !== 0) terms.push([i, j, g, s]);
      rest[i] -= g;
      rest[j] -= g;
    }
  });
  rest.forEach((g, node) => {
    if (Math.abs(g) > ROUNDING * Math.abs(y[2 * pattern.stepOf[node]])) terms.push([node, GROUND, g, 0]);
  });
  return terms;
}

/** `volts` holds one order after another, and last a zero for the ground. */
function lossTables(termsByOrder: readonly LossTerm[][], nodes: number) {
  const ground = nodes * termsByOrder.length;
  const place = (node: number, k: number): number => (node === GROUND ? ground : k * nodes + node);
  return {
    places: byteOffsets(
      termsByOrder.flatMap((terms, k) => terms.flatMap(([i, j]) => [place(i, k), place(j, k)])),
    ),
    weights: Float64Array.from(termsByOrder.flat().flatMap(([, , g, s]) => [g, s])),
    volts: complexVector(ground + 1),
  };
}

/** The losses in branches, capacitors and filters over all orders. */
export class LossMeter {
  private readonly solver: ScenarioSolver;
  /** The devices whose admittance changes with the plan. */
  private readonly varying: number[];
  /** Of all the others. */
  private readonly tables: ReturnType<typeof lossTables>;
  private readonly kernel: Kernel;

  constructor(solver: ScenarioSolver) {
    const { network, dependences, orders } = solver;
    const { pattern } = network.topology;
    const lossy = [...network.devices.keys()].filter(
      (d) => network.devices[d].fromTerminals !== undefined || isBank(solver, d),
    );
    const isFixed = (d: number): boolean => dependences[d]?.varies === false && !network.devices[d].draws;
    this.solver = solver;
    this.varying = lossy.filter((d) => !isFixed(d));
    const terms = orders.map((_, k) => {
      const y = complexVector(pattern.slotCount);
      for (const d of lossy)
        if (isFixed(d) && k >= this.firstOrder(d)) addStamp(solver.deviceImage(d), k, pattern, y);
      return lossTerms(pattern, y);
    });
    this.tables = lossTables(terms, pattern.size);
    this.kernel = lodge(this.tables);
  }

  lossKw(): number {
    const { solver } = this;
    const { places, weights, volts } = this.tables;
    volts.set(solver.allVolts);
    let watts = this.kernel.lossWatts(
      places.byteOffset,
      places.length / 2,
      weights.byteOffset,
      volts.byteOffset,
    );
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
