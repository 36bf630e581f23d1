import { z } from 'zod';
import { choice, field, idField, name, nonNegative, positive } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Control, Device } from '../network/device.ts';
import { terminalAmps, watchedPlace } from '../network/control-sensing.ts';
import * as c from '../numeric/complex.ts';
import { clamp, sumOf } from '../numeric/extremes.ts';
import { isPhaseConductor } from '../three-phase/conductors.ts';
import { elementFields, type ElementKind, type FieldFault } from './element.ts';
import { DELAY_SECONDS, delayField, watchChoices } from './regulator.ts';
import type { Wiring } from './wiring.ts';

const reference = (label: Text, refersTo: string) => field(name.optional(), label, { refersTo });
const override = (label: Text) => field(positive.optional(), label, { unit: 'pu', advanced: true });

export const capacitorControlSchema = z.strictObject({
  id: idField,
  capacitor: reference(text('Capacitor', 'Capacitor'), 'capacitors'),
  filter: reference(text('Filter', 'Filtro'), 'filters'),
  senses: choice(
    {
      voltage: text('Voltage (pu)', 'Tensão (pu)'),
      kvar: text('Reactive power (kvar)', 'Potência reativa (kvar)'),
      current: text('Current (A)', 'Corrente (A)'),
      'power-factor': text(
        'Power factor (negative when leading)',
        'Fator de potência (negativo se capacitivo)',
      ),
    },
    text('Senses', 'Grandeza medida'),
  ),
  on: field(z.number(), text('Switches on at', 'Liga em')),
  off: field(z.number(), text('Switches off at', 'Desliga em')),
  line: reference(text('Measured line', 'Linha medida'), 'lines'),
  transformer: reference(text('Measured transformer', 'Transformador medido'), 'transformers'),
  side: choice({ from: text('From', 'De'), to: text('To', 'Para') }, text('Measured end', 'Ponta medida'), {
    fallback: 'from',
    help: text(
      "Power counts into the branch. With no branch, the bank's own bus is measured.",
      'A potência conta entrando no ramo. Sem ramo, mede-se a barra do próprio banco.',
    ),
  }).optional(),
  watches: choice(
    { ...watchChoices, average: text('The average', 'A média') },
    text('Phase watched', 'Fase observada'),
    { fallback: 'first', threePhase: true, advanced: true },
  ).optional(),
  minVoltagePu: override(text('Always on below', 'Sempre liga abaixo de')),
  maxVoltagePu: override(text('Always off above', 'Sempre desliga acima de')),
  delaySeconds: delayField,
  offDelaySeconds: field(nonNegative.optional(), text('Delay to switch off', 'Temporização para desligar'), {
    unit: 's',
    advanced: true,
    help: text('The same as to switch on when empty.', 'Igual à de ligar quando vazio.'),
  }),
  ...elementFields,
});

export type CapacitorControl = z.infer<typeof capacitorControlSchema>;

/** A scale that rises from lagging through unity to leading: 0.9, 1, then −0.9 as 1.1. */
const alongLead = (powerFactor: number): number => (powerFactor < 0 ? 2 + powerFactor : powerFactor);

/** The settings on a scale on which the bank is wanted at high values. */
function needOf({ senses }: Pick<CapacitorControl, 'senses'>, value: number): number {
  if (senses === 'power-factor') return -alongLead(value);
  return senses === 'voltage' ? -value : value;
}

export const wouldHunt = (control: Pick<CapacitorControl, 'senses' | 'on' | 'off'>): boolean =>
  needOf(control, control.on) < needOf(control, control.off);

export const capacitorControl: ElementKind<CapacitorControl> = {
  one: text('Capacitor control', 'Controle de capacitor'),
  many: text('Capacitor controls', 'Controles de capacitor'),
  schema: capacitorControlSchema,
  check(element) {
    const faults: FieldFault[] = [];
    const fault = (key: string, code: string, english: string, portuguese: string): number =>
      faults.push({ field: key, code, message: text(english, portuguese) });
    if ((element.capacitor === undefined) === (element.filter === undefined)) {
      fault(
        'capacitor',
        'missing',
        'name exactly one capacitor or filter.',
        'indique exatamente um capacitor ou filtro.',
      );
    }
    if (element.line !== undefined && element.transformer !== undefined) {
      fault(
        'transformer',
        'conflicting-fields',
        'measure a line or a transformer, not both.',
        'meça uma linha ou um transformador, não ambos.',
      );
    }
    if (element.senses !== 'voltage' && (element.line ?? element.transformer) === undefined) {
      fault(
        'line',
        'missing',
        'name the line or the transformer whose flow is measured.',
        'indique a linha ou o transformador cujo fluxo é medido.',
      );
    }
    if (wouldHunt(element)) {
      fault(
        'on',
        'inverted-range',
        'the on and off settings are the wrong way round, so the bank would hunt.',
        'os ajustes de ligar e desligar estão invertidos, e o banco oscilaria.',
      );
    }
    return faults;
  },
};

