import { equilibrate, type Equilibrated } from './equilibration.ts';
import { InteriorPoint } from './interior-point.ts';
import { NormalEquations } from './normal-equations.ts';
import type { ConicProgram } from './program.ts';

const MOST_ITERATIONS = 80;
const PRODUCTS_PER_ITERATION = 30;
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
  /** Roughly the multiplications that it took. */
  work: number;
}

function iterate(
  { program, variableScales, rowScales, costScale }: Equilibrated,
  equations: NormalEquations,
): ConicSolution {
  const point = new InteriorPoint(program, equations);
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
    work: iterations * (equations.work + PRODUCTS_PER_ITERATION * program.matrix.values.length),
  };
}

export function solveConic(program: ConicProgram): ConicSolution {
  const scaled = equilibrate(program);
  const bordered = new NormalEquations(scaled.program, true);
  const solution = iterate(scaled, bordered);
  if (solution.status !== 'stalled' || !bordered.hasBorders) return solution;
  const again = iterate(scaled, new NormalEquations(scaled.program, false));
  return { ...again, work: solution.work + again.work };
}
