import { isPhaseConductor } from '../../three-phase/conductors.ts';

/** Below this a conductor is dead, or lies inside a filter between its capacitor and its reactor. */
export const LEAST_LIVE_PU = 0.25;

/** Whether limits in percent of the fundamental mean anything at a node. They do not where it has next to none. */
export function isPhase({ phase, voltagePu = 1 }: { phase?: number; voltagePu?: number }): boolean {
  return phase === undefined || (isPhaseConductor(phase) && voltagePu >= LEAST_LIVE_PU);
}
