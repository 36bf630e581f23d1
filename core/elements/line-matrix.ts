import { z } from 'zod';
import { field, idField, nonNegative } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import { complex, complexVector, type Complex, type ComplexVector } from '../numeric/complex.ts';
import { maxOf } from '../numeric/extremes.ts';
import { invertInPlace } from '../numeric/small-matrix.ts';
import { MOST_CONDUCTORS } from '../three-phase/conductors.ts';
import type { LineModel } from '../three-phase/pi-stamp.ts';
import type { ElementKind, FieldFault } from './element.ts';

/** One kilometre. `fill` writes the series impedance, and the admittance of the whole kilometre across the conductors. */
export function lineModel(
  size: number,
  fill: (order: number, z: ComplexVector, y: ComplexVector) => void,
): LineModel {
  const pi = { size, series: complexVector(size * size), end: complexVector(size * size) };
  let filledOrder = NaN;
  return {
    size,
    at(order) {
      if (order === filledOrder) return pi;
      fill(order, pi.series, pi.end);
      if (!invertInPlace(pi.series, size)) pi.series.fill(NaN);
      for (let at = 0; at < pi.end.length; at++) pi.end[at] /= 2;
      filledOrder = order;
      return pi;
    },
  };
}

/** R(h)/R(1) of an overhead conductor: an empirical curve that levels off at 2.24. */
export function skinFactor(order: number): number {
  const curve = (h: number): number => 1 + (0.646 * h * h) / (192 + 0.518 * h * h);
  return curve(order) / curve(1);
}

/** What the earth adds to every self and mutual impedance at an order, beyond R + jhX. */
export function earthReturn(rOhm: number, xOhm: number, order: number): Complex {
  return complex(rOhm * (order - 1), xOhm === 0 ? 0 : -xOhm * order * Math.log(order));
}

export const earthRHelp = text(
  "The part of each resistance that is the earth's, and rises with the order: 0.0592 Ω/km at 60 Hz.",
  'A parte de cada resistência que é da terra e cresce com a ordem: 0,0592 Ω/km em 60 Hz.',
);
export const earthXHelp = text(
  'Each X/h falls by this times ln h: 0.0377 Ω/km at 60 Hz.',
  'Cada X/h cai este valor vezes ln h: 0,0377 Ω/km em 60 Hz.',
);
export const earthRLabel = text('Earth-return R per km', 'R do retorno pela terra por km');
export const earthXLabel = text('Earth-return X per km', 'X do retorno pela terra por km');

const index = (label: Text) => field(z.int().min(1).max(MOST_CONDUCTORS), label);

export const lineMatrixSchema = z.strictObject({
  id: idField,
  entries: field(
    z
      .array(
        z.strictObject({
          row: index(text('Row', 'Linha')),
          column: index(text('Column', 'Coluna')),
          rOhmPerKm: field(z.number(), text('Resistance', 'Resistência'), { unit: 'Ω/km' }),
          xOhmPerKm: field(z.number(), text('Reactance', 'Reatância'), { unit: 'Ω/km' }),
          bMicroSiemensPerKm: field(z.number().optional(), text('Susceptance', 'Susceptância'), {
            unit: 'µS/km',
            fallback: 0,
          }),
        }),
      )
      .min(1)
      .max(MOST_CONDUCTORS ** 2),
    text('Entries', 'Elementos'),
    {
      help: text(
        'One triangle of the matrices, by conductor. Those left out are zero.',
        'Um triângulo das matrizes, por condutor. Os omitidos são nulos.',
      ),
    },
  ),
  earthROhmPerKm: field(nonNegative.optional(), earthRLabel, { unit: 'Ω/km', fallback: 0, help: earthRHelp }),
  earthXOhmPerKm: field(nonNegative.optional(), earthXLabel, { unit: 'Ω/km', fallback: 0, help: earthXHelp }),
});

export type LineMatrix = z.infer<typeof lineMatrixSchema>;

export const matrixSize = ({ entries }: LineMatrix): number =>
  maxOf(entries, ({ row, column }) => Math.max(row, column));

export function matrixModel(element: LineMatrix, skinEffect: boolean): LineModel {
  const { earthROhmPerKm = 0, earthXOhmPerKm = 0 } = element;
  const size = matrixSize(element);
  const [r, x, b] = [0, 1, 2].map(() => new Float64Array(size * size));
  for (const { row, column, rOhmPerKm, xOhmPerKm, bMicroSiemensPerKm = 0 } of element.entries) {
    for (const at of [(row - 1) * size + column - 1, (column - 1) * size + row - 1]) {
      [r[at], x[at], b[at]] = [rOhmPerKm, xOhmPerKm, 1e-6 * bMicroSiemensPerKm];
    }
  }
  return lineModel(size, (order, z, y) => {
    const earth = earthReturn(earthROhmPerKm, earthXOhmPerKm, order);
    const heat = skinEffect ? skinFactor(order) : 1;
    for (let at = 0; at < r.length; at++) {
      z[2 * at] = heat * r[at] + earth.re;
      z[2 * at + 1] = order * x[at] + earth.im;
      y[2 * at + 1] = order * b[at];
    }
  });
}

export const lineMatrix: ElementKind<LineMatrix> = {
  one: text('Line matrix', 'Matriz de linha'),
  many: text('Line matrices', 'Matrizes de linha'),
  schema: lineMatrixSchema,
  threePhase: true,
  check(element) {
    const fault = (code: string, message: Text): FieldFault[] => [{ field: 'entries', code, message }];
    const places = new Set(
      element.entries.map(({ row, column }) => `${Math.max(row, column)},${Math.min(row, column)}`),
    );
    if (places.size < element.entries.length) {
      return fault(
        'duplicate-entry',
        text(
          'an entry, or its mirror image, is listed twice. Give one triangle.',
          'um elemento, ou seu simétrico, aparece duas vezes. Informe um triângulo.',
        ),
      );
    }
    if (matrixModel(element, false).at(1).series.every(Number.isFinite)) return [];
    return fault(
      'zero-impedance',
      text(
        'the impedance matrix has no inverse. Check its diagonal.',
        'a matriz de impedâncias não tem inversa. Confira a diagonal.',
      ),
    );
  },
};