/** The voltage and current of each phase at the point of measurement. Undefined when it is out of service. */
function measure(element: CapacitorControl, wiring: Wiring, context: BuildContext, volts: c.ComplexVector) {
  const id = element.line ?? element.transformer;
  const device =
    id === undefined ? wiring : context.device(element.line === undefined ? 'transformers' : 'lines', id);
  if (!device) return undefined;
  const split = 'fromTerminals' in device ? (device.fromTerminals ?? 0) : device.terminals.length;
  const far = id !== undefined && element.side === 'to';
  const bus = context.nodes[device.terminals.find((node, t) => node >= 0 && t >= split === far) ?? -1]?.bus;
  const amps = terminalAmps(device, volts);
  return device.terminals.flatMap((node, t) =>
    t >= split === far &&
    node >= 0 &&
    context.nodes[node].bus === bus &&
    isPhaseConductor(context.nodes[node].phase ?? 1)
      ? { volts: c.entry(volts, node), amps: amps[t], baseVolts: context.nodes[node].baseVolts }
      : [],
  );
}

function watched(phasors: c.Complex[], watch: CapacitorControl['watches']): number {
  if (watch === 'average') return sumOf(phasors, c.magnitude) / phasors.length;
  return c.magnitude(phasors[watchedPlace(phasors, watch)]);
}

/** After opening, a capacitor discharges for this long before it may close again. */
const DISCHARGE_SECONDS = 300;

/** Switches the steps of a bank, one at a time. */
export function bankControl(
  element: CapacitorControl,
  bank: { wiring: Wiring; kvar: number; steps: number; on: number },
  context: BuildContext,
): Pick<Device, 'control' | 'position' | 'reset'> {
  const {
    senses,
    watches,
    minVoltagePu = 0,
    maxVoltagePu = Infinity,
    delaySeconds = DELAY_SECONDS,
  } = element;
  const wanted = (volts: c.ComplexVector): number => {
    const phases = measure(element, bank.wiring, context, volts);
    if (!phases?.length) return 0;
    const lineToLine = bank.wiring.acrossPhases && phases.length > 1;
    const across = phases.map((phase, p) =>
      lineToLine
        ? c.scale(c.subtract(phase.volts, phases[(p + 1) % phases.length].volts), 1 / Math.sqrt(3))
        : phase.volts,
    );
    const voltagePu = watched(across, watches) / phases[0].baseVolts;
    if (bank.on === 0 ? voltagePu < minVoltagePu : voltagePu > maxVoltagePu) return bank.on === 0 ? 1 : -1;
    const power = phases.reduce(
      (sum, phase) => c.add(sum, c.multiply(phase.volts, c.conjugate(phase.amps))),
      c.ZERO,
    );
    const kvar = (power.im * (context.threePhase ? 1 : 3)) / 1000;
    const powerFactor = ((kvar < 0 ? -1 : 1) * Math.abs(power.re)) / c.magnitude(power) || 1;
    const current = watched(
      phases.map(({ amps }) => amps),
      watches,
    );
    const need = needOf(element, { voltage: voltagePu, kvar, current, 'power-factor': powerFactor }[senses]);
    if (need < needOf(element, element.off)) return -1;
    // A power factor says nothing of size, so a step closes only if at least half of it is needed.
    const worthwhile = senses !== 'power-factor' || kvar > bank.kvar / bank.steps / 2;
    return need > needOf(element, element.on) && worthwhile ? 1 : 0;
  };
  let opened = false;
  const control: Control = {
    list: 'capacitorControls',
    id: element.id,
    delaySeconds,
    move(volts) {
      const next = clamp(bank.on + wanted(volts), 0, bank.steps);
      if (next === bank.on) return undefined;
      control.delaySeconds =
        next < bank.on
          ? (element.offDelaySeconds ?? delaySeconds)
          : delaySeconds + (opened ? DISCHARGE_SECONDS : 0);
      return () => {
        opened ||= next === 0;
        bank.on = next;
      };
    },
  };
  const startOn = bank.on;
  return { control, position: () => bank.on, reset: () => void ([bank.on, opened] = [startOn, false]) };
}
