import { z } from 'zod';
import { field, name, positive } from '../case/field.ts';
import { text } from '../language/text.ts';
import { standardField } from '../standards/standards.ts';

/** What the user knows of a measurement that its file does not say. */
export const measurementSettingsSchema = z.strictObject({
  /** A variant may lack this bus. */
  bus: field(name.optional(), text('Measured at bus', 'Medido na barra'), { refersTo: 'buses' }),
  standard: standardField.optional(),
  nominalVolts: field(positive.max(2e6).optional(), text('Nominal voltage', 'Tensão nominal'), { unit: 'V' }),
  demandAmps: field(positive.optional(), text('Maximum demand current', 'Corrente de demanda máxima'), {
    unit: 'A',
  }),
  shortCircuitAmps: field(positive.optional(), text('Short-circuit current', 'Corrente de curto-circuito'), {
    unit: 'A',
  }),
});

export type MeasurementSettings = z.infer<typeof measurementSettingsSchema>;
