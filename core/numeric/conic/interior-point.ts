import { addScaled, dot, largest, setScaled } from '../vectors.ts';
import { Cones } from './cones.ts';
import type { NormalEquations } from './normal-equations.ts';
import { addProduct, addTransposedProduct, type ConicProgram } from './program.ts';

/** The share of the way to the cones' boundary that a step goes. */
const STEP_SHARE = 0.99;
const MOST_REFINEMENTS = 3;
/** Objectives below this, in a program of numbers near one, are measured absolutely. */
const SMALL_OBJECTIVE = 1e-4;

/** How far a point is from each conclusion; each is reached at zero. */
export interface Distances {
  optimal: number;
  infeasible: number;
  unbounded: number;
}

/**
 * Mehrotra's predictor and corrector on the homogeneous embedding of a program,
 *
 *     Px − A'z + cτ = 0        Ax + bτ − s = 0        κ + c'x + b'z + x'Px/τ = 0        s, z ∈ K;  τ, κ ≥ 0
 *
 * whose solution is the optimum times τ, or, when τ goes to zero, a proof that there is none.
 */
export class InteriorPoint {
  readonly x: Float64Array;
  readonly z: Float64Array;
  tau = 1;
  objective = 0;
  private kappa = 1;
  private readonly s: Float64Array;
  private readonly program: ConicProgram;
  private readonly cones: Cones;
  private readonly equations: NormalEquations;
  /** Vectors over the variables, and over the rows. `perTau` is the direction for a unit change of τ. */
  private readonly byVariable;
  private readonly byRow;
  private gapResidual = 0;
  private tauStep = 0;
  private kappaStep = 0;

  constructor(program: ConicProgram, equations: NormalEquations) {
    const variables = () => new Float64Array(program.cost.length);
    const rows = () => new Float64Array(program.offsets.length);
    this.program = program;
    this.cones = new Cones(program.cones);
    this.equations = equations;
    this.x = variables();
    this.s = this.cones.shift(rows(), 1);
    this.z = this.cones.shift(rows(), 1);
    this.byVariable = {
      curved: variables(),
      residual: variables(),
      perTau: variables(),
      step: variables(),
      error: variables(),
      target: variables(),
    };
    this.byRow = {
      residual: rows(),
      perTau: rows(),
      dualStep: rows(),
      slackStep: rows(),
      scaledDual: rows(),
      scaledSlack: rows(),
      work: rows(),
    };
  }

  /** Updates the residuals, which `advance` needs. */
  measure(): Distances {
    const { x, z, s, tau, byVariable, byRow } = this;
    const { quadratic, cost, matrix, offsets, constant } = this.program;
    addProduct(quadratic, x, 1, byVariable.curved.fill(0));
    addTransposedProduct(matrix, z, -1, byVariable.residual.fill(0));
    const pull = largest(byVariable.residual);
    addScaled(byVariable.residual, 1, byVariable.curved);
    addScaled(byVariable.residual, tau, cost);
    setScaled(byRow.residual, -1, s);
    addProduct(matrix, x, 1, byRow.residual);
    const drift = Math.max(largest(byRow.residual), largest(byVariable.curved));
    addScaled(byRow.residual, tau, offsets);

    const [linear, curvature, dual] = [dot(cost, x), dot(x, byVariable.curved) / tau, dot(offsets, z)];
    this.gapResidual = this.kappa + linear + dual + curvature;
    this.objective = (linear + curvature / 2) / tau + constant;
    const gap = Math.max(Math.abs(linear + dual + curvature), dot(s, z) / tau) / tau;
    return {
      optimal: Math.max(
        largest(byRow.residual) / tau,
        largest(byVariable.residual) / Math.max(tau, pull),
        gap / Math.max(Math.abs(this.objective), SMALL_OBJECTIVE),
      ),
      infeasible: dual < 0 ? pull / -dual : Infinity,
      unbounded: linear < 0 ? drift / -linear : Infinity,
    };
  }

