import type { HarmonicModel, Stamp } from '../network/device.ts';
import { sequenceOf } from '../network/device.ts';
import { addLegAdmittance, type Leg } from '../network/leg.ts';
import { polar, setEntry, type Complex } from '../numeric/complex.ts';
import type { Connection } from './element.ts';

export const isGrounded = (connection: Connection): boolean =>
  (connection ?? 'grounded-wye') === 'grounded-wye';

/** Legs in parallel from a bus, as their star equivalent. */
export function shuntStamp(legs: readonly Leg[], connection: Connection): Stamp {
  const grounded = isGrounded(connection);
  return (order, sequence, y) => {
    if (!grounded && sequence === 'zero') return;
    for (const path of legs) addLegAdmittance(path, order, y, 0);
  };
}

export function shuntModel(legs: Leg[], connection: Connection): HarmonicModel {
  return {
    admittance: legs.length > 0 ? shuntStamp(legs, connection) : undefined,
    circuit: { shunts: [legs] },
  };
}

/** A source of the given currents into a bus. */
export function currentSource(
  harmonics: readonly { order: number }[],
  ampsAt: (index: number) => Complex,
  connection?: Connection,
): Pick<HarmonicModel, 'orders' | 'inject'> {
  const orders = harmonics.map(({ order }) => order);
  const grounded = isGrounded(connection);
  return {
    orders,
    inject(order, amps) {
      const index = orders.indexOf(order);
      if (index >= 0 && (grounded || sequenceOf(order) !== 'zero')) setEntry(amps, 0, ampsAt(index));
    },
  };
}

export function fixedCurrents(harmonics: readonly { order: number; amps: number; degrees?: number }[]) {
  return currentSource(harmonics, (index) => polar(harmonics[index].amps, harmonics[index].degrees ?? 0));
}
