import type { Text } from '../language/text.ts';

/** In percent of the bus's fundamental voltage. An absent limit does not bind. */
export interface VoltageLimits {
  thdPercent?: number;
  oddPercent?: number;
  evenPercent?: number;
  triplenPercent?: number;
  /** Orders above it count towards nothing. */
  highestOrder: number;
  ihdPercent(order: number): number | undefined;
  /** What the reader should know about where these values come from. */
  caveat?: Text;
}

/** In percent of the maximum demand current. */
export interface CurrentLimits {
  tddPercent: number;
  highestOrder: number;
  orderPercent(order: number): number | undefined;
  /** The row of the table that applies. */
  row: Text;
  caveat?: Text;
}

export interface Standard {
  title: Text;
  /** Undefined at a nominal voltage that the standard does not cover. */
  voltageLimits(kv: number): VoltageLimits | undefined;
  /** At the point of common coupling, by the ratio of short-circuit to demand current. */
  currentLimits?(kv: number, shortCircuitRatio: number): CurrentLimits;
}

/** Standards set no limit on interharmonics, nor above their highest order. */
export function wholeOrdersTo(highestOrder: number, limit: (order: number) => number | undefined) {
  return (order: number): number | undefined =>
    Number.isInteger(order) && order >= 2 && order <= highestOrder ? limit(order) : undefined;
}
