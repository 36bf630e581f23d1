import { z } from 'zod';
import { field, positive } from '../case/field.ts';
import { en, pt, text, type Text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Device, HarmonicModel } from '../network/device.ts';
import { voltsAcross } from '../network/draw.ts';
import { addLegAdmittance, type Leg } from '../network/leg.ts';
import { magnitude } from '../numeric/complex.ts';
import { shuntConductorFields } from '../three-phase/conductors.ts';
import { bankControl } from './capacitor-control.ts';
import { connectionField, costField, elementFields, type FieldFault } from './element.ts';
import { checkWiring, Wiring, type Shunt } from './wiring.ts';

export const bankKvarField = field(positive, text('Capacitor rating', 'Potência do capacitor'), {
  unit: 'kvar',
});

export const bankFields = {
  kv: field(positive.optional(), text('Rated voltage', 'Tensão nominal'), {
    unit: 'kV',
    help: text(
      "The capacitor's, line to line; that of its bus when empty.",
      'Do capacitor, entre fases; a da barra quando vazio.',
    ),
  }),
  connection: connectionField,
  ...shuntConductorFields,
  steps: field(z.int().min(1).max(100).optional(), text('Steps', 'Estágios'), {
    advanced: true,
    fallback: 1,
    help: text('Equal parts of the rating.', 'Partes iguais da potência.'),
  }),
  stepsOn: field(z.int().min(0).optional(), text('Steps on', 'Estágios ligados'), {
    advanced: true,
    help: text('All when empty. A control starts from here.', 'Todos quando vazio. Um controle parte daqui.'),
  }),
  cost: costField,
  ...elementFields,
};

interface Bank extends Shunt {
  id: string;
  kvar: number;
  kv?: number;
  steps?: number;
  stepsOn?: number;
}

export function checkBank(bank: Bank): FieldFault[] {
  const faults = checkWiring(bank);
  if ((bank.stepsOn ?? 0) <= (bank.steps ?? 1)) return faults;
  const message = text('it is more than the bank has.', 'é mais do que o banco tem.');
  return [...faults, { field: 'stepsOn', code: 'out-of-range', message }];
}

const controlIdle = (ids: Text): Text =>
  text(
    en`Banks at constant power keep the steps that they are given, so these controls do nothing: ${ids}.`,
    pt`Bancos a potência constante mantêm os estágios informados; estes controles não atuam: ${ids}.`,
  );

interface BankCircuit {
  kind: 'capacitor' | 'filter';
  /** Builds the circuit of a branch around its capacitor's reactance. */
  legOf(xcOhm: number): Leg;
  /** The ratio of the lossless circuit's output to the bare capacitor's. */
  gain: number;
}

/** A capacitor, bare or inside a filter. */
export function bankDevice(
  bank: Bank,
  context: BuildContext,
  { kind, legOf, gain }: BankCircuit,
): Omit<Device, 'list' | 'id'> {
  const wiring = new Wiring(bank, context);
  const { terminals } = wiring;
  const [busKv, steps] = [context.kv(bank.bus), bank.steps ?? 1];
  const ratedKv = bank.kv ?? busKv;
  const state = { wiring, kvar: bank.kvar, steps, on: bank.stepsOn ?? steps };
  const wholeXcOhm = wiring.ohms(ratedKv, bank.kvar);
  // An ungrounded wye is solved as a delta too, but its capacitors carry the currents of the lines.
  const inDelta = wiring.isClosedDelta && bank.connection === 'delta';
  const model = (xcOf: (branch: number) => number): HarmonicModel => {
    if (state.on === 0) return wiring.model(() => []);
    const toStar = wiring.isClosedDelta ? 3 : 1;
    const capacitor = {
      xcOhm: xcOf(0) / toStar,
      ratedVolts: wiring.volts(ratedKv) / Math.sqrt(toStar),
      inDelta,
    };
    return { ...wiring.model((branch) => [legOf(xcOf(branch))]), capacitor };
  };

  const switched = context.controlOf(kind, bank.id);
  if (context.assumptions.shunts === 'constant-power') {
    if (switched) context.notebook.warn('control-idle', controlIdle, switched.id);
    const kvar = (bank.kvar * (busKv / ratedKv) ** 2 * state.on) / steps;
    const draws = wiring.draws(0, -kvar * gain, busKv);
    const harmonic: Device['harmonic'] = (volts) =>
      model((branch) => {
        const draw = draws[branch];
        return (magnitude(voltsAcross(draw, volts)) ** 2 * gain) / -draw.vars;
      });
    return { terminals, draws, harmonic };
  }
  const legs = Array.from({ length: steps }, (_, step) => legOf((wholeXcOhm * steps) / (step + 1)));
  return {
    terminals,
    admittance: wiring.stamp((order, y) =>
      state.on > 0 ? addLegAdmittance(legs[state.on - 1], order, y, 0) : undefined,
    ),
    ...(switched && bankControl(switched, state, context)),
    harmonic: () => model(() => (wholeXcOhm * steps) / state.on),
  };
}
