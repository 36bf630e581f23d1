import { addToEntry, magnitude, polar, type ComplexVector } from '../../../../numeric/complex.ts';
import { excessOver, GainRegulator } from '../gain-regulator.ts';
import { drawThrough, type Knowledge, type Strategy, type StrategySetup } from '../strategy.ts';
import { orderLimit } from '../targets.ts';

/** The share of its reference at which a loop aims, from no current to the rated one. The slope shares the work. */
export const AIM = { idle: 0.982, rated: 0.995 };

/**
 * Gehrke's control. Each order's current rises in proportion to its voltage, from nothing at the droop's start
 * to the rating at the limit, so filters that see the same voltage share without a link. A loop on THD, and on
 * each other limit, adds gain while that limit is passed.
 */
export function droopThdIhd(setup: StrategySetup): Strategy {
  const { plan, tuning } = setup;
  const regulators = plan.targets.map(({ members }) => new GainRegulator(members, setup));
  const starts = tuning.map((_, k) => (plan.droopStart * orderLimit(plan.targets, k)) / 100 || 0);
  const directions = tuning.map(({ degrees }) => polar(1, degrees));
  const gains = new Float64Array(tuning.length);
  const added = new Float64Array(tuning.length);

  function regulate(knowledge: Knowledge): void {
    const aim = AIM.idle + (AIM.rated - AIM.idle) * knowledge.loading;
    for (let k = 0; k < added.length; k++) added[k] = 0;
    if (knowledge.supervised) return regulators.forEach((regulator) => regulator.release());
    for (let t = 0; t < regulators.length; t++) {
      const target = plan.targets[t];
      regulators[t].regulate(
        excessOver(aim * knowledge.references.percents[t], target, knowledge),
        knowledge,
        gains,
      );
      if (regulators[t].siemens > 0) for (const k of target.members) added[k] += regulators[t].siemens;
    }
  }

  return {
    get loopSiemens() {
      return plan.targets[0]?.kind === 'order' ? 0 : (regulators[0]?.siemens ?? 0);
    },
    ask(knowledge: Knowledge, amps: ComplexVector) {
      const { volts, magnitudes, fundamentalVolts, references } = knowledge;
      regulate(knowledge);
      for (let k = 0; k < tuning.length; k++) {
        const given = references.gains[k]?.siemens;
        const above = magnitudes[k] - starts[k] * fundamentalVolts;
        const droop = !given && above > 0 ? (tuning[k].siemens * above) / magnitudes[k] : 0;
        const own = Math.min(tuning[k].topSiemens, droop + added[k]);
        gains[k] = given ? own + magnitude(given) : own;
        drawThrough(
          amps,
          volts,
          k,
          own * directions[k].re + (given?.re ?? 0),
          own * directions[k].im + (given?.im ?? 0),
        );
        const fixed = references.gains[k]?.amps;
        if (fixed) addToEntry(amps, k, fixed);
      }
    },
  };
}
