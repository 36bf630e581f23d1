import { z } from 'zod';
import { busField, choice, field, idField, positive } from '../case/field.ts';
import { sizeLimits } from '../case/size-limits.ts';
import { text } from '../language/text.ts';
import { leg, type Leg } from '../network/leg.ts';
import { bankDevice, bankFields, bankKvarField, checkBank } from './bank.ts';
import type { ElementKind } from './element.ts';
import { shuntEnds } from './wiring.ts';

export const filterKinds = {
  tuned: text('Tuned', 'Sintonizado'),
  detuned: text('Detuned', 'Dessintonizado'),
  'high-pass': text('High-pass', 'Passa-altas'),
  'c-type': text('C-type', 'Tipo C'),
};

/** A filter apart from where it stands. */
export const filterDesignSchema = z.strictObject({
  kind: choice(filterKinds, text('Kind', 'Tipo')),
  kvar: bankKvarField,
  tunedOrder: field(z.number().gt(1).max(sizeLimits.highestOrder), text('Tuned order', 'Ordem de sintonia'), {
    help: text('A 7 % detuning reactor is order 3.78.', 'Um reator de dessintonia de 7 % dá a ordem 3,78.'),
  }),
  quality: field(positive, text('Quality factor', 'Fator de qualidade')),
});

export const filterSchema = z.strictObject({
  id: idField,
  bus: busField,
  ...filterDesignSchema.shape,
  ...bankFields,
});

export type FilterDesign = z.infer<typeof filterDesignSchema>;
export type Filter = z.infer<typeof filterSchema>;

/** The circuit around a main capacitor of `xcOhm`. */
export function filterLeg(
  { kind, tunedOrder: n, quality: q }: Omit<FilterDesign, 'kvar'>,
  xcOhm: number,
): Leg {
  if (kind === 'c-type') {
    // The reactor and a second capacitor cancel at the fundamental, which then bypasses the resistor.
    const xlOhm = xcOhm / (n * n - 1);
    return leg({ xcOhm, xlOhm, innerXcOhm: xlOhm, dampingOhm: q * n * xlOhm });
  }
  const xlOhm = xcOhm / (n * n);
  return leg(
    kind === 'high-pass'
      ? { xcOhm, xlOhm, dampingOhm: q * n * xlOhm }
      : { xcOhm, xlOhm, rOhm: (n * xlOhm) / q },
  );
}

/** The filter's fundamental output over its bare capacitor's, without losses. */
export function filterGain({ kind, tunedOrder: n }: Pick<FilterDesign, 'kind' | 'tunedOrder'>): number {
  return kind === 'c-type' ? 1 : (n * n) / (n * n - 1);
}

export const filter: ElementKind<Filter> = {
  one: text('Passive filter', 'Filtro passivo'),
  many: text('Passive filters', 'Filtros passivos'),
  schema: filterSchema,
  ends: shuntEnds,
  check: checkBank,
  build: (element, context) =>
    bankDevice(element, context, {
      kind: 'filter',
      legOf: (xcOhm) => filterLeg(element, xcOhm),
      gain: filterGain(element),
    }),
};