  /** Takes one step. False when rounding leaves no room for another. */
  advance(): boolean {
    const { cones, byVariable, byRow } = this;
    if (!cones.rescale(this.s, this.z)) return false;
    this.equations.factor(cones);
    setScaled(byVariable.perTau, -1, this.program.cost);
    byRow.perTau.set(this.program.offsets);
    this.solveNewton(byVariable.perTau, byRow.perTau);

    byRow.dualStep.set(this.s);
    const predicted = Math.min(1, this.findDirection(1, this.tau * this.kappa));
    const centring = (1 - predicted) ** 3;
    const target = (centring * (dot(this.s, this.z) + this.tau * this.kappa)) / (cones.count + 1);

    cones.shift(byRow.dualStep.fill(0), -target);
    cones.addProduct(byRow.scaledSlack, byRow.scaledDual, byRow.dualStep);
    cones.divideByLambda(byRow.dualStep);
    cones.scale(byRow.dualStep, 1, byRow.dualStep);
    addScaled(byRow.dualStep, 1, this.s);
    const excess = this.tau * this.kappa + this.tauStep * this.kappaStep - target;
    const length = Math.min(1, STEP_SHARE * this.findDirection(1 - centring, excess));
    if (!(length > 1e-8)) return false;

    addScaled(this.x, length, byVariable.step);
    addScaled(this.z, length, byRow.dualStep);
    addScaled(this.s, length, byRow.slackStep);
    this.tau += length * this.tauStep;
    this.kappa += length * this.kappaStep;
    return true;
  }

  /**
   * The Newton direction that removes `share` of the residuals and `excess` of τκ. `dualStep` arrives holding
   * what Δs + W²Δz is to remove. Returns the longest step that stays inside the cones.
   */
  private findDirection(share: number, excess: number): number {
    const { x, tau, kappa, cones, byVariable, byRow } = this;
    const { cost, matrix, offsets } = this.program;
    setScaled(byVariable.step, -share, byVariable.residual);
    addScaled(byRow.dualStep, share, byRow.residual);
    this.solveNewton(byVariable.step, byRow.dualStep);

    const gapChange = (dx: Float64Array, dz: Float64Array): number =>
      dot(cost, dx) + (2 * dot(byVariable.curved, dx)) / tau + dot(offsets, dz);
    this.tauStep =
      (excess / tau - share * this.gapResidual - gapChange(byVariable.step, byRow.dualStep)) /
      (gapChange(byVariable.perTau, byRow.perTau) - dot(x, byVariable.curved) / tau ** 2 - kappa / tau);
    this.kappaStep = -(excess + kappa * this.tauStep) / tau;
    addScaled(byVariable.step, this.tauStep, byVariable.perTau);
    addScaled(byRow.dualStep, this.tauStep, byRow.perTau);
    setScaled(byRow.slackStep, share, byRow.residual);
    addScaled(byRow.slackStep, this.tauStep, offsets);
    addProduct(matrix, byVariable.step, 1, byRow.slackStep);

    cones.scale(byRow.dualStep, 1, byRow.scaledDual);
    cones.scale(byRow.slackStep, -1, byRow.scaledSlack);
    const steepest = Math.max(cones.steepness(byRow.scaledDual), cones.steepness(byRow.scaledSlack));
    return 1 / Math.max(steepest, -this.tauStep / tau, -this.kappaStep / kappa);
  }

  /** Replaces (p, q) by the (Δx, Δz) for which PΔx − A'Δz = p and AΔx + W²Δz = −q, refining while that pays. */
  private solveNewton(dx: Float64Array, dz: Float64Array): void {
    const { quadratic, matrix } = this.program;
    const { error, target } = this.byVariable;
    const { work } = this.byRow;
    target.set(dx);
    dx.fill(0);
    setScaled(dz, -1, dz);
    this.cones.unscaleTwice(dz);
    const enough = 1e-6 * largest(this.byVariable.residual) + 1e-13 * this.tau;
    for (let round = 0, last = Infinity; round <= MOST_REFINEMENTS; round++) {
      error.set(target);
      addProduct(quadratic, dx, -1, error);
      addTransposedProduct(matrix, dz, 1, error);
      const size = largest(error);
      if (round > 0 && (size < enough || size > last / 2)) return;
      last = size;
      this.equations.solve(error);
      addScaled(dx, 1, error);
      addProduct(matrix, error, 1, work.fill(0));
      this.cones.unscaleTwice(work);
      addScaled(dz, -1, work);
    }
  }
}
