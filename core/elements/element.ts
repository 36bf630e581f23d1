import { z } from 'zod';
import { choice, field, idField, name, nonNegative, positive } from '../case/field.ts';
import { sizeLimits } from '../case/size-limits.ts';
import { text, type Text } from '../language/text.ts';
import type { BuildContext } from '../network/build-context.ts';
import type { Device } from '../network/device.ts';
import type { End } from '../three-phase/conductors.ts';

/** A fault within one element; the validator adds the list and the id. */
export interface FieldFault {
  field: string;
  code: string;
  message: Text;
}

export interface CheckContext {
  threePhase: boolean;
  /** How many conductors of a line matrix or geometry reach the buses; undefined if it is unknown or faulty. */
  conductorCount(line: { matrix?: string; geometry?: string }): number | undefined;
  /** Undefined for an unknown bus, which is reported elsewhere. */
  kv(bus: string): number | undefined;
}

/** One list of the case format. */
export interface ElementKind<Element = unknown> {
  one: Text;
  many: Text;
  schema: z.ZodObject & z.ZodType<Element>;
  /** The list has a meaning only in a three-phase case. */
  threePhase?: boolean;
  /** The conductors that it uses at each of its buses, in a three-phase network. */
  ends?(element: Element, context: Pick<BuildContext, 'lineModel'>): End[];
  /** Faults that the schema cannot express. */
  check?(element: Element, context: CheckContext): FieldFault[];
  /** Absent in lists that only describe other elements. */
  build?(element: Element, context: BuildContext): Omit<Device, 'list' | 'id'>;
}

export const elementFields = {
  inService: field(z.boolean().optional(), text('In service', 'Em serviço'), { fallback: true }),
};

export const branchFields = {
  id: idField,
  from: field(name, text('From bus', 'Barra de'), { refersTo: 'buses' }),
  to: field(name, text('To bus', 'Barra para'), { refersTo: 'buses' }),
};

export const connectionField = choice(
  {
    'grounded-wye': text('Grounded wye', 'Estrela aterrada'),
    wye: text('Ungrounded wye', 'Estrela isolada'),
    delta: text('Delta', 'Triângulo'),
  },
  text('Connection', 'Ligação'),
  {
    fallback: 'grounded-wye',
    advanced: true,
    help: text(
      'Only a grounded wye carries zero-sequence current: the 3rd, 9th, 15th…',
      'Só a estrela aterrada conduz corrente de sequência zero: 3ª, 9ª, 15ª…',
    ),
  },
).optional();

export type Connection = z.infer<typeof connectionField>;

export const costField = field(nonNegative.optional(), text('Cost', 'Custo'), {
  advanced: true,
  help: text('Counted when variants are compared.', 'Somado na comparação de variantes.'),
});

export const orderField = field(positive.max(sizeLimits.highestOrder), text('Order', 'Ordem'));
export const degreesField = field(z.number().optional(), text('Angle', 'Ângulo'), { unit: '°', fallback: 0 });

export const percentHarmonics = z
  .array(
    z.strictObject({
      order: orderField,
      percent: field(nonNegative, text('Magnitude', 'Módulo'), { unit: '%' }),
      degrees: degreesField,
    }),
  )
  .max(sizeLimits.ordersInSpectrum);

export const ampHarmonics = z
  .array(
    z.strictObject({
      order: orderField,
      amps: field(nonNegative, text('Current', 'Corrente'), { unit: 'A' }),
      degrees: degreesField,
    }),
  )
  .max(sizeLimits.ordersInSpectrum);

export const harmonicsLabel = text('Harmonics', 'Harmônicas');

export function checkOrders(harmonics: readonly { order: number }[] = [], key = 'harmonics'): FieldFault[] {
  const faults: FieldFault[] = [];
  const seen = new Set<number>();
  for (const { order } of harmonics) {
    if (order === 1) {
      const message = text(
        'order 1 is the fundamental, which the load flow sets. List only the other orders.',
        'a ordem 1 é a fundamental, definida pelo fluxo de carga. Liste apenas as outras ordens.',
      );
      faults.push({ field: key, code: 'fundamental-in-spectrum', message });
    } else if (seen.has(order)) {
      const message = text(`order ${order} is listed twice.`, `a ordem ${order} aparece duas vezes.`);
      faults.push({ field: key, code: 'duplicate-order', message });
    }
    seen.add(order);
  }
  return faults;
}

export const NEEDS_THREE_PHASE = {
  code: 'needs-three-phase',
  message: text(
    'it has a meaning only in a three-phase network. Set the network model to three-phase, or clear it.',
    'só tem sentido em uma rede trifásica. Mude o modelo da rede para trifásica, ou apague-o.',
  ),
};

export function checkEnds({ from, to }: { from: string; to: string }): FieldFault[] {
  if (from !== to) return [];
  const message = text(`both ends are on bus "${to}".`, `as duas pontas estão na barra "${to}".`);
  return [{ field: 'to', code: 'same-bus', message }];
}
