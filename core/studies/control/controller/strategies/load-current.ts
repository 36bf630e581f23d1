import type { Strategy, StrategySetup } from '../strategy.ts';

/** Supplies the harmonic current that the nonlinear loads of its own bus draw, whatever the voltage. */
export function loadCurrent({ tuning }: StrategySetup): Strategy {
  return {
    sensesLoad: true,
    loopSiemens: 0,
    ask({ loadAmps }, amps) {
      for (let at = 0; at < amps.length; at++) amps[at] = tuning[at >> 1].compensated ? loadAmps[at] : 0;
    },
  };
}
