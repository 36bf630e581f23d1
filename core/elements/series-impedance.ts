import { z } from 'zod';
import { field, nonNegative, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import type { Stamp } from '../network/device.ts';
import { addLegAdmittance, leg } from '../network/leg.ts';
import { complexVector } from '../numeric/complex.ts';
import { addBetween } from '../numeric/small-matrix.ts';
import { seriesConductorFields } from '../three-phase/conductors.ts';
import { branchFields, elementFields, type ElementKind } from './element.ts';
import { checkSeriesEnds, seriesEnds, seriesTerminals } from './two-port.ts';

export const seriesImpedanceSchema = z.strictObject({
  ...branchFields,
  ...seriesConductorFields,
  rOhm: field(nonNegative.optional(), text('Resistance', 'Resistência'), { unit: 'Ω', fallback: 0 }),
  xlOhm: field(z.number().optional(), text('Inductive reactance', 'Reatância indutiva'), {
    unit: 'Ω',
    fallback: 0,
  }),
  xcOhm: field(nonNegative.optional(), text('Capacitive reactance', 'Reatância capacitiva'), {
    unit: 'Ω',
    fallback: 0,
  }),
  parallelROhm: field(positive.optional(), text('Parallel resistance', 'Resistência em paralelo'), {
    unit: 'Ω',
    advanced: true,
    help: text('Across the resistance and the inductor.', 'Sobre a resistência e o indutor.'),
  }),
  ...elementFields,
});

export type SeriesImpedance = z.infer<typeof seriesImpedanceSchema>;

const scratch = complexVector(1);

/** A reactor, capacitor or resistor in each conductor, with no coupling between them. */
export const seriesImpedance: ElementKind<SeriesImpedance> = {
  one: text('Series reactor or capacitor', 'Reator ou capacitor em série'),
  many: text('Series elements', 'Elementos em série'),
  schema: seriesImpedanceSchema,
  ends: (element) => seriesEnds(element),

  check(element) {
    const faults = checkSeriesEnds(element);
    if (element.rOhm || element.xlOhm || element.xcOhm) return faults;
    const message = text(
      'zero impedance: give a resistance or a reactance.',
      'impedância nula: informe uma resistência ou uma reatância.',
    );
    return [...faults, { field: 'xlOhm', code: 'zero-impedance', message }];
  },

  build(element, context) {
    const { rOhm, xlOhm, xcOhm, parallelROhm } = element;
    const path = leg({ rOhm, xlOhm, xcOhm, dampingOhm: parallelROhm });
    const ends = seriesTerminals(seriesEnds(element), context);
    const count = ends.fromTerminals;
    const admittance: Stamp = (order, _, y) => {
      scratch[0] = scratch[1] = 0;
      addLegAdmittance(path, order, scratch, 0);
      for (let t = 0; t < count; t++) addBetween(y, 2 * count, t, count + t, scratch[0], scratch[1]);
    };
    const circuit = context.threePhase
      ? undefined
      : { shunts: [[], []], series: { leg: path, ratio: 1, shiftDegrees: 0 } };
    return { ...ends, admittance, harmonic: () => ({ admittance, circuit }) };
  },
};
