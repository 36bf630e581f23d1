import { SolveError } from '../language/faults.ts';
import { en, listOf, pt, text } from '../language/text.ts';
import type { Network } from '../network/network.ts';
import type { ComplexVector } from '../numeric/complex.ts';
import { divergenceError } from './divergence.ts';
import { Newton } from './newton.ts';
import { radialSections, sumPowers } from './power-summation.ts';
import { flowProblem, nominalVolts, withSetPoints, type FlowProblem } from './problem.ts';
import { settleReactivePower } from './reactive-limits.ts';

export interface LoadFlow {
  volts: ComplexVector;
  method: 'nominal' | 'power-summation' | 'newton';
  iterations: number;
}

const MOST_CONTROL_ROUNDS = 60;
const MOST_LIMIT_ROUNDS = 30;

function solveProblem(problem: FlowProblem, start: ComplexVector, newtonOnly: boolean): LoadFlow | undefined {
  const sections = newtonOnly ? undefined : radialSections(problem);
  if (sections) {
    const volts = withSetPoints(problem, start);
    const iterations = sumPowers(problem, sections, volts);
    if (iterations) return { volts, method: 'power-summation', iterations };
  }
  // Newton also takes over a feeder so near to collapse that the sweeps stall.
  const newton = new Newton(problem);
  for (const anglesFirst of [false, true]) {
    const volts = withSetPoints(problem, start);
    const iterations = newton.solve(volts, anglesFirst);
    if (iterations) return { volts, method: 'newton', iterations };
  }
  return undefined;
}

function solveWithinLimits(network: Network, start: ComplexVector, newtonOnly: boolean): LoadFlow {
  const problem = flowProblem(network);
  const setPoints = new Map(problem.regulated);
  let volts = start;
  for (let round = 0; round < MOST_LIMIT_ROUNDS; round++) {
    const flow = solveProblem(problem, volts, newtonOnly);
    if (!flow)
      throw divergenceError(network, (loading) => solveProblem({ ...problem, loading }, start, true)?.volts);
    if (!settleReactivePower(problem, setPoints, flow.volts)) return flow;
    volts = flow.volts;
  }
  const message = text(
    'the generators keep passing in and out of their reactive limits. Check minKvar, maxKvar and the set voltages of neighbouring machines.',
    'os geradores entram e saem sem parar dos limites de reativo. Confira minKvar, maxKvar e as tensões de máquinas vizinhas.',
  );
  throw new SolveError({ code: 'reactive-limits-hunt', path: ['generators'], message });
}

/** Power summation for a radial feeder and Newton for anything else, repeated until the controls rest. */
export function solveLoadFlow(network: Network, { newtonOnly = false } = {}): LoadFlow {
  let volts = nominalVolts(network);
  if (network.source.assumptions?.operatingPoint === 'nominal')
    return { volts, method: 'nominal', iterations: 0 };
  let moving: string[] = [];
  for (let round = 0; round < MOST_CONTROL_ROUNDS; round++) {
    const flow = solveWithinLimits(network, volts, newtonOnly);
    moving = network.devices.filter((device) => device.control?.(flow.volts)).map(({ id }) => id);
    if (moving.length === 0) return flow;
    volts = flow.volts;
  }
  const message = text(
    en`the control of ${listOf(moving)} does not come to rest. Widen its band.`,
    pt`o controle de ${listOf(moving)} não se estabiliza. Alargue a banda.`,
  );
  throw new SolveError({ code: 'controls-hunt', path: ['regulators'], message });
}
