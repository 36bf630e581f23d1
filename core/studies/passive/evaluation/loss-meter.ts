import { complexVector, type ComplexVector } from '../../../numeric/complex.ts';
import type { SparsePattern } from '../../../numeric/sparse-pattern.ts';
import { isBank } from './bank-meter.ts';
import { addStamp, terminalAmps, type DeviceImage } from './device-image.ts';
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

/** Re(Vᴴ·Y·V) at one order, as three kinds of term. Each list holds offsets of nodes, and a weight for each term. */
type LossForm = Record<'across' | 'own' | 'skew', { nodes: Int32Array; weights: Float64Array }>;

/**
 * g·|Vi − Vj|² across each pair of coupled nodes is all that a line needs. Shunts and taps leave a rest of
 * g·|Vi|², and phase shifts one of g·Im(Vi*·Vj).
 */
function lossForm(pattern: SparsePattern, y: ComplexVector): LossForm {
  const terms: Record<keyof LossForm, [nodes: number[], weight: number][]> = {
    across: [],
    own: [],
    skew: [],
  };
  const rest = Array.from(pattern.stepOf, (step) => y[2 * step]);
  pattern.unknownAt.forEach((j, step) => {
    for (let e = pattern.start[step]; e < pattern.start[step + 1]; e++) {
      const i = pattern.unknownAt[pattern.later[e]];
      const [ij, ji] = [2 * pattern.slot(i, j), 2 * pattern.slot(j, i)];
      const g = -(y[ij] + y[ji]) / 2;
      if (g !== 0) terms.across.push([[i, j], g]);
      if (y[ji + 1] !== y[ij + 1]) terms.skew.push([[i, j], y[ji + 1] - y[ij + 1]]);
      rest[i] -= g;
      rest[j] -= g;
    }
  });
  rest.forEach(
    (g, node) =>
      Math.abs(g) > ROUNDING * Math.abs(y[2 * pattern.stepOf[node]]) && terms.own.push([[node], g]),
  );
  const packed = (kind: keyof LossForm) => ({
    nodes: Int32Array.from(
      terms[kind].flatMap(([nodes]) => nodes),
      (node) => 2 * node,
    ),
    weights: Float64Array.from(terms[kind], ([, weight]) => weight),
  });
  return { across: packed('across'), own: packed('own'), skew: packed('skew') };
}

function formWatts({ across, own, skew }: LossForm, v: ComplexVector): number {
  const { nodes, weights } = across;
  let watts = 0;
  for (let t = 0; t < weights.length; t++) {
    const i = nodes[2 * t];
    const j = nodes[2 * t + 1];
    const re = v[i] - v[j];
    const im = v[i + 1] - v[j + 1];
    watts += weights[t] * (re * re + im * im);
  }
  for (let t = 0; t < own.weights.length; t++) {
    const i = own.nodes[t];
    watts += own.weights[t] * (v[i] * v[i] + v[i + 1] * v[i + 1]);
  }
  for (let t = 0; t < skew.weights.length; t++) {
    const i = skew.nodes[2 * t];
    const j = skew.nodes[2 * t + 1];
    watts += skew.weights[t] * (v[i] * v[j + 1] - v[i + 1] * v[j]);
  }
  return watts;
}

/** The losses in branches, capacitors and filters over all orders. */
export class LossMeter {
  private readonly solver: ScenarioSolver;
  /** The devices whose admittance changes with the plan. */
  private readonly varying: number[];
  /** Of all the others, at each order. */
  private readonly forms: LossForm[];

  constructor(solver: ScenarioSolver) {
    const { network, dependences, orders } = solver;
    const { pattern } = network.topology;
    const lossy = [...network.devices.keys()].filter(
      (d) => network.devices[d].fromTerminals !== undefined || isBank(solver, d),
    );
    const isFixed = (d: number): boolean => dependences[d]?.varies === false && !network.devices[d].draws;
    this.solver = solver;
    this.varying = lossy.filter((d) => !isFixed(d));
    this.forms = orders.map((_, k) => {
      const y = complexVector(pattern.slotCount);
      for (const d of lossy)
        if (isFixed(d) && k >= this.firstOrder(d)) addStamp(solver.deviceImage(d), k, pattern, y);
      return lossForm(pattern, y);
    });
  }

  lossKw(): number {
    const { solver, forms } = this;
    let watts = 0;
    for (let k = 0; k < forms.length; k++) watts += formWatts(forms[k], solver.volts[k]);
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
