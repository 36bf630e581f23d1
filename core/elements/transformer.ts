import { z } from 'zod';
import { field, nonNegative, positive } from '../case/field.ts';
import { en, pt, text } from '../language/text.ts';
import type { Stamp } from '../network/device.ts';
import { addLegAdmittance, leg, seriesLeg, type Leg } from '../network/leg.ts';
import { RADIANS_PER_DEGREE } from '../numeric/complex.ts';
import { baseOhms } from './bus.ts';
import { branchFields, checkEnds, elementFields, type ElementKind, type FieldFault } from './element.ts';
import { tapChanger } from './regulator.ts';
import { completeSeriesStamp } from './two-port.ts';
import { groundsZeroSequence, parseVectorGroup, type VectorGroup } from './vector-group.ts';

const busVoltage = text('That of its bus when empty.', 'A da barra quando vazio.');

export const transformerSchema = z.strictObject({
  ...branchFields,
  ratedKva: field(positive, text('Rating', 'Potência nominal'), { unit: 'kVA' }),
  impedancePercent: field(positive.optional(), text('Impedance', 'Impedância'), {
    unit: '%',
    help: text('From the nameplate, in place of the reactance.', 'Da placa, no lugar da reatância.'),
  }),
  loadLossKw: field(nonNegative.optional(), text('Load loss', 'Perdas em carga'), {
    unit: 'kW',
    help: text('From the nameplate, in place of the resistance.', 'Da placa, no lugar da resistência.'),
  }),
  rPercent: field(nonNegative.optional(), text('Resistance', 'Resistência'), { unit: '%' }),
  xPercent: field(z.number().optional(), text('Reactance', 'Reatância'), { unit: '%' }),
  vectorGroup: field(z.string().optional(), text('Vector group', 'Grupo de ligação'), {
    fallback: 'YNyn0',
    help: text(
      'Higher voltage first, N for a grounded neutral: Dyn11, YNd1, Dd0.',
      'Maior tensão primeiro, N para neutro aterrado: Dyn11, YNd1, Dd0.',
    ),
  }),
  tap: field(positive.optional(), text('Tap', 'Tape'), { unit: 'pu', fallback: 1 }),
  fromKv: field(positive.optional(), text('Rated voltage, from', 'Tensão nominal, de'), {
    unit: 'kV',
    advanced: true,
    help: busVoltage,
  }),
  toKv: field(positive.optional(), text('Rated voltage, to', 'Tensão nominal, para'), {
    unit: 'kV',
    advanced: true,
    help: busVoltage,
  }),
  shiftDegrees: field(z.number().optional(), text('Further phase shift', 'Defasagem adicional'), {
    unit: '°',
    advanced: true,
    fallback: 0,
  }),
  zeroSequenceRatio: field(positive.optional(), text('Z0/Z1', 'Z0/Z1'), { fallback: 1, advanced: true }),
  noLoadLossKw: field(nonNegative.optional(), text('No-load loss', 'Perdas em vazio'), {
    unit: 'kW',
    advanced: true,
  }),
  magnetisingPercent: field(nonNegative.optional(), text('Magnetising current', 'Corrente de magnetização'), {
    unit: '%',
    advanced: true,
  }),
  ...elementFields,
});

export type Transformer = z.infer<typeof transformerSchema>;

const GROUNDED_WYES: VectorGroup = { high: 'YN', low: 'YN', clock: 0 };

/** Resistance and reactance in percent, however they were given. */
export function leakagePercent(element: Transformer): { r: number; x: number } {
  const r = element.rPercent ?? (100 * (element.loadLossKw ?? 0)) / element.ratedKva;
  return { r, x: element.xPercent ?? Math.sqrt((element.impedancePercent ?? 0) ** 2 - r * r) };
}

function checkImpedance(element: Transformer): FieldFault[] {
  const pairs = [
    ['rPercent', 'loadLossKw'],
    ['xPercent', 'impedancePercent'],
  ] as const;
  const faults = pairs
    .filter(([key, other]) => (element[key] === undefined) === (element[other] === undefined))
    .map(([key, other]) => ({
      field: key,
      code: element[key] === undefined ? 'missing' : 'conflicting-fields',
      message: text(
        `give exactly one of ${key} and ${other}.`,
        `informe exatamente um entre ${key} e ${other}.`,
      ),
    }));
  if (faults.length > 0) return faults;
  const { r, x } = leakagePercent(element);
  if (Number.isNaN(x)) {
    const message = text(
      en`it is below the resistance of ${r} %. Check that the load loss is in kW.`,
      pt`é menor que a resistência de ${r} %. Confira se as perdas em carga estão em kW.`,
    );
    return [{ field: 'impedancePercent', code: 'impedance-below-resistance', message }];
  }
  if (r !== 0 || x !== 0) return [];
  const message = text(
    'zero impedance: its resistance and reactance are both 0. Take them from the nameplate.',
    'impedância nula: resistência e reatância são ambas 0. Use os valores da placa.',
  );
  return [{ field: 'xPercent', code: 'zero-impedance', message }];
}

