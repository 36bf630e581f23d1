import { defaultPrices, type PlacementOptions, type Weights } from '../placement/settings.ts';
import { LARGEST_AMPS, LIMIT_TOLERANCE, type Offer } from '../problem/problem.ts';

/** A bus as a place to buy a filter for. */
export interface Outlet {
  kv: number;
  kvaPerAmp: number;
}

type Pricing = Pick<PlacementOptions, 'prices' | 'catalogue' | 'maxAmps'>;

const LOW_VOLTAGE_KV = 1;
const CATALOGUE_KV_TOLERANCE = 0.1;

export function weightsOf({ minimise }: Pick<PlacementOptions, 'minimise'>): Weights {
  return minimise ?? { totalAmps: 1 };
}

export const usesCatalogue = ({ catalogue = [] }: Pricing): boolean => catalogue.length > 0;

/** What can be bought for a bus, in money, by rising size. A size that a larger one matches in price is left out. */
function priceList({ kv, kvaPerAmp }: Outlet, pricing: Pricing): Offer[] {
  const { catalogue = [], maxAmps = LARGEST_AMPS, prices = {} } = pricing;
  if (!usesCatalogue(pricing)) {
    const coupling = kv > LOW_VOLTAGE_KV ? (prices.couplingPerKva ?? defaultPrices.couplingPerKva) : 0;
    const perKva = (prices.perKva ?? defaultPrices.perKva) + coupling;
    return [{ fixed: prices.perFilter ?? defaultPrices.perFilter, perAmp: perKva * kvaPerAmp, maxAmps }];
  }
  const sizes = catalogue
    .filter((size) => size.amps <= maxAmps && Math.abs((size.kv ?? kv) / kv - 1) <= CATALOGUE_KV_TOLERANCE)
    .sort((a, b) => a.amps - b.amps || b.price - a.price);
  return sizes
    .filter(({ price }, index) => sizes.slice(index + 1).every((larger) => larger.price > price))
    .map(({ amps, price }) => ({ fixed: price, perAmp: 0, maxAmps: amps }));
}

/** The size to buy for a current, and its price. */
export function purchase(
  outlet: Outlet,
  amps: number,
  pricing: Pricing,
): { ratedAmps: number; cost: number } {
  const list = priceList(outlet, pricing);
  const offer = list.find(({ maxAmps }) => amps <= maxAmps * (1 + LIMIT_TOLERANCE)) ?? list[list.length - 1];
  return {
    ratedAmps: usesCatalogue(pricing) ? offer.maxAmps : amps,
    cost: offer.fixed + offer.perAmp * amps,
  };
}

/** The price list in terms of the objective. Empty when the catalogue has nothing for the bus. */
export function offersAt(outlet: Outlet, pricing: Pricing, weights: Weights): Offer[] {
  const { cost = 0, deviceCount = 0, totalAmps = 0, totalKva = 0 } = weights;
  const list = priceList(outlet, pricing);
  return (cost > 0 ? list : list.slice(-1)).map(({ fixed, perAmp, maxAmps }) => ({
    fixed: cost * fixed + deviceCount,
    perAmp: cost * perAmp + totalAmps + totalKva * outlet.kvaPerAmp,
    maxAmps,
  }));
}
