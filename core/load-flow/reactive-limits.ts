import { SolveError } from '../language/faults.ts';
import { text } from '../language/text.ts';
import type { Draw } from '../network/device.ts';
import { entry, magnitude, type ComplexVector } from '../numeric/complex.ts';
import { clamp, sumOf } from '../numeric/extremes.ts';
import { networkOutflow } from './newton.ts';
import { nodeDemand, type FlowProblem } from './problem.ts';

const withinLimits = ({ holds }: Draw, vars: number): number =>
  clamp(vars, holds?.minVars ?? -Infinity, holds?.maxVars ?? Infinity);

/** Whether a machine's limits let it draw more vars, or with a negative `direction`, fewer. */
export const canMove = (machine: Draw, direction: number): boolean =>
  withinLimits(machine, machine.vars + direction) !== machine.vars;

export const MOST_LIMIT_ROUNDS = 30;

export function limitsHuntError(): SolveError {
  const message = text(
    'the generators keep passing in and out of their reactive limits. Check minKvar, maxKvar and the set voltages of neighbouring machines.',
    'os geradores entram e saem sem parar dos limites de reativo. Confira minKvar, maxKvar e as tensões de máquinas vizinhas.',
  );
  return new SolveError({ code: 'reactive-limits-hunt', path: ['generators'], message });
}

/** Shares `vars` equally among machines, as far as each one's limits allow. Returns what none can take. */
export function shareVars(machines: Draw[], vars: number): number {
  for (const machine of machines) machine.vars = withinLimits(machine, 0);
  const left = (): number => vars - sumOf(machines, (machine) => machine.vars);
  for (let round = 0; round < machines.length; round++) {
    const rest = left();
    const free = machines.filter((machine) => canMove(machine, rest));
    for (const machine of free) machine.vars = withinLimits(machine, machine.vars + rest / free.length);
  }
  return left();
}

/**
 * Gives the voltage-holding generators their solved reactive power. A node whose generators pass a limit stops
 * holding its voltage, and takes it up again if the voltage then lands on the wrong side of the set point.
 * True when a node changed over, so that the flow must be solved again.
 */
export function settleReactivePower(
  problem: FlowProblem,
  setPoints: ReadonlyMap<number, number>,
  volts: ComplexVector,
): boolean {
  if (setPoints.size === 0) return false;
  const outflow = networkOutflow(problem, volts);
  let changed = false;
  for (const [node, setPoint] of setPoints) {
    const machines = problem.draws[node].filter((draw) => draw.holds);
    const size = magnitude(entry(volts, node));
    if (problem.regulated.has(node)) {
      for (const machine of machines) machine.vars = 0;
      const wanted = -(outflow[2 * node + 1] + nodeDemand(problem, node, size).im);
      if (Math.abs(shareVars(machines, wanted)) <= 1e-6 * (1 + Math.abs(wanted))) continue;
      problem.regulated.delete(node);
      changed = true;
    } else if (machines.some((machine) => canMove(machine, size - setPoint))) {
      problem.regulated.set(node, setPoint);
      changed = true;
    }
  }
  return changed;
}