/** Across the `to` winding. */
function coreLegs({ noLoadLossKw, magnetisingPercent, ratedKva }: Transformer, toKv: number): Leg[] {
  return [
    ...(noLoadLossKw ? [leg({ rOhm: baseOhms(toKv, noLoadLossKw) })] : []),
    ...(magnetisingPercent ? [leg({ xlOhm: baseOhms(toKv, (ratedKva * magnetisingPercent) / 100) })] : []),
  ];
}

export const transformer: ElementKind<Transformer> = {
  one: text('Transformer', 'Transformador'),
  many: text('Transformers', 'Transformadores'),
  schema: transformerSchema,

  check(element) {
    const faults = [...checkEnds(element), ...checkImpedance(element)];
    if (element.vectorGroup !== undefined && !parseVectorGroup(element.vectorGroup)) {
      const message = text(
        `"${element.vectorGroup}" is not a vector group. Write it like Dyn11, YNd1 or Dd0: the clock number is odd for a wye against a delta or zigzag, and otherwise even.`,
        `"${element.vectorGroup}" não é um grupo de ligação. Escreva como Dyn11, YNd1 ou Dd0: o índice horário é ímpar para estrela com triângulo ou zigue-zague, e par nos demais casos.`,
      );
      faults.push({ field: 'vectorGroup', code: 'invalid-vector-group', message });
    }
    return faults;
  },

  build(element, context) {
    if (element.vectorGroup === undefined) {
      context.notebook.assume(
        'transformer-vector-group',
        (ids) =>
          text(
            en`Transformer ${ids} has no vector group and is taken as grounded wye-wye (YNyn0), which passes triplens.`,
            pt`O transformador ${ids} não tem grupo de ligação e foi tomado como estrela-estrela aterrado (YNyn0), que deixa passar as múltiplas de 3.`,
          ),
        element.id,
      );
    }
    const fromKv = element.fromKv ?? context.kv(element.from);
    const toKv = element.toKv ?? context.kv(element.to);
    const { high, low, clock } = parseVectorGroup(element.vectorGroup ?? '') ?? GROUNDED_WYES;
    const [fromWinding, toWinding, lag] = fromKv >= toKv ? [high, low, clock] : [low, high, -clock];
    const shiftDegrees = 30 * lag + (element.shiftDegrees ?? 0);
    const percent = leakagePercent(element);
    const ohms = baseOhms(toKv, element.ratedKva) / 100;
    const core = coreLegs(element, toKv);
    const terminals = [context.node(element.from), context.node(element.to)];
    const changer = tapChanger(context.regulatorOf(element.id), context);
    const { skinEffect } = context.assumptions;

    const ratio = (): number => ((fromKv / toKv) * (element.tap ?? 1)) / (changer?.boost() ?? 1);
    const leakage = seriesLeg(percent.r * ohms, percent.x * ohms);

    const stampZeroSequence = (y: Float64Array): void => {
      y[6] /= element.zeroSequenceRatio ?? 1;
      y[7] /= element.zeroSequenceRatio ?? 1;
      // Hours 2, 6 and 10 reverse the polarity of a wye; the others only rename its phases.
      completeSeriesStamp(y, ratio(), clock % 4 === 2 ? Math.PI : 0);
      if (fromWinding === 'YN' && toWinding === 'YN') return;
      y.fill(0, 2, 6);
      if (!groundsZeroSequence(fromWinding, toWinding)) y.fill(0, 0, 2);
      if (!groundsZeroSequence(toWinding, fromWinding)) y.fill(0, 6, 8);
    };

    const admittance: Stamp = (order, sequence, y) => {
      addLegAdmittance(
        skinEffect ? { ...leakage, rOhm: leakage.rOhm * Math.sqrt(order) } : leakage,
        order,
        y,
        3,
      );
      if (sequence === 'zero') stampZeroSequence(y);
      else
        completeSeriesStamp(
          y,
          ratio(),
          (sequence === 'positive' ? 1 : -1) * shiftDegrees * RADIANS_PER_DEGREE,
        );
      if (sequence !== 'zero' || toWinding === 'YN')
        for (const path of core) addLegAdmittance(path, order, y, 3);
    };

    return {
      terminals,
      fromTerminals: 1,
      shiftDegrees,
      ratedAmps: element.ratedKva / (Math.sqrt(3) * fromKv),
      admittance,
      control: changer && ((volts) => changer.adjust(volts, terminals, admittance, element.to)),
      position: changer?.position,
      harmonic: () => ({
        admittance,
        circuit: skinEffect
          ? undefined
          : { shunts: [[], core], series: { leg: leakage, ratio: ratio(), shiftDegrees } },
      }),
    };
  },
};
