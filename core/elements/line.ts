import { z } from 'zod';
import { field, name, nonNegative, positive } from '../case/field.ts';
import { en, pt, text, type Text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import { fixedModel } from '../network/device.ts';
import { seriesLeg } from '../network/leg.ts';
import { seriesConductorFields } from '../three-phase/conductors.ts';
import { piStamp } from '../three-phase/pi-stamp.ts';
import { branchFields, elementFields, type ElementKind, type FieldFault } from './element.ts';
import { earthRHelp, earthRLabel, earthXHelp, earthXLabel } from './line-matrix.ts';
import { sequenceModel, type SequenceData, type SequencePi } from './sequence-line.ts';
import { checkSeriesEnds, seriesEnds, seriesTerminals } from './two-port.ts';

const resistance = (label: Text, unit: string, advanced = false) =>
  field(nonNegative.optional(), label, { unit, advanced });
const reactance = (label: Text, unit: string, advanced = false) =>
  field(z.number().optional(), label, { unit, advanced });

const inPlaceOfOhms = text('With a length, in place of the ohms.', 'Com o comprimento, no lugar dos ohms.');

export const lineSchema = z.strictObject({
  ...branchFields,
  ...seriesConductorFields,
  matrix: field(name.optional(), text('Matrix', 'Matriz'), {
    refersTo: 'lineMatrices',
    threePhase: true,
    help: inPlaceOfOhms,
  }),
  geometry: field(name.optional(), text('Geometry', 'Geometria'), {
    refersTo: 'lineGeometries',
    threePhase: true,
    help: inPlaceOfOhms,
  }),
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
  earthROhmPerKm: field(nonNegative.optional(), earthRLabel, {
    unit: 'Ω/km',
    advanced: true,
    help: earthRHelp,
  }),
  earthXOhmPerKm: field(nonNegative.optional(), earthXLabel, {
    unit: 'Ω/km',
    advanced: true,
    help: earthXHelp,
  }),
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
function lineTotal(element: Line, key: Quantity): number | undefined {
  const perKm = element[perKmKey[key]];
  return perKm === undefined ? element[key] : perKm * (element.lengthKm ?? NaN);
}

export function sequenceData(element: Line): SequenceData {
  const r = lineTotal(element, 'rOhm') ?? 0;
  const x = lineTotal(element, 'xOhm') ?? 0;
  const b = lineTotal(element, 'bMicroSiemens') ?? 0;
  const { lengthKm = 0, earthROhmPerKm = 0, earthXOhmPerKm = 0 } = element;
  return {
    earthROhm: earthROhmPerKm * lengthKm,
    earthXOhm: earthXOhmPerKm * lengthKm,
    positive: { series: seriesLeg(r, x), bSiemens: b * 1e-6 },
    zero: {
      series: seriesLeg(lineTotal(element, 'r0Ohm') ?? r, lineTotal(element, 'x0Ohm') ?? x),
      bSiemens: (lineTotal(element, 'b0MicroSiemens') ?? b) * 1e-6,
    },
  };
}

const NEEDS_LENGTH = {
  field: 'lengthKm',
  code: 'missing',
  message: text('per-km data need a length.', 'dados por km exigem o comprimento.'),
};

const OWN_DATA = [...quantities, ...Object.values(perKmKey), 'earthROhmPerKm', 'earthXOhmPerKm'] as const;

function checkLayout(element: Line): FieldFault[] {
  const extra =
    element.matrix !== undefined && element.geometry !== undefined
      ? 'geometry'
      : OWN_DATA.find((key) => element[key] !== undefined);
  if (extra === undefined) return element.lengthKm === undefined ? [NEEDS_LENGTH] : [];
  const message = text(
    'a line takes its impedance from one place: its own data, a matrix or a geometry.',
    'uma linha toma a impedância de um só lugar: dados próprios, uma matriz ou uma geometria.',
  );
  return [{ field: extra, code: 'conflicting-fields', message }];
}

function checkImpedance(element: Line): FieldFault[] {
  if (element.matrix !== undefined || element.geometry !== undefined) return checkLayout(element);
  const faults: FieldFault[] = [];
  if (element.lengthKm === undefined && (element.earthROhmPerKm || element.earthXOhmPerKm))
    faults.push(NEEDS_LENGTH);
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
      faults.push(NEEDS_LENGTH);
    }
  }
  if (faults.length > 0) return faults;
  const { positive, zero } = sequenceData(element);
  const isShort = ({ series }: SequencePi): boolean => series.rOhm + series.xlOhm + series.xcOhm === 0;
  if (!isShort(positive) && !isShort(zero)) return [];
  const message = text(
    'zero impedance: its resistance and reactance are both 0. For a closed switch give a small value, such as 0.0001 Ω, or merge the two buses.',
    'impedância nula: resistência e reatância são ambas 0. Para uma chave fechada use um valor pequeno, como 0,0001 Ω, ou una as duas barras.',
  );
  const key = isShort(positive) ? 'xOhm' : 'x0Ohm';
  return [{ field: element[key] === undefined ? perKmKey[key] : key, code: 'zero-impedance', message }];
}

function noteNominalPi({ id }: Line, { notebook }: BuildContext): void {
  notebook.assume(
    'line-nominal-pi',
    (ids) =>
      text(
        en`Each line given by a matrix or a geometry (${ids}) stays one π section without the long-line correction.`,
        pt`Cada linha dada por matriz ou geometria (${ids}) continua sendo uma seção π sem a correção de linha longa.`,
      ),
    id,
  );
}

/** Nominal voltages this far apart cannot be one voltage level. */
const LEVEL_RATIO = 1.25;

export const line: ElementKind<Line> = {
  one: text('Line', 'Linha'),
  many: text('Lines', 'Linhas'),
  schema: lineSchema,
  ends: (element, context) =>
    seriesEnds(element, element.phases ? undefined : context.lineModel(element)?.size),

  check(element, context) {
    const faults = [...checkSeriesEnds(element, context.conductorCount(element)), ...checkImpedance(element)];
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
    const model = context.lineModel(element);
    const { terminals, fromTerminals } = seriesTerminals(seriesEnds(element, model?.size), context);
    if (model && context.assumptions.longLines) noteNominalPi(element, context);
    const harmonic = model
      ? { admittance: piStamp(model, element.lengthKm ?? NaN) }
      : sequenceModel(sequenceData(element), fromTerminals, context);
    return {
      terminals,
      fromTerminals,
      throughTerminals: fromTerminals,
      ratedAmps: element.ratedAmps,
      admittance: harmonic.admittance,
      harmonic: fixedModel(harmonic),
    };
  },
};
