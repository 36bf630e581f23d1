import { z } from 'zod';
import { field, nonNegative, positive } from '../case/field.ts';
import { en, pt, text, type Text } from '../language/text.ts';
import type { Stamp } from '../network/device.ts';
import { addLegAdmittance, leg, seriesLeg, type Leg } from '../network/leg.ts';
import * as c from '../numeric/complex.ts';
import { branchFields, checkEnds, elementFields, type ElementKind, type FieldFault } from './element.ts';
import { completeSeriesStamp } from './two-port.ts';

const resistance = (label: Text, unit: string, advanced = false) =>
  field(nonNegative.optional(), label, { unit, advanced });
const reactance = (label: Text, unit: string, advanced = false) =>
  field(z.number().optional(), label, { unit, advanced });

export const lineSchema = z.strictObject({
  ...branchFields,
  rOhm: resistance(text('Resistance', 'Resistência'), 'Ω'),
  xOhm: reactance(text('Reactance', 'Reatância'), 'Ω'),
  bMicroSiemens: resistance(text('Susceptance', 'Susceptância'), 'µS'),
  lengthKm: field(positive.optional(), text('Length', 'Comprimento'), { unit: 'km' }),
  rOhmPerKm: resistance(text('Resistance per km', 'Resistência por km'), 'Ω/km'),
  xOhmPerKm: reactance(text('Reactance per km', 'Reatância por km'), 'Ω/km'),
  bMicroSiemensPerKm: resistance(text('Susceptance per km', 'Susceptância por km'), 'µS/km'),
  r0Ohm: resistance(text('R0', 'R0'), 'Ω', true),
  x0Ohm: reactance(text('X0', 'X0'), 'Ω', true),
  b0MicroSiemens: resistance(text('B0', 'B0'), 'µS', true),
  r0OhmPerKm: resistance(text('R0 per km', 'R0 por km'), 'Ω/km', true),
  x0OhmPerKm: reactance(text('X0 per km', 'X0 por km'), 'Ω/km', true),
  b0MicroSiemensPerKm: resistance(text('B0 per km', 'B0 por km'), 'µS/km', true),
  ratedAmps: field(positive.optional(), text('Rated current', 'Corrente nominal'), {
    unit: 'A',
    advanced: true,
  }),
  ...elementFields,
});

export type Line = z.infer<typeof lineSchema>;

const quantities = ['rOhm', 'xOhm', 'bMicroSiemens', 'r0Ohm', 'x0Ohm', 'b0MicroSiemens'] as const;
type Quantity = (typeof quantities)[number];

const perKmKey = Object.fromEntries(quantities.map((key) => [key, `${key}PerKm`])) as {
  [Key in Quantity]: `${Key}PerKm`;
};

/** A quantity of the whole line, however it was given. */
export function lineTotal(element: Line, key: Quantity): number | undefined {
  const perKm = element[perKmKey[key]];
  return perKm === undefined ? element[key] : perKm * (element.lengthKm ?? NaN);
}

interface Pi {
  series: Leg;
  bSiemens: number;
}

function sequenceData(element: Line): { positive: Pi; zero: Pi } {
  const r = lineTotal(element, 'rOhm') ?? 0;
  const x = lineTotal(element, 'xOhm') ?? 0;
  const b = lineTotal(element, 'bMicroSiemens') ?? 0;
  return {
    positive: { series: seriesLeg(r, x), bSiemens: b * 1e-6 },
    zero: {
      series: seriesLeg(lineTotal(element, 'r0Ohm') ?? r, lineTotal(element, 'x0Ohm') ?? x),
      bSiemens: (lineTotal(element, 'b0MicroSiemens') ?? b) * 1e-6,
    },
  };
}

/** R(h)/R(1) of an overhead conductor: an empirical curve that levels off at 2.24. */
export function skinFactor(order: number): number {
  const curve = (h: number): number => 1 + (0.646 * h * h) / (192 + 0.518 * h * h);
  return curve(order) / curve(1);
}

/** The exact π of a distributed line: Z′ = Z·sinh γ / γ and Y′/2 = (Y/2)·tanh(γ/2) / (γ/2), γ = √(ZY). */
export function longLinePi(seriesY: c.Complex, shuntY: c.Complex): { seriesY: c.Complex; endY: c.Complex } {
  const gamma = c.squareRoot(c.divide(shuntY, seriesY));
  const half = c.scale(gamma, 0.5);
  return {
    seriesY: c.multiply(seriesY, c.divide(gamma, c.sinh(gamma))),
    endY: c.multiply(c.divide(shuntY, gamma), c.divide(c.sinh(half), c.cosh(half))),
  };
}

