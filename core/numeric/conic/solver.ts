import { equilibrate } from './equilibration.ts';
import { InteriorPoint } from './interior-point.ts';
import type { ConicProgram } from './program.ts';

const MOST_ITERATIONS = 80;
/** The relative residuals and duality gap at which the solver stops. */
const TOLERANCE = 1e-8;
/** What it settles for when rounding stops it sooner. */
const FALLBACK_TOLERANCE = 5e-7;

export interface ConicSolution {
  /** `stalled`: no conclusion was reached, and the point is only the best one seen. */
  status: 'optimal' | 'infeasible' | 'unbounded' | 'stalled';
  objective: number;
  x: Float64Array;
  /** The multipliers z ∈ K of the rows. For an infeasible program, the proof: A'z = 0 and b'z < 0. */
  duals: Float64Array;
  iterations: number;
}

export function solveConic(program: ConicProgram): ConicSolution {
  const { program: scaled, variableScales, rowScales, costScale } = equilibrate(program);
  const point = new InteriorPoint(scaled);
  const best = { x: point.x.slice(), z: point.z.slice(), tau: 1, objective: 0, distance: Infinity };
  let status: ConicSolution['status'] = 'stalled';
  let iterations = 0;
  do {
    const distances = point.measure();
    const distance = Math.min(distances.optimal, distances.infeasible, distances.unbounded);
    if (distance < best.distance) {
      best.x.set(point.x);
      best.z.set(point.z);
      best.objective = point.objective;
      best.distance = distance;
      if (distance === distances.optimal) status = 'optimal';
      else status = distance === distances.infeasible ? 'infeasible' : 'unbounded';
      // A ray has no scale of its own, and its τ is all but zero.
      best.tau = status === 'optimal' ? point.tau : 1;
    } else if (best.distance < FALLBACK_TOLERANCE) break;
  } while (best.distance > TOLERANCE && iterations++ < MOST_ITERATIONS && point.advance());
  return {
    status: best.distance < FALLBACK_TOLERANCE ? status : 'stalled',
    objective: best.objective / costScale,
    x: best.x.map((value, index) => (value * variableScales[index]) / best.tau),
    duals: best.z.map((value, row) => (value * rowScales[row]) / (costScale * best.tau)),
    iterations,
  };
}
