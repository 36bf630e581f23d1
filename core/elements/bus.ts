import { z } from 'zod';
import { field, idField, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import { elementFields, type ElementKind } from './element.ts';

export const busSchema = z.strictObject({
  id: idField,
  kv: field(positive, text('Nominal voltage', 'Tensão nominal'), {
    unit: 'kV',
    help: text('Line to line.', 'Entre fases.'),
  }),
  x: field(z.number().optional(), text('Diagram x', 'x no diagrama'), { advanced: true }),
  y: field(z.number().optional(), text('Diagram y', 'y no diagrama'), { advanced: true }),
  ...elementFields,
});

export type Bus = z.infer<typeof busSchema>;

export const bus: ElementKind<Bus> = {
  one: text('Bus', 'Barra'),
  many: text('Buses', 'Barras'),
  schema: busSchema,
};

export const phaseVolts = (kv: number): number => (kv * 1000) / Math.sqrt(3);

/** The per-phase ohms that take `kva` (three-phase) at `kv` (line to line). */
export const baseOhms = (kv: number, kva: number): number => (1000 * kv * kv) / kva;
