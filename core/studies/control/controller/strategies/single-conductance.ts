import { polar } from '../../../../numeric/complex.ts';
import { excessOver, GainRegulator } from '../gain-regulator.ts';
import { drawThrough, type Knowledge, type Strategy, type StrategySetup } from '../strategy.ts';

/** The share of its reference at which the gain is held, so that the limit itself is met. */
const AIM = 0.99;
/** How strongly linked filters answer a difference in their loading, beside an excess of distortion. */
const SHARING = 0.5;

/** One gain for all orders, regulated by total distortion, or by the worst order where no total is limited. */
function distortionLoop(setup: StrategySetup) {
  const { plan, tuning } = setup;
  const totals = [...plan.targets.keys()].filter((t) => plan.targets[t].kind !== 'order');
  const watched = totals.length > 0 ? totals : [...plan.targets.keys()];
  const regulator = new GainRegulator([...tuning.keys()], setup);
  const gains = new Float64Array(tuning.length);
  return {
    regulator,
    excess(knowledge: Knowledge): number {
      let worst = -1;
      for (const t of watched)
        worst = Math.max(
          worst,
          excessOver(AIM * knowledge.references.percents[t], plan.targets[t], knowledge),
        );
      return worst;
    },
    /** `share` of each order's starting gain is added to the regulator's. */
    ask(excess: number, share: number, knowledge: Knowledge, amps: Float64Array): void {
      regulator.regulate(excess, knowledge, gains);
      for (let k = 0; k < tuning.length; k++) {
        gains[k] = Math.min(tuning[k].topSiemens, share * tuning[k].siemens + regulator.siemens);
        drawThrough(amps, knowledge.volts, k, gains[k], 0);
      }
    },
  };
}

/** Jintakosonwit's: the gain rises while THD is above its reference, and falls while it is below. */
export function automaticGain(setup: StrategySetup): Strategy {
  const loop = distortionLoop(setup);
  return {
    get loopSiemens() {
      return loop.regulator.siemens;
    },
    ask: (knowledge, amps) => loop.ask(loop.excess(knowledge), 0, knowledge, amps),
  };
}

/** The same with a link: all answer the worst THD among them, and the less loaded raise their gain. */
export function linkedAutomaticGain(setup: StrategySetup): Strategy {
  const loop = distortionLoop(setup);
  return {
    get loopSiemens() {
      return loop.regulator.siemens;
    },
    report: (knowledge) => ({ excess: loop.excess(knowledge), loading: knowledge.loading }),
    ask(knowledge, amps) {
      const { peers, loading } = knowledge;
      let worst = loop.excess(knowledge);
      let sum = loading;
      for (const peer of peers) {
        worst = Math.max(worst, peer.excess);
        sum += peer.loading;
      }
      const mean = sum / (peers.length + 1);
      const shortfall = mean > 0 ? (mean - loading) / mean : 0;
      loop.ask(worst + SHARING * shortfall, 0, knowledge, amps);
    },
  };
}

/**
 * Cheng and Lee's: the conductance falls to half as the filter's loading rises to its rating, and a loop on THD
 * shifts that line. The shift is kept positive here; theirs may turn the filter into a source of distortion.
 */
export function conductanceDroop(setup: StrategySetup): Strategy {
  const loop = distortionLoop(setup);
  return {
    get loopSiemens() {
      return loop.regulator.siemens;
    },
    ask: (knowledge, amps) => loop.ask(loop.excess(knowledge), 2 - knowledge.loading, knowledge, amps),
  };
}

/** Akagi's plain voltage detection: a resistor at the harmonic orders. */
export function fixedGain({ tuning }: StrategySetup): Strategy {
  const gains = tuning.map(({ topSiemens, degrees }) => polar(topSiemens, degrees));
  return {
    loopSiemens: 0,
    ask({ volts }, amps) {
      for (let k = 0; k < gains.length; k++) drawThrough(amps, volts, k, gains[k].re, gains[k].im);
    },
  };
}
