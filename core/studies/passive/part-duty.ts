import type { Leg } from '../../network/leg.ts';

export interface OrderAmps {
  order: number;
  amps: number;
}

/** How a current into a filter divides: the shares of its magnitude in the reactor and in the resistor. */
export function currentShares(path: Leg, order: number): { reactor: number; resistor: number } {
  const { rOhm, dampingOhm } = path;
  if (dampingOhm === undefined) return { reactor: 1, resistor: 1 };
  const xOhm = order * path.xlOhm - path.innerXcOhm / order;
  const loop = Math.sqrt((dampingOhm + rOhm) ** 2 + xOhm * xOhm);
  return { reactor: dampingOhm / loop, resistor: Math.sqrt(rOhm * rOhm + xOhm * xOhm) / loop };
}

export const resistorOhms = (path: Leg): number => path.dampingOhm ?? path.rOhm;

/** The power of one phase's reactor and resistor, summed over the orders, the fundamental included. */
export function partPowers(
  path: Leg,
  currents: readonly OrderAmps[],
): { reactorVars: number; resistorWatts: number } {
  let reactorVars = 0;
  let resistorWatts = 0;
  for (const { order, amps } of currents) {
    const shares = currentShares(path, order);
    reactorVars += (amps * shares.reactor) ** 2 * order * path.xlOhm;
    resistorWatts += (amps * shares.resistor) ** 2 * resistorOhms(path);
  }
  return { reactorVars, resistorWatts };
}
