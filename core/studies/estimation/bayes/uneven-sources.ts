import { complexVector, ZERO, type Complex, type ComplexVector } from '../../../numeric/complex.ts';
import { clamp } from '../../../numeric/extremes.ts';
import type { Random } from '../../../numeric/random.ts';
import { addMultiple, dot, innerProduct } from '../../../numeric/vectors.ts';
import { indexAtShare, normalised } from './distributions.ts';
import type { OrderPosterior } from './order-posterior.ts';
import type { Hypothesis } from './prior.ts';
import type { Weighed } from './weighed.ts';

/** The standard deviation of the logarithm of a source's strength: one in six is over three times the usual. */
const SPREAD = 1.2;
/** The strengths that a source may take are these many standard deviations from the usual. */
const DEVIATIONS = Array.from({ length: 13 }, (_, step) => (step - 6) / 2);
/**
 * Or it has next to none: a linear load, or the unbalance of a balanced one. Without these, readings that show no
 * sign of some sources would shrink the scale of all, and with it the intervals of those that no meter sees.
 */
const FAINT = { strengths: [0.002, 0.01], chance: 0.3 };
const STRENGTHS = [...FAINT.strengths, ...DEVIATIONS.map((deviations) => Math.exp(SPREAD * deviations))];
const USUAL_WEIGHTS = normalised(DEVIATIONS.map((deviations) => -0.5 * deviations ** 2)).weights;
const SETTLING_SWEEPS = 3;

const isFaint = (strength: number): boolean => FAINT.strengths.includes(strength);

function logPriors(faintChance: number): number[] {
  return [
    ...FAINT.strengths.map(() => faintChance / FAINT.strengths.length),
    ...USUAL_WEIGHTS.map((weight) => (1 - faintChance) * weight),
  ].map(Math.log);
}

/** The likelihood of one order's readings as one factor of the prior at a time is made stronger or weaker. */
class OrderLikelihood {
  private readonly rows: ComplexVector[];
  private readonly scale: number;
  /** The columns of K⁻¹, and K⁻¹·residuals. */
  private readonly inverse: ComplexVector[];
  private readonly solved: ComplexVector;
  /** With a the factor's mark on the readings: a itself, K⁻¹·a, aᴴ·K⁻¹·a and aᴴ·K⁻¹·residuals. */
  private readonly mark: ComplexVector;
  private readonly solvedMark: ComplexVector;
  private leverage = 0;
  private pull: Complex = ZERO;

  constructor(order: OrderPosterior, random: Random) {
    const { scale, residuals, covariance } = order.sample(random);
    this.scale = scale;
    this.rows = order.factorGains();
    this.solved = residuals.slice();
    covariance.solve(this.solved);
    this.inverse = this.rows.map((_, k) => {
      const column = complexVector(covariance.size);
      column[2 * k] = 1;
      covariance.solve(column);
      return column;
    });
    this.mark = complexVector(covariance.size);
    this.solvedMark = complexVector(covariance.size);
  }

  select(factor: number): void {
    const { rows, scale, mark, solvedMark } = this;
    solvedMark.fill(0);
    for (let k = 0; k < rows.length; k++) {
      mark[2 * k] = scale * rows[k][2 * factor];
      mark[2 * k + 1] = scale * rows[k][2 * factor + 1];
      addMultiple(solvedMark, this.inverse[k], mark[2 * k], mark[2 * k + 1]);
    }
    this.leverage = clamp(dot(mark, solvedMark), 0, 1);
    this.pull = innerProduct(this.solved, mark);
  }

  /** The rise in the log-likelihood if the selected factor's variance grew by this share. */
  logGain(growth: number): number {
    const { leverage, pull } = this;
    const widening = 1 + growth * leverage;
    return (growth * (pull.re * pull.re + pull.im * pull.im)) / widening - Math.log(widening);
  }

  /** K gains growth·a·aᴴ, and its inverse follows by Sherman and Morrison's formula. */
  grow(growth: number): void {
    const { solvedMark, inverse, pull } = this;
    const weight = -growth / (1 + growth * this.leverage);
    for (let k = 0; k < inverse.length; k++)
      addMultiple(inverse[k], solvedMark, weight * solvedMark[2 * k], -weight * solvedMark[2 * k + 1]);
    addMultiple(this.solved, solvedMark, weight * pull.re, weight * pull.im);
  }
}

/** Draws each factor's strength in turn, given the readings and the strengths of the others. */
function sweep({ hypothesis, orders }: Weighed, random: Random): Float64Array {
  const likelihoods = orders.map((order) => new OrderLikelihood(order, random));
  // A source that fits one order tends to fit the others, so they are not as many witnesses as they seem.
  const trust = 1 / Math.sqrt(orders.length);
  const { factorCount, firstPortFactor } = orders[0].prior;
  const strengths = hypothesis.strengths?.slice() ?? new Float64Array(factorCount).fill(1);
  // The more phases have proved balanced, the likelier the rest are. At a fixed chance, a balanced network would be
  // likelier with one huge source and a tiny scale, which hides the unbalance, than with sources of usual strength.
  const phases = strengths.subarray(firstPortFactor);
  const balancedChance = (phases.filter(isFaint).length + 1) / (phases.length + 2);
  const [ofSource, ofPhase] = [FAINT.chance, hypothesis.strengths ? balancedChance : 0.5].map(logPriors);
  for (let factor = factorCount - 1; factor >= 0; factor--) {
    const growths = STRENGTHS.map((strength) => (strength / strengths[factor]) ** 2 - 1);
    const logWeights = [...(factor < firstPortFactor ? ofSource : ofPhase)];
    for (const likelihood of likelihoods) {
      likelihood.select(factor);
      for (let at = 0; at < growths.length; at++) logWeights[at] += trust * likelihood.logGain(growths[at]);
    }
    const chosen = indexAtShare(normalised(logWeights).weights, random.uniform());
    for (const likelihood of likelihoods) likelihood.grow(growths[chosen]);
    strengths[factor] = STRENGTHS[chosen];
  }
  return strengths;
}

/**
 * Loads of one size differ widely in how much of them is nonlinear, and one that is strong at one order is strong
 * at all. This gives `count` versions of a hypothesis, each with a strength for every source, by Gibbs sampling.
 */
export function unevenVersions(
  hypothesis: Hypothesis,
  count: number,
  weigh: (hypothesis: Hypothesis) => Weighed,
  random: Random,
): Weighed[] {
  const chain = [weigh(hypothesis)];
  for (let at = 0; at < SETTLING_SWEEPS + count; at++)
    chain.push(weigh({ ...hypothesis, strengths: sweep(chain[at], random) }));
  return chain.slice(-count);
}

/** A version with one source two standard deviations stronger than usual, which a short sampling can miss. */
export function withStrongSource(version: Hypothesis, source: number): Hypothesis {
  return source < 0
    ? version
    : { ...version, strengths: version.strengths?.with(1 + source, Math.exp(2 * SPREAD)) };
}
