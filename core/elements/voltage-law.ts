import { z } from 'zod';
import { choice, field, nonNegative, positive } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import type { Draw } from '../network/device.ts';
import type { FieldFault } from './element.ts';

const exponent = (label: Text, fallback: number) =>
  field(z.number().min(-10).max(20).optional(), label, { advanced: true, fallback });
const share = (label: Text) =>
  field(z.number().optional(), label, { unit: '%', advanced: true, fallback: 0 });
const perUnit = (label: Text, help: Text) =>
  field(nonNegative.optional(), label, { unit: 'pu', advanced: true, help });

/** How the power of a load or a generator follows the voltage. */
export const voltageLawFields = {
  kv: field(positive.optional(), text('Rated voltage', 'Tensão nominal'), {
    unit: 'kV',
    advanced: true,
    help: text('Line to line; that of its bus when empty.', 'Entre fases; a da barra quando vazio.'),
  }),
  voltageModel: choice(
    {
      power: text('Constant power', 'Potência constante'),
      current: text('Constant current', 'Corrente constante'),
      impedance: text('Constant impedance', 'Impedância constante'),
      exponential: text('Exponential', 'Exponencial'),
      zip: text('ZIP mix', 'Composição ZIP'),
    },
    text('Voltage model', 'Modelo de tensão'),
    { fallback: 'power', advanced: true },
  ).optional(),
  minVoltagePu: perUnit(
    text('Model holds from', 'Modelo vale a partir de'),
    text(
      'Below it the element turns into an impedance.',
      'Abaixo disso o elemento passa a ser uma impedância.',
    ),
  ),
  maxVoltagePu: field(positive.optional(), text('Model holds up to', 'Modelo vale até'), {
    unit: 'pu',
    advanced: true,
    help: text(
      'Above it the element is a constant impedance.',
      'Acima disso o elemento é uma impedância constante.',
    ),
  }),
  lowVoltagePu: perUnit(
    text('Rated impedance below', 'Impedância nominal abaixo de'),
    text(
      'From here to the start of the model the current is a straight line.',
      'Daqui até o início do modelo a corrente é uma reta.',
    ),
  ),
  kwExponent: exponent(text('Exponent of kW', 'Expoente de kW'), 1),
  kvarExponent: exponent(text('Exponent of kvar', 'Expoente de kvar'), 2),
  kwImpedancePercent: share(text('kW at constant impedance', 'kW a impedância constante')),
  kwCurrentPercent: share(text('kW at constant current', 'kW a corrente constante')),
  kvarImpedancePercent: share(text('kvar at constant impedance', 'kvar a impedância constante')),
  kvarCurrentPercent: share(text('kvar at constant current', 'kvar a corrente constante')),
  cutoffVoltagePu: perUnit(
    text('Drops out below', 'Desliga abaixo de'),
    text('Never when empty.', 'Nunca quando vazio.'),
  ),
};

export type VoltageLaw = z.infer<z.ZodObject<typeof voltageLawFields>>;

export function checkVoltageLaw({ minVoltagePu = 0, maxVoltagePu = Infinity }: VoltageLaw): FieldFault[] {
  if (minVoltagePu <= maxVoltagePu) return [];
  return [
    {
      field: 'minVoltagePu',
      code: 'inverted-range',
      message: text('it is above maxVoltagePu.', 'é maior que maxVoltagePu.'),
    },
  ];
}

/** The shares of kW, and of kvar, at constant impedance and at constant current. The rest is constant power. */
export function sharesOf(law: VoltageLaw): number[] {
  if (law.voltageModel === 'impedance') return [1, 0, 1, 0];
  if (law.voltageModel === 'current') return [0, 1, 0, 1];
  if (law.voltageModel !== 'zip') return [0, 0, 0, 0];
  return [law.kwImpedancePercent, law.kwCurrentPercent, law.kvarImpedancePercent, law.kvarCurrentPercent].map(
    (percent = 0) => percent / 100,
  );
}

function steepnessOf(law: VoltageLaw): number | undefined {
  const { voltageModel, minVoltagePu: min = 0, maxVoltagePu: max = Infinity, lowVoltagePu: low = 0 } = law;
  const [kwZ, kwI, kvarZ, kvarI] = sharesOf(law);
  const mayCancel = Math.min(kwZ, kwI, kvarZ, kvarI, 1 - kwZ - kwI, 1 - kvarZ - kvarI) < -1e-12;
  if (law.cutoffVoltagePu || mayCancel || (low > 0 && low >= min)) return undefined;
  if (voltageModel === 'impedance') return 2;
  if (min === 0 && max === Infinity) {
    if (voltageModel === 'exponential')
      return Math.max(Math.abs(law.kwExponent ?? 1), Math.abs(law.kvarExponent ?? 2));
    return voltageModel === 'current' ? 1 : 2;
  }
  if (voltageModel === 'exponential' || min > 1) return undefined;
  return low > 0 ? 1 + (1 / min - low) / (min - low) : 2;
}

export function voltageDependence(law: VoltageLaw, ratedVolts: number): Pick<Draw, 'scale' | 'steepness'> {
  const scale = voltageScale(law, ratedVolts);
  return { scale, steepness: scale && steepnessOf(law) };
}

/** Undefined for constant power at every voltage. The equations are in docs/models.md. */
function voltageScale(law: VoltageLaw, ratedVolts: number): Draw['scale'] {
  const {
    voltageModel = 'power',
    minVoltagePu: min = 0,
    maxVoltagePu: max = Infinity,
    lowVoltagePu: low = 0,
  } = law;
  const { kwExponent = 1, kvarExponent = 2, cutoffVoltagePu: cutoff = 0 } = law;
  if (voltageModel === 'power' && min + low + cutoff === 0 && max === Infinity) return undefined;
  const [kwZ, kwI, kvarZ, kvarI] = sharesOf(law);
  const exponential = voltageModel === 'exponential';
  return (volts, factors) => {
    const u = volts / ratedVolts;
    let power = 1;
    let current = u;
    if (u <= low) power = current = u * u;
    else if (u <= min) {
      const along = (u - low) / (min - low);
      power = u * (low + (1 / min - low) * along);
      current = u * (low + (1 - low) * along);
    } else if (u > max) {
      power = (u * u) / (max * max);
      current = (u * u) / max;
    }
    const on = cutoff > 0 ? (1 + Math.tanh(500 * (u - cutoff))) / 2 : 1;
    const inBand = exponential && u > low && u > min && u <= max;
    factors[0] = on * (inBand ? u ** kwExponent : kwZ * u * u + kwI * current + (1 - kwZ - kwI) * power);
    factors[1] =
      on * (inBand ? u ** kvarExponent : kvarZ * u * u + kvarI * current + (1 - kvarZ - kvarI) * power);
  };
}
