import type { ComplexVector } from '../../../numeric/complex.ts';
import type { Random } from '../../../numeric/random.ts';

/** ln(I₀(x)·e⁻ˣ), by the power series for small x and the asymptotic one for large. */
export function logScaledBessel(x: number): number {
  if (x > 12) return Math.log1p(1 / (8 * x) + 9 / (128 * x * x)) - 0.5 * Math.log(2 * Math.PI * x);
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) sum += term *= (x * x) / (4 * k * k);
  return Math.log(sum) - x;
}

/** Complex normal values with a mean square of one, by Marsaglia's polar method. */
export function fillNormal(values: ComplexVector, random: Random): void {
  for (let at = 0; at < values.length;) {
    const re = 2 * random.uniform() - 1;
    const im = 2 * random.uniform() - 1;
    const square = re * re + im * im;
    if (square >= 1 || square === 0) continue;
    const stretch = Math.sqrt(-Math.log(square) / square);
    values[at++] = stretch * re;
    values[at++] = stretch * im;
  }
}

/** An angle in radians from the von Mises distribution about zero, by Best and Fisher's rejection. */
export function vonMises(concentration: number, random: Random): number {
  if (!(concentration > 1e-6)) return Math.PI * (2 * random.uniform() - 1);
  if (concentration > 100) return random.normal() / Math.sqrt(concentration);
  const tau = 1 + Math.sqrt(1 + 4 * concentration ** 2);
  const rho = (tau - Math.sqrt(2 * tau)) / (2 * concentration);
  const r = (1 + rho * rho) / (2 * rho);
  for (;;) {
    const turn = Math.PI * (2 * random.uniform() - 1);
    const cosine = (1 + r * Math.cos(turn)) / (r + Math.cos(turn));
    const c = concentration * (r - cosine);
    if (random.uniform() <= c * Math.exp(1 - c))
      return Math.sign(turn) * Math.acos(Math.max(-1, Math.min(1, cosine)));
  }
}

/** Weights that sum to one, from their logarithms, and the logarithm of what they summed to. */
export function normalised(logWeights: number[]): { weights: number[]; logTotal: number } {
  const largest = logWeights.reduce((a, b) => Math.max(a, b), -Infinity);
  const raw = logWeights.map((logWeight) => Math.exp(logWeight - largest));
  const total = raw.reduce((a, b) => a + b, 0);
  return { weights: raw.map((weight) => weight / total), logTotal: largest + Math.log(total) };
}

/** The index at which the running sum of the weights passes `share`. */
export function indexAtShare(weights: number[], share: number): number {
  let index = 0;
  for (let sum = weights[0]; sum < share && index < weights.length - 1;) sum += weights[++index];
  return index;
}

/** Fisher's combination of independent tail probabilities into one. */
export function combinedTail(tails: number[]): number {
  const total = -tails.reduce((sum, tail) => sum + Math.log(Math.max(tail, 1e-300)), 0);
  let logTerm = -total;
  return tails.reduce((sum, _, k) => sum + Math.exp(k === 0 ? logTerm : (logTerm += Math.log(total / k))), 0);
}