function checkImpedance(element: Line): FieldFault[] {
  const faults: FieldFault[] = [];
  for (const key of quantities) {
    if (element[perKmKey[key]] === undefined) {
      if (element[key] !== undefined || (key !== 'rOhm' && key !== 'xOhm')) continue;
      const message = text(
        `it is missing. Give ${key}, or ${key}PerKm with lengthKm.`,
        `está faltando. Informe ${key}, ou ${key}PerKm com lengthKm.`,
      );
      faults.push({ field: key, code: 'missing', message });
    } else if (element[key] !== undefined) {
      const message = text(
        `both ${key} and ${key}PerKm are given. Keep one.`,
        `${key} e ${key}PerKm foram ambos informados. Mantenha um.`,
      );
      faults.push({ field: key, code: 'conflicting-fields', message });
    } else if (element.lengthKm === undefined && !faults.some((fault) => fault.field === 'lengthKm')) {
      const message = text('per-km data need a length.', 'dados por km exigem o comprimento.');
      faults.push({ field: 'lengthKm', code: 'missing', message });
    }
  }
  if (faults.length > 0) return faults;
  const { positive, zero } = sequenceData(element);
  const isShort = ({ series }: Pi): boolean => series.rOhm + series.xlOhm + series.xcOhm === 0;
  if (!isShort(positive) && !isShort(zero)) return [];
  const message = text(
    'zero impedance: its resistance and reactance are both 0. For a closed switch give a small value, such as 0.0001 Ω, or merge the two buses.',
    'impedância nula: resistência e reatância são ambas 0. Para uma chave fechada use um valor pequeno, como 0,0001 Ω, ou una as duas barras.',
  );
  const key = isShort(positive) ? 'xOhm' : 'x0Ohm';
  return [{ field: element[key] === undefined ? perKmKey[key] : key, code: 'zero-impedance', message }];
}

/** Nominal voltages this far apart cannot be one voltage level. */
const LEVEL_RATIO = 1.25;

export const line: ElementKind<Line> = {
  one: text('Line', 'Linha'),
  many: text('Lines', 'Linhas'),
  schema: lineSchema,

  check(element, context) {
    const faults = [...checkEnds(element), ...checkImpedance(element)];
    const [fromKv, toKv] = [context.kv(element.from), context.kv(element.to)];
    if (fromKv && toKv && Math.max(fromKv / toKv, toKv / fromKv) > LEVEL_RATIO) {
      const message = text(
        en`it joins ${fromKv} kV to ${toKv} kV. Use a transformer, or correct a bus's voltage.`,
        pt`liga ${fromKv} kV a ${toKv} kV. Use um transformador, ou corrija a tensão de uma barra.`,
      );
      faults.push({ field: 'to', code: 'voltage-mismatch', message });
    }
    return faults;
  },

  build(element, context) {
    const { positive, zero } = sequenceData(element);
    const { skinEffect, longLines } = context.assumptions;
    const admittance: Stamp = (order, sequence, y) => {
      const { series, bSiemens } = sequence === 'zero' ? zero : positive;
      addLegAdmittance(
        skinEffect ? { ...series, rOhm: series.rOhm * skinFactor(order) } : series,
        order,
        y,
        3,
      );
      let endG = 0;
      let endB = (order * bSiemens) / 2;
      if (longLines && bSiemens > 0) {
        const exact = longLinePi(c.entry(y, 3), c.complex(0, order * bSiemens));
        c.setEntry(y, 3, exact.seriesY);
        ({ re: endG, im: endB } = exact.endY);
      }
      completeSeriesStamp(y);
      y[0] += endG;
      y[1] += endB;
      y[6] += endG;
      y[7] += endB;
    };
    const end = positive.bSiemens > 0 ? [leg({ xcOhm: 2 / positive.bSiemens })] : [];
    const circuit = { shunts: [end, end], series: { leg: positive.series, ratio: 1, shiftDegrees: 0 } };
    return {
      terminals: [context.node(element.from), context.node(element.to)],
      fromTerminals: 1,
      ratedAmps: element.ratedAmps,
      admittance,
      harmonic: () => ({ admittance, circuit: skinEffect || longLines ? undefined : circuit }),
    };
  },
};
