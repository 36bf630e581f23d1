import {
  add,
  complexVector,
  degreesOf,
  entry,
  magnitude,
  polar,
  RADIANS_PER_DEGREE,
  setEntry,
  subtract,
  type ComplexVector,
} from '../../../numeric/complex.ts';
import type { HermitianFactors } from '../../../numeric/hermitian.ts';
import type { Random } from '../../../numeric/random.ts';
import { combineConjugates, sumOfProducts } from '../../../numeric/vectors.ts';
import { misfitOf, type Reading } from '../linear-model.ts';
import { covarianceOf, gram } from './covariance.ts';
import { indexAtShare, logScaledBessel, normalised, vonMises } from './distributions.ts';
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
function walk(readings: Reading[], used: number, covariance: HermitianFactors, random: Random) {
  const surprises = complexVector(readings.length);
  const cell = { residuals: complexVector(readings.length), logWeight: 0, logDensity: 0, tail: 1 };
  for (const [k, { value, hasAngle, known }] of readings.entries()) {
    const expected = add(known, covariance.rowProduct(k, surprises));
    const variance = covariance.pivots[k];
    const [size, expectedSize] = [magnitude(value), magnitude(expected)];
    const distance = misfitOf(readings[k], expected);
    if (k === used) return { ...cell, tail: Math.exp(-(distance ** 2) / variance) };
    const concentration = (2 * size * expectedSize) / variance;
    const full = hasAngle
      ? value
      : polar(size, degreesOf(expected) + vonMises(concentration, random) / RADIANS_PER_DEGREE);
    setEntry(surprises, k, subtract(full, expected));
    setEntry(cell.residuals, k, subtract(full, known));
    const logVariance = Math.log(variance);
    cell.logDensity -= logVariance + magnitude(entry(surprises, k)) ** 2 / variance;
    cell.logWeight -=
      logVariance + distance ** 2 / variance - (hasAngle ? 0 : logScaledBessel(concentration));
  }
  return cell;
}

/** The injections of one order under one hypothesis, given the readings. */
export class OrderPosterior {
  /** How well the hypothesis predicted the readings. */
  readonly logEvidence: number;
  readonly prior: Prior;
  private readonly readings: Reading[];
  private readonly rows: ComplexVector[];
  private readonly signal: ComplexVector;
  private readonly noise: number[];
  private readonly cells: Cell[];
  private readonly weights: number[];

  /** With `holdOutLast`, the last reading is only predicted, for `heldOutTail`. */
  constructor(order: number, readings: Reading[], prior: Prior, random: Random, holdOutLast = false) {
    this.prior = prior;
    this.readings = readings;
    this.rows = readings.map(({ gains }) => prior.factorGains(gains));
    this.signal = gram(this.rows);
    this.noise = readings.map(({ variance }) => variance);
    const used = readings.length - Number(holdOutLast);
    const trials = readings.slice(0, used).every(({ hasAngle }) => hasAngle) ? 1 : ANGLE_TRIALS;
    const rough = this.roughScale(used) ?? TYPICAL_SCALE / order;
    this.cells = SCALE_STEPS.flatMap((step) => {
      const scale = rough * step;
      const logPrior = -0.5 * (Math.log((scale * order) / TYPICAL_SCALE) / SCALE_SPREAD) ** 2;
      const covariance = covarianceOf(this.signal, scale, this.noise);
      return Array.from({ length: trials }, () => {
        const { residuals, logWeight, logDensity, tail } = walk(readings, used, covariance, random);
        return { scale, residuals, logWeight: logWeight + logPrior, logDensity: logDensity + logPrior, tail };
      });
    });
    ({ weights: this.weights, logTotal: this.logEvidence } = normalised(
      this.cells.map((cell) => cell.logWeight),
    ));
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

  /** scale²·Bᴴ·Gᴴ·K⁻¹·residuals: the factors that best explain some residuals. */
  private explain(scale: number, residuals: ComplexVector): ComplexVector {
    const solved = residuals.slice();
    covarianceOf(this.signal, scale, this.noise).solve(solved);
    return combineConjugates(
      this.rows,
      solved.map((part) => part * scale * scale),
      this.prior.factorCount,
    );
  }

  /** The posterior mean; or, where angles are unknown and a mean would cancel, the mean at the likeliest. */
  estimate(): ComplexVector {
    if (this.cells.length > SCALE_STEPS.length) {
      const best = this.cells.reduce((a, b) => (b.logDensity > a.logDensity ? b : a));
      return this.prior.injections(this.explain(best.scale, best.residuals));
    }
    const factors = complexVector(this.prior.factorCount);
    for (const [at, { scale, residuals }] of this.cells.entries()) {
      this.explain(scale, residuals).forEach((part, k) => (factors[k] += this.weights[at] * part));
    }
    return this.prior.injections(factors);
  }

  /** One draw: injections from the prior, corrected by how far their readings miss the real ones. */
  draw(random: Random): ComplexVector {
    const { scale, residuals } = this.cells[indexAtShare(this.weights, random.uniform())];
    const factors = complexVector(this.prior.factorCount).map(() => scale * Math.SQRT1_2 * random.normal());
    const misses = residuals.map((part, at) => part - Math.sqrt(this.noise[at >> 1] / 2) * random.normal());
    for (const [k, row] of this.rows.entries())
      setEntry(misses, k, subtract(entry(misses, k), sumOfProducts(row, factors)));
    return this.prior.injections(this.explain(scale, misses).map((part, at) => part + factors[at]));
  }
}
