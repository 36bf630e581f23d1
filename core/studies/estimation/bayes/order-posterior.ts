import {
  add,
  complexVector,
  degreesOf,
  magnitude,
  polar,
  RADIANS_PER_DEGREE,
  setEntry,
  subtract,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import { highest } from '../../../numeric/extremes.ts';
import { HermitianFactors } from '../../../numeric/hermitian.ts';
import type { Random } from '../../../numeric/random.ts';
import { addMultiple, combineConjugates, sizeAt, sumOfProducts } from '../../../numeric/vectors.ts';
import { misfitOf, type Reading } from '../linear-model.ts';
import { covarianceOf, gram } from './covariance.ts';
import { fillNormal, indexAtShare, logScaledBessel, normalised, vonMises } from './distributions.ts';
import type { Prior } from './prior.ts';

/** The scale is the harmonic current as a share of load current. It is summed over a grid about its rough size. */
const SCALE_STEPS = Array.from({ length: 14 }, (_, step) => 1.55 ** (step - 5));
/** Before any reading the scale is about this over the order, give or take a factor of e². */
const TYPICAL_SCALE = 0.25;
const SCALE_SPREAD = 2;
/** Sets of angles tried at each scale for the meters that give none. */
const ANGLE_TRIALS = 12;

/** One value of the scale and of every unmeasured angle. Given these, the posterior is normal. */
interface Cell {
  scale: number;
  /** Each reading less its known part. */
  residuals: ComplexVector;
  logWeight: number;
  /** Of this very set of angles, where the weight is of all the sets that it stands for. */
  logDensity: number;
  /** The chance of a reading further from its prediction than the held-out one. */
  tail: number;
}

/**
 * Takes the readings in turn, each against what those before it predict. A reading without an angle has a Rice
 * likelihood, and its angle is drawn from the von Mises distribution that the prediction implies.
 */
function walk(
  readings: Reading[],
  used: number,
  covariance: HermitianFactors,
  random: Random,
  surprises: ComplexVector,
  cell: Cell,
): Cell {
  for (let k = 0; k < readings.length; k++) {
    const { value, hasAngle, known } = readings[k];
    const expected = add(known, covariance.rowProduct(k, surprises));
    const variance = covariance.pivots[k];
    const misfit = misfitOf(readings[k], expected) ** 2 / variance;
    if (k === used) return { ...cell, tail: Math.exp(-misfit) };
    let full = value;
    if (!hasAngle) {
      const concentration = (2 * magnitude(value) * magnitude(expected)) / variance;
      full = polar(
        magnitude(value),
        degreesOf(expected) + vonMises(concentration, random) / RADIANS_PER_DEGREE,
      );
      cell.logWeight += logScaledBessel(concentration);
    }
    setEntry(surprises, k, subtract(full, expected));
    setEntry(cell.residuals, k, subtract(full, known));
    const logVariance = Math.log(variance);
    cell.logDensity -= logVariance + sizeAt(surprises, k) ** 2 / variance;
    cell.logWeight -= logVariance + misfit;
  }
  return cell;
}

/** The injections of one order under one hypothesis, given the readings. */
export class OrderPosterior {
  /** How well the hypothesis predicted the readings. */
  readonly logEvidence: number;
  readonly prior: Prior;
  private readonly readings: Reading[];
  private readonly signal: ComplexVector;
  private readonly noise: number[];
  private readonly cells: Cell[] = [];
  private readonly weights: number[];

  /** With `holdOutLast`, the last reading is only predicted, for `heldOutTail`. */
  constructor(order: number, readings: Reading[], prior: Prior, random: Random, holdOutLast = false) {
    this.prior = prior;
    this.readings = readings;
    this.signal = gram(this.factorGains());
    this.noise = readings.map(({ variance }) => variance);
    const used = readings.length - Number(holdOutLast);
    const trials = readings.slice(0, used).every(({ hasAngle }) => hasAngle) ? 1 : ANGLE_TRIALS;
    const rough = this.roughScale(used) ?? TYPICAL_SCALE / order;
    const covariance = new HermitianFactors(readings.length);
    const [surprises, measured] = [complexVector(readings.length), complexVector(readings.length)];
    for (const step of SCALE_STEPS) {
      const scale = rough * step;
      const logPrior = -0.5 * (Math.log((scale * order) / TYPICAL_SCALE) / SCALE_SPREAD) ** 2;
      covarianceOf(this.signal, scale, this.noise, covariance);
      for (let trial = 0; trial < trials; trial++) {
        // With every angle measured, the residuals are the same at every scale.
        const residuals = trials > 1 ? complexVector(readings.length) : measured;
        const cell = { scale, residuals, logWeight: logPrior, logDensity: logPrior, tail: 1 };
        this.cells.push(walk(readings, used, covariance, random, surprises, cell));
      }
    }
    ({ weights: this.weights, logTotal: this.logEvidence } = normalised(
      this.cells.map((cell) => cell.logWeight),
    ));
  }

  /** G·B, row by row. It is not kept, since it is as large as the problem and there are many hypotheses. */
  factorGains(): ComplexVector[] {
    return this.readings.map(({ gains }) => this.prior.factorGains(gains));
  }

  /** The scale at which the prior's readings are as large as the real ones; none if no meter sees a source. */
  private roughScale(used: number): number | undefined {
    let seen = 0;
    let expected = 0;
    for (const [k, { value, known, variance, hasAngle }] of this.readings.slice(0, used).entries()) {
      const signal = this.signal[2 * k * (this.readings.length + 1)];
      const unexplained = hasAngle
        ? magnitude(subtract(value, known))
        : Math.max(magnitude(value), magnitude(known));
      if (signal > 1e-12 * variance) seen += 1 + unexplained ** 2 / variance;
      expected += signal / variance;
    }
    return seen > 0 ? Math.min(Math.sqrt(seen / expected), 100) : undefined;
  }

  get heldOutTail(): number {
    return this.cells.reduce((sum, cell, at) => sum + this.weights[at] * cell.tail, 0);
  }

  /** The posterior's typical scale. */
  get scale(): number {
    return Math.exp(this.cells.reduce((sum, cell, at) => sum + this.weights[at] * Math.log(cell.scale), 0));
  }

  /** The posterior mean; or, where angles are unknown and a mean would cancel, the mean at the likeliest. */
  estimate(): ComplexVector {
    const { cells, weights, prior } = this;
    const likeliest =
      cells.length > SCALE_STEPS.length ? highest(cells, (cell) => cell.logDensity) : undefined;
    const pulls = complexVector(this.readings.length);
    for (const [at, cell] of cells.entries()) {
      const weight = likeliest ? Number(cell === likeliest) : weights[at];
      if (weight === 0) continue;
      const solved = cell.residuals.slice();
      covarianceOf(this.signal, cell.scale, this.noise).solve(solved);
      addMultiple(pulls, solved, weight * cell.scale ** 2, 0);
    }
    // B·Bᴴ·Gᴴ·scale²·K⁻¹·residuals
    return prior.injections(combineConjugates(this.factorGains(), pulls, complexVector(prior.factorCount)));
  }

  /** A scale and a set of angles, drawn by their weights, with the covariance of the readings at that scale. */
  sample(random: Random, known = new Map<number, HermitianFactors>()) {
    const { scale, residuals } = this.cells[indexAtShare(this.weights, random.uniform())];
    const covariance = known.get(scale) ?? covarianceOf(this.signal, scale, this.noise);
    known.set(scale, covariance);
    return { scale, residuals, covariance };
  }

  /** Injections from the prior, each corrected by how far its readings miss the real ones. Each overwrites the last. */
  *draws(count: number, random: Random): Generator<ComplexVector> {
    const { prior, noise } = this;
    const rows = this.factorGains();
    const covariances = new Map<number, HermitianFactors>();
    const [factors, corrected] = [complexVector(prior.factorCount), complexVector(prior.factorCount)];
    const amps = complexVector(prior.typical.length / 2);
    const misses = complexVector(rows.length);
    for (let draw = 0; draw < count; draw++) {
      const { scale, residuals, covariance } = this.sample(random, covariances);
      fillNormal(factors, random);
      fillNormal(misses, random);
      for (let k = 0; k < rows.length; k++) {
        const { re, im } = sumOfProducts(rows[k], factors);
        const deviation = Math.sqrt(noise[k]);
        misses[2 * k] = residuals[2 * k] - scale * re - deviation * misses[2 * k];
        misses[2 * k + 1] = residuals[2 * k + 1] - scale * im - deviation * misses[2 * k + 1];
      }
      covariance.solve(misses);
      combineConjugates(rows, misses, corrected);
      for (let at = 0; at < factors.length; at++)
        corrected[at] = scale * (factors[at] + scale * corrected[at]);
      yield prior.injections(corrected, amps);
    }
  }
}
