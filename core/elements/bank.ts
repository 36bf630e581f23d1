import { field, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { GROUND, type Device } from '../network/device.ts';
import type { Leg } from '../network/leg.ts';
import { entry, magnitude } from '../numeric/complex.ts';
import { baseOhms, phaseVolts } from './bus.ts';
import { connectionField, costField, elementFields, type Connection } from './element.ts';
import { shuntModel, shuntStamp } from './shunt.ts';

export const bankKvarField = field(positive, text('Capacitor rating', 'Potência do capacitor'), {
  unit: 'kvar',
});

export const bankFields = {
  kv: field(positive.optional(), text('Rated voltage', 'Tensão nominal'), {
    unit: 'kV',
    help: text("The capacitor's; that of its bus when empty.", 'Do capacitor; a da barra quando vazio.'),
  }),
  connection: connectionField,
  cost: costField,
  ...elementFields,
};

interface Bank {
  bus: string;
  kvar: number;
  kv?: number;
  connection?: Connection;
}

/**
 * A capacitor, bare or inside a filter. `legOf` builds the circuit around the capacitor's reactance, and
 * `gain` is the ratio of the lossless circuit's output to the bare capacitor's.
 */
export function bankDevice(
  bank: Bank,
  context: BuildContext,
  legOf: (xcOhm: number) => Leg,
  gain: number,
): Omit<Device, 'list' | 'id'> {
  const node = context.node(bank.bus);
  const ratedKv = bank.kv ?? context.kv(bank.bus);
  const model = (xcOhm: number) => ({
    ...shuntModel([legOf(xcOhm)], bank.connection),
    capacitor: { xcOhm, ratedVolts: phaseVolts(ratedKv) },
  });
  const xcOhm = baseOhms(ratedKv, bank.kvar);
  if (context.assumptions.shunts !== 'constant-power') {
    return {
      terminals: [node],
      admittance: shuntStamp([legOf(xcOhm)], bank.connection),
      harmonic: () => model(xcOhm),
    };
  }
  const vars = phaseVolts(context.kv(bank.bus)) ** 2 / xcOhm;
  return {
    terminals: [node],
    draws: [{ from: node, to: GROUND, watts: 0, vars: -vars * gain }],
    harmonic: (volts) => model(magnitude(entry(volts, node)) ** 2 / vars),
  };
}
