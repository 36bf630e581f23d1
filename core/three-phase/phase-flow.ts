import { en, pt, text } from '../language/text.ts';
import { divergenceError } from '../load-flow/divergence.ts';
import type { LoadFlow } from '../load-flow/method.ts';
import { nominalVolts } from '../load-flow/nominal-volts.ts';
import { canMove, limitsHuntError, MOST_LIMIT_ROUNDS, shareVars } from '../load-flow/reactive-limits.ts';
import type { Draw } from '../network/device.ts';
import { voltsAcross } from '../network/draw.ts';
import type { Network } from '../network/network.ts';
import { add, entry, magnitude, ZERO, type ComplexVector } from '../numeric/complex.ts';
import { sumOf } from '../numeric/extremes.ts';
import { CurrentInjection } from './current-injection.ts';
import { PhaseNewton } from './phase-newton.ts';
import { phaseProblem, refuseDeadDraws, type PhaseProblem, type Plant } from './phase-problem.ts';

const SHORTEST_LOADING_STEP = 1 / 64;

/** Raises the load from nothing to `loading`, in steps as long as Newton's method can take. */
function raiseLoad(
  problem: PhaseProblem,
  newton: PhaseNewton,
  start: ComplexVector,
  loading: number,
): LoadFlow | undefined {
  const free = problem.plants.flatMap(({ machines, holding }) => (holding ? machines.flat() : []));
  let [volts, vars] = [start, free.map(({ vars: own }) => own)];
  let [reached, step, iterations] = [0, 1, 0];
  while (reached < 1 && step >= SHORTEST_LOADING_STEP) {
    const trial = volts.slice();
    const share = Math.min(1, reached + step);
    const taken = newton.solve(trial, share * loading);
    if (taken)
      [volts, vars, reached, iterations] = [
        trial,
        free.map(({ vars: own }) => own),
        share,
        iterations + taken,
      ];
    else free.forEach((draw, d) => (draw.vars = vars[d]));
    step *= taken ? 2 : 0.25;
  }
  return reached === 1 ? { volts, method: 'newton', iterations } : undefined;
}

/** Shares a plant's reactive power within its machines' limits. True when it starts or stops holding its voltage. */
function settlePlant(plant: Plant, volts: ComplexVector): boolean {
  const wholes = plant.machines.map(([first, ...rest]): Draw => {
    const count = rest.length + 1;
    const holds = first.holds && {
      ...first.holds,
      minVars: count * first.holds.minVars,
      maxVars: count * first.holds.maxVars,
    };
    return { ...first, vars: count * first.vars, holds };
  });
  const [measured] = plant.machines;
  const excess =
    sumOf(measured, (draw) => magnitude(voltsAcross(draw, volts))) / measured.length - plant.volts;
  if (!plant.holding) return (plant.holding = wholes.some((whole) => canMove(whole, excess)));
  const wanted = sumOf(wholes, ({ vars }) => vars);
  plant.holding = Math.abs(shareVars(wholes, wanted)) <= 1e-6 * (1 + Math.abs(wanted));
  plant.machines.forEach((draws, m) => draws.forEach((draw) => (draw.vars = wholes[m].vars / draws.length)));
  return !plant.holding;
}

function solveByNewton(problem: PhaseProblem, start: ComplexVector | undefined): LoadFlow {
  const nominal = nominalVolts(problem.network);
  refuseDeadDraws(problem, nominal);
  const newton = new PhaseNewton(problem);
  let volts = start ?? nominal;
  for (let round = 0; round < MOST_LIMIT_ROUNDS; round++) {
    const flow = raiseLoad(problem, newton, volts, 1);
    if (!flow)
      throw divergenceError(
        problem.network,
        (loading) => raiseLoad(problem, newton, nominal, loading)?.volts,
      );
    if (!problem.plants.map((plant) => settlePlant(plant, flow.volts)).includes(true)) return flow;
    volts = flow.volts;
  }
  throw limitsHuntError();
}

/** An anchor's voltages add up to zero unless it carries current, which only unequal loads to ground can send. */
function noteNeutralShift({ floating, network }: PhaseProblem, volts: ComplexVector): void {
  for (const { anchor } of floating) {
    const { bus, baseVolts } = network.nodes[anchor[0]];
    if (magnitude(anchor.reduce((sum, node) => add(sum, entry(volts, node)), ZERO)) < 1e-7 * baseVolts)
      continue;
    network.notebook.warn(
      'ungrounded-return',
      (buses) =>
        text(
          en`The network around ${buses} has no ground, yet unequal loads return to it. The shift of their neutral is not modelled: connect them in delta or to a neutral conductor, or ground the transformer.`,
          pt`A rede em torno de ${buses} não tem aterramento, mas cargas desiguais retornam pela terra. O deslocamento do neutro não é modelado: ligue-as em triângulo ou a um condutor neutro, ou aterre o transformador.`,
        ),
      bus,
    );
  }
}

/** Solves a three-phase network with its controls where they stand, again each time that it is called. */
export function phaseFlowSolver(network: Network, newtonOnly: boolean): (start?: ComplexVector) => LoadFlow {
  const problem = phaseProblem(network);
  const injection = newtonOnly || problem.plants.length > 0 ? undefined : new CurrentInjection(problem);
  return (start) => {
    const fixed = injection?.solve(start);
    if (fixed) refuseDeadDraws(problem, fixed.volts);
    const flow: LoadFlow = fixed ? { ...fixed, method: 'current-injection' } : solveByNewton(problem, start);
    noteNeutralShift(problem, flow.volts);
    return flow;
  };
}
