import { SolveError } from '../language/faults.ts';
import { en, listOf, pt, text } from '../language/text.ts';
import type { Control } from '../network/device.ts';
import type { Network } from '../network/network.ts';
import type { ComplexVector } from '../numeric/complex.ts';
import { phaseFlowSolver } from '../three-phase/phase-flow.ts';
import { divergenceError } from './divergence.ts';
import type { LoadFlow } from './method.ts';
import { Newton } from './newton.ts';
import { nominalVolts } from './nominal-volts.ts';
import { radialSections, sumPowers } from './power-summation.ts';
import { flowProblem, withSetPoints, type FlowProblem } from './problem.ts';
import { limitsHuntError, MOST_LIMIT_ROUNDS, settleReactivePower } from './reactive-limits.ts';
import { smoothStart } from './smooth-start.ts';

export type { LoadFlow };

const MOST_CONTROL_ROUNDS = 200;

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

function firstGuess(network: Network, problem: FlowProblem): ComplexVector {
  const flat = nominalVolts(network);
  const isRadial = problem.branches.length < problem.size && problem.regulated.size === 0;
  return isRadial ? flat : smoothStart(problem, flat);
}

function solveWithinLimits(
  network: Network,
  earlier: ComplexVector | undefined,
  newtonOnly: boolean,
): LoadFlow {
  const problem = flowProblem(network);
  const start = earlier ?? firstGuess(network, problem);
  const setPoints = new Map(problem.regulated);
  let volts = start;
  for (let round = 0; round < MOST_LIMIT_ROUNDS; round++) {
    const flow = solveProblem(problem, volts, newtonOnly);
    if (!flow)
      throw divergenceError(network, (loading) => solveProblem({ ...problem, loading }, start, true)?.volts);
    if (!settleReactivePower(problem, setPoints, flow.volts)) return flow;
    volts = flow.volts;
  }
  throw limitsHuntError();
}

/** Lets the quickest of the controls that want to move do so, and returns them. */
function operate(controls: readonly Control[], volts: ComplexVector): Control[] {
  const wanting = controls
    .map((control) => ({ control, move: control.move(volts) }))
    .filter(({ move }) => move);
  const soonest = Math.min(...wanting.map(({ control }) => control.delaySeconds));
  const acting = wanting.filter(({ control }) => control.delaySeconds === soonest);
  for (const { move } of acting) move?.();
  return acting.map(({ control }) => control);
}

/**
 * Power summation for a balanced radial feeder, current injection for a three-phase network, and Newton for
 * anything else; repeated until the controls rest. `start` is a solution of a network much like this one.
 */
export function solveLoadFlow(
  network: Network,
  { newtonOnly = false, start }: { newtonOnly?: boolean; start?: ComplexVector } = {},
): LoadFlow {
  const threePhase = network.phasesPerNode === 1;
  if (network.source.assumptions?.operatingPoint === 'nominal') {
    return { volts: nominalVolts(network), method: 'nominal', iterations: 0 };
  }
  const solve = threePhase
    ? phaseFlowSolver(network, newtonOnly)
    : (earlier?: ComplexVector) => solveWithinLimits(network, earlier, newtonOnly);
  const controls = network.devices.flatMap(({ control }) => control ?? []);
  let volts = start;
  let moving: Control[] = [];
  for (let round = 0; round < MOST_CONTROL_ROUNDS; round++) {
    const flow = solve(volts);
    volts = flow.volts;
    moving = operate(controls, volts);
    if (moving.length > 0) continue;
    for (const control of controls) control.rest?.(volts);
    return flow;
  }
  const names = listOf(moving.map(({ id }) => id));
  const message = text(
    en`the control of ${names} does not come to rest. Widen its band.`,
    pt`o controle de ${names} não se estabiliza. Alargue a banda.`,
  );
  throw new SolveError({ code: 'controls-hunt', path: [moving[0].list], message });
}
