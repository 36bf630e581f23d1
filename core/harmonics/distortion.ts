/** PRODIST's split of the orders. Odd and even leave out the multiples of 3. */
export type OrderGroup = 'odd' | 'even' | 'triplen' | 'interharmonic';

export function orderGroup(order: number): OrderGroup {
  if (!Number.isInteger(order)) return 'interharmonic';
  return order % 3 === 0 ? 'triplen' : order % 2 === 0 ? 'even' : 'odd';
}

export interface Distortion {
  /** Whole orders only, as the standards define it. */
  thdPercent: number;
  oddPercent: number;
  evenPercent: number;
  triplenPercent: number;
  interharmonicPercent: number;
}

export function distortionOf(
  harmonics: readonly { order: number; percent: number }[],
  highestOrder = Infinity,
): Distortion {
  const squares = { odd: 0, even: 0, triplen: 0, interharmonic: 0 };
  for (const { order, percent } of harmonics)
    if (order <= highestOrder) squares[orderGroup(order)] += percent * percent;
  return {
    thdPercent: Math.sqrt(squares.odd + squares.even + squares.triplen),
    oddPercent: Math.sqrt(squares.odd),
    evenPercent: Math.sqrt(squares.even),
    triplenPercent: Math.sqrt(squares.triplen),
    interharmonicPercent: Math.sqrt(squares.interharmonic),
  };
}

/** IEEE C57.110's F_HL = Σ I²h² / Σ I², the fundamental included. */
export function harmonicLossFactor(currents: readonly { order: number; amps: number }[]): number {
  let weighted = 0;
  let total = 0;
  for (const { order, amps } of currents) {
    weighted += (amps * order) ** 2;
    total += amps * amps;
  }
  return total > 0 ? weighted / total : 1;
}
