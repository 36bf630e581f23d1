import type { Leg } from '../../../network/leg.ts';
import { maxOf, sumOf } from '../../../numeric/extremes.ts';
import { capacitorDuty, dutyLimits, type CapacitorDuty } from '../../../standards/capacitor-duty.ts';
import { currentShares, resistorOhms, type OrderAmps } from '../part-duty.ts';

export type PartName = 'capacitor' | 'second-capacitor' | 'reactor' | 'resistor';

/** One component of one branch. Each duty is the worst over the scenarios and phases. */
export interface Part {
  part: PartName;
  /** At the fundamental. */
  ohms: number;
  microfarads?: number;
  millihenries?: number;
  rmsAmps: number;
  rmsVolts: number;
  /** With the peaks of all orders taken to coincide. */
  peakVolts: number;
  /** Reactive for a capacitor or reactor, active for the resistor: kvar or kW, summed over the orders. */
  kilovoltAmps: number;
  /** Each order at its worst, the fundamental first. */
  currents: OrderAmps[];
  /** Of a capacitor: its nameplate, and its duty against IEEE 18. */
  ratedVolts?: number;
  duty?: CapacitorDuty;
}

interface Component {
  part: PartName;
  ohms: number;
  /** Its impedance goes with the order to this power. */
  exponent: -1 | 0 | 1;
  /** Its share of the branch's current. */
  share(order: number): number;
}

function componentsOf(path: Leg): Component[] {
  const inReactor = (order: number): number => currentShares(path, order).reactor;
  const components: Component[] = [
    { part: 'capacitor', ohms: path.xcOhm, exponent: -1, share: () => 1 },
    { part: 'second-capacitor', ohms: path.innerXcOhm, exponent: -1, share: inReactor },
    { part: 'reactor', ohms: path.xlOhm, exponent: 1, share: inReactor },
    {
      part: 'resistor',
      ohms: resistorOhms(path),
      exponent: 0,
      share: (order) => currentShares(path, order).resistor,
    },
  ];
  return components.filter(({ ohms }) => ohms > 0);
}

function worstDuty(duties: readonly CapacitorDuty[]): CapacitorDuty {
  return {
    rmsVoltsPercent: maxOf(duties, (duty) => duty.rmsVoltsPercent),
    peakVoltsPercent: maxOf(duties, (duty) => duty.peakVoltsPercent),
    rmsAmpsPercent: maxOf(duties, (duty) => duty.rmsAmpsPercent),
    kvarPercent: maxOf(duties, (duty) => duty.kvarPercent),
  };
}

/**
 * The components of a branch, given its current in each scenario and phase. `ratedVolts` is the main
 * capacitor's; a second capacitor is rated for the same current.
 */
export function partsOf(
  path: Leg,
  ratedVolts: number,
  frequencyHz: number,
  loadings: readonly OrderAmps[][],
): Part[] {
  const omega = 2 * Math.PI * frequencyHz;
  return componentsOf(path).map(({ part, ohms, exponent, share }) => {
    const own = loadings.map((currents) =>
      currents.map(({ order, amps }) => ({ order, amps: amps * share(order) })),
    );
    const volts = ({ order, amps }: OrderAmps): number => amps * ohms * order ** exponent;
    const worstSum = (term: (current: OrderAmps) => number): number =>
      maxOf(own, (currents) => sumOf(currents, term));
    const byOrder = Map.groupBy(own.flat(), ({ order }) => order);
    const nameplate = { xcOhm: ohms, ratedVolts: (ratedVolts * ohms) / path.xcOhm };
    return {
      part,
      ohms,
      ...(exponent === 1 && { millihenries: (1e3 * ohms) / omega }),
      ...(exponent === -1 && {
        microfarads: 1e6 / (omega * ohms),
        ratedVolts: nameplate.ratedVolts,
        duty: worstDuty(own.map((currents) => capacitorDuty(currents, nameplate))),
      }),
      rmsAmps: Math.sqrt(worstSum(({ amps }) => amps * amps)),
      rmsVolts: Math.sqrt(worstSum((current) => volts(current) ** 2)),
      peakVolts: Math.SQRT2 * worstSum(volts),
      kilovoltAmps: worstSum((current) => current.amps * volts(current)) / 1000,
      currents: [...byOrder]
        .map(([order, currents]) => ({ order, amps: maxOf(currents, ({ amps }) => amps) }))
        .sort((a, b) => a.order - b.order),
    };
  });
}

/** The factor on a capacitor's rated voltage, at the same capacitance, that brings its duty just to IEEE 18. */
export function ratingFactorNeeded(duty: CapacitorDuty): number {
  return Math.max(
    duty.rmsVoltsPercent / dutyLimits.rmsVoltsPercent,
    duty.peakVoltsPercent / dutyLimits.peakVoltsPercent,
    duty.rmsAmpsPercent / dutyLimits.rmsAmpsPercent,
    Math.sqrt(duty.kvarPercent / dutyLimits.kvarPercent),
  );
}
