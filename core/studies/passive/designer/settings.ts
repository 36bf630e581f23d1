import { z } from 'zod';
import { busField, field } from '../../../case/field.ts';
import { sizeLimits } from '../../../case/size-limits.ts';
import { filterDesignSchema } from '../../../elements/filter.ts';
import { text } from '../../../language/text.ts';
import { studyFields } from '../../shared-settings.ts';
import { costsField } from '../prices.ts';
import { constructionFields, requirementFields } from '../requirements.ts';

export const DEFAULT_TO_ORDER = 25;

const { capacitorDuty, ...judgedBy } = requirementFields;

export const designSettings = z.strictObject({
  kind: z.literal('filter-design'),
  id: studyFields.id,
  bus: busField,
  filter: field(filterDesignSchema, text('Filter', 'Filtro')),
  ...constructionFields,
  ...judgedBy,
  costs: costsField,
  toOrder: field(
    z.number().min(2).max(sizeLimits.highestOrder).optional(),
    text('Scan to order', 'Varrer até a ordem'),
    {
      fallback: DEFAULT_TO_ORDER,
      advanced: true,
    },
  ),
});

export type DesignSettings = Omit<z.infer<typeof designSettings>, 'id' | 'kind'> & { id?: string };
