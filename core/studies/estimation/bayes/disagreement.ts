import { sumOf } from '../../../numeric/extremes.ts';
import type { Random } from '../../../numeric/random.ts';
import type { OrderModel, PortSizes } from '../linear-model.ts';
import { combinedTail, normalised } from './distributions.ts';
import { OrderPosterior } from './order-posterior.ts';
import { Posterior } from './posterior.ts';
import { plainHypotheses, Prior, type Hypothesis } from './prior.ts';
import { withStrongSource } from './uneven-sources.ts';

/** A meter is flagged when readings so far from what the others predict have less than this chance. */
const IMPLAUSIBLE = 1e-5;
/** Setting one meter aside has cleared the rest when none of theirs is less likely than this. */
const CLEARED = 0.01;
const MOST_SUSPECTS = 6;
/** A large source right at a meter is the innocent reason for an odd reading. This is its chance beforehand. */
const LOCAL_SOURCE_CHANCE = 0.03;
const LOCAL_QUIET_SHARE = 0.2;
const FEW_SOURCE_HYPOTHESES = 3;
const SECOND_OPINION_DRAWS = 400;

/** What the check needs to know of a meter. */
export interface Witness {
  /** The other phases of its instrument, which would share its fault. */
  siblings: number[];
  /** The source at its bus, or −1. */
  source: number;
}

export interface Agreement {
  /** The chance of readings this far from what the other meters predict; null when none can check it. */
  probability: number | null;
  disagrees: boolean;
}

function withPriors(hypothesis: Hypothesis, models: OrderModel[], ports: PortSizes): [Hypothesis, Prior[]] {
  return [hypothesis, models.map((model) => new Prior(hypothesis, ports, model))];
}

/** `others` says which meters may speak about this one. */
function tailOf(
  meter: number,
  others: (other: number) => boolean,
  models: OrderModel[],
  priors: [Hypothesis, Prior[]][],
  random: Random,
): number | null {
  const tests = models.flatMap(({ order, readings }, index) => {
    const own = readings.find((reading) => reading.meter === meter);
    const rest = readings.filter((reading) => reading.meter !== meter && others(reading.meter));
    return own && rest.length > 0 ? [{ order, index, readings: [...rest, own] }] : [];
  });
  if (tests.length === 0) return null;
  const fits = priors.map(([, ofOrders]) =>
    tests.map(
      ({ order, index, readings }) => new OrderPosterior(order, readings, ofOrders[index], random, true),
    ),
  );
  const { weights } = normalised(
    fits.map((orders, at) => orders.reduce((sum, order) => sum + order.logEvidence, priors[at][0].logPrior)),
  );
  return fits.reduce(
    (sum, orders, at) => sum + weights[at] * combinedTail(orders.map((order) => order.heldOutTail)),
    0,
  );
}

/**
 * The same chance where the sources may be of any strengths that the other instruments allow. It takes a sampling
 * of its own, so only a meter that is about to be blamed gets it.
 */
function tailAmongUnevenSources(
  meter: number,
  { siblings, source }: Witness,
  models: OrderModel[],
  ports: PortSizes,
  random: Random,
): number {
  const others = (other: number): boolean => other !== meter && !siblings.includes(other);
  const without = models
    .map((model) => ({ ...model, readings: model.readings.filter((reading) => others(reading.meter)) }))
    .filter(({ readings }) => readings.length > 0);
  const shares = new Posterior(without, ports, random).shareDraws(SECOND_OPINION_DRAWS, random);
  return sumOf(shares, ({ hypothesis, count }) => {
    const strong = {
      ...withStrongSource(hypothesis, source),
      logPrior: hypothesis.logPrior + Math.log(LOCAL_SOURCE_CHANCE),
    };
    const priors = [hypothesis, strong].map((each) => withPriors(each, models, ports));
    return (count / SECOND_OPINION_DRAWS) * (tailOf(meter, others, models, priors, random) ?? 1);
  });
}

/**
 * Checks each meter against a prediction made without it. A wrong meter makes its neighbours look wrong too, so
 * the blame goes to the one whose absence best clears the others; to several, if any of them would do.
 */
export function checkMeters(
  models: OrderModel[],
  ports: PortSizes,
  witnesses: Witness[],
  likeliest: Hypothesis[],
  random: Random,
): Agreement[] {
  const fewSources = likeliest.filter(({ dominant }) => dominant).slice(0, FEW_SOURCE_HYPOTHESES);
  const plain = [...plainHypotheses(models), ...fewSources].map((each) => withPriors(each, models, ports));
  const agreements: Agreement[] = witnesses.map(() => ({ probability: null, disagrees: false }));
  const test = (meter: number, without = -1): number | null => {
    const { siblings, source } = witnesses[meter];
    const local = {
      sizing: 0.5,
      coherence: 0,
      dominant: { sources: [source], quietShare: LOCAL_QUIET_SHARE },
      logPrior: Math.log(LOCAL_SOURCE_CHANCE),
    };
    const absent = [...siblings, without, ...(witnesses[without]?.siblings ?? [])];
    const trusted = (other: number): boolean => !agreements[other].disagrees && !absent.includes(other);
    return tailOf(
      meter,
      trusted,
      models,
      source < 0 ? plain : [...plain, withPriors(local, models, ports)],
      random,
    );
  };
  const chance = (meter: number): number => agreements[meter].probability ?? 1;
  const opinions = new Map<number, number>();
  const secondOpinion = (meter: number): number => {
    const tail =
      opinions.get(meter) ?? tailAmongUnevenSources(meter, witnesses[meter], models, ports, random);
    opinions.set(meter, tail);
    return tail;
  };
  for (let doubted = [...witnesses.keys()]; doubted.length > 0;) {
    for (const meter of doubted) {
      agreements[meter].probability = test(meter);
      if (chance(meter) < IMPLAUSIBLE)
        agreements[meter].probability = Math.max(chance(meter), secondOpinion(meter));
    }
    doubted = doubted.filter((meter) => chance(meter) < IMPLAUSIBLE).sort((a, b) => chance(a) - chance(b));
    const suspects = doubted.slice(0, MOST_SUSPECTS);
    const clearing = suspects.map((suspect) => {
      const others = suspects.filter(
        (other) => other !== suspect && !witnesses[suspect].siblings.includes(other),
      );
      return Math.min(1, ...others.map((other) => test(other, suspect) ?? 1));
    });
    const enough = Math.min(CLEARED, Math.max(...clearing));
    const blamed = suspects.filter((_, at) => clearing[at] >= enough);
    for (const meter of enough < IMPLAUSIBLE ? blamed.slice(0, 1) : blamed)
      agreements[meter].disagrees = true;
    doubted = doubted.filter((meter) => !agreements[meter].disagrees);
  }
  return agreements;
}
