import { complexVector, entry, magnitude, type ComplexVector } from '../../../numeric/complex.ts';
import type { OrderModel, PortSizes } from '../linear-model.ts';

/** One belief about how the harmonic currents are spread over the sources. The meters weigh it against others. */
export interface Hypothesis {
  /** Currents go as load size to this power, or as the spectra that the case already has. */
  sizing: number | 'modelled';
  /** The share of variance that all sources have in common: how far they keep the case's own pattern. */
  coherence: number;
  /** Some sources inject as their size suggests, and the others only `quietShare` of that. */
  dominant?: { sources: number[]; quietShare: number };
  /** A multiplier on each entry of the prior's z, the same at every order. */
  strengths?: Float64Array;
  logPrior: number;
}

/** The share of a bus's variance that is balanced between its phases. */
const BALANCE = 0.8;
/** Where the case models no source there may still be a small one, of this much of the mean. */
const UNMODELLED_SHARE = 0.15;

const rms = (values: Float64Array): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/**
 * The injections of one order as x = B·z, with z standard complex normal. z has one entry for all sources
 * together, one for each bus and one for each port.
 */
export class Prior {
  readonly factorCount: number;
  private readonly sourceOf: Int32Array;
  readonly firstPortFactor: number;
  /** Each port's typical injection, as a phasor. */
  readonly typical: ComplexVector;
  /** The standard deviation of each entry of z. */
  private readonly deviations: Float64Array;

  constructor(hypothesis: Hypothesis, ports: PortSizes, model: OrderModel) {
    const { sizing, coherence, dominant, strengths } = hypothesis;
    // Sizes are in volt-amps, so that sources at different voltages compare.
    const given = ports.volts.map((volts, port) => volts * magnitude(entry(model.modelled, port)));
    const follows = sizing === 'modelled' && rms(given) > 0;
    const floor = (UNMODELLED_SHARE * rms(given)) / rms(ports.voltAmps);
    const power = sizing === 'modelled' ? 1 : sizing;
    const sizes = ports.voltAmps.map((load, port) =>
      follows ? Math.max(given[port], floor * load) : load ** power,
    );
    // Every way of sizing has the same total, so that one scale means the same in all of them.
    const norm = rms(ports.voltAmps) / rms(sizes);
    this.typical = model.lockedAngles.map((part, at) => {
      const port = at >> 1;
      const share = !dominant || dominant.sources.includes(ports.sourceOf[port]) ? 1 : dominant.quietShare;
      const perVoltAmp =
        follows && given[port] > 0 ? model.modelled[at] / given[port] : part / ports.volts[port];
      return norm * share * sizes[port] * perVoltAmp;
    });
    this.sourceOf = ports.sourceOf;
    this.firstPortFactor = 1 + ports.sourceCount;
    const balance = ports.volts.length > ports.sourceCount ? BALANCE : 1;
    this.factorCount = this.firstPortFactor + (balance < 1 ? ports.volts.length : 0);
    this.deviations = new Float64Array(this.factorCount)
      .fill(Math.sqrt(coherence))
      .fill(Math.sqrt((1 - coherence) * balance), 1)
      .fill(Math.sqrt((1 - coherence) * (1 - balance)), this.firstPortFactor);
    strengths?.forEach((strength, factor) => (this.deviations[factor] *= strength));
  }

  /** B·z. */
  injections(factors: ComplexVector, amps = complexVector(this.sourceOf.length)): ComplexVector {
    const { typical, sourceOf, firstPortFactor, deviations, factorCount } = this;
    for (let port = 0; port < sourceOf.length; port++) {
      const bus = 1 + sourceOf[port];
      const own = firstPortFactor + port;
      let re = deviations[0] * factors[0] + deviations[bus] * factors[2 * bus];
      let im = deviations[0] * factors[1] + deviations[bus] * factors[2 * bus + 1];
      if (own < factorCount) {
        re += deviations[own] * factors[2 * own];
        im += deviations[own] * factors[2 * own + 1];
      }
      amps[2 * port] = re * typical[2 * port] - im * typical[2 * port + 1];
      amps[2 * port + 1] = re * typical[2 * port + 1] + im * typical[2 * port];
    }
    return amps;
  }

  /** gains·B: how a reading follows each factor. */
  factorGains(gains: ComplexVector): ComplexVector {
    const { typical, sourceOf, firstPortFactor, deviations, factorCount } = this;
    const row = complexVector(factorCount);
    const addTo = (factor: number, re: number, im: number): void => {
      row[2 * factor] += deviations[factor] * re;
      row[2 * factor + 1] += deviations[factor] * im;
    };
    for (let port = 0; port < sourceOf.length; port++) {
      const re = gains[2 * port] * typical[2 * port] - gains[2 * port + 1] * typical[2 * port + 1];
      const im = gains[2 * port] * typical[2 * port + 1] + gains[2 * port + 1] * typical[2 * port];
      addTo(0, re, im);
      addTo(1 + sourceOf[port], re, im);
      if (firstPortFactor < factorCount) addTo(firstPortFactor + port, re, im);
    }
    return row;
  }
}

/** The hypotheses that need no search: sources sized by load, or following the case's own spectra. */
export function plainHypotheses(models: OrderModel[]): Hypothesis[] {
  const modelled = models.some((model) => model.modelled.some((part) => part !== 0));
  const sizings = [
    [1, 0.5],
    [0.5, 0.3],
    [0, 0.2],
  ];
  const byLoad = sizings.map(([sizing, chance]) => ({ sizing, coherence: 0, logPrior: Math.log(chance) }));
  const byCase = [0, 0.6, 0.95].map((coherence) => ({
    sizing: 'modelled' as const,
    coherence,
    logPrior: Math.log(1 / 3),
  }));
  return modelled ? [...byLoad, ...byCase] : byLoad;
}
